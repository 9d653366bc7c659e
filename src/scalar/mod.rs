//! The reference kernels, written to be read beside the standards.
//!
//! A function that fills a table's slot has the safety contract of that slot's type.

pub(crate) mod av1_average;
pub(crate) mod av1_cdef;
pub(crate) mod av1_mc;
pub(crate) mod av1_smooth;
pub(crate) mod av1_warp;
pub(crate) mod avs3_bio;
pub(crate) mod edges;
pub(crate) mod hevc_intra;

use crate::{BitDepth, Sample};

/// `Round2`: a division by `2^bits` that rounds halves up.
#[inline(always)]
fn round2(value: i32, bits: u32) -> i32 {
    (value + ((1 << bits) >> 1)) >> bits
}

/// `Clip1`: the nearest legal sample.
#[inline(always)]
fn clip1<S: Sample>(value: i32, depth: BitDepth) -> S {
    S::truncate(value.clamp(0, depth.max_sample().into()))
}
