//! Translational motion compensation: the safe calls, and the handling of the picture's edges.

use super::interpolation::Element;
use super::raw::Source;
use super::{Filters, Kernels};
use crate::cursor::Cursor;
use crate::error::check_length;
use crate::scratch::Scratch;
use crate::{Error, Plane, PlaneMut, Sample, Subsampling};

/// A displacement in eighths of a luma sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MotionVector {
    /// To the right.
    pub x: i32,
    /// Downwards.
    pub y: i32,
}

/// The place in a reference plane that a block is predicted from.
///
/// It may lie anywhere: outside the plane, the nearest sample inside it stands in. So the plane is
/// the picture itself, without any padding that you keep round it.
#[derive(Clone, Copy, Debug)]
pub struct Reference<'a, S: Sample> {
    plane: Plane<'a, S>,
    x: i64,
    y: i64,
}

impl<'a, S: Sample> Reference<'a, S> {
    /// Where `vector` points from the block at (`x`, `y`), which count this plane's own samples.
    #[inline]
    pub fn new(
        plane: Plane<'a, S>,
        x: usize,
        y: usize,
        vector: MotionVector,
        subsampling: Subsampling,
    ) -> Self {
        // No plane reaches 2^58, so a position beyond it reads the same samples.
        let sixteenths = |position: usize, eighths: i32, is_subsampled: bool| {
            16 * (position as u64).min(1 << 58) as i64
                + ((2 * i64::from(eighths)) >> u32::from(is_subsampled))
        };
        let (x, y) =
            (sixteenths(x, vector.x, subsampling.x), sixteenths(y, vector.y, subsampling.y));
        Self { plane, x, y }
    }

    /// The position of the block's top-left sample, in sixteenths of this plane's samples.
    #[inline]
    pub fn at_sixteenths(plane: Plane<'a, S>, x: i64, y: i64) -> Self {
        Self { plane, x, y }
    }

    /// The same phase, `columns` further right. Near the integer's limit, all columns read alike.
    #[inline(always)]
    pub(super) fn right(self, columns: usize) -> Self {
        Self { x: self.x.saturating_add(16 * columns as i64), ..self }
    }

    #[inline(always)]
    pub(super) fn phases(&self) -> (usize, usize) {
        ((self.x & 15) as usize, (self.y & 15) as usize)
    }

    /// The reference as the raw entries take it, with its samples at `block`.
    #[inline(always)]
    pub(super) fn source(&self, block: Cursor<S>) -> Source<S> {
        let (phase_x, phase_y) = self.phases();
        Source { pointer: block.pointer, stride: block.stride, phase_x, phase_y }
    }

    /// The block's whole-sample position, if it lies in the plane with the margins of every phase.
    #[inline(always)]
    pub(super) fn well_inside(&self, width: usize, height: usize) -> Option<Cursor<S>> {
        self.inside_with(width, height, true, true)
    }

    /// The block's whole-sample position, if all that a kernel may read lies in the plane.
    #[inline(always)]
    fn inside(&self, width: usize, height: usize) -> Option<Cursor<S>> {
        let (phase_x, phase_y) = self.phases();
        self.inside_with(width, height, phase_x != 0, phase_y != 0)
    }

    #[inline(always)]
    fn inside_with(
        &self,
        width: usize,
        height: usize,
        along_x: bool,
        along_y: bool,
    ) -> Option<Cursor<S>> {
        let fits = |position: i64, side: usize, [before, after]: [usize; 2], limit: usize| {
            position >= before as i64 && position + (side + after) as i64 <= limit as i64
        };
        let (x, y) = (self.x >> 4, self.y >> 4);
        let [margins_x, margins_y] = margins(along_x, along_y);
        (fits(x, width, margins_x, self.plane.width())
            && fits(y, height, margins_y, self.plane.height()))
        .then(|| self.plane.cursor().offset(x as isize, y as isize))
    }
}

// The margins that `raw::PutFn` may read.
pub(super) const BEFORE: usize = 3;
pub(super) const RIGHT: usize = 5;
const BELOW: usize = 4;

/// Those before and after a block, along x and along y, for the directions that are filtered.
#[inline(always)]
fn margins(along_x: bool, along_y: bool) -> [[usize; 2]; 2] {
    [if along_x { [BEFORE, RIGHT] } else { [0; 2] }, if along_y { [BEFORE, BELOW] } else { [0; 2] }]
}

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
        let (width, height, dst) = (dst.width(), dst.height(), dst.cursor());
        check_size(width, height)?;
        // SAFETY: the size was checked, and the view owns the block.
        unsafe { self.predict(dst, width, height, reference, filters) };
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
        check_size(width, height)?;
        check_length("the intermediate", intermediate, width * height)?;
        let dst = Cursor::new(intermediate.as_mut_ptr(), width as isize);
        // SAFETY: the size and the length were checked.
        unsafe { self.predict(dst, width, height, reference, filters) };
        Ok(())
    }

    /// Fills `dst`, of any size, with the samples of `plane` from (`x`, `y`) on. Wherever that is
    /// outside the plane, the nearest sample inside it stands in.
    #[inline]
    pub fn emulate_edges(&self, dst: &mut PlaneMut<'_, S>, plane: Plane<'_, S>, x: i64, y: i64) {
        let (width, height) = (dst.width(), dst.height());
        // SAFETY: the view owns the block.
        unsafe { self.copy_padded(dst.cursor(), width, height, plane, x, y) }
    }

    /// # Safety
    /// `dst` must be a writable block of the size, which is not empty, outside `plane`.
    #[inline]
    pub(super) unsafe fn copy_padded(
        &self,
        dst: Cursor<S>,
        width: usize,
        height: usize,
        plane: Plane<'_, S>,
        x: i64,
        y: i64,
    ) {
        let narrow = |position: i64| position.clamp(isize::MIN as i64, isize::MAX as i64) as isize;
        let src = plane.cursor();
        // SAFETY: the caller's duty, and a plane is readable and never empty.
        unsafe {
            (self.table.emulate_edges)(
                dst.pointer,
                dst.stride,
                src.pointer,
                src.stride,
                width,
                height,
                plane.width(),
                plane.height(),
                narrow(x),
                narrow(y),
            );
        }
    }

    /// # Safety
    /// `dst` must be a writable block of a checked size.
    #[inline(always)]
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
            match reference.well_inside(width, height) {
                Some(src) => self.predict_from(dst, width, height, reference.source(src), filters),
                None => self.predict_near_edges(dst, width, height, reference, filters),
            }
        }
    }

    /// As [`predict`](Self::predict). It is out of line so that the usual call does not pay for the large
    /// frame.
    #[cold]
    #[inline(never)]
    unsafe fn predict_near_edges<T: Element>(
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
    #[inline(always)]
    unsafe fn predict_from<T: Element>(
        &self,
        dst: Cursor<T>,
        width: usize,
        height: usize,
        source: Source<S>,
        filters: Filters,
    ) {
        let (Source { pointer: src, stride, phase_x: x, phase_y: y }, depth) = (source, self.depth);
        // SAFETY: the caller's duty, and `T` is `i16` or `S`.
        unsafe {
            if T::IS_INTERMEDIATE {
                (self.table.prep)(
                    dst.pointer.cast(),
                    src,
                    stride,
                    width,
                    height,
                    x,
                    y,
                    filters,
                    depth,
                );
            } else {
                let put = self.table.put;
                put(
                    dst.pointer.cast(),
                    dst.stride,
                    src,
                    stride,
                    width,
                    height,
                    x,
                    y,
                    filters,
                    depth,
                );
            }
        }
    }

    /// The reference block with its margins: in the plane, or else copied to `scratch`, which must be wide
    /// enough.
    #[inline(always)]
    pub(super) fn readable_source<const COLUMNS: usize>(
        &self,
        scratch: &mut Padded<S, COLUMNS>,
        reference: &Reference<'_, S>,
        width: usize,
        height: usize,
    ) -> Source<S> {
        if let Some(block) = reference.inside(width, height) {
            return reference.source(block);
        }
        assert!(BEFORE + width + RIGHT <= COLUMNS && height <= 128);
        let block = scratch.cursor().at(BEFORE, BEFORE);
        let (phase_x, phase_y) = reference.phases();
        let [[left, right], [above, below]] = margins(phase_x != 0, phase_y != 0);
        let (x, y) = ((reference.x >> 4) - left as i64, (reference.y >> 4) - above as i64);
        let (width, height) = (left + width + right, above + height + below);
        // SAFETY: the scratch holds the block with all its margins, as was just checked.
        unsafe {
            self.copy_padded(block.left(left).up(above), width, height, reference.plane, x, y)
        };
        reference.source(block)
    }
}

/// Room for a reference block of any height, with its margins.
pub(super) type Padded<S, const COLUMNS: usize> = Scratch<S, COLUMNS, { BEFORE + 128 + BELOW }>;
