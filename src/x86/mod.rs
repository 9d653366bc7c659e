//! The SSE4.1, AVX2 and AVX-512 kernels.
//!
//! A kernel is written once, generic over a [`Level`](level::Level) or a
//! [`Vector`](vector::Vector), and always inlined. [`per_level!`](level::per_level) wraps it in the
//! entry points that carry the CPU features. An entry point has the safety contract of the table
//! slot that it fills, and needs a CPU that runs its level.

pub(crate) mod av1_average;
pub(crate) mod av1_cdef;
pub(crate) mod av1_mc;
pub(crate) mod av1_smooth;
pub(crate) mod av1_warp;
pub(crate) mod avs3_bio;
pub(crate) mod edges;
pub(crate) mod hevc_intra;

mod level;
mod vector;

pub(crate) use level::is_available;
