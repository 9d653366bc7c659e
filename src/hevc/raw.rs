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
//! - `depth` must be one that `S` stores.

use crate::dispatch::Slots;
use crate::{BitDepth, Sample};

/// Makes the references of the block whose top-left sample is at `block` (8.4.4.2.2).
///
/// # Safety
/// It reads the available neighbours and nothing else, and writes 4*n* + 1 samples.
pub type GatherFn<S> = unsafe extern "C" fn(
    references: *mut S,
    block: *const S,
    stride: isize,
    left: u64,
    corner: bool,
    above: u64,
    depth: BitDepth,
);

/// Replaces the unavailable samples among references that the caller gathered (8.4.4.2.2).
///
/// # Safety
/// `side` is *n*. It reads and writes within 4*n* + 1 samples, of which the available ones must be
/// initialised.
pub type SubstituteFn<S> = unsafe extern "C" fn(
    references: *mut S,
    side: usize,
    left: u64,
    corner: bool,
    above: u64,
    depth: BitDepth,
);

/// Filters references (8.4.4.2.3). Whether a mode wants that is the caller's decision.
///
/// # Safety
/// It reads 4*n* + 1 samples, and writes as many.
pub type FilterFn<S> = unsafe extern "C" fn(dst: *mut S, references: *const S, depth: BitDepth);

/// Predicts one mode (8.4.4.2.4 to 8.4.4.2.6).
///
/// `filter_edges` turns on the boundary filter of DC and of modes 10 and 26, if *n* is below 32.
///
/// # Safety
/// `mode` is the entry's own index. It reads within 4*n* + 1 samples, and writes *n* x *n*.
pub type PredictFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    references: *const S,
    mode: u32,
    filter_edges: bool,
    depth: BitDepth,
);

/// Predicts modes 2 to 34 into blocks with no padding. **Modes 2 to 17 are left transposed.**
///
/// Each mode takes `filtered` where its size and direction call for filtering, and `unfiltered`
/// otherwise. The two may be the same. `filter_edges` is as for [`PredictFn`].
///
/// # Safety
/// It reads within 4*n* + 1 samples of each, and writes 33 * *n* * *n*. At *n* = 4 it does not read
/// `filtered`.
pub type AllAnglesFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    unfiltered: *const S,
    filtered: *const S,
    filter_edges: bool,
    depth: BitDepth,
);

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

impl<S: Sample> Slots for Table<S> {
    fn slots(&self) -> impl Iterator<Item = (&'static str, *const ())> {
        let Self { gather, substitute, filter, filter_strong, predict, all_angles } = self;
        (gather.iter().map(|&entry| ("gather", entry as *const ())))
            .chain([("substitute", *substitute as *const ())])
            .chain(filter.iter().map(|&entry| ("filter", entry as *const ())))
            .chain([("filter_strong", *filter_strong as *const ())])
            .chain(predict.iter().flatten().map(|&entry| ("predict", entry as *const ())))
            .chain(all_angles.iter().map(|&entry| ("all_angles", entry as *const ())))
    }
}
