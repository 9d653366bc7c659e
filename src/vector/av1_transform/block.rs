//! A whole block: the choice of functions for its depth, its size and its coefficients.

use super::duo::{Duo, TransformKernels};
use super::flat::add_flat;
use super::large::{Block, BlockFn, wide_entries, word_entry};
use super::small::{Small, SmallFn, small_entry};
use crate::entry::entry;
use crate::sample::is_byte;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{Transform, TransformFn, TransformType};
use crate::vector::inlined;
use crate::{BitDepth, Sample};

/// A backend's functions for one size and sample type.
#[derive(Clone, Copy)]
pub(crate) struct Functions<S> {
    flat: TransformFn<S>,
    /// For sizes of up to 16x16. The commonest have more, for coefficients that are all in a corner.
    whole: Option<SmallFn<S>>,
    corner_4x4: Option<SmallFn<S>>,
    corner_8x8: Option<SmallFn<S>>,
    /// For 8 or 10 bits, where those will not do.
    large: Option<BlockFn<S>>,
    twelve_bits: Option<BlockFn<S>>,
}

impl<S: Sample> Functions<S> {
    pub const fn new<I: TransformKernels, const W: usize, const H: usize>() -> Self {
        // The rows' duo goes by the rows that have coefficients, and the columns' by the width.
        // The one before the colon is the wider, whose level the function gets.
        macro_rules! small {
            ($wider:ident: $rows:ident, $columns:ident, $($sides:literal),+) => {
                Some(small_entry::<<I::$wider as Duo>::Isa, I::$rows, I::$columns, S, $($sides),+>())
            };
        }
        let whole = match (W, H) {
            (4, 4) => small!(Words4: Words4, Words4, 4, 4, 4, 4),
            (4, 8) => small!(Words8: Words8, Words4, 4, 8, 4, 8),
            (4, 16) => small!(Thin16: Thin16, Words4, 4, 16, 4, 16),
            (8, 4) => small!(Words8: Words4, Words8, 8, 4, 8, 4),
            (8, 8) => small!(Words8: Words8, Words8, 8, 8, 8, 8),
            (8, 16) => small!(Thin16: Thin16, Words8, 8, 16, 8, 16),
            (16, 4) => small!(Thin16: Words4, Thin16, 16, 4, 16, 4),
            (16, 8) => small!(Thin16: Words8, Thin16, 16, 8, 16, 8),
            (16, 16) => small!(Words16: Words16, Words16, 16, 16, 16, 16),
            _ => None,
        };
        let corner_4x4 = match (W, H) {
            (8, 8) => small!(Words8: Words4, Words8, 8, 8, 4, 4),
            (8, 16) => small!(Words8: Words4, Words8, 8, 16, 4, 4),
            (16, 8) => small!(Thin16: Words4, Thin16, 16, 8, 4, 4),
            (16, 16) => small!(Words16: Words4, Words16, 16, 16, 4, 4),
            _ => None,
        };
        let corner_8x8 = match (W, H) {
            (16, 16) => small!(Words16: Words8, Words16, 16, 16, 8, 8),
            _ => None,
        };
        let [loud, twelve_bits] = wide_entries::<I, S>(W, H);
        let large = if whole.is_some() { loud } else { Some(word_entry::<I, S>(W, H)) };
        Self {
            flat: entry!(I, add_flat::<I, S, W, H>),
            whole,
            corner_4x4,
            corner_8x8,
            large,
            twelve_bits,
        }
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
        let is_within = inlined(
            #[cfg_attr(optimised, inline(always))]
            |side: usize| {
                last < side * (side + 1) / 2 && (kind as u32) < TransformType::Identity as u32
            },
        );
        let small = Small { dst, coefficients, last, kind, loud: &self.large };
        // SAFETY: the caller's duty. `new` has filled what the size and the sample type can come to.
        unsafe {
            if last == 0 && kind == TransformType::DctDct {
                block.call(self.flat);
            } else if !is_byte::<S>() && depth == BitDepth::Twelve {
                sized.call(self.twelve_bits.unwrap_unchecked());
            } else if W > 16 || H > 16 {
                sized.call(self.large.unwrap_unchecked());
            } else if const { W >= 8 && H >= 8 } && is_within(4) {
                small.call(self.corner_4x4.unwrap_unchecked());
            } else if const { W == 16 && H == 16 } && is_within(8) {
                small.call(self.corner_8x8.unwrap_unchecked());
            } else {
                small.call(self.whole.unwrap_unchecked());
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
