//! AV1. [`Kernels`] has smooth intra prediction, translational and affine motion compensation, and
//! CDEF. Each of a decoder's other families is a module, with a cargo feature of its own.
//!
//! Section numbers are those of the *AV1 Bitstream & Decoding Process Specification*.

#[cfg(feature = "av1-blend")]
pub mod blend;
#[cfg(feature = "av1-deblock")]
pub mod deblock;
#[cfg(feature = "av1-grain")]
pub mod grain;
#[doc(hidden)]
pub mod inlined;
#[cfg(feature = "av1-intra")]
pub mod intra;
pub mod raw;
#[cfg(feature = "av1-restoration")]
pub mod restoration;
#[cfg(feature = "av1-scaled")]
pub mod scaled;
#[cfg(feature = "av1-symbols")]
pub mod symbols;
#[cfg(feature = "av1-transform")]
pub mod transform;

mod block_copy;
mod cdef;
mod compound;
mod depth;
mod intermediate;
mod kernels;
mod mc;
mod reference;
mod smooth;
mod subsampling;
mod transform_size;
mod warp;

pub use cdef::CdefFrame;
pub use compound::Weights;
pub use kernels::Kernels;
pub use reference::{MotionVector, Reference};
pub use smooth::SmoothMode;
pub use warp::{WarpBlock, WarpModel, WarpReference, WarpSample};

pub use crate::standard::av1_cdef::{CdefDirection, CdefEdges, CdefFilter, CdefPreset};
pub use crate::standard::av1_mc::{Filter, Filters};
