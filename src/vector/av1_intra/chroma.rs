//! Chroma from luma: DC, plus the scaled detail.

use super::dc::mean;
use super::rows::{by_fours, out_of_line, repeat_first, store_words, vector_bytes, with_vector};
use super::{IntraKernels, IntraVector};
use crate::Sample;
use crate::entry::entry;
use crate::sample::is_byte;
use crate::standard::av1_intra::{BOTH, Chroma, ChromaFn};
use crate::vector::{Arithmetic, BySample, Isa};

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn chroma_from_luma<I, S, const W: usize, const SIDES: usize>(block: Chroma<S>)
where
    I: IntraKernels,
    S: Sample,
{
    // SAFETY: the contract of `ChromaFn`.
    unsafe {
        let dc = match SIDES {
            0 if is_byte::<S>() => I::V128::splat_i16(128),
            0 => I::V128::splat_i16((block.scale.max_sample / 2 + 1) as i16),
            _ => mean::<I, S, W, SIDES>(block.corner, block.height),
        };
        if const { SIDES == BOTH } {
            with_vector!(I, vector_bytes(2 * W), add_detail::<_, S, W>(block, dc));
        } else {
            // These forms only occur along a tile's edges, so they share their code.
            let entry = out_of_line::<I, _>(const { &given_dc_entry::<I, S, W>() });
            let dc = core::mem::transmute_copy::<_, S>(&dc);
            Chroma { corner: &raw const dc, ..block }.call(entry);
        }
    }
}

/// An entry whose `corner` is the DC itself.
const fn given_dc_entry<I: IntraKernels, S: Sample, const W: usize>() -> ChromaFn<S> {
    entry!(I, with_given_dc::<I, S, W>)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn with_given_dc<I: IntraKernels, S: Sample, const W: usize>(block: Chroma<S>) {
    // SAFETY: the caller's duty.
    unsafe {
        let dc = I::V128::splat_word(*block.corner);
        with_vector!(I, vector_bytes(2 * W), add_detail::<_, S, W>(block, dc));
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn add_detail<V: IntraVector, S: Sample, const W: usize>(
    Chroma { dst, height, mut detail, scale, .. }: Chroma<S>,
    dc: <V::Isa as Isa>::V128,
) {
    // SAFETY: the caller's duty.
    unsafe {
        let (dc, alpha) = (repeat_first::<V, i16>(dc), V::splat_i16(scale.alpha));
        let (zero, max) = (V::zero(), V::splat_i16(scale.max_sample as i16));
        by_fours::<V, S>(
            dst,
            height,
            #[cfg_attr(optimised, inline(always))]
            |dst, _| {
                store_words::<V, S, W>(
                    dst,
                    #[cfg_attr(optimised, inline(always))]
                    |x, y| {
                        let sum = dc.add_scaled::<S>(V::load(detail.add(y * W + x)), alpha);
                        if is_byte::<S>() { sum } else { sum.max_i16(zero).min_i16(max) }
                    },
                );
                detail = detail.add(4 * W);
            },
        );
    }
}
