//! The safe calls of scaled prediction, and the handling of the picture's edges.

use core::mem::MaybeUninit;

use super::{Kernels, ScaledReference};
use crate::av1::Filters;
use crate::av1::intermediate::{as_room, fill_intermediate};
use crate::av1::mc::{check_size, with_same_taps};
use crate::cursor::Cursor;
use crate::overhang::SMALL_BAND;
use crate::scratch::Scratch;
use crate::standard::av1_mc::Element;
use crate::standard::av1_scaled::{Axis, SCALE_BITS, ScaledPrep, ScaledPut};
use crate::standard::edges::EmulateEdges;
use crate::{Error, PlaneMut, Sample};

/// The most samples that are copied at once for a block that reaches past the picture. They hold
/// the extent of 8 rows of any block, which is at most 262 by 22.
const COPY: usize = 6144;

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the prediction from one reference (7.11.3.4).
    ///
    /// # Errors
    /// Unless the width is a power of two from 2 to 128, and the height is even and at most 128.
    pub fn put(
        &self,
        dst: &mut PlaneMut<'_, S>,
        reference: &ScaledReference<'_, S>,
        filters: Filters,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        check_size(width, height)?;
        // SAFETY: the size was checked, and each band has room for its rows.
        unsafe {
            dst.fill::<SMALL_BAND>(|dst, top, rows| {
                self.predict(
                    dst,
                    (width, with_same_taps(top, rows)),
                    reference.at(0, top),
                    filters,
                );
            });
        }
        Ok(())
    }

    /// Predicts one half of a compound block into the first `width * height` values of
    /// `intermediate`, in the format of [`av1::Kernels::prep`](crate::av1::Kernels::prep).
    ///
    /// # Errors
    /// If [`put`](Self::put) does not take the size, or `intermediate` is too short.
    pub fn prep(
        &self,
        intermediate: &mut [i16],
        width: usize,
        height: usize,
        reference: &ScaledReference<'_, S>,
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
    pub fn prep_uninit<'a>(
        &self,
        intermediate: &'a mut [MaybeUninit<i16>],
        width: usize,
        height: usize,
        reference: &ScaledReference<'_, S>,
        filters: Filters,
    ) -> Result<&'a mut [i16], Error> {
        check_size(width, height)?;
        // SAFETY: the size was checked, and the prediction writes the whole block.
        unsafe {
            fill_intermediate(intermediate, width, height, |dst| {
                self.predict(dst, (width, height), *reference, filters)
            })
        }
    }

    /// # Safety
    /// `dst` must be a writable block of a checked size. An intermediate's stride is its width.
    #[inline]
    unsafe fn predict<T: Element>(
        &self,
        dst: Cursor<T>,
        size: (usize, usize),
        reference: ScaledReference<'_, S>,
        filters: Filters,
    ) {
        let ([(left, x), (top, y)], plane) = (axes(&reference, size), reference.plane);
        let fits = |first: i64, axis: Axis, side: usize| {
            first >= 0 && first as u64 + axis.extent() as u64 <= side as u64
        };
        // SAFETY: the caller's duty, and the extent is only read in place where it lies in the plane.
        unsafe {
            if fits(left, x, plane.width()) && fits(top, y, plane.height()) {
                self.predict_from(
                    dst,
                    plane.cursor().at(left as usize, top as usize),
                    x,
                    y,
                    filters,
                );
            } else {
                self.predict_over_edges(dst, size, reference, filters);
            }
        }
    }

    /// As [`predict`](Self::predict), through copies of as many rows as fit.
    #[cold]
    #[inline(never)]
    unsafe fn predict_over_edges<T: Element>(
        &self,
        dst: Cursor<T>,
        (width, height): (usize, usize),
        reference: ScaledReference<'_, S>,
        filters: Filters,
    ) {
        let mut scratch = Scratch::<S, COPY, 1>::new();
        let columns = axes(&reference, (width, height))[0].1.extent();
        let copy = scratch.cursor().with_stride(columns as isize);
        // At any phase, so many steps leave room for the taps.
        let steps = ((COPY / columns - 8) << SCALE_BITS) / reference.steps.1 as usize;
        let band_rows = height.min(steps.next_multiple_of(2));
        for row in (0..height).step_by(band_rows) {
            // A short last band overlaps the one before it, to keep the block's filters.
            let rows = with_same_taps(row, band_rows.min(height - row));
            let row = row.min(height - rows);
            let [(left, x), (top, y)] = axes(&reference.at(0, row), (width, rows));
            assert!(columns * y.extent() <= COPY);
            // SAFETY: the caller's duty, and the scratch holds the extent, as was just checked.
            unsafe {
                EmulateEdges::new(copy, (columns, y.extent()), &reference.plane, left, top)
                    .call(self.table.emulate_edges);
                self.predict_from(dst.down(row), copy, x, y, filters);
            }
        }
    }

    /// As [`predict`](Self::predict), from the top-left sample of a readable extent.
    #[inline]
    unsafe fn predict_from<T: Element>(
        &self,
        dst: Cursor<T>,
        extent: Cursor<S>,
        x: Axis,
        y: Axis,
        filters: Filters,
    ) {
        let Axis { length: width, phase: phase_x, step: step_x } = x;
        let Axis { length: height, phase: phase_y, step: step_y } = y;
        let (src, depth) = (extent.at(3, 3), self.depth);
        // SAFETY: the caller's duty. A `Scaling` has legal steps, and `T` is `i16` or `S`.
        unsafe {
            if T::IS_INTERMEDIATE {
                let dst = dst.pointer.cast();
                ScaledPrep {
                    dst,
                    src,
                    width,
                    height,
                    phase_x,
                    phase_y,
                    step_x,
                    step_y,
                    filters,
                    depth,
                }
                .call(self.table.prep);
            } else {
                let dst = dst.cast();
                ScaledPut {
                    dst,
                    src,
                    width,
                    height,
                    phase_x,
                    phase_y,
                    step_x,
                    step_y,
                    filters,
                    depth,
                }
                .call(self.table.put);
            }
        }
    }
}

/// For each direction, the first sample of a block's extent and the positions in that.
#[inline]
fn axes<S: Sample>(reference: &ScaledReference<'_, S>, size: (usize, usize)) -> [(i64, Axis); 2] {
    let axis = |start: i64, step: u32, length: usize| {
        ((start >> SCALE_BITS) - 3, Axis { length, phase: (start & 1023) as u32, step })
    };
    let ScaledReference { start, steps, .. } = *reference;
    [axis(start.0, steps.0, size.0), axis(start.1, steps.1, size.1)]
}
