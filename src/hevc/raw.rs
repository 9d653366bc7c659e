//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! These rules hold for every entry:
//!
//! - *n* is the block's side. An array of four entries is for *n* = 4, 8, 16 and 32: its index is
//!   [`BlockSize::index`](super::BlockSize::index).
//! - *References* are 4*n* + 1 samples, as x265 orders them: the corner, 2*n* above from left to
//!   right, and 2*n* on the left from top to bottom.
//! - Bit *i* of `left` or `above` says whether that side's sample *i* is available. Bits from 2*n*
//!   on are ignored.
//! - A stride counts samples, not bytes, and may be negative. Pointers need only the alignment of
//!   a sample.
//! - What an entry writes must not overlap what it reads through another pointer.
//! - `depth` is 8 for `u8` samples, and from 8 to 12 for `u16` ones.

use crate::dispatch::table;
pub use crate::standard::hevc_intra::{AllAnglesFn, FilterFn, GatherFn, PredictFn, SubstituteFn};

table!(
    /// One backend's HEVC kernels. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// References from a plane.
        pub gather: [GatherFn<S>; 4],
        /// References from an array.
        pub substitute: SubstituteFn<S>,
        /// The \[1 2 1\] filter.
        pub filter: [FilterFn<S>; 4],
        /// For *n* = 32: strong smoothing if both sides are flat enough, and \[1 2 1\] if not.
        pub filter_strong: FilterFn<S>,
        /// Prediction, by size and then by mode.
        pub predict: [[PredictFn<S>; 35]; 4],
        /// The 33 angular modes at once.
        pub all_angles: [AllAnglesFn<S>; 4],
    }
);
