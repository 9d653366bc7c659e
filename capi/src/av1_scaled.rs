//! AV1 prediction from scaled references, and super-resolution.

use pelkit::av1::MotionVector;
use pelkit::av1::scaled::{Kernels, ScaledReference, Scaling, Upscaling, raw};
use pelkit::{BitDepth, Sample};

use crate::arguments::{Config, Plane, PlaneMut, subsampling, with_kernels};
use crate::av1_mc::{self, Av1Position, Av1Reference};
use crate::backend::{Backend, resolve};
use crate::pointers::{read, room};
use crate::status::{Outcome, Status, guarded};
use crate::tables::hand_out;

type Av1ScaledTableU8 = raw::Table<u8>;
type Av1ScaledTableU16 = raw::Table<u16>;

/// The sizes of a reference frame and of the current one, in luma samples. Each side is from 1 to
/// 65536, and the reference's are from a sixteenth of the current frame's to twice them.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1Scaling {
    /// `RefUpscaledWidth`.
    pub reference_width: usize,
    /// `RefFrameHeight`.
    pub reference_height: usize,
    /// `FrameWidth`, before any super-resolution.
    pub frame_width: usize,
    /// `FrameHeight`.
    pub frame_height: usize,
}

/// Points `*table` at a backend's scaled prediction and super-resolution for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_scaled_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Av1ScaledTableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(), size, table)
    })
}

/// Points `*table` at a backend's scaled prediction and super-resolution for 10 and 12 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_scaled_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Av1ScaledTableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(), size, table)
    })
}

/// # Safety
/// Each pointer must be null or valid, and so must the reference's plane.
unsafe fn locate<'a, S: Sample>(
    position: *const Av1Position,
    reference: *const Av1Reference,
    scaling: *const Av1Scaling,
) -> Outcome<ScaledReference<'a, S>> {
    // SAFETY: the caller's duty.
    unsafe {
        let (at, sizes) = (read("position", position)?, read("scaling", scaling)?);
        let Av1Reference { plane, vector_x: x, vector_y: y } = read("a reference", reference)?;
        Ok(ScaledReference::new(
            plane.view("a reference's plane")?,
            at.x,
            at.y,
            MotionVector { x, y },
            subsampling(at.subsampling_x, at.subsampling_y)?,
            Scaling::new(
                (sizes.reference_width, sizes.reference_height),
                (sizes.frame_width, sizes.frame_height),
            )?,
        ))
    }
}

/// As `pelkit_av1_put`, from a reference of another size (AV1 7.11.3.3). `position` is in the
/// current frame.
///
/// # Safety
/// The pointers are as the header's rules say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_scaled_put(
    config: Config,
    dst: *const PlaneMut,
    position: *const Av1Position,
    reference: *const Av1Reference,
    scaling: *const Av1Scaling,
    filters: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (dst, filters) = (read("dst", dst)?, av1_mc::filters(filters)?);
        with_kernels!(Kernels, config, |kernels| {
            Ok(kernels.put(
                &mut dst.view("dst")?,
                &locate(position, reference, scaling)?,
                filters,
            )?)
        })
    })
}

/// As `pelkit_av1_scaled_put`, to an intermediate like that of `pelkit_av1_prep`.
///
/// # Safety
/// `intermediate` has `width * height` elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_scaled_prep(
    config: Config,
    intermediate: *mut i16,
    width: usize,
    height: usize,
    position: *const Av1Position,
    reference: *const Av1Reference,
    scaling: *const Av1Scaling,
    filters: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let intermediate = room("intermediate", intermediate, width.saturating_mul(height))?;
        let filters = av1_mc::filters(filters)?;
        with_kernels!(Kernels, config, |kernels| {
            let reference = locate(position, reference, scaling)?;
            Ok(kernels.prep_uninit(intermediate, width, height, &reference, filters).map(drop)?)
        })
    })
}

/// Fills `dst` with the rows of `src`, upscaled (AV1 7.16). They may be any band of their planes.
///
/// The two widths count luma samples, and `subsampling_x` is 1 if the plane has half as many columns,
/// or else 0. `dst` has the plane's upscaled width. `src` has its height, and every column that was
/// decoded: `frame_width` rounded up to a multiple of 8, and then subsampled.
///
/// # Safety
/// `dst` does not overlap `src`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_upscale(
    config: Config,
    dst: *const PlaneMut,
    src: *const Plane,
    frame_width: usize,
    upscaled_width: usize,
    subsampling_x: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (dst, src) = (read("dst", dst)?, read("src", src)?);
        let upscaling =
            Upscaling::new(frame_width, upscaled_width, subsampling(subsampling_x, 0)?)?;
        with_kernels!(Kernels, config, |kernels| {
            Ok(kernels.upscale(&mut dst.view("dst")?, src.view("src")?, upscaling)?)
        })
    })
}
