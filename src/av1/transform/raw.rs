//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! A stride counts samples and may be negative. `depth` is 8 for `u8` samples, and 10 or 12 for `u16`
//! ones. Coefficients have 16 bits for the first and 32 for the second, and are stored column by
//! column, as in dav1d. Any that no legal stream has give unspecified samples.

use crate::dispatch::table;
pub use crate::standard::av1_transform::{LosslessFn, TransformFn};

table!(
    /// One backend's inverse transforms. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// In the order of `TxSize`: 4x4, 8x8, 16x16, 32x32, 64x64, 4x8, 8x4, 8x16, 16x8, 16x32,
        /// 32x16, 32x64, 64x32, 4x16, 16x4, 8x32, 32x8, 16x64 and 64x16.
        pub add_residual: [TransformFn<S>; 19],
        /// The Walsh-Hadamard transform.
        pub add_lossless: LosslessFn<S>,
    }
);
