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
    // The columns from `start` up to `end` are inside the plane.
    let start = (x.min(0).unsigned_abs()).min(width);
    let end = start + (plane_width.saturating_sub(x.max(0) as usize)).min(width - start);
    for row in 0..height {
        let (from, to) = (plane.down(nearest(y, row, plane_height)), dst.down(row));
        // SAFETY: one row is the block's, and the positions in the other were clamped to the plane.
        unsafe {
            let (first, last) = (from.read(), from.right(plane_width - 1).read());
            (0..start).for_each(|column| to.right(column).write(first));
            let inside = from.right(nearest(x, start, plane_width)).pointer;
            to.right(start).pointer.copy_from_nonoverlapping(inside, end - start);
            (end..width).for_each(|column| to.right(column).write(last));
        }
    }
}
