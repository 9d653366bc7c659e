//! AV1 compound averages.
//!
//! An intermediate has no padding, so it is read in whole vectors whatever the block's width. All
//! but the weighted average at high depth stay in 16 bits.

use core::arch::aarch64::*;

use super::vector::{Neon, Sums, load_words, store_u8, store_words};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_average::{Average, WeightedAverage};
use crate::standard::av1_mc::{intermediate_bias, intermediate_bits};
use crate::vector::av1_average::AverageKernels;
use crate::{BitDepth, Sample};

impl AverageKernels for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn average<S: Sample>(Average { dst, first, second, width, height, depth }: Average<S>) {
        let (block, depth) = (Block { dst, first, second, height }, depth.of::<S>());
        // SAFETY: the contract of `AverageFn`.
        unsafe { block.blend(width, |first, second| equal::<S>(first, second, depth)) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn weighted_average<S: Sample>(block: WeightedAverage<S>) {
        let WeightedAverage { dst, first, second, width, height, weight, depth } = block;
        let (block, depth) = (Block { dst, first, second, height }, depth.of::<S>());
        // SAFETY: the contract of `WeightedAverageFn`.
        unsafe { block.blend(width, |first, second| weighted::<S>(first, second, weight, depth)) }
    }
}

/// The average: samples at high depth, and still at the intermediate's precision at 8 bits.
#[cfg_attr(optimised, inline(always))]
pub(super) fn equal<S>(first: int16x8_t, second: int16x8_t, depth: BitDepth) -> int16x8_t {
    // SAFETY: NEON is in the baseline.
    unsafe {
        if is_byte::<S>() {
            // The bit that halving drops is below the rounding.
            return vhaddq_s16(first, second);
        }
        // Saturation only touches sums that clip anyway, and 32767 shifts to the largest sample.
        let bits = intermediate_bits(depth) as i16;
        let offset = 2 * intermediate_bias(depth) as i16 + (1 << bits);
        let sum = vmaxq_s16(vqaddq_s16(first, second), vdupq_n_s16(-offset));
        vshlq_s16(vqaddq_s16(sum, vdupq_n_s16(offset)), vdupq_n_s16(-bits - 1))
    }
}

/// As [`equal`], with `weight` sixteenths of the first.
#[cfg_attr(optimised, inline(always))]
fn weighted<S>(first: int16x8_t, second: int16x8_t, weight: u32, depth: BitDepth) -> int16x8_t {
    let weight = weight as i16;
    // SAFETY: NEON is in the baseline.
    unsafe {
        if is_byte::<S>() {
            // second + floor((first - second) * weight / 16): the bits that the floor drops are below
            // the rounding. Both factors are negated, since -16 << 11 fits and 16 << 11 does not.
            return vaddq_s16(second, vqdmulhq_n_s16(vsubq_s16(second, first), -weight << 11));
        }
        Sums::splat(16 * intermediate_bias(depth))
            .add_product(first, vdupq_n_s16(weight))
            .add_product(second, vdupq_n_s16(16 - weight))
            .round_and_clip(4 + intermediate_bits(depth), depth.max_sample())
    }
}

/// Stores what [`equal`] or [`weighted`] gave: one row of 8, or two rows if `W` is 2 or 4.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store_blend<S: Sample, const W: usize>(dst: Cursor<S>, blend: int16x8_t) {
    // SAFETY: the caller vouches for the rows.
    unsafe {
        if const { is_byte::<S>() } {
            store_u8::<W>(dst.as_bytes(), vqrshrun_n_s16::<4>(blend));
        } else {
            store_words::<S, W>(dst, blend);
        }
    }
}

/// The arguments of `AverageFn`, whose contract every method relies on.
#[derive(Clone, Copy)]
struct Block<S> {
    dst: Cursor<S>,
    first: *const i16,
    second: *const i16,
    height: usize,
}

impl<S: Sample> Block<S> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn blend(self, width: usize, blend: impl Fn(int16x8_t, int16x8_t) -> int16x8_t) {
        // SAFETY: the caller's duty.
        unsafe {
            match width.trailing_zeros() {
                1 => self.rows::<2>(blend),
                2 => self.rows::<4>(blend),
                3 => self.rows::<8>(blend),
                4 => self.rows::<16>(blend),
                5 => self.rows::<32>(blend),
                6 => self.rows::<64>(blend),
                _ => self.rows::<128>(blend),
            }
        }
    }

    /// Goes down the block two rows at a time, or one if it is wide.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn rows<const W: usize>(self, blend: impl Fn(int16x8_t, int16x8_t) -> int16x8_t) {
        let rows = if W > 32 { 1 } else { 2 };
        let mut dst = self.dst;
        let mut inputs = [self.first, self.second].map(|values| Cursor::new(values, W as isize));
        for _ in 0..self.height / rows {
            // SAFETY: the caller's duty. Each step reads and writes only its own rows.
            unsafe {
                let blended = |index: usize| {
                    let [first, second] = inputs.map(|input| match W {
                        2 => load_words::<i16, 2>(input),
                        _ => load_words::<i16, 8>(input.right(index)),
                    });
                    blend(first, second)
                };
                if W <= 4 {
                    store_blend::<S, W>(dst, blended(0));
                }
                for index in (0..rows * W / 16).map(|pair| 16 * pair) {
                    let (at, low, high) =
                        (dst.at(index % W, index / W), blended(index), blended(index + 8));
                    if is_byte::<S>() && W > 8 {
                        vst1q_u8(
                            at.pointer.cast(),
                            vqrshrun_high_n_s16::<4>(vqrshrun_n_s16::<4>(low), high),
                        );
                    } else {
                        store_blend::<S, W>(at, low);
                        store_blend::<S, W>(at.at(8 % W, 8 / W), high);
                    }
                }
            }
            (dst, inputs) = (dst.down(rows), inputs.map(|input| input.down(rows)));
        }
    }
}
