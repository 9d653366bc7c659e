//! The standards' mathematical functions.

use crate::{BitDepth, Sample};

/// `Round2`: a division by `2^bits` that rounds halves up.
#[cfg_attr(optimised, inline(always))]
pub(super) fn round2(value: i32, bits: u32) -> i32 {
    (value + ((1 << bits) >> 1)) >> bits
}

/// `Clip1`: the nearest legal sample.
#[cfg_attr(optimised, inline(always))]
pub(super) fn clip1<S: Sample>(value: i32, depth: BitDepth) -> S {
    S::truncate(value.clamp(0, depth.max_sample().into()))
}
