//! What CDEF needs beyond the vector interface.

use crate::vector::{Isa, Vector};

pub(crate) trait CdefIsa: Isa<V128: CdefVector, V256: CdefVector, V512: CdefVector> {
    /// Whether to load a tap in pieces that each lie within one store to the tile. That takes more
    /// instructions, but need not wait for the stores to reach the cache.
    const LOADS_IN_PIECES: bool;
}

/// Elements are signed and as wide as `S`, and a segment is `W` of them. An `unsafe` method has the
/// duties of [`Memory`](crate::vector::Memory)'s.
pub(crate) trait CdefVector: Vector {
    /// A strength and its damping shift, in the form that [`constrain`](Self::constrain) wants.
    type Constraint: Copy;

    unsafe fn constraint<S>(strength: u8, damping: u8) -> Self::Constraint;

    /// `constrain(self - centre)`.
    ///
    /// A difference of bytes may saturate: from 120 on, every strength and damping give 0.
    fn constrain<S>(self, centre: Self, constraint: Self::Constraint) -> Self;

    /// `(self * weight + rest) / 16`, with halves rounded away from zero. The sum may exceed a
    /// byte.
    fn weigh<S>(self, weight: u8, rest: Self) -> Self;

    /// Loads a pair to the start of each segment, and zeroes the rest.
    unsafe fn load_pairs<S, const W: usize>(pairs: *const [S; 2]) -> Self;

    /// Given rows of eight words from some column and from 4 columns on, those from `offset` on.
    fn words_from(self, later: Self, offset: usize) -> Self;

    /// [`slide`](Self::slide) for segments that fill a lane.
    fn slide_words(self, places: isize) -> Self;

    /// Moves the elements of each segment `places` up, or down if negative, and shifts in zeros.
    #[cfg_attr(optimised, inline(always))]
    fn slide<S, const W: usize>(self, places: isize) -> Self {
        let bits = (8 * size_of::<S>() * places.unsigned_abs()) as u32;
        match (const { W * size_of::<S>() }, places > 0) {
            (4, true) => self.shl_i32(bits),
            (4, false) => self.shr_u32(bits),
            (8, true) => self.shl_u64(bits),
            (8, false) => self.shr_u64(bits),
            _ => self.slide_words(places),
        }
    }

    /// Marks a step of a running minimum or maximum, where regrouping the steps would cost copies.
    #[cfg_attr(optimised, inline(always))]
    fn in_turn(self) -> Self {
        self
    }

    /// In each lane, four 32-bit numbers that add up to the sum of
    /// `weights[i] * (self[i]² + other[i]²)`.
    fn weighted_squares(self, other: Self, weights: &[i32; 8]) -> Self;

    /// In each lane, four 32-bit numbers that add up to the sum of `weight * self[i]²`.
    fn squares(self, weight: i32) -> Self;

    /// In each lane, the sum of each vector's four 32-bit numbers.
    fn totals(parts: [Self; 4]) -> Self;
}
