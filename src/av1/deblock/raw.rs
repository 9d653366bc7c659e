//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! A stride counts samples and may be negative. `depth` is 8 for `u8` samples, and 10 or 12 for `u16`
//! ones. The masks and the levels are laid out as in dav1d. A level or a sharpness out of range gives
//! unspecified samples.

use crate::dispatch::table;
pub use crate::standard::av1_deblock::LineFn;

table!(
    /// One backend's deblocking filters. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// For a line of vertical edges, and for one of horizontal edges.
        pub luma: [LineFn<S>; 2],
        /// The same for U or V.
        pub chroma: [LineFn<S>; 2],
    }
);
