//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! A stride counts samples and may be negative. `depth` is 8 for `u8` samples, and 10 or 12 for `u16`
//! ones. A template has 73 rows of 82 elements, as in dav1d. They are as large as a sample, but signed.

use crate::dispatch::table;
pub use crate::standard::av1_grain::{NoiseFn, NoiseSource, TemplateFn};

table!(
    /// One backend's film grain kernels. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// A plane's grain template.
        pub make_template: TemplateFn<S>,
        /// A stripe of luma.
        pub luma_noise: NoiseFn<S>,
        /// A stripe of chroma: 4:2:0, 4:2:2 and 4:4:4.
        pub chroma_noise: [NoiseFn<S>; 3],
    }
);
