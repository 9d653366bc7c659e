//! The roundings (7.11.3.2) of a warp.

use crate::BitDepth;
use crate::av1::interpolation::{Element, intermediate_bits};

/// `InterRound0`.
#[inline(always)]
pub(crate) const fn first_rounding(depth: BitDepth) -> u32 {
    7 - intermediate_bits(depth)
}

/// `InterRound1`.
#[inline(always)]
pub(crate) const fn second_rounding<T: Element>(depth: BitDepth) -> u32 {
    if T::IS_INTERMEDIATE { 7 } else { 7 + intermediate_bits(depth) }
}
