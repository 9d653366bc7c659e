//! The mask that a difference-weighted blend leaves for chroma.

use super::BlendVector;
use crate::cursor::Cursor;
use crate::vector::{Arithmetic, Memory};

/// Writes chroma's weights of the first intermediate, from luma's of the second. Each method needs
/// room for the weights that its words give.
#[derive(Clone, Copy)]
pub(super) struct Chroma<V: BlendVector> {
    /// 64 for each weight in a sum, and the rounding.
    total: V,
}

impl<V: BlendVector> Chroma<V> {
    /// # Safety
    /// The CPU must run the vector.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(total: &[i16; 8]) -> Self {
        // SAFETY: the caller's duty.
        Self { total: unsafe { V::repeat::<i16, 8>(total.as_ptr()) } }
    }

    /// A run of 4:4:4 or 4:2:2.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store_rows<const SUB_X: usize>(self, to: *mut u8, [a, b]: [V; 2]) {
        // SAFETY: the caller's duty.
        unsafe {
            if SUB_X == 0 {
                V::splat_i8(64).sub_i8(a.pack_i16_to_u8(b).order_packed()).store(to);
            } else {
                store_bytes(a.subsample::<1>(b, self.total), to, V::WORDS);
            }
        }
    }

    /// 4:2:0, from a run of sums of two rows.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store_sums(self, to: *mut u8, [a, b]: [V; 2]) {
        // SAFETY: the caller's duty.
        unsafe { store_bytes(a.subsample::<2>(b, self.total), to, V::WORDS) }
    }

    /// 4:2:0, from a run of four rows.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store_four_rows(self, to: *mut u8, [a, b]: [V; 2]) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { V::BYTES == 16 } {
                let sums = a.interleave_low_64(b).add_i16(a.interleave_high_64(b));
                store_bytes(sums.subsample::<2>(sums, self.total), to, 4);
            } else {
                let (a, b) = (a.low().add_i16(a.high()), b.low().add_i16(b.high()));
                store_bytes(a.subsample::<2>(b, self.total.low()), to, V::WORDS / 2);
            }
        }
    }
}

/// Stores 4 or 8 bytes, or the whole vector.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_bytes<V: Memory>(bytes: V, to: *mut u8, count: usize) {
    let row = Cursor::new(to, 0);
    // SAFETY: the caller vouches for the room.
    unsafe {
        match count {
            4 => bytes.store_rows::<u8, 4>(row, 1),
            8 => bytes.store_rows::<u8, 8>(row, 1),
            _ => bytes.store(to),
        }
    }
}
