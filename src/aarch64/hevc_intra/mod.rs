//! HEVC intra prediction.
//!
//! Vectors are typed as bytes for both sample types, and [`samples`] holds the arithmetic that
//! tells them apart. Every function relies on the contract of the table slot that it serves.

mod angular;
mod filter;
mod flat;
mod planar;
mod samples;

use self::angular::{angular, class};
use super::vector::Neon;
use crate::Sample;
use crate::standard::hevc_intra::{AllAngles, Filter, Predict};
use crate::vector::hevc_intra::IntraKernels;
use crate::vector::hevc_intra::sides::{ModePairs, Sides};

impl IntraKernels for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter<S: Sample, const N: usize>(Filter { dst, references, .. }: Filter<S>) {
        // SAFETY: the contract of `FilterFn`.
        unsafe { filter::three_taps::<S, N>(dst, references) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn predict<S: Sample, const N: usize, const FIRST: u32>(
        Predict { dst, references, mode, filter_edges, depth }: Predict<S>,
    ) {
        let filter_edges = filter_edges && N < 32;
        let sides = Sides::<S, N>::new(references, matches!(FIRST, 2..18));
        // SAFETY: the contract of `PredictFn`.
        unsafe {
            match FIRST {
                0 => planar::planar(dst, sides, depth),
                1 => flat::dc(dst, sides, filter_edges),
                10 => flat::horizontal(dst, sides, filter_edges, depth),
                26 => flat::vertical(dst, sides, filter_edges, depth),
                _ => angular::<S, N, FIRST>(dst, sides, mode),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn all_angles<S: Sample, const N: usize>(
        AllAngles { dst, unfiltered, filtered, filter_edges, depth }: AllAngles<S>,
    ) {
        let (modes, filter_edges) =
            (ModePairs::<S, N> { dst, unfiltered, filtered }, filter_edges && N < 32);
        // SAFETY: the contract of `AllAnglesFn`. Each range of modes is one class.
        unsafe {
            class::<S, N, 18>(modes, 18);
            class::<S, N, 19>(modes, 25);
            class::<S, N, 27>(modes, 33);
            class::<S, N, 34>(modes, 34);
            for (dst, sides) in modes.pair(26) {
                flat::vertical(dst, sides, filter_edges, depth);
            }
        }
    }
}
