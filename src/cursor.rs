//! How kernels address a block.

/// A position in a two-dimensional buffer.
///
/// Moving is safe and may leave the buffer, as a loop does after its last row. A cursor made from
/// a `*const` pointer must not be written through.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<T> {
    pub pointer: *mut T,
    /// The distance from one row to the next, in elements.
    pub stride: isize,
}

impl<T: Copy> Cursor<T> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(pointer: *const T, stride: isize) -> Self {
        Self { pointer: pointer.cast_mut(), stride }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn offset(self, x: isize, y: isize) -> Self {
        let elements = y.wrapping_mul(self.stride).wrapping_add(x);
        Self { pointer: self.pointer.wrapping_offset(elements), ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn at(self, x: usize, y: usize) -> Self {
        self.offset(x as isize, y as isize)
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn right(self, columns: usize) -> Self {
        Self { pointer: self.pointer.wrapping_add(columns), ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn left(self, columns: usize) -> Self {
        Self { pointer: self.pointer.wrapping_sub(columns), ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn down(self, rows: usize) -> Self {
        self.offset(0, rows as isize)
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn up(self, rows: usize) -> Self {
        self.offset(0, -(rows as isize))
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn with_stride(self, stride: isize) -> Self {
        Self { stride, ..self }
    }

    /// The same buffer, with elements of the same size.
    #[cfg_attr(optimised, inline(always))]
    pub fn cast<U>(self) -> Cursor<U> {
        Cursor { pointer: self.pointer.cast(), stride: self.stride }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn as_bytes(self) -> Cursor<u8> {
        Cursor {
            pointer: self.pointer.cast(),
            stride: self.stride.wrapping_mul(size_of::<T>() as isize),
        }
    }

    /// # Safety
    /// The position must be readable.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn read(self) -> T {
        // SAFETY: the caller's duty.
        unsafe { self.pointer.read() }
    }

    /// # Safety
    /// The position must be writable.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn write(self, value: T) {
        // SAFETY: the caller's duty.
        unsafe { self.pointer.write(value) }
    }
}
