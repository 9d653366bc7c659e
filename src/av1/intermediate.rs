//! The room that one half of a compound prediction goes to.

use core::mem::MaybeUninit;
use core::slice;

use crate::Error;
use crate::cursor::Cursor;
use crate::error::check_length;

/// # Safety
/// Only initialised values may be written to the result.
#[inline]
pub(super) unsafe fn as_room<T>(values: &mut [T]) -> &mut [MaybeUninit<T>] {
    // SAFETY: the layouts are the same, and the caller keeps the values valid.
    unsafe { slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) }
}

/// Lets `predict` fill a block at the start of `room`, if that is long enough, and returns it.
///
/// # Safety
/// The sides must be at most 128, and `predict` must write the whole block.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn fill_intermediate(
    room: &mut [MaybeUninit<i16>],
    width: usize,
    height: usize,
    predict: impl FnOnce(Cursor<i16>),
) -> Result<&mut [i16], Error> {
    check_length("the intermediate", room, width * height)?;
    let pointer = room.as_mut_ptr().cast();
    predict(Cursor { pointer, stride: width as isize });
    // SAFETY: the length was checked, and the caller vouches for the values.
    Ok(unsafe { slice::from_raw_parts_mut(pointer, width * height) })
}
