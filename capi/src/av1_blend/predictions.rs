//! The blends of two predictions.

use std::ffi::c_void;

use pelkit::av1::blend::{InterIntra, Kernels, Mask};

use super::masks::Av1Mask;
use crate::arguments::{Config, PlaneMut, flag, subsampling, with_kernels};
use crate::pointers::{array, read, room};
use crate::status::{Refusal, Status, guarded};

/// Fills `dst` with the blend of two intermediates by a wedge (AV1 7.11.3.11).
///
/// # Safety
/// Each intermediate has as many elements as `dst` has samples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_blend_wedge(
    config: Config,
    dst: PlaneMut,
    first: *const i16,
    second: *const i16,
    mask: *const Av1Mask,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let mask = read("mask", mask)?;
        let (InterIntra::Wedge(wedge), subsampling) = mask.resolve()? else {
            return Err(Refusal::parameter("the mask's kind", mask.kind, "4, a wedge"));
        };
        let (first, second) =
            (array("first", first, dst.area())?, array("second", second, dst.area())?);
        Ok(with_kernels!(Kernels, config, |kernels| kernels.wedge(
            &mut dst.view("dst")?,
            first,
            second,
            wedge,
            subsampling
        ))?)
    })
}

/// Fills `dst`, a block of luma, with the difference-weighted blend of two intermediates (AV1
/// 7.11.3.12), and writes `chroma_weights` for chroma of that subsampling.
///
/// Give those and `mask_type` to `pelkit_av1_blend_masked` for each chroma plane.
///
/// # Safety
/// Each intermediate has as many elements as `dst` has samples. `chroma_weights` has one for each
/// sample of a chroma plane's block, and need not be initialised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_blend_difference_weighted(
    config: Config,
    dst: PlaneMut,
    first: *const i16,
    second: *const i16,
    mask_type: u32,
    subsampling_x: u32,
    subsampling_y: u32,
    chroma_weights: *mut u8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (mask_type, chroma) =
            (flag("the mask type", mask_type)?, subsampling(subsampling_x, subsampling_y)?);
        let (first, second) =
            (array("first", first, dst.area())?, array("second", second, dst.area())?);
        let room =
            room("chroma_weights", chroma_weights, dst.area() >> (subsampling_x + subsampling_y))?;
        Ok(with_kernels!(Kernels, config, |kernels| kernels
            .difference_weighted_uninit(
                &mut dst.view("dst")?,
                first,
                second,
                mask_type,
                chroma,
                room
            )
            .map(drop))?)
    })
}

/// Fills `dst` with the blend of two intermediates by any weights, from 0 to 64 (AV1 7.11.3.14).
/// They are those of `first`, or of `second` if `is_inverse` is 1.
///
/// # Safety
/// Each array has as many elements as `dst` has samples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_blend_masked(
    config: Config,
    dst: PlaneMut,
    first: *const i16,
    second: *const i16,
    weights: *const u8,
    is_inverse: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (first, second) =
            (array("first", first, dst.area())?, array("second", second, dst.area())?);
        let mask = Mask::new(array("weights", weights, dst.area())?);
        let mask = if flag("is_inverse", is_inverse)? { mask.inverse() } else { mask };
        Ok(with_kernels!(Kernels, config, |kernels| kernels.masked(
            &mut dst.view("dst")?,
            first,
            second,
            mask
        ))?)
    })
}

/// Blends an intra prediction into the inter one that `dst` holds (AV1 7.11.3.14).
///
/// # Safety
/// `intra` has as many samples as `dst`, with no padding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_blend_inter_intra(
    config: Config,
    dst: PlaneMut,
    intra: *const c_void,
    mask: *const Av1Mask,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (kind, subsampling) = read("mask", mask)?.resolve()?;
        Ok(with_kernels!(Kernels, config, |kernels| {
            let intra = array("intra", intra.cast(), dst.area())?;
            kernels.inter_intra(&mut dst.view("dst")?, intra, kind, subsampling)
        })?)
    })
}

/// Blends the prediction by the vector of a neighbour above into `dst`, the overlap (AV1 7.11.3.10).
///
/// # Safety
/// `prediction` has the rows of `dst` with no padding. Of 8 or more, it needs only three quarters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_blend_overlap_above(
    config: Config,
    dst: PlaneMut,
    prediction: *const c_void,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let length = if dst.height >= 8 { dst.area() / 4 * 3 } else { dst.area() };
        Ok(with_kernels!(Kernels, config, |kernels| {
            let prediction = array("prediction", prediction.cast(), length)?;
            kernels.overlap_above(&mut dst.view("dst")?, prediction)
        })?)
    })
}

/// Blends the prediction by the vector of a neighbour on the left into `dst`, the overlap.
///
/// # Safety
/// `prediction` has as many samples as `dst`, with no padding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_blend_overlap_left(
    config: Config,
    dst: PlaneMut,
    prediction: *const c_void,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        Ok(with_kernels!(Kernels, config, |kernels| {
            let prediction = array("prediction", prediction.cast(), dst.area())?;
            kernels.overlap_left(&mut dst.view("dst")?, prediction)
        })?)
    })
}
