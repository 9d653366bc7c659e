//! The reference kernels, written to be read beside the standards.
//!
//! A function that takes an entry's arguments has that entry's contract. A kernel is `#[inline]`, so
//! that it is compiled together with its entry, unless several entries share its code.

pub(crate) mod av1_average;
#[cfg(feature = "av1-blend")]
pub(crate) mod av1_blend;
pub(crate) mod av1_cdef;
#[cfg(feature = "av1-deblock")]
pub(crate) mod av1_deblock;
#[cfg(feature = "av1-grain")]
pub(crate) mod av1_grain;
#[cfg(feature = "av1-intra")]
pub(crate) mod av1_intra;
pub(crate) mod av1_mc;
#[cfg(feature = "av1-restoration")]
pub(crate) mod av1_restoration;
#[cfg(feature = "av1-scaled")]
pub(crate) mod av1_scaled;
pub(crate) mod av1_smooth;
#[cfg(feature = "av1-transform")]
pub(crate) mod av1_transform;
pub(crate) mod av1_warp;
pub(crate) mod avs3_bio;
pub(crate) mod edges;
pub(crate) mod hevc_intra;

#[cfg(feature = "av1-symbols")]
mod av1_symbols;
mod backend;
mod functions;

pub(crate) use backend::Scalar;
use functions::{clip1, round2};
