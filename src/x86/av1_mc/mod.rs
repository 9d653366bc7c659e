//! AV1 translational motion compensation.
//!
//! Every width and path has a function of its own, which goes down the block in strips, two rows at
//! a step. The filtered rows of a 2-D path stay in registers.
//!
//! The taps are halved, so that a sum over 8-bit samples fits a word (-7140..=23460).

mod bilinear;
mod block;
mod filtered;
mod horizontal;
mod rounding;
mod row_filter;
pub(super) mod sink;
mod taps;
mod vertical;
mod whole_samples;

use core::marker::PhantomData;

use self::block::{Block, widest_strip};
use self::sink::{Intermediate, Samples};
use super::level::per_level;
use crate::av1::Filters;
use crate::av1::mc_paths::{Leaves, Subpel, for_strip, leaves};
use crate::av1::raw::{PrepFn, PutFn};
use crate::cursor::Cursor;
use crate::{BitDepth, Sample};

per_level! {
    plain {
        struct Tables<S>(PhantomData<S>);

        impl<S: Sample> Tables<S> {
            const PUT: &Leaves<PutFn<S>> = &leaves!(put_leaf::<S>);
            const PREP: &Leaves<PrepFn<S>> = &leaves!(prep_leaf::<S>);
        }

        const fn put_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> PutFn<S> {
            for_strip!(put_strips, width, widest_strip::<L, S>(X, Y))
        }

        const fn prep_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> PrepFn<S> {
            for_strip!(prep_strips, width, widest_strip::<L, S>(X, Y))
        }
    }

    pub(crate) unsafe extern "C" fn put<S: Sample>(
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
    ) {
        // SAFETY: the leaf has the same contract, and is the one for this width and path.
        unsafe {
            let leaf = Tables::<S>::PUT.select(width, height, Subpel { phase_x, phase_y, filters });
            leaf(dst, dst_stride, src, src_stride, width, height, phase_x, phase_y, filters, depth);
        }
    }

    pub(crate) unsafe extern "C" fn prep<S: Sample>(
        dst: *mut i16,
        src: *const S,
        src_stride: isize,
        width: usize,
        height: usize,
        phase_x: usize,
        phase_y: usize,
        filters: Filters,
        depth: BitDepth,
    ) {
        // SAFETY: the leaf has the same contract, and is the one for this width and path.
        unsafe {
            let leaf = Tables::<S>::PREP.select(width, height, Subpel { phase_x, phase_y, filters });
            leaf(dst, src, src_stride, width, height, phase_x, phase_y, filters, depth);
        }
    }

    unsafe extern "C" fn put_strips<S: Sample, const W: usize, const X: usize, const Y: usize>(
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
    ) {
        // SAFETY: the contract limits the phases.
        let (subpel, depth) = (unsafe { Subpel::new(phase_x, phase_y, filters) }, depth.of::<S>());
        let width = if const { W < widest_strip::<L, S>(X, Y) } { W } else { width };
        let block = Block { src: Cursor::new(src, src_stride), width, height, subpel, depth };
        // SAFETY: the contract of `PutFn`, and the function has the level's features.
        unsafe {
            if const { X == 0 && Y == 0 } {
                whole_samples::copy::<L, S, W>(block, Cursor::new(dst, dst_stride));
            } else {
                block.predict::<L, W, X, Y>(Samples::new(Cursor::new(dst, dst_stride), depth));
            }
        }
    }

    unsafe extern "C" fn prep_strips<S: Sample, const W: usize, const X: usize, const Y: usize>(
        dst: *mut i16,
        src: *const S,
        src_stride: isize,
        width: usize,
        height: usize,
        phase_x: usize,
        phase_y: usize,
        filters: Filters,
        depth: BitDepth,
    ) {
        // SAFETY: the contract limits the phases.
        let (subpel, depth) = (unsafe { Subpel::new(phase_x, phase_y, filters) }, depth.of::<S>());
        let width = if const { W < widest_strip::<L, S>(X, Y) } { W } else { width };
        let block = Block { src: Cursor::new(src, src_stride), width, height, subpel, depth };
        // SAFETY: the contract of `PrepFn`, and the function has the level's features.
        unsafe { block.predict::<L, W, X, Y>(Intermediate(Cursor::new(dst, width as isize))) }
    }
}
