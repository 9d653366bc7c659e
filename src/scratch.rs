//! Working memory on the stack.

use core::mem::MaybeUninit;

use crate::cursor::Cursor;

/// `ROWS` rows of `COLUMNS` elements, aligned to a cache line and never zeroed.
#[repr(C, align(64))]
pub(crate) struct Scratch<T, const COLUMNS: usize, const ROWS: usize>(
    MaybeUninit<[[T; COLUMNS]; ROWS]>,
);

impl<T: Copy, const COLUMNS: usize, const ROWS: usize> Scratch<T, COLUMNS, ROWS> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    /// The first element. An element must be written before it is read.
    #[cfg_attr(optimised, inline(always))]
    pub fn cursor(&mut self) -> Cursor<T> {
        Cursor { pointer: self.0.as_mut_ptr().cast(), stride: COLUMNS as isize }
    }
}
