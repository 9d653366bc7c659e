//! What a backend supplies to the filter.

use super::Writer;
use crate::av1::{CdefEdges, CdefFilter};
use crate::cursor::Cursor;
use crate::{BitDepth, Sample};

/// An instruction set.
pub(crate) trait Isa: Sized {
    /// The 128-bit vector.
    type V128: Lanes;
    /// The widest vector of at most 256 bits.
    type V256: Lanes;
    /// The widest vector of at most 512 bits.
    type V512: Lanes;

    /// Whether to load a tap in pieces that each lie within one store to the tile. That takes more
    /// instructions, but need not wait for the stores to reach the cache.
    const LOADS_IN_PIECES: bool;

    /// Asks for a cache line, where that is known to pay. Any address will do.
    #[inline(always)]
    fn prefetch<S>(_line: *const S) {}

    /// [`Writer::write`], out of line for the few blocks that lack a side.
    ///
    /// # Safety
    /// As for that method.
    unsafe fn write_tile<S: Sample, const W: usize, const H: usize, const P: usize>(
        writer: &Writer<Self, S, W, H, P>,
        edges: CdefEdges,
    );

    /// [`Job::filter`](super::Job::filter), out of line so that the entries share its code.
    ///
    /// # Safety
    /// As for [`Job::new`](super::Job::new).
    unsafe fn filter<S: Sample, const W: usize, const H: usize, const P: usize>(
        dst: [Cursor<S>; P],
        tile: Cursor<S>,
        filter: CdefFilter,
        edges: CdefEdges,
        depth: BitDepth,
    );
}

/// A vector of elements as wide as `S`, which are signed unless a method says otherwise.
///
/// Holding one proves that the CPU runs it. So an `unsafe` method needs such a CPU, and memory that
/// is valid for exactly the elements that it names.
pub(crate) trait Lanes: Copy {
    /// A strength and its damping shift, in the form that [`constrain`](Self::constrain) wants.
    type Constraint: Copy;

    unsafe fn splat<S>(value: i16) -> Self;
    unsafe fn constraint<S>(strength: u8, damping: u8) -> Self::Constraint;

    /// Loads each segment of `W` elements from the address that `segment` gives for its index.
    unsafe fn gather<S, const W: usize>(segment: impl Fn(usize) -> *mut S + Copy) -> Self;
    /// The reverse of [`gather`](Self::gather).
    unsafe fn scatter<S, const W: usize>(self, segment: impl Fn(usize) -> *mut S + Copy);
    /// Loads a pair to the start of each segment, and zeroes the rest.
    unsafe fn load_pairs<S, const W: usize>(pairs: *const [S; 2]) -> Self;

    /// Moves the elements of each segment `places` up, or down if negative, and shifts in zeros.
    fn slide<S, const W: usize>(self, places: isize) -> Self;

    /// In each 128 bits, the segments of the two in turn: those of the low halves, then of the
    /// high.
    fn zip<S, const W: usize>(self, other: Self) -> [Self; 2];
    /// In each 128 bits, the even segments of `self` and then those of `other`.
    fn unzip<S, const W: usize>(self, other: Self) -> Self;
    /// Given rows of eight words from some column and from 4 columns on, those from `offset` on.
    fn words_from(self, later: Self, offset: usize) -> Self;

    /// The words of the two in turn: those of the low halves, and those of the high halves.
    fn interleave(self, other: Self) -> [Self; 2];
    /// Picks bytes within each 128 bits. An index with its top bit set gives 0.
    fn shuffle(self, indices: &[u8; 16]) -> Self;

    /// Marks a step of a running minimum or maximum, where regrouping the steps would cost copies.
    #[inline(always)]
    fn in_turn(self) -> Self {
        self
    }

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// The bytes of `self` where `mask` is all ones, and of `other` where it is zero.
    fn select(self, other: Self, mask: Self) -> Self;

    fn add<S>(self, other: Self) -> Self;
    fn add_saturating<S>(self, other: Self) -> Self;
    fn min<S>(self, other: Self) -> Self;
    fn max<S>(self, other: Self) -> Self;
    fn min_unsigned_words(self, other: Self) -> Self;

    /// `constrain(self - centre)`.
    ///
    /// A difference of bytes may saturate: from 120 on, every strength and damping give 0.
    fn constrain<S>(self, centre: Self, constraint: Self::Constraint) -> Self;

    /// `(self * weight + rest) / 16`, with halves rounded away from zero. The sum may exceed a
    /// byte.
    fn weigh<S>(self, weight: u8, rest: Self) -> Self;
}
