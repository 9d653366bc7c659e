//! What a warp kernel writes, and the roundings (7.11.3.2) on the way there.

use crate::av1::interpolation::intermediate_bits;
use crate::{BitDepth, Sample};

/// A sample, or the `i16` of an intermediate.
pub(crate) trait Output: Copy {
    const IS_INTERMEDIATE: bool;

    /// The low bits of `value`.
    fn from_low_bits(value: i32) -> Self;
}

impl<S: Sample> Output for S {
    const IS_INTERMEDIATE: bool = false;

    #[inline(always)]
    fn from_low_bits(value: i32) -> Self {
        S::truncate(value)
    }
}

impl Output for i16 {
    const IS_INTERMEDIATE: bool = true;

    #[inline(always)]
    fn from_low_bits(value: i32) -> Self {
        value as Self
    }
}

/// `InterRound0`.
#[inline(always)]
pub(crate) const fn first_rounding(depth: BitDepth) -> u32 {
    7 - intermediate_bits(depth)
}

/// `InterRound1`.
#[inline(always)]
pub(crate) const fn second_rounding<T: Output>(depth: BitDepth) -> u32 {
    if T::IS_INTERMEDIATE { 7 } else { 7 + intermediate_bits(depth) }
}
