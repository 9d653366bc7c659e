//! AV1 inverse transforms.

use std::ffi::c_void;

use pelkit::av1::transform::{Coefficient, Kernels, TransformType, raw};
use pelkit::{BitDepth, Sample};

use crate::arguments::{Config, PlaneMut};
use crate::backend::{Backend, resolve};
use crate::pointers::array_mut;
use crate::status::{Outcome, Refusal, Status, guarded};
use crate::tables::hand_out;

type Av1TransformTableU8 = raw::Table<u8>;
type Av1TransformTableU16 = raw::Table<u16>;

/// In place of a transform type, the Walsh-Hadamard transform of a lossless 4x4 block.
pub const PELKIT_AV1_TRANSFORM_LOSSLESS: u32 = 16;

/// Points `*table` at a backend's inverse transforms for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_transform_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Av1TransformTableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(), size, table)
    })
}

/// Points `*table` at a backend's inverse transforms for 10 and 12 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_transform_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Av1TransformTableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(), size, table)
    })
}

/// Adds the inverse transform of `count` coefficients to the prediction in `dst`, and leaves them
/// zeroed (AV1 7.13.3).
///
/// They are stored column by column, and only for the first 32 columns and rows. `last` is the scan
/// position of the last that is not zero. `kind` is `PlaneTxType`, or `PELKIT_AV1_TRANSFORM_LOSSLESS`.
///
/// # Safety
/// The coefficients are `int16_t` at 8 bits, and `int32_t` above. They and `dst` are initialised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_add_residual(
    config: Config,
    dst: PlaneMut,
    coefficients: *mut c_void,
    count: usize,
    last: usize,
    kind: u32,
) -> Status {
    let block = Block { dst, coefficients, count, last, kind };
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        match config.resolve()? {
            (BitDepth::Eight, backend) => {
                block.add::<u8, i16>(Kernels::with_backend(BitDepth::Eight, backend)?)
            }
            (depth, backend) => block.add::<u16, i32>(Kernels::with_backend(depth, backend)?),
        }
    })
}

struct Block {
    dst: PlaneMut,
    coefficients: *mut c_void,
    count: usize,
    last: usize,
    kind: u32,
}

impl Block {
    /// # Safety
    /// The fields must describe samples of type `S`, and coefficients of type `C`.
    unsafe fn add<S: Sample, C: Coefficient<S>>(self, kernels: Kernels<S>) -> Outcome {
        // SAFETY: the caller's duty.
        let (mut dst, coefficients) = unsafe {
            let coefficients =
                array_mut("coefficients", self.coefficients.cast::<C>(), self.count)?;
            (self.dst.view::<S>("dst")?, coefficients)
        };
        if self.kind == PELKIT_AV1_TRANSFORM_LOSSLESS {
            return Ok(kernels.add_lossless(&mut dst, coefficients)?);
        }
        let kind = TransformType::ALL.get(self.kind as usize);
        let kind = kind.ok_or_else(|| Refusal::parameter("kind", self.kind, "0 to 16"))?;
        Ok(kernels.add_residual(&mut dst, coefficients, self.last, *kind)?)
    }
}
