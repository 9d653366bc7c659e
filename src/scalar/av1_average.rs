//! AV1 7.11.3.1: the last step of compound inter prediction, with no mask.

use super::round2;
use crate::standard::av1_average::{Average, WeightedAverage};
use crate::standard::av1_mc::{intermediate_bias, intermediate_bits};
use crate::{BitDepth, Sample};

#[inline]
pub(crate) unsafe fn average<S: Sample>(
    Average { dst, first, second, width, height, depth }: Average<S>,
) {
    let equal = WeightedAverage { dst, first, second, width, height, weight: 8, depth };
    // SAFETY: the contracts are the same. Equal weights scale the sum and its divisor alike.
    unsafe { weighted_average(equal) }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn weighted_average<S: Sample>(
    WeightedAverage { dst, first, second, width, height, weight, depth }: WeightedAverage<S>,
) {
    let depth = depth.of::<S>();
    for y in 0..height {
        for x in 0..width {
            // SAFETY: (x, y) is inside the block, which `WeightedAverageFn` makes valid in all three.
            unsafe {
                let read = |values: *const i16| {
                    i32::from(*values.add(y * width + x)) + intermediate_bias(depth)
                };
                dst.at(x, y).write(blend(read(first), read(second), weight, depth));
            }
        }
    }
}

/// The sample from two of the specification's `preds`, with `weight` as `FwdWeight`.
#[cfg_attr(optimised, inline(always))]
pub(super) fn blend<S: Sample>(first: i32, second: i32, weight: u32, depth: BitDepth) -> S {
    let sum = weight as i32 * first + (16 - weight as i32) * second;
    // Any legal value fits a word by now, and words are cheaper to clip.
    let sample = round2(sum, 4 + intermediate_bits(depth)) as i16;
    S::truncate(sample.clamp(0, depth.max_sample() as i16).into())
}
