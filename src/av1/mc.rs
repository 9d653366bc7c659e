//! Translational motion compensation: the safe calls, and the handling of the picture's edges.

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

    /// The block's whole-sample position, if all that a kernel may read lies in the plane.
    #[inline(always)]
    pub(super) fn inside(&self, width: usize, height: usize) -> Option<Cursor<S>> {
        let fits = |sixteenths: i64, side: usize, after: i64, limit: usize| {
            let (before, after) =
                if sixteenths & 15 == 0 { (0, 0) } else { (BEFORE as i64, after) };
            sixteenths >> 4 >= before && (sixteenths >> 4) + side as i64 + after <= limit as i64
        };
        (fits(self.x, width, RIGHT as i64, self.plane.width())
            && fits(self.y, height, BELOW as i64, self.plane.height()))
        .then(|| self.plane.cursor().offset((self.x >> 4) as isize, (self.y >> 4) as isize))
    }
}

// The margins that `raw::PutFn` may read.
pub(super) const BEFORE: usize = 3;
pub(super) const RIGHT: usize = 5;
const BELOW: usize = 4;

/// Refuses a size that inter prediction does not have.
#[inline]
pub(super) fn check_size(width: usize, height: usize) -> Result<(), Error> {
    let in_range = |side: usize| side.is_multiple_of(2) && (2..=128).contains(&side);
    if width.is_power_of_two() && in_range(width) && in_range(height) {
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
        let (put, depth, (x, y)) = (self.table.put, self.depth, reference.phases());
        // SAFETY: the size was checked, the view owns the block, and `src` has its margins.
        self.with_source(reference, width, height, move |src| unsafe {
            put(
                dst.pointer,
                dst.stride,
                src.pointer,
                src.stride,
                width,
                height,
                x,
                y,
                filters,
                depth,
            )
        });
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
        let (prep, depth, (x, y)) = (self.table.prep, self.depth, reference.phases());
        let dst = intermediate.as_mut_ptr();
        // SAFETY: the size and the length were checked, and `src` has its margins.
        self.with_source(reference, width, height, move |src| unsafe {
            prep(dst, src.pointer, src.stride, width, height, x, y, filters, depth)
        });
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

    /// Calls `predict` with the reference block, whose size is checked, and its margins readable.
    #[inline(always)]
    fn with_source(
        &self,
        reference: &Reference<'_, S>,
        width: usize,
        height: usize,
        predict: impl FnOnce(Cursor<S>),
    ) {
        match reference.inside(width, height) {
            Some(src) => predict(src),
            None => self.with_padded_source(reference, width, height, predict),
        }
    }

    /// Kept out of line so that the usual call does not pay for the large frame.
    #[cold]
    #[inline(never)]
    fn with_padded_source(
        &self,
        reference: &Reference<'_, S>,
        width: usize,
        height: usize,
        predict: impl FnOnce(Cursor<S>),
    ) {
        let mut scratch = Padded::<S, { BEFORE + 128 + RIGHT }>::new();
        predict(self.padded_source(&mut scratch, reference, width, height));
    }

    /// Copies the reference block and its margins, for which `scratch` must be wide enough.
    #[inline(always)]
    pub(super) fn padded_source<const COLUMNS: usize>(
        &self,
        scratch: &mut Padded<S, COLUMNS>,
        reference: &Reference<'_, S>,
        width: usize,
        height: usize,
    ) -> Cursor<S> {
        assert!(BEFORE + width + RIGHT <= COLUMNS && height <= 128);
        let block = scratch.cursor().at(BEFORE, BEFORE);
        let (phase_x, phase_y) = reference.phases();
        let (left, right) = if phase_x == 0 { (0, 0) } else { (BEFORE, RIGHT) };
        let (above, below) = if phase_y == 0 { (0, 0) } else { (BEFORE, BELOW) };
        let (x, y) = ((reference.x >> 4) - left as i64, (reference.y >> 4) - above as i64);
        let (width, height) = (left + width + right, above + height + below);
        // SAFETY: the scratch holds the block with all its margins, as was just checked.
        unsafe {
            self.copy_padded(block.left(left).up(above), width, height, reference.plane, x, y)
        };
        block
    }
}

/// Room for a reference block of any height, with its margins.
pub(super) type Padded<S, const COLUMNS: usize> = Scratch<S, COLUMNS, { BEFORE + 128 + BELOW }>;
