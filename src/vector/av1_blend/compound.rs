//! The blends of two intermediates.
//!
//! Each first takes the floor of the weighted mean, at the intermediates' precision. That fits a
//! word, and the bits that it drops are below the final rounding.

use super::BlendVector;
use super::chroma::Chroma;
use super::finish::Finish;
use super::samples::load_half;
use super::tiles::{Run, Tile, store_run};
use crate::sample::is_byte;
use crate::standard::av1_blend::{Difference, Masked, difference_bits};
use crate::vector::{Layout, Memory, inlined};
use crate::{BitDepth, Sample};

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn masked<R: Run, S: Sample, const W: usize>(
    Masked { dst, first, second, mask, parameters }: Masked<S>,
) {
    let tile = const { Tile::new::<R::V>(W, false) };
    // SAFETY: the contract of `MaskedFn`. Each run lies inside the block.
    unsafe {
        let finish = Finish::<R::Computed>::new(parameters);
        let blend = inlined(
            #[cfg_attr(optimised, inline(always))]
            |index: usize| {
                R::compute(
                    #[cfg_attr(optimised, inline(always))]
                    |offset| {
                        let at = index + offset;
                        [by_mask::<_, S>(first.add(at), second.add(at), mask.add(at), finish); 2]
                    },
                )[0]
            },
        );
        tile.walk::<<R::V as Layout>::Isa, S, W>(
            dst,
            parameters.height.into(),
            #[cfg_attr(optimised, inline(always))]
            |dst, index| {
                store_run::<_, S, W>(dst, blend(index));
                if tile.runs == 2 {
                    let (right, down) = tile.second_run();
                    store_run::<_, S, W>(dst.at(right, down), blend(index + down * W + right));
                }
            },
        );
    }
}

/// # Safety
/// The CPU must run the vector, and each pointer must have an element for each of its words.
#[cfg_attr(optimised, inline(always))]
unsafe fn by_mask<V: BlendVector, S>(
    first: *const i16,
    second: *const i16,
    mask: *const u8,
    finish: Finish<V>,
) -> V {
    // SAFETY: the caller's duty.
    let (first, second, weights) =
        unsafe { (V::load(first), V::load(second), load_half::<V>(mask)) };
    if const { is_byte::<S>() } {
        second.add_i16(second.sub_i16(first).scale(V::factors(weights)))
    } else {
        first.mix_words(second, V::widen_u8(weights), finish)
    }
}

/// The weighted means, and the weights of the second intermediate, which are from 0 to 26.
///
/// A difference too large for a word, as only high depth has, gives the weight 0. So it may saturate.
#[cfg_attr(optimised, inline(always))]
fn mean_by_difference<V: BlendVector, S>(first: V, second: V) -> [V; 2] {
    // It is the same at 10 and at 12 bits.
    let bits = difference_bits(if is_byte::<S>() { BitDepth::Eight } else { BitDepth::Ten });
    // 26 less a floor is the floor of this less the dividend.
    // SAFETY: the arguments prove that the CPU runs the vector.
    let limit = unsafe { V::splat_i16((27 << (bits + 4)) - 1 - (1 << (bits - 1))) };
    let difference =
        if is_byte::<S>() { second.sub_i16(first) } else { second.sub_saturating_i16(first) };
    let weights = limit.sub_saturating_u16(difference.abs_i16()).shr_u16(bits + 4);
    [first.add_i16(difference.share(weights)), weights]
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn difference<
    R: Run,
    S: Sample,
    const W: usize,
    const SUB_X: usize,
    const SUB_Y: usize,
>(
    Difference { dst, first, second, mask, parameters }: Difference<S>,
) {
    let tile = const { Tile::new::<R::V>(W, SUB_Y == 1) };
    // SAFETY: the contract of `DifferenceFn`. Each run lies inside the block.
    unsafe {
        let finish = Finish::<R::Computed>::new(parameters);
        // 64 for each weight in a sum, and the rounding, whose halves go down with `mask_type`.
        let totals = const { &[[129 << SUB_Y; 8], [(129 << SUB_Y) - 1; 8]] };
        let total = &totals[usize::from(parameters.mask_type & 1)];
        let blend = inlined(
            #[cfg_attr(optimised, inline(always))]
            |(dst, index)| {
                let [samples, weights] = R::compute(
                    #[cfg_attr(optimised, inline(always))]
                    |offset: usize| {
                        let (first, second) =
                            (first.add(index + offset), second.add(index + offset));
                        let [means, weights] =
                            mean_by_difference::<_, S>(Memory::load(first), Memory::load(second));
                        [finish.apply::<S>(means), weights]
                    },
                );
                store_run::<_, S, W>(dst, samples);
                weights
            },
        );
        let (chroma, mut to) = (Chroma::<R::V>::new(total), mask);
        tile.walk::<<R::V as Layout>::Isa, S, W>(
            dst,
            parameters.height.into(),
            #[cfg_attr(optimised, inline(always))]
            |dst, index| {
                let upper = blend((dst, index));
                if tile.runs == 1 {
                    chroma.store_run::<W, SUB_X, SUB_Y>(to, upper);
                } else {
                    let (right, down) = tile.second_run();
                    let lower = blend((dst.at(right, down), index + down * W + right));
                    chroma.store_runs::<SUB_X, SUB_Y>(to, upper, lower, down);
                }
                to = to.add((tile.columns * tile.rows) >> (SUB_X + SUB_Y));
            },
        );
    }
}
