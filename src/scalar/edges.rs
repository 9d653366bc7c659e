//! Edge emulation: the `Clip3` of the reference coordinates in AV1 7.11.3.4, done ahead of a kernel.

use super::Scalar;
use crate::Sample;
use crate::entry::entry;
use crate::standard::edges::{EmulateEdges, EmulateEdgesFn};

/// The entry that the codecs share.
pub(crate) const fn emulate_edges_entry<S: Sample>() -> EmulateEdgesFn<S> {
    entry!(Scalar, emulate_edges)
}

#[inline]
unsafe fn emulate_edges<S: Sample>(
    EmulateEdges { dst, plane, width, height, plane_width, plane_height, x, y }: EmulateEdges<S>,
) {
    let nearest = |start: isize, step: usize, side: usize| {
        (start.saturating_add_unsigned(step).max(0) as usize).min(side - 1)
    };
    for row in 0..height {
        for column in 0..width {
            let src = plane.at(nearest(x, column, plane_width), nearest(y, row, plane_height));
            // SAFETY: one position is inside the block, and the other was clamped to the plane.
            unsafe { dst.at(column, row).write(src.read()) };
        }
    }
}
