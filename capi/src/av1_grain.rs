//! AV1 film grain.

use std::ffi::c_void;

use pelkit::av1::grain::{Grain, GrainParameters as Av1GrainParameters, Kernels, raw};
use pelkit::{BitDepth, Sample};

use crate::arguments::{Config, Plane, PlaneMut, subsampling, with_kernels};
use crate::backend::{Backend, resolve};
use crate::pointers::{array, checked, read};
use crate::status::{Outcome, Refusal, Status, guarded};
use crate::tables::hand_out;

type Av1GrainTableU8 = raw::Table<u8>;
type Av1GrainTableU16 = raw::Table<u16>;

/// Points `*table` at a backend's film grain kernels for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_grain_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Av1GrainTableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(), size, table)
    })
}

/// Points `*table` at a backend's film grain kernels for 10 and 12 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_grain_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Av1GrainTableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(), size, table)
    })
}

/// A decoded frame and its film grain parameters.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1GrainFrame {
    /// Y, U and V at the size that is shown.
    pub planes: [Plane; 3],
    /// 1 for monochrome, or 3.
    pub plane_count: u32,
    /// 1 if chroma has half as many columns as luma, or else 0.
    pub subsampling_x: u32,
    /// 1 if it has half as many rows, or else 0.
    pub subsampling_y: u32,
    /// The frame header's.
    pub parameters: *const Av1GrainParameters,
}

/// Room for a frame's templates. It need not be initialised, and each thread needs its own.
#[repr(C)]
pub struct Av1GrainWorkspace {
    /// Private.
    pub room: [u64; 5120],
}

const _: () = assert!(size_of::<Grain<u16>>() <= size_of::<Av1GrainWorkspace>());

/// Writes a frame's rows, from luma row `top` on, with their grain to the planes at `dst` (AV1 7.18.3).
///
/// For the whole frame, `top` is 0 and the planes have the frame's size. Threads may each take a band
/// that starts at a multiple of 32.
///
/// # Safety
/// `dst` has `frame->plane_count` planes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_add_grain(
    config: Config,
    dst: *const PlaneMut,
    frame: *const Av1GrainFrame,
    top: usize,
    workspace: *mut Av1GrainWorkspace,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (frame, room) =
            (read("frame", frame)?, checked("workspace", workspace)?.cast_mut().cast());
        with_kernels!(Kernels, config, |kernels| frame.add(kernels, dst, top, room))
    })
}

impl Av1GrainFrame {
    /// # Safety
    /// The planes must have samples of type `S`, and `room` must be a workspace.
    unsafe fn add<S: Sample>(
        self,
        kernels: Kernels<S>,
        dst: *const PlaneMut,
        top: usize,
        room: *mut c_void,
    ) -> Outcome {
        let chroma = match self.plane_count {
            1 => None,
            3 => Some(subsampling(self.subsampling_x, self.subsampling_y)?),
            count => return Err(Refusal::parameter("plane_count", count, "1 or 3")),
        };
        // SAFETY: the caller's duty.
        unsafe {
            let (dst, grain) =
                (array("dst", dst, self.plane_count as usize)?, room.cast::<Grain<S>>());
            grain.write(Grain::new());
            kernels.prepare(&mut *grain, &read("parameters", self.parameters)?, chroma)?;
            let (to, from) =
                (|i: usize| dst[i].view::<S>("dst"), |i: usize| self.planes[i].view::<S>("planes"));
            Ok(match chroma {
                None => kernels.apply(&mut [to(0)?], &[from(0)?], &*grain, top),
                Some(_) => kernels.apply(
                    &mut [to(0)?, to(1)?, to(2)?],
                    &[from(0)?, from(1)?, from(2)?],
                    &*grain,
                    top,
                ),
            }?)
        }
    }
}
