//! The entries of AV1's compound averages.

use crate::BitDepth;
use crate::entry::entries;

entries!(
    /// The average of two intermediates.
    ///
    /// # Safety
    /// The size is as for [`PutFn`](crate::av1::raw::PutFn). It reads `width * height` values of each intermediate.
    #[arguments(Average)]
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
    #[arguments(WeightedAverage)]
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
);
