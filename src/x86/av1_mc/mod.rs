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
use super::level::{Avx2, Sse41};
use crate::Sample;
use crate::cursor::Cursor;
use crate::standard::av1_mc::Element;
use crate::vector::av1_mc::entries::{Blend, BlendFn, Paths, is_fused};
use crate::vector::av1_mc::leaf::{Block, PrepLeaf, PrepLeafFn, PutLeaf, PutLeafFn};
use crate::vector::av1_mc::paths::{Leaves, for_strip, leaves};
use crate::x86::vector::Level;

impl<L: Level, S: Sample> Paths<S> for L {
    const PUT: &Leaves<PutLeafFn<S>> = &leaves!(put_leaf::<L, S>);
    const PREP: &Leaves<PrepLeafFn<S>> = &leaves!(prep_leaf::<L, S>);
    const BLEND_HELD: &Leaves<Option<BlendFn<S, i16>>> = &leaves!(blend_leaf::<L, S, i16>);
    const BLEND_WHOLE: &Leaves<Option<BlendFn<S, S>>> = &leaves!(blend_leaf::<L, S, S>);
}

const fn put_leaf<L: Level, S: Sample, const X: usize, const Y: usize>(
    width: usize,
) -> PutLeafFn<S> {
    match lender::<L, S>(width, X, Y) {
        Some(Lender::Sse41) => put_leaf::<Sse41, S, X, Y>(width),
        Some(Lender::Avx2) => put_leaf::<Avx2, S, X, Y>(width),
        None => for_strip!(L, put_strips::<L, S>, width, widest_strip::<L, S>(X, Y)),
    }
}

const fn prep_leaf<L: Level, S: Sample, const X: usize, const Y: usize>(
    width: usize,
) -> PrepLeafFn<S> {
    match lender::<L, S>(width, X, Y) {
        Some(Lender::Sse41) => prep_leaf::<Sse41, S, X, Y>(width),
        Some(Lender::Avx2) => prep_leaf::<Avx2, S, X, Y>(width),
        None => for_strip!(L, prep_strips::<L, S>, width, widest_strip::<L, S>(X, Y)),
    }
}

const fn blend_leaf<L: Level, S: Sample, T: Element, const X: usize, const Y: usize>(
    width: usize,
) -> Option<BlendFn<S, T>> {
    match lender::<L, S>(width, X, Y) {
        _ if !is_fused::<T>(width, X, Y) => None,
        Some(Lender::Sse41) => blend_leaf::<Sse41, S, T, X, Y>(width),
        Some(Lender::Avx2) => blend_leaf::<Avx2, S, T, X, Y>(width),
        None => Some(for_strip!(L, blend_strips::<L, S, T>, width, widest_strip::<L, S>(X, Y))),
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn put_strips<L: Level, S: Sample, const W: usize, const X: usize, const Y: usize>(
    put: PutLeaf<S>,
) {
    // SAFETY: the contract of `PutFn`.
    unsafe {
        let block = Block::of_put(put).in_strips::<W>(const { widest_strip::<L, S>(X, Y) });
        if const { X == 0 && Y == 0 } {
            whole_samples::copy::<L, S, W>(block, put.dst);
        } else {
            block.predict::<L, W, X, Y, _>(Samples::new(put.dst, block.depth));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn prep_strips<L: Level, S: Sample, const W: usize, const X: usize, const Y: usize>(
    prep: PrepLeaf<S>,
) {
    // SAFETY: the contract of `PrepFn`.
    unsafe {
        let block = Block::of_prep(prep).in_strips::<W>(const { widest_strip::<L, S>(X, Y) });
        block.predict::<L, W, X, Y, _>(Intermediate(Cursor::new(prep.dst, block.width as isize)));
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn blend_strips<
    L: Level,
    S: Sample,
    T: Element,
    const W: usize,
    const X: usize,
    const Y: usize,
>(
    blend: Blend<S, T>,
) {
    // SAFETY: the contract of `BlendFn`.
    unsafe {
        let (block, other) = blend.parts::<W>(const { widest_strip::<L, S>(X, Y) });
        if const { X == 0 && Y == 0 } {
            whole_samples::mean::<L, S, W>(block, other.cast(), blend.dst);
        } else {
            block.predict::<L, W, X, Y, _>(Blended { dst: blend.dst, other, depth: block.depth });
        }
    }
}
