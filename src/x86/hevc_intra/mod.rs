//! HEVC intra prediction.
//!
//! Every function relies on the contract of the table slot that it serves, and on a CPU that runs
//! its vector's level.

mod angular;
mod filter;
mod flat;
mod large;
mod moves;
mod pairs;
mod permuted;
mod planar;
mod row;
mod small;

use super::level::{Level, per_level};
use super::vector::Xmm;
use crate::cursor::Cursor;
use crate::hevc::filtering::is_flat;
use crate::hevc::gather;
use crate::hevc::sides::{AllAngles, Sides};
use crate::{BitDepth, Sample};
pub(crate) use angular::is_permuted;
use row::with_vector;

per_level! {
    #[allow(dead_code, reason = "AVX-512 is no faster")]
    pub(crate) unsafe extern "C" fn gather<S: Sample, const N: usize>(
        references: *mut S,
        block: *const S,
        stride: isize,
        left: u64,
        corner: bool,
        above: u64,
        depth: BitDepth,
    ) {
        let block = Cursor::new(block, stride);
        // SAFETY: the contract of `GatherFn`, and the function has the level's features.
        unsafe { gather::gather::<Xmm<L>, S, N>(references, block, [left, above], corner, depth) }
    }

    #[allow(dead_code, reason = "AVX-512 is no faster")]
    pub(crate) unsafe extern "C" fn substitute<S: Sample>(
        references: *mut S,
        side: usize,
        left: u64,
        corner: bool,
        above: u64,
        depth: BitDepth,
    ) {
        // SAFETY: the contract of `SubstituteFn`, and the function has the level's features.
        unsafe { gather::substitute::<Xmm<L>, S>(references, side, left, corner, above, depth) }
    }

    #[allow(dead_code, reason = "AVX-512 is no faster")]
    pub(crate) unsafe extern "C" fn filter<S: Sample, const N: usize>(
        dst: *mut S,
        references: *const S,
        _: BitDepth,
    ) {
        // SAFETY: the contract of `FilterFn`, and the function has the level's features.
        unsafe {
            if const { N == 4 } {
                filter::three_taps_4x4::<L, S>(dst, references);
            } else {
                with_vector!(L, [S; 2 * N], filter::three_taps::<_, S, N>(dst, references));
            }
        }
    }

    #[allow(dead_code, reason = "AVX-512 is no faster")]
    pub(crate) unsafe extern "C" fn filter_strong<S: Sample>(
        dst: *mut S,
        references: *const S,
        depth: BitDepth,
    ) {
        // SAFETY: the contract of `FilterFn`, and the function has the level's features.
        unsafe {
            if is_flat(&*references.cast::<[S; 129]>(), depth) {
                filter::straighten::<L, S>(dst, references);
            } else {
                filter::<S, 32>(dst, references, depth);
            }
        }
    }

    /// Predicts any mode of the class that starts with mode `FIRST`.
    pub(crate) unsafe extern "C" fn predict<S: Sample, const N: usize, const FIRST: u32>(
        dst: *mut S,
        dst_stride: isize,
        references: *const S,
        mode: u32,
        filter_edges: bool,
        depth: BitDepth,
    ) {
        let dst = Cursor::new(dst, dst_stride);
        let sides = Sides::<S, N>::new(references, matches!(FIRST, 2..18));
        // SAFETY: the contract of `PredictFn`, and the function has the level's features.
        unsafe {
            if const { FIRST == 0 } {
                planar::planar::<L, S, N>(dst, sides, depth);
            } else if const { FIRST == 1 } {
                with_vector!(L, [S; N], flat::dc::<_, S, N>(dst, sides, filter_edges));
            } else if const { FIRST == 10 } {
                with_vector!(L, [S; N], flat::horizontal::<_, S, N>(dst, sides, filter_edges, depth));
            } else if const { FIRST == 26 } {
                with_vector!(L, [S; N], flat::vertical::<_, S, N>(dst, sides, filter_edges, depth));
            } else {
                angular::angular::<L, S, N, FIRST, false>(dst, sides, mode);
            }
        }
    }

    pub(crate) unsafe extern "C" fn all_angles<S: Sample, const N: usize>(
        dst: *mut S,
        unfiltered: *const S,
        filtered: *const S,
        filter_edges: bool,
        depth: BitDepth,
    ) {
        let modes = AllAngles::<S, N> { dst, unfiltered, filtered };
        // SAFETY: the contract of `AllAnglesFn`, and the function has the level's features.
        unsafe { angular::all_angles::<L, S, N>(modes, filter_edges, depth) }
    }
}
