//! Copies of blocks that reach past their plane.

use crate::av1::raw::EmulateEdgesFn;
use crate::cursor::Cursor;
use crate::{Plane, Sample};

impl<S: Sample> Plane<'_, S> {
    /// Copies the block at (`x`, `y`), taking the nearest sample wherever it lies outside.
    ///
    /// # Safety
    /// The CPU must run `emulate_edges`. `dst` must be a writable block of the size, which is not
    /// empty, outside this plane.
    #[inline]
    pub(crate) unsafe fn copy_padded(
        &self,
        emulate_edges: EmulateEdgesFn<S>,
        dst: Cursor<S>,
        width: usize,
        height: usize,
        x: i64,
        y: i64,
    ) {
        let narrow = |position: i64| position.clamp(isize::MIN as i64, isize::MAX as i64) as isize;
        let src = self.cursor();
        // SAFETY: the caller's duty, and a plane is readable and never empty.
        unsafe {
            emulate_edges(
                dst.pointer,
                dst.stride,
                src.pointer,
                src.stride,
                width,
                height,
                self.width(),
                self.height(),
                narrow(x),
                narrow(y),
            );
        }
    }
}
