//! The checks of raw pointers.

use std::mem::MaybeUninit;
use std::slice;

use crate::status::{Outcome, PELKIT_ERROR_POINTER, PELKIT_ERROR_SIZE, Refusal};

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

/// An array that is both read and written.
///
/// # Safety
/// A pointer that is not null must have `length` initialised and writable elements.
pub(crate) unsafe fn array_mut<'a, T>(
    name: &str,
    pointer: *mut T,
    length: usize,
) -> Outcome<&'a mut [T]> {
    let (pointer, length) =
        (checked(name, pointer)?.cast_mut(), checked_length::<T>(name, length)?);
    // SAFETY: the caller's duty.
    Ok(unsafe { slice::from_raw_parts_mut(pointer, length) })
}

/// An output, which C need not have initialised.
///
/// # Safety
/// A pointer that is not null must have `length` writable elements.
pub(crate) unsafe fn room<'a, T>(
    name: &str,
    pointer: *mut T,
    length: usize,
) -> Outcome<&'a mut [MaybeUninit<T>]> {
    // SAFETY: the caller's duty.
    Ok(unsafe {
        slice::from_raw_parts_mut(
            checked(name, pointer)?.cast_mut().cast(),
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
