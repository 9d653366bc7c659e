//! The NEON backend: its vector, and the kernels that only it has.
//!
//! This module is only built for targets whose baseline has NEON, so an intrinsic needs nothing but
//! valid memory. A function that takes an entry's arguments has that entry's contract.

#[cfg(feature = "av1-symbols")]
pub(crate) mod av1_symbols;
pub(crate) mod vector;

mod av1_average;
#[cfg(feature = "av1-blend")]
mod av1_blend;
mod av1_cdef;
#[cfg(feature = "av1-deblock")]
mod av1_deblock;
#[cfg(feature = "av1-grain")]
mod av1_grain;
#[cfg(feature = "av1-intra")]
mod av1_intra;
mod av1_mc;
#[cfg(feature = "av1-restoration")]
mod av1_restoration;
#[cfg(feature = "av1-scaled")]
mod av1_scaled;
mod av1_smooth;
#[cfg(feature = "av1-transform")]
mod av1_transform;
mod av1_warp;
mod avs3_bio;
mod hevc_intra;

/// A group's tables for a sample type.
macro_rules! tables {
    ($sample:ty, $scalar:ident, $vector:ident, $avx512:ident) => {
        &[
            ($crate::Backend::Scalar, $scalar::<$sample>()),
            ($crate::Backend::Neon, $vector::<$crate::aarch64::vector::Neon, $sample>()),
        ]
    };
}
pub(crate) use tables;
