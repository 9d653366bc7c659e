//! The operations of [`Lanes`]. A filter is one vector, and multiplications pick their tap from it.

use core::arch::aarch64::*;

use crate::Sample;
use crate::aarch64::vector::{Sums, lane, load_words, store_bytes, store_u8, store_words, window};
use crate::avs3::Flow;
use crate::avs3::filters::{BEFORE, Filter};
use crate::avs3::vector::Lanes;
use crate::cursor::Cursor;
use crate::sample::is_byte;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Words(int16x8_t);

impl Words {
    #[inline(always)]
    fn from_wide(elements: int32x4_t) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { vreinterpretq_s16_s32(elements) })
    }

    #[inline(always)]
    fn wide(self) -> int32x4_t {
        // SAFETY: NEON is in the baseline.
        unsafe { vreinterpretq_s32_s16(self.0) }
    }
}

/// The 32-bit sums of eight vectors by their taps.
#[inline(always)]
fn dot(rows: [int16x8_t; 8], taps: int16x8_t) -> Sums {
    (0..8).fold(Sums::splat(0), |sums, t| sums.add_product(rows[t], lane(taps, t)))
}

/// `numerator >> (floor(log2(energy + 2)) + extra)` within the limit, or 0 if `energy` is below 3.
#[inline(always)]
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

impl Lanes for Words {
    const WORDS: usize = 8;
    type Taps = int16x8_t;
    type Windows = [int16x8_t; 8];
    type Pair = [int16x8_t; 2];
    type Columns = Sums;

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { vdupq_n_s16(0) })
    }

    #[inline(always)]
    unsafe fn load<T: Copy, const W: usize>(from: Cursor<T>, rows: usize) -> Self {
        // SAFETY: the caller's duty. A lone narrow row is loaded twice.
        Self(unsafe { load_words::<T, W>(if rows == 1 { from.with_stride(0) } else { from }) })
    }

    #[inline(always)]
    unsafe fn store<T: Copy, const W: usize>(self, to: Cursor<T>, rows: usize) {
        // SAFETY: the caller's duty.
        unsafe {
            match (is_byte::<T>(), W * rows) {
                (true, 4) => store_bytes::<4>(
                    to.pointer.cast(),
                    vcombine_u8(vqmovun_s16(self.0), vdup_n_u8(0)),
                ),
                (true, _) => store_u8::<W>(to.as_bytes(), vqmovun_s16(self.0)),
                (false, 4) => vst1_s16(to.pointer.cast(), vget_low_s16(self.0)),
                (false, _) => store_words::<T, W>(to, self.0),
            }
        }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { vaddq_s16(self.0, other.0) })
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { vsubq_s16(self.0, other.0) })
    }

    #[inline(always)]
    fn add_wide(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        Self::from_wide(unsafe { vaddq_s32(self.wide(), other.wide()) })
    }

    #[inline(always)]
    fn round(self, bits: u32) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { vrshlq_s16(self.0, vdupq_n_s16(-(bits as i16))) })
    }

    #[inline(always)]
    fn clamp(self, max: i16) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { vminq_s16(vmaxq_s16(self.0, vdupq_n_s16(0)), vdupq_n_s16(max)) })
    }

    #[inline(always)]
    fn straddle(self, next: Self) -> Self {
        Self(window(self.0, next.0, 4))
    }

    #[inline(always)]
    unsafe fn taps<T>(filter: &Filter) -> int16x8_t {
        // SAFETY: a filter has eight taps.
        unsafe { vld1q_s16(filter.words.as_ptr()) }
    }

    #[inline(always)]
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

    #[inline(always)]
    fn filter_rows<S: Sample>(windows: [int16x8_t; 8], taps: int16x8_t, bias: i32) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe {
            if const { is_byte::<S>() } {
                (0..8).fold(vdupq_n_s16(0), |sums, t| vmlaq_s16(sums, windows[t], lane(taps, t)))
            } else {
                let (Sums(low, high), bias) = (dot(windows, taps), vdupq_n_s32(bias));
                vshrn_high_n_s32::<2>(vshrn_n_s32::<2>(vaddq_s32(low, bias)), vaddq_s32(high, bias))
            }
        })
    }

    #[inline(always)]
    fn pair(upper: Self, lower: Self) -> [int16x8_t; 2] {
        [upper.0, lower.0]
    }

    #[inline(always)]
    fn filter_columns(
        [[a, b], [c, d], [e, f], [g, h]]: [[int16x8_t; 2]; 4],
        taps: int16x8_t,
        bits: u32,
    ) -> Self {
        Self(dot([a, b, c, d, e, f, g, h], taps).round(bits))
    }

    #[inline(always)]
    fn add_to_columns(sums: Option<Sums>, a: [int16x8_t; 2], b: [int16x8_t; 2]) -> Sums {
        sums.unwrap_or(Sums::splat(0)).add_product(a[0], b[0]).add_product(a[1], b[1])
    }

    #[inline(always)]
    fn total_and_sides(Sums(first, second): Sums) -> [Self; 2] {
        const SIDES: [u8; 16] = [0, 1, 2, 3, 12, 13, 14, 15, 16, 17, 18, 19, 28, 29, 30, 31];
        // SAFETY: NEON is in the baseline, and the indices fill a vector.
        unsafe {
            let pairs = vpaddq_s32(first, second);
            let bytes = uint8x16x2_t(vreinterpretq_u8_s32(first), vreinterpretq_u8_s32(second));
            let sides = vreinterpretq_s16_u8(vqtbl2q_u8(bytes, vld1q_u8(SIDES.as_ptr())));
            [Self::from_wide(vaddq_s32(pairs, vrev64q_s32(pairs))), Self(sides)]
        }
    }

    #[inline(always)]
    fn total(a: [Self; 4], b: [Self; 4]) -> Self {
        Self::total_and_sides(
            (0..4).fold(Sums::splat(0), |sums, y| sums.add_product(a[y].0, b[y].0)),
        )[0]
    }

    #[inline(always)]
    fn solve(totals: [Self; 5]) -> Self {
        let [aa, ab, bb, ad, bd] = totals.map(Self::wide);
        // SAFETY: NEON is in the baseline.
        Self::from_wide(unsafe {
            let x = component(vshlq_n_s32::<5>(ad), aa, 0);
            let y = component(vmlsq_s32(vshlq_n_s32::<6>(bd), x, ab), bb, 1);
            vsliq_n_s32::<16>(x, y)
        })
    }

    #[inline(always)]
    fn correction<S: Sample>(Self(flow): Self, Self(along): Self, Self(down): Self) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe {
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
