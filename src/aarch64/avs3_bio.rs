//! AVS3 luma prediction and BIO: the operations of [`BioVector`]. A filter is one vector, and
//! multiplications pick their tap from it.

use core::arch::aarch64::*;

use crate::Sample;
use crate::aarch64::vector::{Neon, Sums, lane, load_words, window};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::avs3_bio::Flow;
use crate::standard::avs3_bio::filters::{BEFORE, Filter};
use crate::vector::avs3_bio::{BioKernels, BioVector};
use crate::vector::{Pair, Products, each};

impl BioKernels for Neon {}

/// The 32-bit sums of eight vectors by their taps.
#[cfg_attr(optimised, inline(always))]
fn dot(rows: [int16x8_t; 8], taps: int16x8_t) -> Sums {
    (0..8).fold(Sums::splat(0), |sums, t| sums.add_product(rows[t], lane(taps, t)))
}

/// `numerator >> (floor(log2(energy + 2)) + extra)` within the limit, or 0 if `energy` is below 3.
#[cfg_attr(optimised, inline(always))]
fn component(numerator: int32x4_t, energy: int32x4_t, extra: i32) -> int32x4_t {
    // SAFETY: NEON is in the baseline.
    unsafe {
        let two = vdupq_n_s32(2);
        let shift = vsubq_s32(vclzq_s32(vaddq_s32(energy, two)), vdupq_n_s32(31 + extra));
        let quotient =
            vandq_s32(vshlq_s32(numerator, shift), vreinterpretq_s32_u32(vcgtq_s32(energy, two)));
        vminq_s32(vmaxq_s32(quotient, vdupq_n_s32(-Flow::LIMIT)), vdupq_n_s32(Flow::LIMIT))
    }
}

impl BioVector for Neon {
    type Taps = int16x8_t;
    type Windows = [int16x8_t; 8];

    #[cfg_attr(optimised, inline(always))]
    unsafe fn taps<T>(filter: &Filter) -> int16x8_t {
        // SAFETY: a filter has eight taps.
        unsafe { vld1q_s16(filter.words.as_ptr()) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn windows<S: Sample, const W: usize>(from: Cursor<S>) -> [int16x8_t; 8] {
        let first = from.left(BEFORE);
        // SAFETY: the caller vouches for `W + 8` columns from `first` on.
        unsafe {
            if const { W == 4 } {
                return core::array::from_fn(|t| load_words::<S, 4>(first.right(t)));
            }
            let (near, far) = (load_words::<S, 8>(first), load_words::<S, 8>(first.right(8)));
            core::array::from_fn(|t| window(near, far, t))
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn filter_rows<S: Sample>(windows: [int16x8_t; 8], taps: int16x8_t, bias: i32) -> Self {
        // SAFETY: NEON is in the baseline.
        Self::from(unsafe {
            if const { is_byte::<S>() } {
                (0..8).fold(vdupq_n_s16(0), |sums, t| vmlaq_s16(sums, windows[t], lane(taps, t)))
            } else {
                let (Sums(low, high), bias) = (dot(windows, taps), vdupq_n_s32(bias));
                vshrn_high_n_s32::<2>(vshrn_n_s32::<2>(vaddq_s32(low, bias)), vaddq_s32(high, bias))
            }
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn filter_columns(pairs: [Pair<Self>; 4], taps: int16x8_t, bits: u32) -> Self {
        let [Pair([a, b]), Pair([c, d]), Pair([e, f]), Pair([g, h])] = pairs;
        dot(each([a, b, c, d, e, f, g, h], Self::i16), taps).round(bits).into()
    }

    #[cfg_attr(optimised, inline(always))]
    fn total_and_sides([first, second]: [Self; 2]) -> [Self; 2] {
        const SIDES: [u8; 16] = [0, 1, 2, 3, 12, 13, 14, 15, 16, 17, 18, 19, 28, 29, 30, 31];
        // SAFETY: NEON is in the baseline, and the indices fill a vector.
        unsafe {
            let pairs = vpaddq_s32(first.i32(), second.i32());
            let sides = vqtbl2q_u8(uint8x16x2_t(first.u8(), second.u8()), vld1q_u8(SIDES.as_ptr()));
            [vaddq_s32(pairs, vrev64q_s32(pairs)).into(), sides.into()]
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn total(a: [Self; 4], b: [Self; 4]) -> Self {
        let upper = Self::multiply_pairs(a[0].pair(a[1]), b[0].pair(b[1]));
        Self::total_and_sides(Self::add_products(upper, a[2].pair(a[3]), b[2].pair(b[3])))[0]
    }

    #[cfg_attr(optimised, inline(always))]
    fn solve(totals: [Self; 5]) -> Self {
        let [aa, ab, bb, ad, bd] = totals.map(Self::i32);
        // SAFETY: NEON is in the baseline.
        Self::from(unsafe {
            let x = component(vshlq_n_s32::<5>(ad), aa, 0);
            let y = component(vmlsq_s32(vshlq_n_s32::<6>(bd), x, ab), bb, 1);
            vsliq_n_s32::<16>(x, y)
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn correction<S: Sample>(flow: Self, along: Self, down: Self) -> Self {
        let (flow, along, down) = (flow.i16(), along.i16(), down.i16());
        // SAFETY: NEON is in the baseline.
        Self::from(unsafe {
            let low = vmull_laneq_s16::<0>(vget_low_s16(along), flow);
            let low = vmlal_laneq_s16::<1>(low, vget_low_s16(down), flow);
            let high =
                vmlal_high_laneq_s16::<5>(vmull_high_laneq_s16::<4>(along, flow), down, flow);
            // Taking 1 from a negative value makes its halves round away from zero.
            let (low, high) = (vsraq_n_s32::<31>(low, low), vsraq_n_s32::<31>(high, high));
            vrshrn_high_n_s32::<6>(vrshrn_n_s32::<6>(low), high)
        })
    }
}
