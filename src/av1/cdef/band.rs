//! The safe calls for frames, and for bands of them.

use super::CdefFrame;
use crate::av1::Kernels;
use crate::error::require_size;
use crate::{Error, PlaneMut, Sample};

impl<S: Sample> Kernels<S> {
    /// Fills `dst`, which is Y or Y, U and V, with the frame after CDEF (7.15).
    ///
    /// ```
    /// use pelkit::av1::{CdefFrame, CdefPreset, Kernels};
    /// use pelkit::{BitDepth, Plane, PlaneMut};
    ///
    /// // Two flat blocks with a speck in each. The second block is skipped.
    /// let (mut deblocked, mut filtered) = ([100_u8; 16 * 8], [0_u8; 16 * 8]);
    /// let specks = [3 * 16 + 4, 3 * 16 + 12];
    /// specks.iter().for_each(|&speck| deblocked[speck] = 104);
    ///
    /// let presets = [CdefPreset { y_secondary: 4, ..CdefPreset::default() }];
    /// let luma = Plane::new(&deblocked, 16, 8, 16)?;
    /// let frame = CdefFrame::new(luma, 6, &presets, &[0], &[false, true])?;
    /// let av1 = Kernels::new(BitDepth::Eight)?;
    /// av1.cdef_frame(&mut [PlaneMut::new(&mut filtered, 16, 8, 16)?], &frame)?;
    ///
    /// assert_eq!(specks.map(|speck| filtered[speck]), [101, 104]);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the planes of `dst` differ from the frame's in number or size.
    pub fn cdef_frame(
        &self,
        dst: &mut [PlaneMut<'_, S>],
        frame: &CdefFrame<'_, S>,
    ) -> Result<(), Error> {
        if let Some(size) = dst.first().map(|luma| (luma.width(), luma.height())) {
            require_size(size.1 == frame.luma.height(), size, "the frame's size")?;
        }
        self.cdef_band(dst, frame, 0)
    }

    /// Fills `dst` with the rows of [`cdef_frame`](Self::cdef_frame)'s result from luma row `top` on.
    ///
    /// Bands do not depend on each other, so threads can filter those that
    /// [`PlaneMut::split_at_row`] gives, in any order.
    ///
    /// # Errors
    /// If the planes of `dst` are not whole rows of 8x8 luma blocks of the frame, with their chroma.
    pub fn cdef_band(
        &self,
        dst: &mut [PlaneMut<'_, S>],
        frame: &CdefFrame<'_, S>,
        top: usize,
    ) -> Result<(), Error> {
        frame.check_band(dst, top)?;
        // SAFETY: the band was just checked.
        unsafe { frame.filter_band(self, dst, top) };
        Ok(())
    }
}
