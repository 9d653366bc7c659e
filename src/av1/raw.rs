//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! These rules hold for every entry:
//!
//! - A stride counts elements, not bytes, and may be negative. Pointers need only the alignment of
//!   their element.
//! - It writes its blocks or its results, and nothing else. Unless it works in place, they must not
//!   overlap what it reads.
//! - `depth` is 8 for `u8` samples, and 10 or 12 for `u16` ones.
//! - An *intermediate* is a compound prediction before its last rounding, as in dav1d and rav1e:
//!   `width * height` values with no padding, scaled by 16 (by 4 at 12 bits), less 8192 at 10 and 12
//!   bits.

use crate::dispatch::table;
pub use crate::standard::av1_average::{AverageFn, WeightedAverageFn};
pub use crate::standard::av1_cdef::{
    CdefChromaFn, CdefDirectionFn, CdefDirectionsFn, CdefFn, CdefInPlaceFn,
};
pub use crate::standard::av1_mc::{CompoundFn, PrepFn, PutFn, Source};
pub use crate::standard::av1_smooth::SmoothFn;
pub use crate::standard::av1_warp::WarpFn;
pub use crate::standard::edges::EmulateEdgesFn;

table!(
    /// One backend's AV1 kernels. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// `SMOOTH_PRED`.
        pub smooth: SmoothFn<S>,
        /// `SMOOTH_V_PRED`.
        pub smooth_v: SmoothFn<S>,
        /// `SMOOTH_H_PRED`.
        pub smooth_h: SmoothFn<S>,
        /// Translational prediction to samples.
        pub put: PutFn<S>,
        /// Translational prediction to an intermediate.
        pub prep: PrepFn<S>,
        /// `COMPOUND_AVERAGE`.
        pub average: AverageFn<S>,
        /// `COMPOUND_DISTANCE`.
        pub weighted_average: WeightedAverageFn<S>,
        /// Translational prediction from two references, to samples.
        pub compound: CompoundFn<S>,
        /// A padded copy of a block that reaches past the picture.
        pub emulate_edges: EmulateEdgesFn<S>,
        /// The CDEF direction of a block.
        pub cdef_direction: CdefDirectionFn<S>,
        /// The CDEF directions of a run of blocks.
        pub cdef_directions: CdefDirectionsFn<S>,
        /// CDEF on a run of 8x8 blocks.
        pub cdef_8x8: CdefFn<S>,
        /// CDEF on a run of 4x8 blocks.
        pub cdef_4x8: CdefFn<S>,
        /// CDEF on a run of 4x4 blocks.
        pub cdef_4x4: CdefFn<S>,
        /// CDEF on a run of 4x4 blocks of U and of V. A row of 4x8 blocks is two such runs.
        pub cdef_chroma_4x4: CdefChromaFn<S>,
        /// CDEF on one 8x8 block, in place.
        pub cdef_in_place_8x8: CdefInPlaceFn<S>,
        /// CDEF on one 4x8 block, in place.
        pub cdef_in_place_4x8: CdefInPlaceFn<S>,
        /// CDEF on one 4x4 block, in place.
        pub cdef_in_place_4x4: CdefInPlaceFn<S>,
        /// Affine prediction of one 8x8 block, to samples.
        pub warp_8x8: WarpFn<S, S>,
        /// Affine prediction of one 8x8 block, to an intermediate.
        pub warp_prep_8x8: WarpFn<S, i16>,
    }
);
