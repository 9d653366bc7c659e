//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! These rules hold for every entry:
//!
//! - A stride counts elements, not bytes, and may be negative. Pointers need only the alignment of
//!   their element.
//! - It writes `width` x `height` elements and nothing else. They must not overlap what it reads.
//! - `depth` must be one that `S` stores.
//! - An *intermediate* is a compound prediction before its last rounding, as in dav1d and rav1e:
//!   `width * height` values with no padding, scaled by 16 (by 4 at 12 bits), less 8192 at 10 and 12
//!   bits.

use super::Filters;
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
    /// A padded copy of a block that reaches past the picture.
    pub emulate_edges: EmulateEdgesFn<S>,
}

impl_slots!(Table: smooth, smooth_v, smooth_h, put, prep, average, weighted_average, emulate_edges);
