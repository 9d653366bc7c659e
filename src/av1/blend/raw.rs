//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! Each entry is for one width, and an array has them in order, each twice the last. A stride counts
//! samples and may be negative. Predictions and masks have no padding between their rows, and overlap
//! nothing that is written. A weight is from 0 to 64; a larger one gives an unspecified sample.

use crate::dispatch::table;
pub use crate::standard::av1_blend::{DifferenceFn, InterIntraFn, MaskedFn, OverlapFn, Parameters};

table!(
    /// One backend's blends. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// Widths 4 to 128.
        pub masked: [MaskedFn<S>; 6],
        /// Widths 4 to 128, with a mask for 4:4:4 chroma.
        pub difference_444: [DifferenceFn<S>; 6],
        /// Widths 4 to 128, with a mask for 4:2:2 chroma.
        pub difference_422: [DifferenceFn<S>; 6],
        /// Widths 4 to 128, with a mask for 4:2:0 chroma.
        pub difference_420: [DifferenceFn<S>; 6],
        /// Widths 4 to 32.
        pub inter_intra: [InterIntraFn<S>; 4],
        /// Widths 2 to 128.
        pub overlap_above: [OverlapFn<S>; 7],
        /// Widths 2 to 32.
        pub overlap_left: [OverlapFn<S>; 5],
    }
);
