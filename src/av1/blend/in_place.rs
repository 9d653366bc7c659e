//! The safe calls that blend a prediction into a block.

use super::kernels::Kernels;
use super::masks::{InterIntra, MaskRoom};
use crate::error::{check_length, require_size};
use crate::standard::av1_blend::{self as standard, Overlap, overlap_rows};
use crate::{Error, PlaneMut, Sample, Subsampling};

/// Whether an overlap may reach `depth` samples in from `length` of a block's edge.
#[inline]
fn is_overlap(length: usize, depth: usize) -> bool {
    matches!((length, depth), (2 | 4 | 8 | 16 | 32 | 64, 2 | 4 | 8 | 16 | 32))
}

impl<S: Sample> Kernels<S> {
    /// Blends an intra prediction into the inter one that `dst`, a block of any plane, holds
    /// (7.11.3.14). `intra` has the block's rows with no padding, and `subsampling` is the plane's.
    ///
    /// # Errors
    /// Unless each side of the luma block is 8, 16 or 32, the subsampling is one of AV1's, and `intra`
    /// is long enough.
    #[inline]
    pub fn inter_intra(
        &self,
        dst: &mut PlaneMut<'_, S>,
        intra: &[S],
        mask: InterIntra,
        subsampling: Subsampling,
    ) -> Result<(), Error> {
        let ((width, height), mut room) = (dst.block_size(), MaskRoom::new());
        let mask = room.fill(mask, (width, height), subsampling)?.as_ptr();
        check_length("the intra prediction", intra, width * height)?;
        let (entry, intra) = (self.table.inter_intra[width.ilog2() as usize - 2], intra.as_ptr());
        // SAFETY: the size and the length were checked, and the mask is of that size.
        unsafe { dst.update(|dst| standard::InterIntra { dst, intra, height, mask }.call(entry)) };
        Ok(())
    }

    /// Blends the prediction by the vector of a neighbour above into `dst` (7.11.3.10).
    ///
    /// `dst` is the overlap alone, `predW` by `predH`, and `prediction` has its rows with no padding.
    /// Of 8 or more, the last quarter have no weight and may be left out.
    ///
    /// # Errors
    /// Unless the width is 2, 4 … 64, the height is 2, 4 … 32, and `prediction` is long enough.
    #[inline]
    pub fn overlap_above(&self, dst: &mut PlaneMut<'_, S>, prediction: &[S]) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        let expected = "a width of 2, 4 … 64 and a height of 2, 4 … 32";
        require_size(is_overlap(width, height), (width, height), expected)?;
        check_length("the prediction", prediction, width * overlap_rows(height))?;
        let (entry, prediction) =
            (self.table.overlap_above[width.ilog2() as usize - 1], prediction.as_ptr());
        // SAFETY: the size and the length were checked.
        unsafe { dst.update(|dst| Overlap { dst, prediction, height }.call(entry)) };
        Ok(())
    }

    /// Blends the prediction by the vector of a neighbour on the left into `dst` (7.11.3.10).
    ///
    /// `dst` is the overlap alone, `predW` by `predH`, and `prediction` has its rows with no padding.
    ///
    /// # Errors
    /// Unless the width is 2, 4 … 32, the height is 2, 4 … 64, and `prediction` is long enough.
    #[inline]
    pub fn overlap_left(&self, dst: &mut PlaneMut<'_, S>, prediction: &[S]) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        let expected = "a width of 2, 4 … 32 and a height of 2, 4 … 64";
        require_size(is_overlap(height, width), (width, height), expected)?;
        check_length("the prediction", prediction, width * height)?;
        let (entry, prediction) =
            (self.table.overlap_left[width.ilog2() as usize - 1], prediction.as_ptr());
        // SAFETY: the size and the length were checked.
        unsafe { dst.update(|dst| Overlap { dst, prediction, height }.call(entry)) };
        Ok(())
    }
}
