//! The direction search.

use core::arch::aarch64::*;

use super::lanes::Neon;
use crate::aarch64::vector::load_words;
use crate::av1::CdefDirection;
use crate::av1::cdef::vector::search::{Lines, RANKS, costs, turn, unpack};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::{BitDepth, Sample};

/// # Safety
/// The block must be readable.
#[inline(always)]
pub(super) unsafe fn one<S: Sample>(src: Cursor<S>, depth: BitDepth) -> CdefDirection {
    // SAFETY: the caller's duty. `RANKS` is two vectors long.
    unsafe {
        let rows: [Neon; 8] = core::array::from_fn(|y| {
            let row = Neon::from(load_words::<S, 8>(src.down(y)));
            let shift = vdupq_n_s16(8 - depth.bits() as i16);
            if is_byte::<S>() { row } else { vshlq_u16(row.u16(), shift).into() }
        });
        let [first, second] = [costs(turn(rows)).u32(), costs(rows).u32()];

        // Opposite directions are at the same place in the two vectors.
        let variance = vshrq_n_u32::<10>(vabdq_u32(first, second));
        let best = vdupq_n_u32(vmaxvq_u32(vmaxq_u32(first, second)));
        let keys = |costs: uint32x4_t, ranks: &[u32]| {
            vandq_u32(vorrq_u32(variance, vld1q_u32(ranks.as_ptr())), vceqq_u32(costs, best))
        };
        unpack(vmaxvq_u32(vmaxq_u32(keys(first, &RANKS[..4]), keys(second, &RANKS[4..]))))
    }
}

impl Lines for Neon {
    #[inline(always)]
    fn weighted_squares(self, other: Self, weights: &[i32; 8]) -> Self {
        let (a, b, weights) = (self.u16(), other.u16(), weights.as_ptr().cast::<u32>());
        // SAFETY: the weights fill two vectors.
        unsafe {
            let (a_low, b_low) = (vget_low_u16(a), vget_low_u16(b));
            let low = vmlal_u16(vmull_u16(a_low, a_low), b_low, b_low);
            let high = vmlal_high_u16(vmull_high_u16(a, a), b, b);
            vmlaq_u32(vmulq_u32(low, vld1q_u32(weights)), high, vld1q_u32(weights.add(4))).into()
        }
    }

    #[inline(always)]
    fn squares(self, weight: i32) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let (all, low) = (self.u16(), vget_low_u16(self.u16()));
            vmulq_n_u32(vmlal_high_u16(vmull_u16(low, low), all, all), weight as u32).into()
        }
    }

    #[inline(always)]
    fn totals(parts: [Self; 4]) -> Self {
        let [a, b, c, d] = parts.map(Self::u32);
        // SAFETY: NEON is in the baseline.
        unsafe { vpaddq_u32(vpaddq_u32(a, b), vpaddq_u32(c, d)).into() }
    }
}
