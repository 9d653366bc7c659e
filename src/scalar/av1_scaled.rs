//! AV1 7.11.3.4, block inter prediction from a scaled reference, and 7.16, the upscaling process.
//!
//! Samples are read as signed words, whose products are the cheapest.

use super::av1_mc::convolve;
use super::{clip1, round2};
use crate::Sample;
use crate::sample::to_word;
use crate::scratch::Scratch;
use crate::standard::av1_mc::filters::{SUBPEL_FILTERS, filter_set};
use crate::standard::av1_mc::{Filters, intermediate_bias, intermediate_bits};
use crate::standard::av1_scaled::{
    Block, SCALE_BITS, ScaledPrep, ScaledPut, UPSCALE_BITS, UPSCALE_FILTER, Upscale,
};

#[inline]
pub(crate) unsafe fn put<S: Sample>(arguments: ScaledPut<S>) {
    let block = arguments.block();
    let round1 = 7 + intermediate_bits(block.depth);
    // SAFETY: the caller's duty.
    unsafe { predict(block, |sum| clip1(round2(sum, round1), block.depth)) }
}

#[inline]
pub(crate) unsafe fn prep<S: Sample>(arguments: ScaledPrep<S>) {
    let block = arguments.block();
    // SAFETY: the caller's duty.
    unsafe { predict(block, |sum| (round2(sum, 7) - intermediate_bias(block.depth)) as i16) }
}

/// `finish` makes an element from its sum before the rounding by `InterRound1`.
#[cfg_attr(optimised, inline(always))]
unsafe fn predict<S: Sample, T: Copy>(block: Block<S, T>, finish: impl Fn(i32) -> T) {
    // SAFETY: the caller's duty.
    unsafe {
        match block.filters {
            Filters::BILINEAR => predict_with::<S, T, 2>(block, finish),
            _ => predict_with::<S, T, 8>(block, finish),
        }
    }
}

/// [`predict`], where only the middle `TAPS` are not 0.
#[cfg_attr(optimised, inline(always))]
unsafe fn predict_with<S: Sample, T: Copy, const TAPS: usize>(
    Block { dst, src, x, y, filters, depth }: Block<S, T>,
    finish: impl Fn(i32) -> T,
) {
    let filters_x = &SUBPEL_FILTERS[filter_set(filters.x(), x.length)];
    let filters_y = &SUBPEL_FILTERS[filter_set(filters.y(), y.length)];
    let round0 = 7 - intermediate_bits(depth);

    // Only the last eight rows of the specification's intermediate array are ever needed.
    let mut scratch = Scratch::<i16, 128, 8>::new();
    let rows = scratch.cursor();
    let intermediate = |column: usize, row: usize| rows.at(column, row % 8);
    let mut next_row = (8 - TAPS) / 2;
    for r in 0..y.length {
        let (top, taps) = (y.position(r) >> SCALE_BITS, filters_y[(y.position(r) >> 6) & 15]);
        while next_row < top + (8 + TAPS) / 2 {
            for c in 0..x.length {
                let p = x.position(c);
                let first = src.offset(-3, -3).at(p >> SCALE_BITS, next_row);
                // SAFETY: the samples are within the block's extent, and `c` is below 128.
                unsafe {
                    let sum = convolve::<TAPS>(&filters_x[(p >> 6) & 15], |t| {
                        to_word(first.right(t).read()).into()
                    });
                    intermediate(c, next_row).write(round2(sum, round0) as i16);
                }
            }
            next_row += 1;
        }
        for c in 0..x.length {
            // SAFETY: the rows under the taps have been written, and the block is writable.
            unsafe {
                let sum = convolve::<TAPS>(&taps, |t| intermediate(c, top + t).read().into());
                dst.at(c, r).write(finish(sum));
            }
        }
    }
}

#[inline]
pub(crate) unsafe fn upscale<S: Sample>(
    Upscale { dst, src, width, height, src_width, phase, step, depth }: Upscale<S>,
) {
    let (depth, max_x) = (depth.of::<S>(), src_width as isize - 1);
    for y in 0..height {
        for x in 0..width {
            let src_x = -(1 << UPSCALE_BITS) + phase as isize + x as isize * step as isize;
            let (first, taps) = ((src_x >> UPSCALE_BITS) - 3, (src_x >> 8) as usize & 63);
            let taps = &UPSCALE_FILTER[taps];
            // SAFETY: each column is within the row, and the block is writable.
            unsafe {
                let sample = |column: isize| to_word(src.down(y).offset(column, 0).read()).into();
                let sum = if first >= 0 && first + 7 <= max_x {
                    convolve::<8>(taps, |k| sample(first + k as isize))
                } else {
                    convolve::<8>(taps, |k| sample((first + k as isize).min(max_x).max(0)))
                };
                dst.at(x, y).write(clip1(round2(sum, 7), depth));
            }
        }
    }
}
