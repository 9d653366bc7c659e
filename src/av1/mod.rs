//! AV1: smooth intra prediction, translational and affine motion compensation, and CDEF.
//!
//! Section numbers are those of the *AV1 Bitstream & Decoding Process Specification*.

pub mod raw;

pub(crate) mod cdef;
pub(crate) mod interpolation;
#[cfg(vector_backends)]
pub(crate) mod mc_entries;
#[cfg(vector_backends)]
pub(crate) mod mc_paths;
pub(crate) mod mc_strips;
pub(crate) mod smooth_weights;
pub(crate) mod subpel_filters;
pub(crate) mod warp;

mod compound;
mod kernels;
mod mc;
mod reference;
mod smooth;

pub use cdef::{CdefDirection, CdefEdges, CdefFilter, CdefFrame, CdefPreset};
pub use compound::Weights;
pub use interpolation::{Filter, Filters};
pub use kernels::Kernels;
pub use reference::{MotionVector, Reference};
pub use smooth::SmoothMode;
pub use warp::{WarpBlock, WarpModel, WarpReference, WarpSample};
