//! AV1's masked and overlapped blends.

mod masks;
mod predictions;

use pelkit::BitDepth;
use pelkit::av1::blend::{Kernels, raw};

use crate::backend::{Backend, resolve};
use crate::status::{Status, guarded};
use crate::tables::hand_out;

type Av1BlendTableU8 = raw::Table<u8>;
type Av1BlendTableU16 = raw::Table<u16>;

/// Points `*table` at a backend's blends for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_blend_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Av1BlendTableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(), size, table)
    })
}

/// Points `*table` at a backend's blends for 10 and 12 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_blend_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Av1BlendTableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(), size, table)
    })
}
