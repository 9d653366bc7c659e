//! The arguments that the checked functions share, and the checks of raw pointers.

use std::ffi::c_void;
use std::slice;

use pelkit::{BitDepth, Sample};

use crate::backend::{Backend, resolve};
use crate::status::{Outcome, PELKIT_ERROR_POINTER, PELKIT_ERROR_SIZE, Refusal};

/// Which kernels a checked function uses. It is a plain value: there is nothing to create or free.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Config {
    /// Usually `PELKIT_BACKEND_AUTO`.
    pub backend: Backend,
    /// 8, for samples of `uint8_t`; or 10 or 12, for `uint16_t`.
    pub bit_depth: u32,
}

impl Config {
    pub(crate) fn resolve(self) -> Outcome<(BitDepth, pelkit::Backend)> {
        Ok((BitDepth::new(self.bit_depth)?, resolve(self.backend)?))
    }
}

/// Runs a body with `$kernels` as a codec's handle, for whichever sample type the config has.
macro_rules! with_kernels {
    ($codec:ident, $config:expr, |$kernels:ident| $body:expr) => {
        match $config.resolve()? {
            (depth @ pelkit::BitDepth::Eight, backend) => {
                let $kernels = pelkit::$codec::Kernels::<u8>::with_backend(depth, backend)?;
                $body
            }
            (depth, backend) => {
                let $kernels = pelkit::$codec::Kernels::<u16>::with_backend(depth, backend)?;
                $body
            }
        }
    };
}
pub(crate) use with_kernels;

/// A plane or a block that a function reads.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Plane {
    /// The top-left sample.
    pub data: *const c_void,
    /// The number of columns.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// From one row to the next, in samples, not bytes. It may be negative.
    pub stride: isize,
}

/// A plane or a block that a function writes. Its fields are those of `Plane`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct PlaneMut {
    pub data: *mut c_void,
    pub width: usize,
    pub height: usize,
    pub stride: isize,
}

impl Plane {
    /// # Safety
    /// The fields must describe samples of type `S`.
    pub(crate) unsafe fn view<'a, S: Sample>(self, name: &str) -> Outcome<pelkit::Plane<'a, S>> {
        let data = checked(name, self.data.cast::<S>())?;
        // SAFETY: the caller's duty.
        Ok(unsafe { pelkit::Plane::from_raw_parts(data, self.width, self.height, self.stride) }?)
    }
}

impl PlaneMut {
    /// # Safety
    /// The fields must describe samples of type `S`, which nothing else uses.
    pub(crate) unsafe fn view<'a, S: Sample>(self, name: &str) -> Outcome<pelkit::PlaneMut<'a, S>> {
        let data = checked(name, self.data.cast_const().cast::<S>())?.cast_mut();
        // SAFETY: the caller's duty.
        Ok(unsafe { pelkit::PlaneMut::from_raw_parts(data, self.width, self.height, self.stride) }?)
    }
}

pub(crate) fn checked<T>(name: &str, pointer: *const T) -> Outcome<*const T> {
    let fault = if pointer.is_null() { "null" } else { "not aligned" };
    if pointer.is_null() || !pointer.is_aligned() {
        return Err(Refusal::new(
            PELKIT_ERROR_POINTER,
            format_args!("the pointer of {name} is {fault}"),
        ));
    }
    Ok(pointer)
}

/// # Safety
/// A pointer that is not null must be readable.
pub(crate) unsafe fn read<T: Copy>(name: &str, pointer: *const T) -> Outcome<T> {
    // SAFETY: the caller's duty.
    Ok(unsafe { checked(name, pointer)?.read() })
}

/// # Safety
/// A pointer that is not null must be writable.
pub(crate) unsafe fn write<T>(name: &str, pointer: *mut T, value: T) -> Outcome {
    // SAFETY: the caller's duty.
    unsafe { checked(name, pointer)?.cast_mut().write(value) };
    Ok(())
}

/// # Safety
/// A pointer that is not null must have `length` readable elements.
pub(crate) unsafe fn array<'a, T>(
    name: &str,
    pointer: *const T,
    length: usize,
) -> Outcome<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    // SAFETY: the caller's duty.
    Ok(unsafe {
        slice::from_raw_parts(checked(name, pointer)?, checked_length::<T>(name, length)?)
    })
}

/// # Safety
/// A pointer that is not null must have `length` writable elements.
pub(crate) unsafe fn array_mut<'a, T>(
    name: &str,
    pointer: *mut T,
    length: usize,
) -> Outcome<&'a mut [T]> {
    // SAFETY: the caller's duty.
    Ok(unsafe {
        slice::from_raw_parts_mut(
            checked(name, pointer)?.cast_mut(),
            checked_length::<T>(name, length)?,
        )
    })
}

fn checked_length<T>(name: &str, length: usize) -> Outcome<usize> {
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(Refusal::new(
            PELKIT_ERROR_SIZE,
            format_args!("{name} cannot have {length} elements"),
        ));
    }
    Ok(length)
}
