//! AV1 7.11.2.6: the smooth intra prediction process.

use core::slice;

use super::{Scalar, round2};
use crate::Sample;
use crate::entry::entry;
use crate::standard::av1_smooth::{Smooth, SmoothFn, WEIGHTS};

/// The entries that two tables share: for both directions, the vertical and the horizontal.
pub(crate) const fn smooth_entries<S: Sample>() -> [SmoothFn<S>; 3] {
    [
        entry!(Scalar, smooth::<S, true, true>),
        entry!(Scalar, smooth::<S, true, false>),
        entry!(Scalar, smooth::<S, false, true>),
    ]
}

#[inline]
unsafe fn smooth<S: Sample, const VERTICAL: bool, const HORIZONTAL: bool>(
    Smooth { dst, above, left_upward, width, height }: Smooth<S>,
) {
    // SAFETY: `SmoothFn` makes both edges readable.
    let (above, left_upward) = unsafe {
        (slice::from_raw_parts(above, width), slice::from_raw_parts(left_upward, height))
    };
    let (top_right, bottom_left) = (above[width - 1], left_upward[0]);
    let blend = |weight: u8, near: S, far: S| {
        let (weight, near, far): (i32, i32, i32) = (weight.into(), near.into(), far.into());
        weight * near + (256 - weight) * far
    };

    for (y, (&left, &weight_y)) in left_upward.iter().rev().zip(&WEIGHTS[height..]).enumerate() {
        for (x, (&top, &weight_x)) in above.iter().zip(&WEIGHTS[width..]).enumerate() {
            let vertical = blend(weight_y, top, bottom_left);
            let horizontal = blend(weight_x, left, top_right);
            let sample = match (VERTICAL, HORIZONTAL) {
                (true, true) => round2(vertical + horizontal, 9),
                (true, false) => round2(vertical, 8),
                (false, _) => round2(horizontal, 8),
            };
            // SAFETY: (x, y) is inside the block.
            unsafe { dst.at(x, y).write(S::truncate(sample)) };
        }
    }
}
