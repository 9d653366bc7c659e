//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! An array of entries has one for each width: 4, 8, 16, 32 and, if it has five, 64. A block with a
//! transform size has such a height too, and its sides are at most 4 to 1. A stride counts samples and
//! may be negative. `depth` is 8 for `u8` samples, and 10 or 12 for `u16` ones.
//!
//! The edges lie in one line, as dav1d has them: the left column from the bottom up, the sample that
//! `corner` points to, and then the row above. Nothing that an entry reads may overlap its block.

use crate::dispatch::table;
pub use crate::standard::av1_intra::{ChromaFn, EdgeFn, FillFn, LumaFn, ModeFn, PaletteFn, Scale};
pub use crate::standard::av1_smooth::SmoothFn;

table!(
    /// One backend's intra prediction. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// For `DC_PRED` with neither edge, whose sample is half of the range.
        pub fill: [FillFn<S>; 5],
        /// `DC_PRED` from the row above, from the left column, and from both.
        pub dc: [[EdgeFn<S>; 5]; 3],
        /// 90 degrees.
        pub vertical: [EdgeFn<S>; 5],
        /// 180 degrees.
        pub horizontal: [EdgeFn<S>; 5],
        /// `PAETH_PRED`.
        pub paeth: [EdgeFn<S>; 5],
        /// `SMOOTH_PRED`, `SMOOTH_V_PRED` and `SMOOTH_H_PRED`, each for any width.
        pub smooth: [SmoothFn<S>; 3],
        /// The standard's angles below 90 degrees, between 90 and 180, and above 180.
        pub directional: [[ModeFn<S>; 5]; 3],
        /// `use_filter_intra`.
        pub recursive: [ModeFn<S>; 4],
        /// For 4:4:4, 4:2:2 and 4:2:0, by the width of the chroma block.
        pub luma_detail: [[LumaFn<S>; 4]; 3],
        /// With the DC of neither edge, of the row above, of the left column, and of both.
        pub chroma_from_luma: [[ChromaFn<S>; 4]; 4],
        /// A palette of up to 8 colours.
        pub palette: [PaletteFn<S>; 5],
    }
);
