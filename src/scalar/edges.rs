//! Edge emulation: the `Clip3` of the reference coordinates in AV1 7.11.3.4, done ahead of a kernel.

use crate::Sample;
use crate::cursor::Cursor;

pub(crate) unsafe extern "C" fn emulate_edges<S: Sample>(
    dst: *mut S,
    dst_stride: isize,
    plane: *const S,
    plane_stride: isize,
    width: usize,
    height: usize,
    plane_width: usize,
    plane_height: usize,
    x: isize,
    y: isize,
) {
    let (dst, plane) = (Cursor::new(dst, dst_stride), Cursor::new(plane, plane_stride));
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
