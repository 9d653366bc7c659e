//! The steps that differ between instruction sets.

use super::Windows;
use crate::vector::{Isa, Vector};

/// A backend whose vectors all have those steps.
pub(crate) trait ScaledKernels:
    Isa<V128: ScaledVector, V256: ScaledVector, V512: ScaledVector>
{
}

impl<I: Isa<V128: ScaledVector, V256: ScaledVector, V512: ScaledVector>> ScaledKernels for I {}

/// A vector with a column in each 32-bit element. *Pairs* are two words for each column, in the
/// order that the instruction set multiplies fastest.
pub(crate) trait ScaledVector: Vector {
    const COLUMNS: usize = Self::BYTES / 4;

    /// The windows of a prediction.
    type Windows: Windows<Self>;
    /// Those that take their place wherever they [suit](Windows::suits).
    type ShortWindows: Windows<Self>;
    /// Those of super-resolution, whose step is at most one sample.
    type UpscalingWindows: Windows<Self>;

    /// For each column, the element of `table` that its low four bits name. The others are 0.
    fn look_up(self, table: &[[i8; 4]; 16]) -> Self;

    /// The two words of each column, as pairs.
    fn to_pairs(self) -> Self;

    /// The high words of each column in `self` and in `second`, as pairs.
    fn pair_high_words(self, second: Self) -> Self;

    /// Adds the products of two vectors of pairs to each column.
    fn add_pair_products(self, pairs: Self, taps: Self) -> Self;

    /// The same, where all columns have the same taps.
    fn add_weighted_pairs(self, pairs: Self, taps: &[i16; 2]) -> Self;

    /// Adds to each column the products of its four unsigned bytes in each of `GROUPS` vectors with
    /// its signed taps, and shifts that left by at most 14 `bits`.
    ///
    /// A column's taps sum to `total`. Any of the products of its first two bytes in all groups add
    /// up to a signed word, and so do those of its last two.
    fn add_byte_products<const GROUPS: usize>(
        self,
        samples: [Self; 4],
        taps: [Self; 4],
        total: i32,
        bits: u32,
    ) -> Self;
}
