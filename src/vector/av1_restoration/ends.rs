//! The ends of rows, which are shorter than a vector.

use crate::vector::{Vector, unroll_for};

/// Copies at most a vector, as two pieces that may overlap.
///
/// # Safety
/// That of `ptr::copy_nonoverlapping`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn copy_short<V: Vector, S>(from: *const S, to: *mut S, count: usize) {
    let (from, to, bytes) = (from.cast::<u8>(), to.cast::<u8>(), count * size_of::<S>());
    'copied: {
        unroll_for!(piece in [32, 16, 8, 4, 2, 1] {
            if piece < V::BYTES && piece >= size_of::<S>() && bytes >= piece {
                // SAFETY: the caller's duty.
                unsafe {
                    to.copy_from_nonoverlapping(from, piece);
                    to.add(bytes - piece).copy_from_nonoverlapping(from.add(bytes - piece), piece);
                }
                break 'copied;
            }
        });
    }
}
