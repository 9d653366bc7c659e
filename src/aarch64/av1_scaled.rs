//! NEON's steps of scaled prediction and super-resolution. Pairs are the four columns' first words,
//! and then their second ones.

use core::arch::aarch64::*;

use super::vector::Neon;
use crate::vector::av1_scaled::{ByLane, Halves, ScaledVector};
use crate::vector::{Arithmetic, BySample, Memory};

impl ScaledVector for Neon {
    type Windows = ByLane<Self>;
    type ShortWindows = Halves<Self>;
    type UpscalingWindows = ByLane<Self>;

    #[cfg_attr(optimised, inline(always))]
    fn look_up(self, table: &[[i8; 4]; 16]) -> Self {
        // SAFETY: NEON is in the baseline, and the table is four vectors.
        unsafe {
            let indices = vmlaq_n_u32(vdupq_n_u32(0x0302_0100), self.u32(), 0x0404_0404);
            vqtbl4q_s8(vld1q_s8_x4(table.as_ptr().cast()), vreinterpretq_u8_u32(indices)).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn to_pairs(self) -> Self {
        self.shuffle(&[0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15])
    }

    #[cfg_attr(optimised, inline(always))]
    fn pair_high_words(self, second: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vuzp2q_s16(self.i16(), second.i16()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_pair_products(self, pairs: Self, taps: Self) -> Self {
        let (pairs, taps) = (pairs.i16(), taps.i16());
        // SAFETY: NEON is in the baseline.
        unsafe {
            let sums = vmlal_s16(self.i32(), vget_low_s16(pairs), vget_low_s16(taps));
            vmlal_high_s16(sums, pairs, taps).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_weighted_pairs(self, pairs: Self, taps: &[i16; 2]) -> Self {
        // SAFETY: NEON is in the baseline, and there are two taps.
        unsafe {
            let taps = Self::repeat::<i16, 2>(taps.as_ptr()).i16();
            let sums = vmlal_laneq_s16::<0>(self.i32(), vget_low_s16(pairs.i16()), taps);
            vmlal_high_laneq_s16::<1>(sums, pairs.i16(), taps).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_byte_products<const GROUPS: usize>(
        self,
        samples: [Self; 4],
        taps: [Self; 4],
        total: i32,
        bits: u32,
    ) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            // Less 128, a sample is a signed byte.
            let (a, b) = (samples[0].xor(Self::splat_i8(-128)).i8(), taps[0].i8());
            let (mut low, mut high) =
                (vmull_s8(vget_low_s8(a), vget_low_s8(b)), vmull_high_s8(a, b));
            if GROUPS == 2 {
                let (a, b) = (samples[1].xor(Self::splat_i8(-128)).i8(), taps[1].i8());
                low = vmlal_s8(low, vget_low_s8(a), vget_low_s8(b));
                high = vmlal_high_s8(high, a, b);
            }
            let start = self.add_i32(Self::splat_i32(128 * total));
            Self::from(vpadalq_s16(start.i32(), vpaddq_s16(low, high))).shl_i32(bits)
        }
    }
}
