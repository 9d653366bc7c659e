//! The steps of intra prediction that differ between instruction sets.

use crate::sample::is_byte;
use crate::vector::{Isa, Vector, Vector128};

pub(crate) trait IntraKernels:
    Isa<V128: IntraLane, V256: IntraVector, V512: IntraVector>
{
}

impl<I: Isa<V128: IntraLane, V256: IntraVector, V512: IntraVector>> IntraKernels for I {}

pub(crate) trait IntraVector: RecursiveVector {
    /// Whether an [interval](Self::intervals) of bytes is all in the first of its vectors.
    const PAIRS_BYTES: bool;
    /// Whether [`pick`](Self::pick) reaches the whole vector, and not only each lane.
    const PICKS_ANYWHERE: bool;

    /// Makes the compiler take all of a local buffer as written, with unknown values.
    fn freeze<T>(buffer: *mut T);

    /// The bytes at these indices.
    fn pick(self, indices: Self) -> Self;

    /// `self` where the signed word of `a` is greater than that of `b`, and `other` elsewhere.
    fn where_greater_i16(self, other: Self, a: Self, b: Self) -> Self;

    /// `self` where the unsigned byte of `a` is at most that of `b`, and `other` elsewhere.
    fn where_at_most_u8(self, other: Self, a: Self, b: Self) -> Self;

    /// Words whose total is that of the bytes.
    fn sum_bytes(self) -> Self;

    /// The sum of each pair of bytes, shifted left by 1 or 2.
    fn add_byte_pairs(self, shift: u32) -> Self;

    /// The sum of each pair of words, in the order of a pack.
    fn add_word_pairs(self, next: Self) -> Self;

    /// Adds each pair of `words` to a 32-bit element.
    fn accumulate(self, words: Self) -> Self;

    /// `self + Round2Signed(alpha * detail, 6)`, in words.
    fn add_scaled<S>(self, detail: Self, alpha: Self) -> Self;

    /// What [`interpolate`](Self::interpolate) needs of the samples at each end of an interval.
    #[cfg_attr(optimised, inline(always))]
    fn intervals<S>(start: Self, end: Self) -> [Self; 2] {
        match is_byte::<S>() && Self::PAIRS_BYTES {
            true => [start.or(end.shl_i16(8)); 2],
            false => [start, end.sub_i16(start)],
        }
    }

    /// What [`interpolate`](Self::interpolate) needs of fractions out of 32.
    fn weights<S>(fractions: Self) -> Self;

    /// `Round2(start * (32 - fraction) + end * fraction, 5)`.
    fn interpolate<S>(intervals: [Self; 2], weights: Self) -> Self;
}

pub(crate) trait RecursiveVector: Vector {
    /// The weights of one recursive mode.
    type Taps: Copy;

    /// # Safety
    /// The CPU must run the vector, and `mode` is below 5.
    unsafe fn taps<S>(mode: usize) -> Self::Taps;

    /// In each lane, a 4x2 unit of recursive prediction, from the units above it to the left, above it
    /// and to its left. A unit is its two rows of samples, at the start of the lane.
    fn unit<S>(neighbours: [Self; 3], taps: &Self::Taps, max: Self) -> Self;
}

pub(crate) trait IntraLane: IntraVector + Vector128 {
    /// Loads 4, 8 or 16 bytes, and zeroes the rest.
    ///
    /// # Safety
    /// The CPU must run the vector, and they must be readable.
    unsafe fn load_only(from: *const u8, bytes: usize) -> Self;

    /// The total of the unsigned words, which are 0 after the first `words`. For bytes, they are sums
    /// of [`IntraVector::sum_bytes`].
    fn total_of_words<S>(self, words: usize) -> Self;

    /// A total is the first 32-bit element of its vector.
    fn total_i32(self) -> Self;
}
