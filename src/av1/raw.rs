//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! These rules hold for every entry:
//!
//! - A stride counts elements, not bytes, and may be negative. Pointers need only the alignment of
//!   their element.
//! - It writes its blocks or its results, and nothing else. Unless it works in place, they must not
//!   overlap what it reads.
//! - `depth` must be one that `S` stores.
//! - An *intermediate* is a compound prediction before its last rounding, as in dav1d and rav1e:
//!   `width * height` values with no padding, scaled by 16 (by 4 at 12 bits), less 8192 at 10 and 12
//!   bits.

use super::{CdefDirection, CdefEdges, CdefFilter, Filters};
use crate::BitDepth;
use crate::dispatch::impl_slots;

/// Smooth intra prediction (7.11.2.6).
///
/// # Safety
/// The sides are powers of two from 4 to 64, at most 4 to 1. It reads `width` samples of `above`,
/// left to right, and `height` samples of `left_upward`, bottom to top.
pub type SmoothFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    above: *const S,
    left_upward: *const S,
    width: usize,
    height: usize,
);

/// Block inter prediction (7.11.3.4) to samples. `src` is the block's whole-sample position.
///
/// # Safety
/// `width` is a power of two from 2 to 128, `height` is even and from 2 to 128, and the phases, in
/// sixteenths of a sample, are below 16. It reads the block at `src`, and may read 3 columns to its
/// left and 5 to its right if `phase_x` is not 0, and 3 rows above and 4 below if `phase_y` is not.
pub type PutFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    src: *const S,
    src_stride: isize,
    width: usize,
    height: usize,
    phase_x: usize,
    phase_y: usize,
    filters: Filters,
    depth: BitDepth,
);

/// Block inter prediction (7.11.3.4) to an intermediate.
///
/// # Safety
/// As for [`PutFn`].
pub type PrepFn<S> = unsafe extern "C" fn(
    dst: *mut i16,
    src: *const S,
    src_stride: isize,
    width: usize,
    height: usize,
    phase_x: usize,
    phase_y: usize,
    filters: Filters,
    depth: BitDepth,
);

/// The average of two intermediates.
///
/// # Safety
/// The size is as for [`PutFn`]. It reads `width * height` values of each intermediate.
pub type AverageFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    first: *const i16,
    second: *const i16,
    width: usize,
    height: usize,
    depth: BitDepth,
);

/// The weighted average of two intermediates: `weight` sixteenths of the first.
///
/// # Safety
/// As for [`AverageFn`], and `weight` is at most 16.
pub type WeightedAverageFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    first: *const i16,
    second: *const i16,
    width: usize,
    height: usize,
    weight: u32,
    depth: BitDepth,
);

/// One reference of a compound prediction: what [`PutFn`] takes for its only one.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Source<S> {
    /// The block's whole-sample position.
    pub pointer: *const S,
    /// The reference's stride.
    pub stride: isize,
    /// Sixteenths of a sample to the right.
    pub phase_x: usize,
    /// Sixteenths of a sample down.
    pub phase_y: usize,
}

/// Two predictions and their weighted average in one call. A `weight` of 8 is the plain average.
///
/// # Safety
/// `sources` points to two references, each as for [`PutFn`], and `weight` is at most 16.
pub type CompoundFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    sources: *const Source<S>,
    width: usize,
    height: usize,
    weight: u32,
    filters: Filters,
    depth: BitDepth,
);

/// Copies the block at (`x`, `y`) of a plane, taking the nearest sample wherever it lies outside.
///
/// # Safety
/// No size is 0 or above `isize::MAX`. `plane` is the plane's top-left sample, and it reads only
/// inside the plane. Any position is allowed.
pub type EmulateEdgesFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    plane: *const S,
    plane_stride: isize,
    width: usize,
    height: usize,
    plane_width: usize,
    plane_height: usize,
    x: isize,
    y: isize,
);

/// The CDEF direction process (7.15.2). It returns the direction, and writes only the variance.
///
/// # Safety
/// It reads the 8x8 block at `src`.
pub type CdefDirectionFn<S> = unsafe extern "C" fn(
    src: *const S,
    src_stride: isize,
    variance: *mut u32,
    depth: BitDepth,
) -> u32;

/// The CDEF direction process for `count` blocks side by side. It writes `count` results.
///
/// # Safety
/// It reads 8 rows of `8 * count` samples at `src`.
pub type CdefDirectionsFn<S> = unsafe extern "C" fn(
    results: *mut CdefDirection,
    src: *const S,
    src_stride: isize,
    count: usize,
    depth: BitDepth,
);

/// The CDEF filter process (7.15.3) for `count` blocks side by side, each with its own filter. A
/// block with no strength is copied. `edges` describes the run as a whole.
///
/// # Safety
/// It reads `count` filters, which are in range for `depth`. At `src` it reads the run, with 2 more
/// columns or rows on each side in `edges`, and the corners between such sides.
pub type CdefFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    src: *const S,
    src_stride: isize,
    filters: *const CdefFilter,
    count: usize,
    edges: CdefEdges,
    depth: BitDepth,
);

/// [`CdefFn`] for both chroma planes at once, with the same filters.
///
/// # Safety
/// As for [`CdefFn`], in each plane.
pub type CdefChromaFn<S> = unsafe extern "C" fn(
    dst_u: *mut S,
    dst_u_stride: isize,
    dst_v: *mut S,
    dst_v_stride: isize,
    src_u: *const S,
    src_u_stride: isize,
    src_v: *const S,
    src_v_stride: isize,
    filters: *const CdefFilter,
    count: usize,
    edges: CdefEdges,
    depth: BitDepth,
);

/// The CDEF filter process (7.15.3) for one block, in place, given its unfiltered neighbours.
///
/// # Safety
/// `filter` is in range for `depth`. It reads and writes the block. For each side in `edges` it also
/// reads:
///
/// - left: a pair from `left` for each row, from the top;
/// - right: the 2 columns that follow the block;
/// - top and bottom: 2 rows from `above` and from `below`, which point at the block's first column
///   in the upper one. They are as wide as the block, and 2 more to the left and right where
///   `edges` has those sides.
///
/// The pointer for a missing side may be anything.
pub type CdefInPlaceFn<S> = unsafe extern "C" fn(
    block: *mut S,
    block_stride: isize,
    left: *const [S; 2],
    above: *const S,
    above_stride: isize,
    below: *const S,
    below_stride: isize,
    filter: CdefFilter,
    edges: CdefEdges,
    depth: BitDepth,
);

/// The block warp process (7.11.3.5) for one 8x8 block. `T` is `S` for samples, or `i16` for a part
/// of an intermediate, whose width is then `dst_stride`.
///
/// In the specification's terms, `src` is the sample at (`ix4` - 4, `iy4` - 4), `phase_x` is
/// `sx4 - 4 * alpha - 7 * beta`, and `phase_y` is `sy4 - 4 * gamma - 4 * delta`. The low 6 bits of the
/// phases do not matter.
///
/// # Safety
/// It reads alpha, beta, gamma and delta at `shear`, which must be those of a
/// [`WarpModel`](super::WarpModel). The phases must come from an `sx4` and an `sy4` from 0 to 65535.
/// It reads the 8x8 block at `src`, 3 columns to its left and 5 to its right, and 3 rows above and 4
/// below. The last of those columns never affects the result.
pub type WarpFn<S, T> = unsafe extern "C" fn(
    dst: *mut T,
    dst_stride: isize,
    src: *const S,
    src_stride: isize,
    shear: *const [i16; 4],
    phase_x: i32,
    phase_y: i32,
    depth: BitDepth,
);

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

impl_slots! {
    Table: smooth, smooth_v, smooth_h, put, prep, average, weighted_average, compound,
    emulate_edges, cdef_direction, cdef_directions, cdef_8x8, cdef_4x8, cdef_4x4,
    cdef_chroma_4x4, cdef_in_place_8x8, cdef_in_place_4x8, cdef_in_place_4x4,
    warp_8x8, warp_prep_8x8,
}
