//! The SSE4.1, AVX2 and AVX-512 backends: their vectors, and the kernels that only x86 has.
//!
//! A kernel is written once, generic over a [`Level`](vector::Level) or an
//! [`X86Vector`](vector::X86Vector). A function that takes an entry's arguments has that entry's
//! contract, and needs a CPU that runs its level.

#[cfg(feature = "av1-symbols")]
pub(crate) mod av1_symbols;
pub(crate) mod level;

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
mod vector;

/// A group's tables for a sample type. `$avx512` takes AVX-512's own table and AVX2's, and keeps
/// the faster entries.
macro_rules! tables {
    ($sample:ty, $scalar:ident, $vector:ident, $avx512:ident) => {{
        use $crate::Backend;
        use $crate::x86::level;
        &[
            (Backend::Scalar, $scalar::<$sample>()),
            #[cfg(backend = "sse4.1")]
            (Backend::Sse41, $vector::<level::Sse41, $sample>()),
            #[cfg(backend = "avx2")]
            (Backend::Avx2, $vector::<level::Avx2, $sample>()),
            #[cfg(backend = "avx512")]
            (
                Backend::Avx512,
                $avx512($vector::<level::Avx512, $sample>(), $vector::<level::Avx2, $sample>()),
            ),
        ]
    }};
}
pub(crate) use tables;
