//! The steps of the blends that differ between instruction sets.

use super::Finish;
use crate::vector::{Arithmetic, Isa, Layout, Vector};

pub(crate) trait BlendKernels:
    Isa<V128: BlendVector, V256: BlendVector, V512: BlendVector>
{
}

impl<I: Isa<V128: BlendVector, V256: BlendVector, V512: BlendVector>> BlendKernels for I {}

/// Weights count sixty-fourths.
pub(crate) trait BlendVector: Vector<Half = Self::Narrower> {
    /// [`Layout::Half`], with these operations.
    type Narrower: BlendVector<Isa = Self::Isa>;

    /// Whether [`byte_weights`](Self::byte_weights) interleaves the weights with their complements.
    /// If not, it gives the complements and then the weights.
    const INTERLEAVES: bool;

    /// A word of `-512 * weight` for each of the first bytes. `512 * 64` would not fit.
    fn factors(weights: Self::Half) -> Self;

    /// `floor(self * factors / 32768)`, where twice `self` fits a word.
    fn scale(self, factors: Self) -> Self;

    /// `floor(self * weights / 64)`, for weights below 32.
    fn share(self, weights: Self) -> Self;

    /// The samples of high depth from two intermediates, of which `self` has the weights.
    fn mix_words(self, other: Self, weights: Self, finish: Finish<Self>) -> Self;

    /// `Round2(x, 4)` of the words of both, packed into unsigned bytes.
    fn round_and_pack(self, other: Self) -> Self;

    /// `(total - sum) >> SHIFT` as a byte, for the sum of each pair of neighbouring words in `self`
    /// and then in `other`. The words are below 128.
    fn subsample<const SHIFT: i32>(self, other: Self, total: Self) -> Self::Half;

    /// `(total - sum) >> 2` as a byte, for the sum of each 2x2 words in the rows of `W` that `self` and
    /// then `other` hold. The words are below 64.
    #[cfg_attr(optimised, inline(always))]
    fn subsample_rows<const W: usize>(
        self,
        other: Self,
        total: Self,
    ) -> <Self::Half as Layout>::Half {
        subsample_four_rows(self, other, total)
    }

    /// A byte for the sum of each pair of neighbouring words, which are below 128.
    fn pair_sums(words: [Self; 4]) -> Self;

    /// Weights in bytes, as [`mix_bytes`](Self::mix_bytes) takes them.
    fn byte_weights(self) -> [Self; 2];

    /// `Round2(self * (64 - weight) + other * weight, 6)` of bytes.
    fn mix_bytes(self, other: Self, weights: [Self; 2]) -> Self;

    /// The same for the first 8 bytes alone.
    fn mix_low_bytes(self, other: Self, weights: [Self; 2]) -> Self;
}

/// [`BlendVector::subsample_rows`] where each vector has two rows.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn subsample_four_rows<V: BlendVector>(
    a: V,
    b: V,
    total: V,
) -> <V::Half as Layout>::Half {
    if const { V::BYTES == 16 } {
        let sums = a.interleave_low_64(b).add_i16(a.interleave_high_64(b));
        sums.subsample::<2>(sums, total).low()
    } else {
        a.low().add_i16(a.high()).subsample::<2>(b.low().add_i16(b.high()), total.low())
    }
}
