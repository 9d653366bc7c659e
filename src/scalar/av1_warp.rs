//! AV1 7.11.3.5: the block warp process.

use core::array;

use super::round2;
use crate::Sample;
use crate::standard::av1_mc::{Element, intermediate_bias};
use crate::standard::av1_warp::filters::WARPED_FILTERS;
use crate::standard::av1_warp::{Warp, first_rounding, second_rounding};

#[inline]
pub(crate) unsafe fn warp<S: Sample, T: Element>(
    Warp { dst, src, shear, phase_x, phase_y, depth }: Warp<S, T>,
) {
    let (window, depth) = (src.offset(-3, -3), depth.of::<S>());
    // SAFETY: `WarpFn` makes the shear readable.
    let [alpha, beta, gamma, delta] = unsafe { shear.read() }.map(i32::from);

    let intermediate: [[i16; 8]; 15] = array::from_fn(|y| {
        array::from_fn(|x| {
            let sx = phase_x + alpha * x as i32 + beta * y as i32;
            // SAFETY: `WarpFn` makes these 15 rows of 15 readable.
            let sum = filter(sx, |t| unsafe { window.at(x + t, y).read() }.into());
            round2(sum, first_rounding(depth)) as i16
        })
    });

    for (x, y) in (0..8).flat_map(|y| (0..8).map(move |x| (x, y))) {
        let sy = phase_y + gamma * x as i32 + delta * y as i32;
        let sum = filter(sy, |t| intermediate[y + t][x].into());
        let value = match round2(sum, second_rounding::<T>(depth)) {
            value if T::IS_INTERMEDIATE => value - intermediate_bias(depth),
            value => value.clamp(0, depth.max_sample().into()),
        };
        // SAFETY: `WarpFn` makes the block writable.
        unsafe { dst.at(x, y).write(T::from_low_bits(value)) };
    }
}

/// Applies the filter for `phase`, which has 16 bits after the point.
#[cfg_attr(optimised, inline(always))]
fn filter(phase: i32, input: impl Fn(usize) -> i32) -> i32 {
    let taps = &WARPED_FILTERS[(round2(phase, 10) + 64) as usize];
    (0..8).map(|t| i32::from(taps[t]) * input(t)).sum()
}
