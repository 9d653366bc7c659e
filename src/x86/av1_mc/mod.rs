//! AV1 translational motion compensation.
//!
//! Every width and path has a function of its own, which goes down the block in strips, two rows at
//! a step. The filtered rows of a 2-D path stay in registers.
//!
//! The taps are halved, so that a sum over 8-bit samples fits a word (-7140..=23460).

mod bilinear;
mod choice;
mod filtered;
mod horizontal;
mod permuted;
mod rounding;
mod row_filter;
pub(super) mod sink;
mod taps;
mod vertical;
mod walk;
mod whole_samples;

use self::choice::{Lender, lender, widest_strip};
use self::sink::{Blended, Intermediate, Samples};
use super::level::per_level;
use crate::av1::Filters;
use crate::av1::interpolation::Element;
use crate::av1::mc_entries::{BlendFn, Paths, Shape, is_fused};
use crate::av1::mc_paths::{Block, Leaves, Subpel, for_strip, leaves};
use crate::av1::raw::{PrepFn, PutFn, Source, WeightedAverageFn};
use crate::cursor::Cursor;
use crate::{BitDepth, Sample};

per_level! {
    plain {
        pub(crate) struct Tables;

        impl<S: Sample> Paths<S> for Tables {
            const PUT: &Leaves<PutFn<S>> = &leaves!(put_leaf::<S>);
            const PREP: &Leaves<PrepFn<S>> = &leaves!(prep_leaf::<S>);
            const BLEND_HELD: &Leaves<Option<BlendFn<S, i16>>> = &leaves!(blend_leaf::<S, i16>);
            const BLEND_WHOLE: &Leaves<Option<BlendFn<S, S>>> = &leaves!(blend_leaf::<S, S>);
            const WEIGHTED_AVERAGE: WeightedAverageFn<S> = L::weighted_average();
        }

        pub(super) const fn put_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> PutFn<S> {
            match lender::<L, S>(width, X, Y) {
                Some(Lender::Sse41) => sse41::put_leaf::<S, X, Y>(width),
                Some(Lender::Avx2) => avx2::put_leaf::<S, X, Y>(width),
                None => for_strip!(put_strips, width, widest_strip::<L, S>(X, Y)),
            }
        }

        pub(super) const fn prep_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> PrepFn<S> {
            match lender::<L, S>(width, X, Y) {
                Some(Lender::Sse41) => sse41::prep_leaf::<S, X, Y>(width),
                Some(Lender::Avx2) => avx2::prep_leaf::<S, X, Y>(width),
                None => for_strip!(prep_strips, width, widest_strip::<L, S>(X, Y)),
            }
        }

        pub(super) const fn blend_leaf<S: Sample, T: Element, const X: usize, const Y: usize>(
            width: usize,
        ) -> Option<BlendFn<S, T>> {
            match lender::<L, S>(width, X, Y) {
                _ if !is_fused::<T>(width, X, Y) => None,
                Some(Lender::Sse41) => sse41::blend_leaf::<S, T, X, Y>(width),
                Some(Lender::Avx2) => avx2::blend_leaf::<S, T, X, Y>(width),
                None => Some(for_strip!(blend_strips::<T>, width, widest_strip::<L, S>(X, Y))),
            }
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
        let subpel = unsafe { Subpel::new(phase_x, phase_y, filters) };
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
        let subpel = unsafe { Subpel::new(phase_x, phase_y, filters) };
        let width = if const { W < widest_strip::<L, S>(X, Y) } { W } else { width };
        let block = Block { src: Cursor::new(src, src_stride), width, height, subpel, depth };
        // SAFETY: the contract of `PrepFn`, and the function has the level's features.
        unsafe { block.predict::<L, W, X, Y, _>(Intermediate(Cursor::new(dst, width as isize))) }
    }

    unsafe fn blend_strips<S: Sample, T: Element, const W: usize, const X: usize, const Y: usize>(
        dst: Cursor<S>,
        source: &Source<S>,
        other: Cursor<T>,
        &Shape { width, height, filters, depth }: &Shape,
    ) {
        let width = if const { W < widest_strip::<L, S>(X, Y) } { W } else { width };
        let other = if T::IS_INTERMEDIATE { other.with_stride(width as isize) } else { other };
        // SAFETY: the contract of `CompoundFn`, and the function has the level's features.
        unsafe {
            let subpel = Subpel::new(source.phase_x, source.phase_y, filters);
            let block = Block { src: Cursor::new(source.pointer, source.stride), width, height, subpel, depth };
            if const { X == 0 && Y == 0 } {
                whole_samples::mean::<L, S, W>(block, other.cast(), dst);
            } else {
                block.predict::<L, W, X, Y, _>(Blended { dst, other, depth });
            }
        }
    }
}
