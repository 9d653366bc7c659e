//! Narrowing two vectors of columns, and storing them.

use super::ScaledVector;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_mc::Element;

/// Stores two rows of `WIDTH` columns, or one row if that takes both vectors. A sample is clipped to
/// the words in `max`.
///
/// # Safety
/// Those elements must be writable.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_as<V: ScaledVector, T: Element, const WIDTH: usize>(
    dst: Cursor<T>,
    [a, b]: [V; 2],
    max: V,
) {
    let a = if WIDTH == 2 { a.interleave_low_64(b) } else { a };
    let words = if const { T::IS_INTERMEDIATE || is_byte::<T>() } {
        a.pack_i32_to_i16(b)
    } else {
        a.pack_i32_to_u16(b).min_u16(max)
    };
    let rows = if WIDTH > V::COLUMNS { 1 } else { 2 };
    // SAFETY: the caller's duty.
    unsafe { words.order_packed().store_words::<T, WIDTH>(dst, rows) }
}

/// The ways to place two vectors.
pub(super) mod shape {
    /// Each is a row, of which only two columns count.
    pub const TWO_COLUMNS: u8 = 0;
    /// Each is a row.
    pub const STACKED: u8 = 1;
    /// They make one row.
    pub const SIDE_BY_SIDE: u8 = 2;
}

/// Stores two vectors in one of the [`shape`]s. A sample is clipped to the words in `max`.
///
/// # Safety
/// Those elements must be writable.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store<V: ScaledVector, T: Element, const SHAPE: u8>(
    dst: Cursor<T>,
    vectors: [V; 2],
    max: V,
) {
    // SAFETY: the caller's duty. A shape's number is that of the vectors in its row.
    unsafe {
        if const { SHAPE == shape::TWO_COLUMNS } {
            store_as::<V, T, 2>(dst, vectors, max)
        } else if const { SHAPE as usize * V::COLUMNS == 4 } {
            store_as::<V, T, 4>(dst, vectors, max)
        } else if const { SHAPE as usize * V::COLUMNS == 8 } {
            store_as::<V, T, 8>(dst, vectors, max)
        } else if const { SHAPE as usize * V::COLUMNS == 16 } {
            store_as::<V, T, 16>(dst, vectors, max)
        } else {
            store_as::<V, T, 32>(dst, vectors, max)
        }
    }
}
