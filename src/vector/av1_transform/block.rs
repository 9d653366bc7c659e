//! A whole block: the choice of functions for its depth, its size and its coefficients.

use super::duo::{Duo, TransformKernels};
use super::flat::add_flat;
use super::large::{Block, BlockFn, wide_entries, word_entry};
use super::small::{Small, SmallFn, small_entry};
use crate::entry::entry;
use crate::sample::is_byte;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{Transform, TransformFn, TransformType};
use crate::{BitDepth, Sample};

/// A backend's functions for one size and sample type.
#[derive(Clone, Copy)]
pub(crate) struct Functions<S> {
    flat: TransformFn<S>,
    /// For the whole block, and then for ever smaller corners.
    small: [Option<SmallFn<S>>; 3],
    /// For 8 or 10 bits, where `small` will not do.
    large: Option<BlockFn<S>>,
    twelve_bits: Option<BlockFn<S>>,
}

/// Whether a size has a function for coefficients within a square of this side.
const fn has_corner(width: usize, height: usize, side: usize) -> bool {
    matches!((width, height, side), (8 | 16, 8 | 16, 4) | (16, 16, 8))
}

impl<S: Sample> Functions<S> {
    pub const fn new<I: TransformKernels, const W: usize, const H: usize>() -> Self {
        // The rows' duo goes by the rows that have coefficients, and the columns' by the width.
        macro_rules! small {
            ($rows:ident, $columns:ident) => { small!($rows, $columns, W, H) };
            ($rows:ident, $columns:ident, $($corner:tt),+) => {
                Some(if I::$rows::LANES > I::$columns::LANES {
                    small_entry::<<I::$rows as Duo>::Isa, I::$rows, I::$columns, S, W, H, $($corner),+>()
                } else {
                    small_entry::<<I::$columns as Duo>::Isa, I::$rows, I::$columns, S, W, H, $($corner),+>()
                })
            };
        }
        let small = match (W, H) {
            (4, 4) => [small!(Words4, Words4), None, None],
            (4, 8) => [small!(Words8, Words4), None, None],
            (4, 16) => [small!(Words16, Words4), None, None],
            (8, 4) => [small!(Words4, Words8), None, None],
            (16, 4) => [small!(Words4, Words16), None, None],
            (8, 8) => [small!(Words8, Words8), small!(Words4, Words8, 4, 4), None],
            (8, 16) => [small!(Words16, Words8), small!(Words4, Words8, 4, 4), None],
            (16, 8) => [small!(Words8, Words16), small!(Words4, Words16, 4, 4), None],
            (16, 16) => [
                small!(Words16, Words16),
                small!(Words8, Words16, 8, 8),
                small!(Words4, Words16, 4, 4),
            ],
            _ => [None; 3],
        };
        let [loud, twelve_bits] = wide_entries::<I, S>(W, H);
        let large = if small[0].is_some() { loud } else { Some(word_entry::<I, S>(W, H)) };
        Self { flat: entry!(I, add_flat::<I, S, W, H>), small, large, twelve_bits }
    }

    /// Picks a function and calls it, which needs no CPU features.
    ///
    /// # Safety
    /// The contract of `TransformFn`. The functions must be this size's, and the CPU must run them.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn transform<const W: usize, const H: usize>(
        &self,
        block @ Transform { dst, coefficients, last, kind, depth }: Transform<S>,
    ) {
        let sized = Block { dst, coefficients, last, kind, size: Size::of::<W, H>() };
        // The default scan goes through the diagonals in turn.
        let is_within = |side: usize| {
            has_corner(W, H, side)
                & (last < side * (side + 1) / 2)
                & ((kind as u32) < TransformType::Identity as u32)
        };
        let small = Small { dst, coefficients, last, kind, loud: &self.large };
        // SAFETY: the caller's duty. `new` has filled what the size and the sample type can come to.
        unsafe {
            if last == 0 && kind == TransformType::DctDct {
                block.call(self.flat);
            } else if !is_byte::<S>() && depth == BitDepth::Twelve {
                sized.call(self.twelve_bits.unwrap_unchecked());
            } else if W > 16 || H > 16 {
                sized.call(self.large.unwrap_unchecked());
            } else {
                // One jump is mispredicted once at most.
                let corner = usize::from(is_within(8)) + usize::from(is_within(4));
                small.call(self.small[corner].unwrap_unchecked());
            }
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn transform<I: TransformKernels, S: Sample, const W: usize, const H: usize>(
    block: Transform<S>,
) {
    // SAFETY: the contract of `TransformFn`.
    unsafe { const { &Functions::new::<I, W, H>() }.transform::<W, H>(block) }
}
