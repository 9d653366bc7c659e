//! AVS3 luma prediction and BIO.

use pelkit::Sample;
use pelkit::avs3::{Flow as Avs3Flow, Kernels, Reference, Window};

use crate::arguments::{Config, Plane, PlaneMut, with_kernels};
use crate::pointers::{read, room};
use crate::status::{Outcome, Status, guarded};

const MOST_CLUSTERS: usize = (128 / 4) * (128 / 4);

/// A reference picture's luma, without any padding, and the block's place in it.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Avs3Reference {
    /// The place may be anywhere: outside the plane, the nearest sample stands in.
    pub plane: Plane,
    /// In quarters of a sample: 4 times the block's column, plus its motion vector.
    pub x: i64,
    /// The same for its row.
    pub y: i64,
}

/// # Safety
/// The pointer must be null or valid, and so must its plane.
unsafe fn locate<'a, S: Sample>(reference: *const Avs3Reference) -> Outcome<Reference<'a, S>> {
    // SAFETY: the caller's duty.
    unsafe {
        let Avs3Reference { plane, x, y } = read("a reference", reference)?;
        Ok(Reference::at_quarters(plane.view("a reference's plane")?, x, y))
    }
}

/// Fills `dst` with the prediction from one reference. Its width is a power of two, its height is a
/// multiple of 4, and both are from 4 to 128.
///
/// # Safety
/// The pointers are as the header's rules say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_avs3_put(
    config: Config,
    dst: *const PlaneMut,
    reference: *const Avs3Reference,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let dst = read("dst", dst)?;
        Ok(with_kernels!(Kernels, config, |avs3| avs3
            .put(&mut dst.view("dst")?, &locate(reference)?))?)
    })
}

/// As `pelkit_avs3_put`, with the plain average of two references.
///
/// # Safety
/// The pointers are as the header's rules say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_avs3_average(
    config: Config,
    dst: *const PlaneMut,
    first: *const Avs3Reference,
    second: *const Avs3Reference,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let dst = read("dst", dst)?;
        Ok(with_kernels!(Kernels, config, |avs3| avs3
            .average(&mut dst.view("dst")?, &[locate(first)?, locate(second)?]))?)
    })
}

/// As `pelkit_avs3_average` from the references of list 0 and list 1, refined by BIO. `window` is 4,
/// which decodes the streams of HPM, or 6.
///
/// # Safety
/// `flow` is null, or takes a vector for each 4x4 cluster, row by row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_avs3_bio(
    config: Config,
    dst: *const PlaneMut,
    first: *const Avs3Reference,
    second: *const Avs3Reference,
    window: u32,
    flow: *mut Avs3Flow,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (dst, window) = (read("dst", dst)?, Window::new(window)?);
        let clusters = (dst.width / 4).saturating_mul(dst.height / 4);
        let field = (!flow.is_null()).then(|| room("flow", flow, clusters)).transpose()?;
        // The safe call wants an initialised slice, and a refused one must leave the field as it is.
        let mut found = field.is_some().then(|| [Avs3Flow::default(); MOST_CLUSTERS]);
        with_kernels!(Kernels, config, |avs3| avs3.bio(
            &mut dst.view("dst")?,
            &[locate(first)?, locate(second)?],
            window,
            found.as_mut().map(|found| &mut found[..])
        ))?;
        for (slot, &vector) in field.into_iter().flatten().zip(found.iter().flatten()) {
            slot.write(vector);
        }
        Ok(())
    })
}
