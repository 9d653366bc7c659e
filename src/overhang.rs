//! Filling a block that may reach past its plane.

use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::{PlaneMut, Sample};

/// A band that holds any block of up to 64x64 whole, and 32 rows of a larger one.
pub(crate) const LARGE_BAND: usize = 4096;
/// A band of at least 8 rows, for a predictor that needs most of the stack itself.
pub(crate) const SMALL_BAND: usize = 1024;

impl<S: Sample> PlaneMut<'_, S> {
    /// Lets `predict` fill the block, whose width is at most 128, and keeps what is in the view.
    ///
    /// `predict` gets a place to write, the first of the block's rows to put there, and their number.
    /// Those are all the rows, unless the block overhangs and has more than `BAND` samples. Then they
    /// start at multiples of 8, and there is always room for 8.
    ///
    /// # Safety
    /// `predict` must write those rows.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) unsafe fn fill<const BAND: usize>(
        &mut self,
        mut predict: impl FnMut(Cursor<S>, usize, usize),
    ) {
        if self.overhangs() {
            // SAFETY: the caller's duty.
            unsafe { self.fill_through_copy::<BAND>(predict) }
        } else {
            predict(self.cursor(), 0, self.height());
        }
    }

    /// Lets `change` read and write the block, which is at most 64x64, and keeps what is in the view.
    /// Any overhang reads as 0.
    ///
    /// # Safety
    /// `change` must keep to the block.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) unsafe fn update(&mut self, mut change: impl FnMut(Cursor<S>)) {
        if !self.overhangs() {
            return change(self.cursor());
        }
        let (origin, width) = (self.cursor(), self.block_size().0);
        let (columns, rows) = (self.width(), self.height());
        // SAFETY: the band holds the whole block, and the view owns its rows.
        unsafe {
            self.fill_through_copy::<LARGE_BAND>(|copy, _, height| {
                copy.pointer.write_bytes(0, width * height);
                for y in 0..rows {
                    copy.down(y).pointer.copy_from_nonoverlapping(origin.down(y).pointer, columns);
                }
                change(copy);
            });
        }
    }

    /// [`fill`](Self::fill) for a block that overhangs. A whole one would not fit the stack.
    #[cold]
    #[inline(never)]
    pub(crate) unsafe fn fill_through_copy<const BAND: usize>(
        &mut self,
        mut predict: impl FnMut(Cursor<S>, usize, usize),
    ) {
        let ((width, height), origin) = (self.block_size(), self.cursor());
        let (columns, rows) = (self.width(), self.height());
        let (mut scratch, band_rows) = (Scratch::<S, BAND, 1>::new(), BAND / width / 8 * 8);
        let band = scratch.cursor().with_stride(width as isize);
        for top in (0..height).step_by(band_rows) {
            predict(band, top, band_rows.min(height - top));
            for y in top..rows.min(top + band_rows) {
                // SAFETY: the view owns the row, and the caller vouches that the band holds it.
                unsafe {
                    origin
                        .down(y)
                        .pointer
                        .copy_from_nonoverlapping(band.down(y - top).pointer, columns)
                };
            }
        }
    }
}
