//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! A stride counts samples and may be negative or, for what is only read, 0. `depth` is 8 for `u8`
//! samples, and 10 or 12 for `u16` ones. An entry can work in place from saved lines, as dav1d's do.

use crate::dispatch::table;
pub use crate::standard::av1_restoration::{Edges, Projection, SelfGuidedFn, WienerFn};

table!(
    /// One backend's loop restoration. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// Any Wiener filter.
        pub wiener_7: WienerFn<S>,
        /// It takes the first tap in each direction as 0.
        pub wiener_5: WienerFn<S>,
        /// The 5x5 box alone, for sets 14 and 15.
        pub self_guided_5x5: SelfGuidedFn<S>,
        /// The 3x3 box alone, for sets 10 to 13.
        pub self_guided_3x3: SelfGuidedFn<S>,
        /// Both boxes, for sets 0 to 9.
        pub self_guided_both: SelfGuidedFn<S>,
    }
);
