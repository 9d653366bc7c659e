//! The kernel tables: the very function pointers that Rust calls.

use pelkit::{BitDepth, av1, avs3, hevc};

use crate::backend::{Backend, resolve};
use crate::pointers::write;
use crate::status::{Outcome, PELKIT_ERROR_OLD_LIBRARY, Refusal, Status, guarded};

type Av1TableU8 = av1::raw::Table<u8>;
type Av1TableU16 = av1::raw::Table<u16>;
type HevcTableU8 = hevc::raw::Table<u8>;
type HevcTableU16 = hevc::raw::Table<u16>;
type Avs3TableU8 = avs3::raw::Table<u8>;
type Avs3TableU16 = avs3::raw::Table<u16>;

/// Points `*table` at a backend's AV1 kernels for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Av1TableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(
            av1::Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(),
            size,
            table,
        )
    })
}

/// Points `*table` at a backend's AV1 kernels for 10 and 12 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Av1TableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(av1::Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(), size, table)
    })
}

/// Points `*table` at a backend's HEVC kernels for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_hevc_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const HevcTableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(
            hevc::Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(),
            size,
            table,
        )
    })
}

/// Points `*table` at a backend's HEVC kernels for 8 to 12 bits in `uint16_t`.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_hevc_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const HevcTableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(
            hevc::Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(),
            size,
            table,
        )
    })
}

/// Points `*table` at a backend's AVS3 kernels for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_avs3_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Avs3TableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(
            avs3::Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(),
            size,
            table,
        )
    })
}

/// Points `*table` at a backend's AVS3 kernels for 10 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_avs3_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Avs3TableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(
            avs3::Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(),
            size,
            table,
        )
    })
}

/// A program built against an older header sees the start of the table, which never changes.
///
/// # Safety
/// `to` must be null or writable.
pub(crate) unsafe fn hand_out<T>(table: &'static T, size: usize, to: *mut *const T) -> Outcome {
    if size > size_of::<T>() {
        let details =
            format_args!("the table has {} bytes, and the program expects {size}", size_of::<T>());
        return Err(Refusal::new(PELKIT_ERROR_OLD_LIBRARY, details));
    }
    // SAFETY: the caller's duty.
    unsafe { write("table", to, table) }
}
