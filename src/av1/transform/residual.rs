//! The safe calls.

use super::kernels::Kernels;
use crate::av1::transform_size::transform_size;
use crate::error::{check_length, require, require_size};
use crate::standard::av1_transform::{Lossless, Transform, TransformType};
use crate::{Error, PlaneMut, Sample};

/// The type of the coefficients for samples of type `S`: `i16` for `u8`, and `i32` for `u16`. It is
/// sealed.
pub trait Coefficient<S>: Copy + Default + From<i16> + Into<i32> + Sealed<S> {}
impl Coefficient<u8> for i16 {}
impl Coefficient<u16> for i32 {}

/// Unnameable outside the crate, which lets kernels rely on the size of a coefficient.
pub trait Sealed<S> {}
impl Sealed<u8> for i16 {}
impl Sealed<u16> for i32 {}

impl<S: Sample> Kernels<S> {
    /// Adds the inverse transform of the dequantised `coefficients` to the prediction in `dst`, and
    /// leaves them zeroed for the next block.
    ///
    /// They are stored **column by column**, and only for the first 32 columns and rows. `last` is the
    /// position of the last that is not zero, in the scan of `kind`: the specification's `eob` less 1.
    /// If a later one is not zero, the samples and the coefficients that it leaves are unspecified.
    ///
    /// # Errors
    /// If `dst` has none of the 19 sizes, the standard does not allow `kind` at that size, there are
    /// too few coefficients, or `last` is beyond them.
    #[inline]
    pub fn add_residual<C: Coefficient<S>>(
        &self,
        dst: &mut PlaneMut<'_, S>,
        coefficients: &mut [C],
        last: usize,
        kind: TransformType,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        let kernel = self.table.add_residual[transform_size(width, height)?];
        let count = width.min(32) * height.min(32);
        let allowed = "one that the standard allows at this size";
        require(kind.is_allowed(width, height), "the transform type", kind as u32, allowed)?;
        check_length("the slice of coefficients", coefficients, count)?;
        require(last < count, "the last position", last, "one of the block's coefficients")?;
        let (coefficients, depth) = (coefficients.as_mut_ptr().cast(), self.depth);
        // SAFETY: the size, the type and the length were checked above.
        unsafe {
            dst.update(move |dst| Transform { dst, coefficients, last, kind, depth }.call(kernel))
        };
        Ok(())
    }

    /// The same for a block of a lossless segment, by the Walsh-Hadamard transform.
    ///
    /// # Errors
    /// Unless `dst` is 4x4 and there are 16 coefficients.
    #[inline]
    pub fn add_lossless<C: Coefficient<S>>(
        &self,
        dst: &mut PlaneMut<'_, S>,
        coefficients: &mut [C],
    ) -> Result<(), Error> {
        require_size(dst.block_size() == (4, 4), dst.block_size(), "4x4")?;
        check_length("the slice of coefficients", coefficients, 16)?;
        let (coefficients, depth) = (coefficients.as_mut_ptr().cast(), self.depth);
        let kernel = self.table.add_lossless;
        // SAFETY: the size and the length were checked above.
        unsafe { dst.update(move |dst| Lossless { dst, coefficients, depth }.call(kernel)) };
        Ok(())
    }
}
