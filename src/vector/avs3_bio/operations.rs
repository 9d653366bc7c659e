//! What BIO needs beyond the vector interface.

use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::avs3_bio::depth_of;
use crate::standard::avs3_bio::filters::Filter;
use crate::vector::{Pair, Vector};

/// A vector of signed words. It holds `W` columns of one row, or of two rows in turn. An `unsafe`
/// method has the duties of [`Memory`](crate::vector::Memory)'s.
pub(crate) trait BioVector: Vector {
    /// A filter, ready to multiply by.
    type Taps: Copy;
    /// The samples under each tap of a row filter.
    type Windows: Copy;

    /// The taps for elements of type `T`.
    unsafe fn taps<T>(filter: &Filter) -> Self::Taps;
    /// Loads a vector of rows, with 3 columns to their left and 5 to their right.
    unsafe fn windows<S: Sample, const W: usize>(from: Cursor<S>) -> Self::Windows;
    /// The sums over bytes, or `(sum + bias) >> 2` over words.
    fn filter_rows<S: Sample>(windows: Self::Windows, taps: Self::Taps, bias: i32) -> Self;
    /// `Round2(sum, bits)` over the rows under taps 0 and 1, 2 and 3, and so on.
    fn filter_columns(pairs: [Pair<Self>; 4], taps: Self::Taps, bits: u32) -> Self;

    /// In the two 32-bit elements of each cluster: the total of its four columns and anything, and
    /// then its first and its last column.
    fn total_and_sides(sums: [Self; 2]) -> [Self; 2];
    /// The same total of the products of a cluster's four rows, where no column is wanted by itself.
    fn total(a: [Self; 4], b: [Self; 4]) -> Self;
    /// The flow, in the first two words of each cluster, from its totals of aa, ab, bb, ad and bd.
    fn solve(totals: [Self; 5]) -> Self;
    /// What the flow adds to the sum of the predictions, given the differences of their gradients.
    /// It may saturate where the sample is clipped anyway.
    fn correction<S: Sample>(flow: Self, along: Self, down: Self) -> Self;

    /// Limits to the legal samples.
    #[cfg_attr(optimised, inline(always))]
    fn clip<S: Sample>(self) -> Self {
        let max = depth_of::<S>().max_sample() as i16;
        // SAFETY: `self` proves that the CPU runs the vector.
        unsafe { self.max_i16(Self::zero()).min_i16(Self::splat_i16(max)) }
    }

    /// Clips and stores `rows` rows of samples.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_samples<S: Sample, const W: usize>(self, to: Cursor<S>, rows: usize) {
        let samples = if const { is_byte::<S>() } { self } else { self.clip::<S>() };
        // SAFETY: the caller's duty.
        unsafe { samples.store_words::<S, W>(to, rows) }
    }
}
