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

use self::row::with_vector;
use crate::Sample;
use crate::standard::hevc_intra::{AllAngles, Filter, Predict};
use crate::vector::hevc_intra::IntraKernels;
use crate::vector::hevc_intra::sides::{ModePairs, Sides};
use crate::x86::vector::Level;

impl<L: Level> IntraKernels for L {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter<S: Sample, const N: usize>(Filter { dst, references, .. }: Filter<S>) {
        // SAFETY: the contract of `FilterFn`.
        unsafe {
            if const { N == 4 } {
                filter::three_taps_4x4::<L, S>(dst, references);
            } else {
                with_vector!(L, [S; 2 * N], filter::three_taps::<_, S, N>(dst, references));
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn predict<S: Sample, const N: usize, const FIRST: u32>(
        Predict { dst, references, mode, filter_edges, depth }: Predict<S>,
    ) {
        let sides = Sides::<S, N>::new(references, matches!(FIRST, 2..18));
        // SAFETY: the contract of `PredictFn`.
        unsafe {
            if const { FIRST == 0 } {
                planar::planar::<L, S, N>(dst, sides, depth);
            } else if const { FIRST == 1 } {
                with_vector!(L, [S; N], flat::dc::<_, S, N>(dst, sides, filter_edges));
            } else if const { FIRST == 10 } {
                with_vector!(
                    L,
                    [S; N],
                    flat::horizontal::<_, S, N>(dst, sides, filter_edges, depth)
                );
            } else if const { FIRST == 26 } {
                with_vector!(L, [S; N], flat::vertical::<_, S, N>(dst, sides, filter_edges, depth));
            } else {
                angular::angular::<L, S, N, FIRST, false>(dst, sides, mode);
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn all_angles<S: Sample, const N: usize>(
        AllAngles { dst, unfiltered, filtered, filter_edges, depth }: AllAngles<S>,
    ) {
        let modes = ModePairs::<S, N> { dst, unfiltered, filtered };
        // SAFETY: the contract of `AllAnglesFn`.
        unsafe { angular::all_angles::<L, S, N>(modes, filter_edges, depth) }
    }
}
