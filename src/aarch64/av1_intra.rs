//! NEON's steps of intra prediction. A recursive unit is seven multiplies by a lane.

use core::arch::aarch64::*;
use core::arch::asm;

use super::vector::{Neon, Sums, lane};
use crate::Sample;
use crate::sample::is_byte;
use crate::standard::av1_intra::FILTER_TAPS;
use crate::vector::av1_intra::{Directional, IntraLane, IntraVector, RecursiveVector};
use crate::vector::{Arithmetic, Layout, Memory, tabulate, unroll_for};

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
        const PLACES: [(usize, usize); 7] =
            [(0, 7), (1, 4), (1, 5), (1, 6), (1, 7), (2, 3), (2, 7)];
        // SAFETY: NEON is in the baseline.
        unsafe {
            let (mut words, mut sums) = (Self::zero(), Sums::splat(0));
            unroll_for!(tap in [0, 1, 2, 3, 4, 5, 6] {
                let (unit, place) = (neighbours[PLACES[tap].0], PLACES[tap].1);
                if is_byte::<S>() {
                    let sample = lane(Self::widen_u8(unit).i16(), place);
                    words = words.add_i16(taps[tap].mul_low_i16(sample.into()));
                } else {
                    sums = sums.add_product(taps[tap].i16(), lane(unit.i16(), place));
                }
            });
            if is_byte::<S>() {
                return vcombine_u8(vqrshrun_n_s16::<4>(words.i16()), vdup_n_u8(0)).into();
            }
            Self::from(vqrshrun_high_n_s32::<4>(vqrshrun_n_s32::<4>(sums.0), sums.1)).min_u16(max)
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
