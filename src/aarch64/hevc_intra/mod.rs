//! HEVC intra prediction.
//!
//! Vectors are typed as bytes for both sample types, and [`samples`] holds the arithmetic that
//! tells them apart. Every function relies on the contract of the table slot that it serves.

mod angular;
mod filter;
mod flat;
mod planar;
mod samples;

use core::arch::aarch64::uint8x16_t;

pub(crate) use filter::{filter, filter_strong};

use crate::cursor::Cursor;
use crate::hevc::gather;
use crate::hevc::sides::{AllAngles, Sides};
use crate::{BitDepth, Sample};
use angular::{angular, class};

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
    // SAFETY: the contract of `GatherFn`.
    unsafe { gather::gather::<uint8x16_t, S, N>(references, block, [left, above], corner, depth) }
}

pub(crate) unsafe extern "C" fn substitute<S: Sample>(
    references: *mut S,
    side: usize,
    left: u64,
    corner: bool,
    above: u64,
    depth: BitDepth,
) {
    // SAFETY: the contract of `SubstituteFn`.
    unsafe { gather::substitute::<uint8x16_t, S>(references, side, left, corner, above, depth) }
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
    let (dst, filter_edges) = (Cursor::new(dst, dst_stride), filter_edges && N < 32);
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

pub(crate) unsafe extern "C" fn all_angles<S: Sample, const N: usize>(
    dst: *mut S,
    unfiltered: *const S,
    filtered: *const S,
    filter_edges: bool,
    depth: BitDepth,
) {
    let (modes, filter_edges) =
        (AllAngles::<S, N> { dst, unfiltered, filtered }, filter_edges && N < 32);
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
