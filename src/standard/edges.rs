//! Edge emulation: copies of blocks that reach past their plane.

use crate::cursor::Cursor;
use crate::entry::entries;
use crate::{Plane, Sample};

entries!(
    /// Copies the block at (`x`, `y`) of a plane, taking the nearest sample wherever it lies outside.
    ///
    /// # Safety
    /// No size is 0 or above `isize::MAX`. `plane` is the plane's top-left sample, and it reads only
    /// inside the plane. Any position is allowed.
    #[arguments(EmulateEdges)]
    pub type EmulateEdgesFn<S> = unsafe extern "C" fn(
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
    );
);

impl<S: Sample> EmulateEdges<S> {
    /// The copy of the block at (`x`, `y`) of `plane`, which meets the contract for the plane.
    #[inline]
    pub fn new(
        dst: Cursor<S>,
        (width, height): (usize, usize),
        plane: &Plane<'_, S>,
        x: i64,
        y: i64,
    ) -> Self {
        let narrow = |position: i64| position.clamp(isize::MIN as i64, isize::MAX as i64) as isize;
        let (plane_width, plane_height, x, y) =
            (plane.width(), plane.height(), narrow(x), narrow(y));
        Self { dst, plane: plane.cursor(), width, height, plane_width, plane_height, x, y }
    }
}
