//! The entries of translation.

use super::interpolation::Filters;
use crate::BitDepth;
use crate::cursor::Cursor;
use crate::entry::entries;

entries!(
    /// Block inter prediction (7.11.3.4) to samples. `src` is the block's whole-sample position.
    ///
    /// # Safety
    /// `width` is a power of two from 2 to 128, `height` is even and from 2 to 128, and the phases, in
    /// sixteenths of a sample, are below 16. It reads the block at `src`, and may read 3 columns to its
    /// left and 5 to its right if `phase_x` is not 0, and 3 rows above and 4 below if `phase_y` is not.
    #[arguments(Put)]
    pub type PutFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        width: usize,
        height: usize,
        phase_x: usize,
        phase_y: usize,
        filters: Filters,
        depth: BitDepth,
    );

    /// Block inter prediction (7.11.3.4) to an intermediate.
    ///
    /// # Safety
    /// As for [`PutFn`].
    #[arguments(Prep)]
    pub type PrepFn<S> = unsafe extern "C" fn(
        dst: *mut i16,
        src: *const S,
        src_stride: isize,
        width: usize,
        height: usize,
        phase_x: usize,
        phase_y: usize,
        filters: Filters,
        depth: BitDepth,
    );

    /// Two predictions and their weighted average in one call. A `weight` of 8 is the plain average.
    ///
    /// # Safety
    /// `sources` points to two references, each as for [`PutFn`], and `weight` is at most 16.
    #[arguments(Compound)]
    pub type CompoundFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        sources: *const Source<S>,
        width: usize,
        height: usize,
        weight: u32,
        filters: Filters,
        depth: BitDepth,
    );
);

/// One reference of a compound prediction: what [`PutFn`] takes for its only one.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Source<S> {
    /// The block's whole-sample position.
    pub pointer: *const S,
    /// The reference's stride.
    pub stride: isize,
    /// Sixteenths of a sample to the right.
    pub phase_x: usize,
    /// Sixteenths of a sample down.
    pub phase_y: usize,
}

impl<S: Copy> Source<S> {
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn cursor(&self) -> Cursor<S> {
        Cursor::new(self.pointer, self.stride)
    }

    /// The prediction from this reference to the intermediate at `dst`.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn prep(
        &self,
        dst: *mut i16,
        (width, height): (usize, usize),
        filters: Filters,
        depth: BitDepth,
    ) -> Prep<S> {
        let &Self { phase_x, phase_y, .. } = self;
        Prep { dst, src: self.cursor(), width, height, phase_x, phase_y, filters, depth }
    }
}
