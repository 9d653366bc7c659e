//! Smooth intra prediction: the safe call.

use super::Kernels;
use super::transform_size::transform_size;
use crate::error::check_length;
use crate::overhang::LARGE_BAND;
use crate::standard::av1_smooth::Smooth;
use crate::{Error, PlaneMut, Sample};

/// The three smooth intra modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SmoothMode {
    /// `SMOOTH_PRED`: the mean of the other two.
    Both,
    /// `SMOOTH_V_PRED`: from the row above towards the lowest sample on the left.
    Vertical,
    /// `SMOOTH_H_PRED`: from the left column towards the last sample above.
    Horizontal,
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst` by smooth intra prediction (7.11.2.6).
    ///
    /// `above` starts over the block's first column. `left_upward` runs **from the bottom to the
    /// top**, as dav1d and rav1e store it, and so *ends* beside the block's first row. Either may
    /// go on beyond the block.
    ///
    /// ```
    /// use pelkit::av1::{Kernels, SmoothMode};
    /// use pelkit::{BitDepth, PlaneMut};
    ///
    /// let mut block = [0_u8; 16];
    /// let mut dst = PlaneMut::new(&mut block, 4, 4, 4)?;
    /// let av1 = Kernels::new(BitDepth::Eight)?;
    /// av1.smooth(&mut dst, &[200; 4], &[0, 50, 100, 150], SmoothMode::Vertical)?;
    /// assert_eq!([block[0], block[4], block[8], block[12]], [199, 116, 66, 50]);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `dst` has none of the 19 transform sizes, or an edge is shorter than its side.
    #[inline]
    pub fn smooth(
        &self,
        dst: &mut PlaneMut<'_, S>,
        above: &[S],
        left_upward: &[S],
        mode: SmoothMode,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        transform_size(width, height)?;
        check_length("the row above", above, width)?;
        check_length("the left column", left_upward, height)?;
        let left_upward = &left_upward[left_upward.len() - height..];
        let kernel = match mode {
            SmoothMode::Both => self.table.smooth,
            SmoothMode::Vertical => self.table.smooth_v,
            SmoothMode::Horizontal => self.table.smooth_h,
        };
        let (above, left_upward) = (above.as_ptr(), left_upward.as_ptr());
        // SAFETY: the size and both lengths were checked above, and no block takes two turns.
        unsafe {
            dst.fill::<LARGE_BAND>(move |dst, _, _| {
                Smooth { dst, above, left_upward, width, height }.call(kernel)
            })
        };
        Ok(())
    }
}
