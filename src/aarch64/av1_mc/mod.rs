//! AV1 translational motion compensation.
//!
//! Every width and path has a function of its own, which goes down the block in strips, two rows at
//! a step. The filtered rows of a 2-D path stay in registers.
//!
//! The taps are halved, so that a sum over 8-bit samples fits a word (-7140..=23460).

mod bilinear;
mod bytes;
mod filter;
mod paths;
mod sink;

use self::paths::widest_strip;
use self::sink::{Blended, Intermediate, Samples};
use super::vector::Neon;
use crate::Sample;
use crate::cursor::Cursor;
use crate::standard::av1_mc::Element;
use crate::vector::av1_mc::entries::{Blend, BlendFn, Paths, is_fused};
use crate::vector::av1_mc::leaf::{Block, PrepLeaf, PrepLeafFn, PutLeaf, PutLeafFn};
use crate::vector::av1_mc::paths::{Leaves, for_strip, leaves};

impl<S: Sample> Paths<S> for Neon {
    const PUT: &Leaves<PutLeafFn<S>> = &leaves!(put_leaf::<S>);
    const PREP: &Leaves<PrepLeafFn<S>> = &leaves!(prep_leaf::<S>);
    const BLEND_HELD: &Leaves<Option<BlendFn<S, i16>>> = &leaves!(blend_leaf::<S, i16>);
    const BLEND_WHOLE: &Leaves<Option<BlendFn<S, S>>> = &leaves!(blend_leaf::<S, S>);
}

const fn put_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> PutLeafFn<S> {
    for_strip!(Neon, put_strips::<S>, width, widest_strip::<S>(X, Y))
}

const fn prep_leaf<S: Sample, const X: usize, const Y: usize>(width: usize) -> PrepLeafFn<S> {
    for_strip!(Neon, prep_strips::<S>, width, widest_strip::<S>(X, Y))
}

const fn blend_leaf<S: Sample, T: Element, const X: usize, const Y: usize>(
    width: usize,
) -> Option<BlendFn<S, T>> {
    if !is_fused::<T>(width, X, Y) {
        return None;
    }
    Some(for_strip!(Neon, blend_strips::<S, T>, width, widest_strip::<S>(X, Y)))
}

#[cfg_attr(optimised, inline(always))]
unsafe fn put_strips<S: Sample, const W: usize, const X: usize, const Y: usize>(put: PutLeaf<S>) {
    // SAFETY: the contract of `PutFn`.
    unsafe {
        let block = Block::of_put(put).in_strips::<W>(const { widest_strip::<S>(X, Y) });
        if const { X == 0 && Y == 0 } {
            block.copy::<W>(put.dst);
        } else {
            block.predict::<W, X, Y>(Samples { dst: put.dst, depth: block.depth });
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn prep_strips<S: Sample, const W: usize, const X: usize, const Y: usize>(
    prep: PrepLeaf<S>,
) {
    // SAFETY: the contract of `PrepFn`.
    unsafe {
        let block = Block::of_prep(prep).in_strips::<W>(const { widest_strip::<S>(X, Y) });
        let dst = Cursor::new(prep.dst, block.width as isize);
        block.predict::<W, X, Y>(Intermediate { dst, depth: block.depth });
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn blend_strips<S: Sample, T: Element, const W: usize, const X: usize, const Y: usize>(
    blend: Blend<S, T>,
) {
    // SAFETY: the contract of `BlendFn`.
    unsafe {
        let (block, other) = blend.parts::<W>(const { widest_strip::<S>(X, Y) });
        let (dst, depth) = (blend.dst, block.depth.of::<S>());
        if const { X == 0 && Y == 0 } {
            block.mean::<W>(other.cast(), dst);
        } else {
            Block { depth, ..block }.predict::<W, X, Y>(Blended { dst, other, depth });
        }
    }
}
