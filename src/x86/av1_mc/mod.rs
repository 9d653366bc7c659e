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
use self::sink::{Blended, Intermediate, Samples};
use super::av1_average;
use super::level::{Level, per_level};
use crate::av1::Filters;
use crate::av1::mc_fusion::{BlendFn, Steps, Strip, is_fused};
use crate::av1::mc_paths::{Leaves, Subpel, for_strip, leaves};
use crate::av1::mc_strips::{STRIP_WIDTH, for_each_strip};
use crate::av1::raw::{PrepFn, PutFn, Source};
use crate::cursor::Cursor;
use crate::{BitDepth, Sample};

per_level! {
    plain {
        struct Tables<S>(PhantomData<S>);

        impl<S: Sample> Tables<S> {
            const PUT: &Leaves<PutFn<S>> = &leaves!(put_leaf::<S>);
            const PREP: &Leaves<PrepFn<S>> = &leaves!(prep_leaf::<S>);
            const BLEND: &Leaves<Option<BlendFn<S>>> = &leaves!(blend_leaf::<S>);
        }

        const fn put_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> PutFn<S> {
            for_strip!(put_strips, width, widest_strip::<L, S>(X, Y))
        }

        const fn prep_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> PrepFn<S> {
            for_strip!(prep_strips, width, widest_strip::<L, S>(X, Y))
        }

        const fn blend_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> Option<BlendFn<S>> {
            let width = if width < STRIP_WIDTH { width } else { STRIP_WIDTH };
            if is_fused(width, X, Y) { Some(for_strip!(blend_strips, width, widest_strip::<L, S>(X, Y))) } else { None }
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

    pub(crate) unsafe extern "C" fn compound<S: Sample>(
        dst: *mut S,
        dst_stride: isize,
        sources: *const Source<S>,
        width: usize,
        height: usize,
        weight: u32,
        filters: Filters,
        depth: BitDepth,
    ) {
        // SAFETY: the contract of `CompoundFn`, and the function has the level's features.
        unsafe {
            let (dst, sources @ [a, b]) = (Cursor::new(dst, dst_stride), &*sources.cast::<[Source<S>; 2]>());
            if weight == 8 && a.phase_x | a.phase_y | b.phase_x | b.phase_y == 0 {
                let sources = [Cursor::new(a.pointer, a.stride), Cursor::new(b.pointer, b.stride)];
                return whole_samples::mean::<L, S>(dst, sources, width, height);
            }
            let strip = Strip { width: width.min(STRIP_WIDTH), height, filters, depth: depth.of::<S>() };
            if width <= STRIP_WIDTH {
                return compound_strip(dst, sources, weight, &strip);
            }
            for_each_strip(dst, sources, width, |dst, sources| compound_strip(dst, sources, weight, &strip));
        }
    }

    #[inline(never)]
    unsafe fn compound_strip<S: Sample>(dst: Cursor<S>, sources: &[Source<S>; 2], weight: u32, strip: &Strip) {
        let weighted_average = match const { size_of::<<L as Level>::V512>() } {
            16 => av1_average::sse41::weighted_average,
            32 => av1_average::avx2::weighted_average,
            _ => av1_average::avx512::weighted_average,
        };
        let steps = Steps { preps: Tables::<S>::PREP, blends: Tables::<S>::BLEND, weighted_average };
        // SAFETY: as for `compound`.
        unsafe { strip.predict(dst, sources, weight, steps) }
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
                block.predict::<L, W, X, Y, _>(Samples::new(Cursor::new(dst, dst_stride), depth));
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
        unsafe { block.predict::<L, W, X, Y, _>(Intermediate(Cursor::new(dst, width as isize))) }
    }

    unsafe fn blend_strips<S: Sample, const W: usize, const X: usize, const Y: usize>(
        dst: Cursor<S>,
        source: &Source<S>,
        held: *const i16,
        &Strip { width, height, filters, depth }: &Strip,
    ) {
        let width = if const { W < widest_strip::<L, S>(X, Y) || W == STRIP_WIDTH } { W } else { width };
        let (src, depth) = (Cursor::new(source.pointer, source.stride), depth.of::<S>());
        let sink = Blended { dst, held: Cursor::new(held, width as isize), depth };
        // SAFETY: the contract of `CompoundFn`, and the function has the level's features.
        unsafe {
            let subpel = Subpel::new(source.phase_x, source.phase_y, filters);
            Block { src, width, height, subpel, depth }.predict::<L, W, X, Y, _>(sink);
        }
    }
}
