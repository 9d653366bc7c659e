//! The mask that a difference-weighted blend leaves for chroma.

use super::BlendVector;
use crate::vector::Memory;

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

    /// A tile of one run.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store_run<const W: usize, const SUB_X: usize, const SUB_Y: usize>(
        self,
        to: *mut u8,
        [a, b]: [V; 2],
    ) {
        // SAFETY: the caller's duty.
        unsafe {
            match (SUB_X, SUB_Y) {
                (0, _) => V::splat_i8(64).sub_i8(a.pack_i16_to_u8(b).order_packed()).store(to),
                (_, 0) => a.subsample::<1>(b, self.total).store_first(to, V::WORDS),
                _ => a.subsample_rows::<W>(b, self.total).store_first(to, V::WORDS / 2),
            }
        }
    }

    /// A tile of two runs, of which the second starts `down` rows below the first.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store_runs<const SUB_X: usize, const SUB_Y: usize>(
        self,
        to: *mut u8,
        [a, b]: [V; 2],
        [c, d]: [V; 2],
        down: usize,
    ) {
        // SAFETY: the caller's duty.
        unsafe {
            if SUB_X == 0 {
                self.store_run::<4, 0, 0>(to, [a, b]);
                self.store_run::<4, 0, 0>(to.add(V::BYTES), [c, d]);
            } else if SUB_Y == 0 {
                // A mean with 0 supplies 1 of the total.
                let total = self.total.pack_i16_to_u8(self.total).sub_i8(V::splat_i8(1));
                total.sub_i8(V::pair_sums([a, b, c, d])).average_u8(V::zero()).store(to);
            } else {
                let (left, right) = if down == 1 {
                    (a.add_i16(c), b.add_i16(d))
                } else {
                    (a.add_i16(b), c.add_i16(d))
                };
                left.subsample::<2>(right, self.total).store_first(to, V::WORDS);
            }
        }
    }
}
