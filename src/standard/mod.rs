//! What all the kernels of a family share: parameter types, the standard's tables, and the entries'
//! types with their contracts.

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
#[cfg(feature = "av1-symbols")]
pub(crate) mod av1_symbols;
#[cfg(feature = "av1-transform")]
pub(crate) mod av1_transform;
pub(crate) mod av1_warp;
pub(crate) mod avs3_bio;
pub(crate) mod edges;
pub(crate) mod hevc_intra;
