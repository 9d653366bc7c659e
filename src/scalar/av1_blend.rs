//! AV1 7.11.3.10, 7.11.3.12 and 7.11.3.14: the blends by a mask.
//!
//! The entries of all widths share the functions that take one as an argument.

use core::slice;

use super::{clip1, round2};
use crate::standard::av1_blend::{
    Difference, InterIntra, Masked, OVERLAP_WEIGHTS, Overlap, difference_bits, overlap_reach,
};
use crate::standard::av1_mc::{intermediate_bias, intermediate_bits};
use crate::{BitDepth, Sample};

/// The sample from two intermediates, of which the first has the weight `m`.
#[cfg_attr(optimised, inline(always))]
fn compound<S: Sample>(first: i16, second: i16, m: u8, depth: BitDepth) -> S {
    let m = i16::from(m);
    let sum = i32::from(m) * i32::from(first) + i32::from(64 - m) * i32::from(second);
    clip1(round2(sum + 64 * intermediate_bias(depth), 6 + intermediate_bits(depth)), depth)
}

/// The sample from two others, of which the first has the weight `m`.
#[cfg_attr(optimised, inline(always))]
fn mix<S: Sample>(first: S, second: S, m: u8) -> S {
    let (first, second, m): (i32, i32, i32) = (first.into(), second.into(), m.into());
    S::truncate(round2(m * first + (64 - m) * second, 6))
}

/// The `m` of 7.11.3.12.
#[cfg_attr(optimised, inline(always))]
fn difference_weight(first: i16, second: i16, depth: BitDepth) -> u8 {
    let (diff, bits) = (first.abs_diff(second), difference_bits(depth));
    // A sum that saturates gives 64 all the same.
    let diff = diff.saturating_add(1 << (bits - 1)) >> bits;
    (38 + diff / 16).min(64) as u8
}

#[inline(never)]
pub(crate) unsafe fn masked<S: Sample>(
    Masked { dst, first, second, mask, parameters }: Masked<S>,
    width: usize,
) {
    let depth = parameters.depth().of::<S>();
    for y in 0..parameters.height.into() {
        for x in 0..width {
            let i = y * width + x;
            // SAFETY: (x, y) is inside the block, which `MaskedFn` makes valid in all four.
            unsafe {
                dst.at(x, y).write(compound(*first.add(i), *second.add(i), *mask.add(i), depth))
            };
        }
    }
}

#[inline(never)]
pub(crate) unsafe fn difference<S: Sample, const SUB_X: usize, const SUB_Y: usize>(
    Difference { dst, first, second, mask, parameters }: Difference<S>,
    width: usize,
) {
    let (depth, mut luma) = (parameters.depth().of::<S>(), [[0; 128]; 2]);
    // With `mask_type` 1, it is the complement of these weights whose halves round up.
    let rounding = (1 << SUB_Y) - u16::from(parameters.mask_type & 1);
    for y in 0..usize::from(parameters.height) {
        for (x, m) in luma[y & SUB_Y][..width].iter_mut().enumerate() {
            // SAFETY: (x, y) is inside the block, which `DifferenceFn` makes valid in all three.
            unsafe {
                let (first, second) = (*first.add(y * width + x), *second.add(y * width + x));
                *m = difference_weight(first, second, depth);
                dst.at(x, y).write(compound(first, second, *m, depth));
            }
        }
        if y & SUB_Y < SUB_Y {
            continue;
        }
        for x in 0..width >> SUB_X {
            let pair = |row: &[u8; 128]| u16::from(row[2 * x]) + u16::from(row[2 * x + 1]);
            let m = match (SUB_X, SUB_Y) {
                (0, _) => luma[0][x],
                (_, 0) => ((pair(&luma[0]) + rounding) >> 1) as u8,
                _ => ((pair(&luma[0]) + pair(&luma[1]) + rounding) >> 2) as u8,
            };
            // SAFETY: the mask has an element for each chroma sample.
            unsafe { mask.add((y >> SUB_Y) * (width >> SUB_X) + x).write(m) };
        }
    }
}

#[inline(never)]
pub(crate) unsafe fn inter_intra<S: Sample>(
    InterIntra { dst, intra, height, mask }: InterIntra<S>,
    width: usize,
) {
    for y in 0..height {
        for x in 0..width {
            let (at, i) = (dst.at(x, y), y * width + x);
            // SAFETY: (x, y) is inside the block, which `InterIntraFn` makes valid in all three.
            unsafe { at.write(mix(*intra.add(i), at.read(), *mask.add(i))) };
        }
    }
}

#[inline(never)]
pub(crate) unsafe fn overlap_above<S: Sample>(
    Overlap { dst, prediction, height }: Overlap<S>,
    width: usize,
) {
    for (y, &m) in OVERLAP_WEIGHTS.iter().skip(height).take(overlap_reach(height)).enumerate() {
        for x in 0..width {
            // SAFETY: (x, y) is within the reach, which `OverlapFn` makes valid in both.
            unsafe {
                dst.at(x, y).write(mix(dst.at(x, y).read(), *prediction.add(y * width + x), m))
            };
        }
    }
}

#[inline]
pub(crate) unsafe fn overlap_left<S: Sample, const W: usize>(
    Overlap { dst, prediction, height }: Overlap<S>,
) {
    for y in 0..height {
        // SAFETY: the row is inside the block, which `OverlapFn` makes valid in both.
        let (row, prediction) = unsafe {
            let row = slice::from_raw_parts_mut(dst.down(y).pointer, W);
            (row, prediction.add(y * W).cast::<[S; W]>().read())
        };
        for x in 0..overlap_reach(W) {
            row[x] = mix(row[x], prediction[x], OVERLAP_WEIGHTS[W + x]);
        }
    }
}
