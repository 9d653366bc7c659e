//! The vector kernels, written once over the few operations that each architecture supplies.
//!
//! Everything is computed in words, with sums of products in 32 bits. A row sum over 8-bit samples
//! fits a word (-16830..=22440), and so does a quarter of one over 10-bit samples.
//!
//! Everything here is always inlined, into an entry point that has the CPU features.

pub(crate) mod filter;
pub(crate) mod refine;

use super::filters::Filter;
use crate::Sample;
use crate::cursor::Cursor;

/// A vector of signed words. It holds `W` columns of one row, or of two rows in turn.
///
/// Holding a value proves that the CPU runs its instructions. An `unsafe` method needs such a CPU,
/// and memory that is valid for exactly the elements that it names.
pub(crate) trait Lanes: Copy {
    const WORDS: usize;
    /// A filter, ready to multiply by.
    type Taps: Copy;
    /// The samples under each tap of a row filter.
    type Windows: Copy;
    /// Two vectors of rows, one row apart, ready for sums down the columns. It is two vectors large.
    type Pair: Copy;
    /// Running sums of products, one for each column.
    type Columns: Copy;

    unsafe fn zero() -> Self;
    /// Loads `rows` rows of bytes or words.
    unsafe fn load<T: Copy, const W: usize>(from: Cursor<T>, rows: usize) -> Self;
    /// Stores `rows` rows of words, or of bytes with saturation.
    unsafe fn store<T: Copy, const W: usize>(self, to: Cursor<T>, rows: usize);

    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    /// Adds 32-bit elements.
    fn add_wide(self, other: Self) -> Self;
    /// `Round2(x, bits)`.
    fn round(self, bits: u32) -> Self;
    /// Limits to `0..=max`.
    fn clamp(self, max: i16) -> Self;
    /// The second row of `self`, and then the first of `next`.
    fn straddle(self, next: Self) -> Self;

    /// The taps for elements of type `T`.
    unsafe fn taps<T>(filter: &Filter) -> Self::Taps;
    /// Loads a vector of rows, with 3 columns to their left and 5 to their right.
    unsafe fn windows<S: Sample, const W: usize>(from: Cursor<S>) -> Self::Windows;
    /// The sums over bytes, or `(sum + bias) >> 2` over words.
    fn filter_rows<S: Sample>(windows: Self::Windows, taps: Self::Taps, bias: i32) -> Self;
    fn pair(upper: Self, lower: Self) -> Self::Pair;
    /// `Round2(sum, bits)` over the rows under taps 0 and 1, 2 and 3, and so on.
    fn filter_columns(pairs: [Self::Pair; 4], taps: Self::Taps, bits: u32) -> Self;

    /// Adds the products of two rows to the sums, or starts the sums from them.
    fn add_to_columns(sums: Option<Self::Columns>, a: Self::Pair, b: Self::Pair) -> Self::Columns;
    /// In the two 32-bit elements of each cluster: the total of its four columns and anything, and
    /// then its first and its last column.
    fn total_and_sides(sums: Self::Columns) -> [Self; 2];
    /// The same total of the products of a cluster's four rows, where no column is wanted by itself.
    fn total(a: [Self; 4], b: [Self; 4]) -> Self;
    /// The flow, in the first two words of each cluster, from its totals of aa, ab, bb, ad and bd.
    fn solve(totals: [Self; 5]) -> Self;
    /// What the flow adds to the sum of the predictions, given the differences of their gradients.
    /// It may saturate where the sample is clipped anyway.
    fn correction<S: Sample>(flow: Self, along: Self, down: Self) -> Self;

    /// Asks for what lies to the right of a row, where that pays.
    #[inline(always)]
    fn prefetch_right<S: Copy>(_row: Cursor<S>) {}

    /// Limits to the legal samples.
    #[inline(always)]
    fn clip<S: Sample>(self) -> Self {
        self.clamp(super::depth_of::<S>().max_sample() as i16)
    }

    /// Clips and stores `rows` rows of samples.
    #[inline(always)]
    unsafe fn store_samples<S: Sample, const W: usize>(self, to: Cursor<S>, rows: usize) {
        let samples = if const { crate::sample::is_byte::<S>() } { self } else { self.clip::<S>() };
        // SAFETY: the caller's duty.
        unsafe { samples.store::<S, W>(to, rows) }
    }
}
