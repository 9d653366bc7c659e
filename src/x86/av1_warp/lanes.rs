//! A row of eight 32-bit elements, as a lane of its even columns and a lane of its odd ones.

use crate::vector::Layout;
use crate::x86::vector::{Level, X86Vector, Xmm, Ymm};

/// A vector that holds both lanes of a row, or one *part* of two.
pub(super) trait Lanes: X86Vector {
    const PARTS: usize = 32 / Self::BYTES;

    /// The vector of a part, given the lane of each parity.
    fn from_lanes(part: usize, lane: impl Fn(usize) -> Xmm<Self::Level>) -> Self;

    /// The even and the odd lane, given the vector of each part.
    fn into_lanes(part: impl FnMut(usize) -> Self) -> [Xmm<Self::Level>; 2];
}

impl<L: Level> Lanes for Xmm<L> {
    #[cfg_attr(optimised, inline(always))]
    fn from_lanes(part: usize, lane: impl Fn(usize) -> Self) -> Self {
        lane(part)
    }

    #[cfg_attr(optimised, inline(always))]
    fn into_lanes(mut part: impl FnMut(usize) -> Self) -> [Self; 2] {
        [part(0), part(1)]
    }
}

impl<L: Level> Lanes for Ymm<L> {
    #[cfg_attr(optimised, inline(always))]
    fn from_lanes(_: usize, lane: impl Fn(usize) -> Xmm<L>) -> Self {
        Self::join(lane(0), lane(1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn into_lanes(mut part: impl FnMut(usize) -> Self) -> [Xmm<L>; 2] {
        let both = part(0).opaque();
        [both.low(), both.high()]
    }
}
