//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! Strides, depths and intermediates are as in [`av1::raw`](crate::av1::raw).

use crate::dispatch::table;
pub use crate::standard::av1_scaled::{PrepFn, PutFn, UpscaleFn};
use crate::standard::edges::EmulateEdgesFn;

table!(
    /// One backend's scaled prediction and super-resolution. Later releases add entries at the end
    /// only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// Prediction to samples.
        pub put: PutFn<S>,
        /// Prediction to an intermediate.
        pub prep: PrepFn<S>,
        /// Super-resolution.
        pub upscale: UpscaleFn<S>,
        /// The first AV1 table's edge emulation, for a block that reaches past its reference.
        pub emulate_edges: EmulateEdgesFn<S>,
    }
);
