//! The filtering and upsampling of edges that stay in AVX-512's registers.

use super::permute::{Intervals, Permute, fetch, words};
use crate::Sample;
use crate::standard::av1_intra::UPSAMPLE;
use crate::vector::av1_intra::{Edge, counting, filtered, first_of, halfway};
use crate::vector::{BySample, each};

/// The intervals from an edge's first sample to its `count`th.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn long_line<V: Permute, S: Sample, const IS_LEFT: bool>(
    edge: Edge<S>,
    count: usize,
) -> [Intervals<V>; 2] {
    // SAFETY: the caller vouches for the edge, in whole vectors.
    unsafe {
        let first = load::<V, S, IS_LEFT>(edge, 0);
        let second =
            if edge.length > V::WORDS { load::<V, S, IS_LEFT>(edge, V::WORDS) } else { first };
        let [far, near, middle, next, after] = windows(edge, [first, second]);
        if edge.treatment == UPSAMPLE {
            return upsampled::<V, S>(middle, halfway([near, middle, next, after], edge.max), next);
        }
        let (mut low, mut high) = (middle, middle);
        if edge.treatment != 0 {
            low = filtered(middle, [near, next], [far, after], edge.treatment);
        }
        if count > V::WORDS {
            let last = V::splat_i16(edge.length as i16 - 1);
            let [far, near, middle, next, after] = each(
                [-2, -1, 0, 1, 2],
                #[cfg_attr(optimised, inline(always))]
                |tap| {
                    let indices = counting::<V, 32>().add_i16(V::splat_i16(V::WORDS as i16 + tap));
                    first.words_with(second, indices.min_u16(last))
                },
            );
            high = if edge.treatment == 0 {
                middle
            } else {
                filtered(middle, [near, next], [far, after], edge.treatment)
            };
        }
        // The last interval is level, for the samples that lie past it.
        let last = V::splat_i16(if IS_LEFT { 63 } else { count as i16 - 1 });
        let ends = low.words_with(high, words!(|word| word + 1).min_u16(last).opaque());
        let high_ends =
            low.words_with(high, words!(|word| V::WORDS + word + 1).min_u16(last).opaque());
        [V::intervals::<S>(low, ends), V::intervals::<S>(high, high_ends)]
    }
}

/// The same from the corner on, for an edge of one vector of which `inside` samples are filtered.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn short_line<V: Permute, S: Sample, const IS_LEFT: bool>(
    edge: Edge<S>,
    inside: usize,
) -> Intervals<V> {
    // SAFETY: the caller vouches for the edge, in whole vectors.
    unsafe {
        let [far, near, middle, next, after] = windows(edge, [load::<V, S, IS_LEFT>(edge, 0); 2]);
        match edge.treatment {
            0 => V::intervals::<S>(near, middle),
            UPSAMPLE => {
                upsampled::<V, S>(near, halfway([far, near, middle, next], edge.max), middle)[0]
            }
            strength => {
                let ends = first_of(
                    filtered(middle, [near, next], [far, after], strength),
                    middle,
                    inside as i16,
                );
                let starts = V::splat_word(*edge.corner)
                    .words_with(ends, words!(|word| word + V::WORDS - 1));
                V::intervals::<S>(starts, ends)
            }
        }
    }
}

/// A vector of an edge's samples, running away from the corner.
#[cfg_attr(optimised, inline(always))]
unsafe fn load<V: Permute, S: Sample, const IS_LEFT: bool>(edge: Edge<S>, first: usize) -> V {
    // SAFETY: the caller vouches for the vector.
    unsafe {
        let from =
            if IS_LEFT { edge.corner.sub(first + V::WORDS) } else { edge.corner.add(1 + first) };
        let samples = V::load_widened(from);
        if IS_LEFT { samples.words(words!(|word| 31 - word).opaque()) } else { samples }
    }
}

/// An edge's first vector, moved by -2 to 2 samples. The corner and the last sample repeat.
#[cfg_attr(optimised, inline(always))]
unsafe fn windows<V: Permute, S: Sample>(edge: Edge<S>, [first, second]: [V; 2]) -> [V; 5] {
    // SAFETY: the caller vouches for the corner.
    unsafe {
        let (corner, last) = (V::splat_word(*edge.corner), V::splat_i16(edge.length as i16 - 1));
        let middle = first.words(counting::<V, 32>().min_u16(last).opaque());
        [
            corner.words_with(middle, words!(|word| word + V::WORDS - 2).opaque()),
            corner.words_with(middle, words!(|word| word + V::WORDS - 1).opaque()),
            middle,
            first.words_with(second, words!(|word| word + 1).min_u16(last).opaque()),
            first.words_with(second, words!(|word| word + 2).min_u16(last).opaque()),
        ]
    }
}

#[cfg_attr(optimised, inline(always))]
fn upsampled<V: Permute, S>(starts: V, middles: V, ends: V) -> [Intervals<V>; 2] {
    let halves = [V::intervals::<S>(starts, middles), V::intervals::<S>(middles, ends)];
    // SAFETY: the arguments prove the level.
    unsafe {
        let low = fetch(halves, words!(|word| word / 2 + word % 2 * V::WORDS).opaque());
        // No block needs more than 32 of them.
        match V::WORDS {
            32 => [low, low],
            _ => [low, fetch(halves, words!(|word| 8 + word / 2 + word % 2 * V::WORDS).opaque())],
        }
    }
}
