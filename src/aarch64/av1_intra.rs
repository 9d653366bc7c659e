//! NEON's steps of intra prediction. A recursive unit is seven multiplies by a lane.

use core::arch::aarch64::*;
use core::arch::asm;
use core::convert::identity;

use super::vector::Neon;
use crate::Sample;
use crate::sample::is_byte;
use crate::standard::av1_intra::FILTER_TAPS;
use crate::vector::av1_intra::{Directional, IntraLane, IntraVector, RecursiveVector};
use crate::vector::{Arithmetic, Layout, Memory, tabulate};

/// For each mode and each of a unit's neighbours, its weight in the eight samples.
static TAPS: [[[i16; 8]; 7]; 5] =
    tabulate!(5, |mode| tabulate!(7, |tap| tabulate!(8, |place| FILTER_TAPS[mode][place][tap]
        as i16)));

impl<S: Sample> Directional<S> for Neon {}

impl IntraVector for Neon {
    const PAIRS_BYTES: bool = false;
    const PICKS_ANYWHERE: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn freeze<T>(buffer: *mut T) {
        // SAFETY: it has no instructions.
        unsafe { asm!("/* {} */", in(reg) buffer as u64, options(nostack, preserves_flags)) };
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick(self, indices: Self) -> Self {
        self.shuffle_bytes(indices)
    }

    #[cfg_attr(optimised, inline(always))]
    fn where_greater_i16(self, other: Self, a: Self, b: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        self.select(other, unsafe { vcgtq_s16(a.i16(), b.i16()) }.into())
    }

    #[cfg_attr(optimised, inline(always))]
    fn where_at_most_u8(self, other: Self, a: Self, b: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        self.select(other, unsafe { vcleq_u8(a.u8(), b.u8()) }.into())
    }

    #[cfg_attr(optimised, inline(always))]
    fn sum_bytes(self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vpaddlq_u8(self.u8()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_byte_pairs(self, shift: u32) -> Self {
        self.sum_bytes().shl_i16(shift)
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_word_pairs(self, next: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vpaddq_u16(self.u16(), next.u16()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn accumulate(self, words: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vpadalq_s16(self.i32(), words.i16()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_scaled<S>(self, detail: Self, alpha: Self) -> Self {
        if is_byte::<S>() {
            // The product fits a word, and one less rounds a negative half down.
            let product = detail.mul_low_i16(alpha);
            return self.add_i16(product.add_i16(product.shr_i16(15)).round_i16(6));
        }
        let scaled = detail.abs_i16().mul_round_i16(alpha.abs_i16().shl_i16(9));
        // SAFETY: NEON is in the baseline.
        let zero = unsafe { Self::zero() };
        self.sub_i16(scaled).where_greater_i16(self.add_i16(scaled), zero, detail.xor(alpha))
    }

    #[cfg_attr(optimised, inline(always))]
    fn weights<S>(fractions: Self) -> Self {
        fractions.shl_i16(10)
    }

    #[cfg_attr(optimised, inline(always))]
    fn interpolate<S>([start, rise]: [Self; 2], weights: Self) -> Self {
        start.add_i16(rise.mul_round_i16(weights))
    }
}

impl RecursiveVector for Neon {
    type Taps = [Self; 7];

    #[cfg_attr(optimised, inline(always))]
    unsafe fn taps<S>(mode: usize) -> [Self; 7] {
        // SAFETY: the caller's duty, and any bits are a vector.
        unsafe { TAPS.as_ptr().add(mode).cast::<[Self; 7]>().read_unaligned() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn unit<S>(neighbours: [Self; 3], taps: &[Self; 7], max: Self) -> Self {
        // LLVM would take each sample out of its vector and widen it apart.
        macro_rules! by_lane {
            ($sum:ident $how:ident $instruction:literal, $tap:expr, $unit:expr, $place:expr) => {
                asm!(
                    $instruction, $how(vreg) $sum, in(vreg) $tap.i16(), in(vreg_low16) $unit.i16(),
                    const $place, options(pure, nomem, nostack, preserves_flags),
                )
            };
        }
        let [diagonal, above, left] = neighbours;
        macro_rules! sum {
            ($type:ty, $first:literal, $others:literal, $widen:expr) => {{
                let mut sum: $type;
                let (diagonal, above, left) = ($widen(diagonal), $widen(above), $widen(left));
                by_lane!(sum lateout $first, taps[0], diagonal, 7);
                by_lane!(sum inout $others, taps[1], above, 4);
                by_lane!(sum inout $others, taps[2], above, 5);
                by_lane!(sum inout $others, taps[3], above, 6);
                by_lane!(sum inout $others, taps[4], above, 7);
                by_lane!(sum inout $others, taps[5], left, 3);
                by_lane!(sum inout $others, taps[6], left, 7);
                sum
            }};
        }
        // SAFETY: NEON is in the baseline, and the instructions only touch registers.
        unsafe {
            if is_byte::<S>() {
                let sum = sum!(
                    int16x8_t,
                    "mul {:v}.8h, {:v}.8h, {:v}.h[{}]",
                    "mla {:v}.8h, {:v}.8h, {:v}.h[{}]",
                    Self::widen_u8
                );
                return vcombine_u8(vqrshrun_n_s16::<4>(sum), vdup_n_u8(0)).into();
            }
            let upper = sum!(
                int32x4_t,
                "smull {:v}.4s, {:v}.4h, {:v}.h[{}]",
                "smlal {:v}.4s, {:v}.4h, {:v}.h[{}]",
                identity
            );
            let lower = sum!(
                int32x4_t,
                "smull2 {:v}.4s, {:v}.8h, {:v}.h[{}]",
                "smlal2 {:v}.4s, {:v}.8h, {:v}.h[{}]",
                identity
            );
            Self::from(vqrshrun_high_n_s32::<4>(vqrshrun_n_s32::<4>(upper), lower)).min_u16(max)
        }
    }
}

impl IntraLane for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_only(from: *const u8, bytes: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => {
                    vsetq_lane_u32::<0>(from.cast::<u32>().read_unaligned(), vdupq_n_u32(0)).into()
                }
                8 => vcombine_u8(vld1_u8(from), vdup_n_u8(0)).into(),
                _ => Self::load(from),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn total_of_words<S>(self, _: usize) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vdupq_n_u32(vaddlvq_u16(self.u16())).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn total_i32(self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vdupq_n_s32(vaddvq_s32(self.i32())).into() }
    }
}
