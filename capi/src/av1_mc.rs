//! AV1 translational motion compensation and compound prediction.

use pelkit::Sample;
use pelkit::av1::{Filter, Filters, Kernels, MotionVector, Reference, Weights};

use crate::arguments::{Config, Plane, PlaneMut, subsampling, with_kernels};
use crate::pointers::{array, read, room};
use crate::status::{Outcome, Refusal, Status, guarded};

/// `EIGHTTAP`. `PELKIT_AV1_FILTERS` pairs two of these.
pub const PELKIT_AV1_FILTER_REGULAR: u32 = 0;
/// `EIGHTTAP_SMOOTH`.
pub const PELKIT_AV1_FILTER_SMOOTH: u32 = 1;
/// `EIGHTTAP_SHARP`.
pub const PELKIT_AV1_FILTER_SHARP: u32 = 2;
/// `BILINEAR`, which pairs only with itself.
pub const PELKIT_AV1_FILTER_BILINEAR: u32 = 3;

/// A block's position in a plane.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1Position {
    /// The column of its top-left sample, in the plane's own samples.
    pub x: usize,
    /// The row of that sample.
    pub y: usize,
    /// 1 if the plane has half as many columns as luma, or else 0.
    pub subsampling_x: u32,
    /// 1 if it has half as many rows, or else 0.
    pub subsampling_y: u32,
}

/// A reference picture's plane, without any padding, and a motion vector into it.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1Reference {
    /// The vector may point anywhere: outside the plane, the nearest sample stands in.
    pub plane: Plane,
    /// Eighths of a luma sample to the right.
    pub vector_x: i32,
    /// Eighths of a luma sample down.
    pub vector_y: i32,
}

/// # Safety
/// The pointer must be null or valid, and so must its plane.
unsafe fn locate<'a, S: Sample>(
    reference: *const Av1Reference,
    at: Av1Position,
) -> Outcome<Reference<'a, S>> {
    // SAFETY: the caller's duty.
    unsafe {
        let Av1Reference { plane, vector_x: x, vector_y: y } = read("a reference", reference)?;
        let subsampling = subsampling(at.subsampling_x, at.subsampling_y)?;
        Ok(Reference::new(
            plane.view("a reference's plane")?,
            at.x,
            at.y,
            MotionVector { x, y },
            subsampling,
        ))
    }
}

pub(crate) fn filters(code: u32) -> Outcome<Filters> {
    let filter = |number: u32| match number {
        PELKIT_AV1_FILTER_REGULAR => Some(Filter::Regular),
        PELKIT_AV1_FILTER_SMOOTH => Some(Filter::Smooth),
        PELKIT_AV1_FILTER_SHARP => Some(Filter::Sharp),
        _ => None,
    };
    match (filter(code % 4), filter(code / 4)) {
        (Some(x), Some(y)) => Ok(Filters::new(x, y)),
        _ if code == 5 * PELKIT_AV1_FILTER_BILINEAR => Ok(Filters::BILINEAR),
        _ => Err(Refusal::parameter(
            "filters",
            code,
            "a value of PELKIT_AV1_FILTERS, with bilinear in both or neither",
        )),
    }
}

/// Fills `dst` with the prediction from one reference (AV1 7.11.3.4). Its width is a power of two
/// from 2 to 128, and its height is even and at most 128.
///
/// # Safety
/// The pointers are as the header's rules say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_put(
    config: Config,
    dst: *const PlaneMut,
    position: *const Av1Position,
    reference: *const Av1Reference,
    filters: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (dst, at, filters) =
            (read("dst", dst)?, read("position", position)?, self::filters(filters)?);
        Ok(with_kernels!(Kernels, config, |av1| av1.put(
            &mut dst.view("dst")?,
            &locate(reference, at)?,
            filters
        ))?)
    })
}

/// As `pelkit_av1_put`, from two references: `weight` sixteenths of the first, and the rest of the
/// second. 8 is the plain average.
///
/// # Safety
/// The pointers are as the header's rules say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_compound(
    config: Config,
    dst: *const PlaneMut,
    position: *const Av1Position,
    first: *const Av1Reference,
    second: *const Av1Reference,
    filters: u32,
    weight: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (dst, at, filters) =
            (read("dst", dst)?, read("position", position)?, self::filters(filters)?);
        let weights = Weights::new(weight)?;
        Ok(with_kernels!(Kernels, config, |av1| {
            av1.compound(
                &mut dst.view("dst")?,
                &[locate(first, at)?, locate(second, at)?],
                filters,
                weights,
            )
        })?)
    })
}

/// As `pelkit_av1_put`, to an intermediate for `pelkit_av1_average`.
///
/// # Safety
/// `intermediate` has `width * height` elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_prep(
    config: Config,
    intermediate: *mut i16,
    width: usize,
    height: usize,
    position: *const Av1Position,
    reference: *const Av1Reference,
    filters: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let intermediate = room("intermediate", intermediate, width.saturating_mul(height))?;
        let (at, filters) = (read("position", position)?, self::filters(filters)?);
        Ok(with_kernels!(Kernels, config, |av1| av1
            .prep_uninit(intermediate, width, height, &locate(reference, at)?, filters)
            .map(drop))?)
    })
}

/// Fills `dst` with `weight` sixteenths of the first intermediate and the rest of the second.
///
/// # Safety
/// Each intermediate has as many elements as `dst` has samples.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_average(
    config: Config,
    dst: *const PlaneMut,
    first: *const i16,
    second: *const i16,
    weight: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (dst, weights) = (read("dst", dst)?, Weights::new(weight)?);
        let (first, second) =
            (array("first", first, dst.area())?, array("second", second, dst.area())?);
        Ok(with_kernels!(Kernels, config, |av1| av1.average(
            &mut dst.view("dst")?,
            first,
            second,
            weights
        ))?)
    })
}

/// The first reference's weight in a distance-weighted compound (AV1 7.11.3.15), from each
/// reference's distance to the current frame in output order.
#[unsafe(no_mangle)]
pub extern "C" fn pelkit_av1_distance_weight(first: i32, second: i32) -> u32 {
    Weights::from_distances(first, second).first()
}
