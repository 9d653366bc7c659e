//! AV1 7.11.3.1: the last step of compound inter prediction, with no mask.

use super::{clip1, round2};
use crate::av1::interpolation::{intermediate_bias, intermediate_bits};
use crate::cursor::Cursor;
use crate::{BitDepth, Sample};

pub(crate) unsafe extern "C" fn average<S: Sample>(
    dst: *mut S,
    dst_stride: isize,
    first: *const i16,
    second: *const i16,
    width: usize,
    height: usize,
    depth: BitDepth,
) {
    // SAFETY: the contracts are the same. Equal weights scale the sum and its divisor alike.
    unsafe { weighted_average(dst, dst_stride, first, second, width, height, 8, depth) }
}

pub(crate) unsafe extern "C" fn weighted_average<S: Sample>(
    dst: *mut S,
    dst_stride: isize,
    first: *const i16,
    second: *const i16,
    width: usize,
    height: usize,
    weight: u32,
    depth: BitDepth,
) {
    let (dst, depth) = (Cursor::new(dst, dst_stride), depth.of::<S>());
    for y in 0..height {
        for x in 0..width {
            // SAFETY: (x, y) is inside the block, which `WeightedAverageFn` makes valid in all three.
            unsafe {
                let [first, second] = [first, second]
                    .map(|values| i32::from(*values.add(y * width + x)) + intermediate_bias(depth));
                dst.at(x, y).write(blend(first, second, weight, depth));
            }
        }
    }
}

/// The sample from two of the specification's `preds`, with `weight` as `FwdWeight`.
#[inline(always)]
pub(super) fn blend<S: Sample>(first: i32, second: i32, weight: u32, depth: BitDepth) -> S {
    let sum = weight as i32 * first + (16 - weight as i32) * second;
    clip1(round2(sum, 4 + intermediate_bits(depth)), depth)
}
