//! Translational motion compensation: the safe calls for one reference.

use core::mem::MaybeUninit;

use super::intermediate::{as_room, fill_intermediate};
use super::reference::{BEFORE, Padded, RIGHT};
use super::{Filters, Kernels, Reference};
use crate::cursor::Cursor;
use crate::overhang::LARGE_BAND;
use crate::standard::av1_mc::{Element, Put, Source};
use crate::{Error, PlaneMut, Sample};

/// Refuses a size that inter prediction does not have.
#[inline]
pub(super) fn check_size(width: usize, height: usize) -> Result<(), Error> {
    // Less 2, an even side from 2 to 128 has none but these bits.
    let are_in_range = (width.wrapping_sub(2) | height.wrapping_sub(2)) & !126 == 0;
    if are_in_range && width & (width - 1) == 0 {
        return Ok(());
    }
    let expected = "a width of 2, 4, 8 … 128 and an even height up to 128";
    Err(Error::Size { width, height, expected })
}

/// How many rows to predict for `rows` from `top` on: four or fewer of a taller block would get the
/// short filters.
pub(super) fn with_same_taps(top: usize, rows: usize) -> usize {
    if top == 0 { rows } else { rows.max(6) }
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the prediction from one reference (7.11.3.4).
    ///
    /// # Errors
    /// Unless the width is a power of two from 2 to 128, and the height is even and at most 128.
    #[inline]
    pub fn put(
        &self,
        dst: &mut PlaneMut<'_, S>,
        reference: &Reference<'_, S>,
        filters: Filters,
    ) -> Result<(), Error> {
        if dst.overhangs() {
            return self.put_overhanging(dst, reference, filters);
        }
        let (width, height, dst) = (dst.width(), dst.height(), dst.cursor());
        check_size(width, height)?;
        // SAFETY: the size was checked, and the view owns the block.
        unsafe { self.predict(dst, width, height, reference, filters) };
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn put_overhanging(
        &self,
        dst: &mut PlaneMut<'_, S>,
        reference: &Reference<'_, S>,
        filters: Filters,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        check_size(width, height)?;
        // SAFETY: the size was checked, and each band has room for its rows.
        unsafe {
            dst.fill_through_copy::<LARGE_BAND>(|dst, top, rows| {
                self.predict(dst, width, with_same_taps(top, rows), &reference.down(top), filters);
            });
        }
        Ok(())
    }

    /// Predicts one half of a compound block into the first `width * height` values of
    /// `intermediate`, for [`average`](Self::average). [`raw`](super::raw) gives their format.
    ///
    /// # Errors
    /// If [`put`](Self::put) does not take the size, or `intermediate` is too short.
    #[inline]
    pub fn prep(
        &self,
        intermediate: &mut [i16],
        width: usize,
        height: usize,
        reference: &Reference<'_, S>,
        filters: Filters,
    ) -> Result<(), Error> {
        // SAFETY: only initialised values are written.
        let room = unsafe { as_room(intermediate) };
        self.prep_uninit(room, width, height, reference, filters).map(drop)
    }

    /// As [`prep`](Self::prep), into memory that need not be initialised. It returns what it wrote.
    ///
    /// # Errors
    /// As for `prep`.
    #[inline]
    pub fn prep_uninit<'a>(
        &self,
        intermediate: &'a mut [MaybeUninit<i16>],
        width: usize,
        height: usize,
        reference: &Reference<'_, S>,
        filters: Filters,
    ) -> Result<&'a mut [i16], Error> {
        check_size(width, height)?;
        // SAFETY: the size was checked, and the prediction writes the whole block.
        unsafe {
            fill_intermediate(intermediate, width, height, |dst| {
                self.predict(dst, width, height, reference, filters)
            })
        }
    }

    /// # Safety
    /// `dst` must be a writable block of a checked size.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn predict<T: Element>(
        &self,
        dst: Cursor<T>,
        width: usize,
        height: usize,
        reference: &Reference<'_, S>,
        filters: Filters,
    ) {
        // SAFETY: the caller's duty, and `src` has its margins.
        unsafe {
            match reference.inside(width, height) {
                Some(src) => self.predict_from(dst, width, height, src, filters),
                None => self.predict_over_edges(dst, width, height, reference, filters),
            }
        }
    }

    /// As [`predict`](Self::predict). It is out of line so that the usual call does not pay for the large
    /// frame.
    #[cold]
    #[inline(never)]
    unsafe fn predict_over_edges<T: Element>(
        &self,
        dst: Cursor<T>,
        width: usize,
        height: usize,
        reference: &Reference<'_, S>,
        filters: Filters,
    ) {
        let mut scratch = Padded::<S, { BEFORE + 128 + RIGHT }>::new();
        let source = self.readable_source(&mut scratch, reference, width, height);
        // SAFETY: the caller's duty, and the source has its margins.
        unsafe { self.predict_from(dst, width, height, source, filters) }
    }

    /// As [`predict`](Self::predict), and the source must have its margins.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn predict_from<T: Element>(
        &self,
        dst: Cursor<T>,
        width: usize,
        height: usize,
        source: Source<S>,
        filters: Filters,
    ) {
        let (Source { phase_x, phase_y, .. }, depth) = (source, self.depth);
        // SAFETY: the caller's duty, and `T` is `i16` or `S`.
        unsafe {
            if T::IS_INTERMEDIATE {
                source
                    .prep(dst.pointer.cast(), (width, height), filters, depth)
                    .call(self.table.prep);
            } else {
                let (dst, src) = (dst.cast(), source.cursor());
                Put { dst, src, width, height, phase_x, phase_y, filters, depth }
                    .call(self.table.put);
            }
        }
    }
}
