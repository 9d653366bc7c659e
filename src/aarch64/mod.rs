//! The NEON kernels.
//!
//! This module is only built for targets whose baseline has NEON, so an intrinsic needs nothing but
//! valid memory. A function that fills a table's slot has the safety contract of that slot's type.

pub(crate) mod av1_average;
pub(crate) mod av1_cdef;
pub(crate) mod av1_mc;
pub(crate) mod av1_smooth;
pub(crate) mod av1_warp;
pub(crate) mod avs3_bio;
pub(crate) mod edges;
pub(crate) mod hevc_intra;

mod vector;
