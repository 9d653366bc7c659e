//! The directional modes with AVX-512, for blocks of up to 32x32.
//!
//! The edges' intervals stay in two vectors, with the halves of upsampled ones in turn. Each sample has
//! its place along them, in 64ths, and a permutation fetches its interval.

use core::arch::x86_64::*;

use crate::Sample;
use crate::cursor::Cursor;
use crate::entry::entry;
use crate::sample::is_byte;
use crate::standard::av1_intra::{Direction, ModeFn, Moded, UPSAMPLE, derivative};
use crate::vector::av1_intra::{
    Directional, Edge, IntraVector, by_fours, counting, filtered, first_of, halfway, splat_word,
    store_samples, store_words,
};
use crate::vector::{ByteIndices, byte_indices, each, unroll_for};
use crate::x86::level::{Avx2, Avx512, Sse41};
use crate::x86::vector::{Ymm, Zmm};

type Half = Ymm<Avx512>;

impl<S: Sample> Directional<S> for Sse41 {}

impl<S: Sample> Directional<S> for Avx2 {}

impl<S: Sample> Directional<S> for Avx512 {
    const ENTRIES: [[ModeFn<S>; 5]; 3] = [zone::<S, 0>(), zone::<S, 1>(), zone::<S, 2>()];
}

const fn zone<S: Sample, const ZONE: usize>() -> [ModeFn<S>; 5] {
    [
        entry!(Avx512, predict::<Half, S, 4, ZONE>),
        entry!(Avx512, predict::<Zmm, S, 8, ZONE>),
        entry!(Avx512, predict::<Zmm, S, 16, ZONE>),
        // From above, a long row is faster to load than to permute.
        match ZONE {
            0 => <Avx2 as Directional<S>>::ENTRIES[ZONE][3],
            _ => entry!(Avx512, predict::<Zmm, S, 32, ZONE>),
        },
        <Avx2 as Directional<S>>::ENTRIES[ZONE][4],
    ]
}

/// Permutations of words, which use only the low bits of an index.
trait Permute: IntraVector {
    fn words(self, indices: Self) -> Self;
    /// From `self` followed by `next`.
    fn words_with(self, next: Self, indices: Self) -> Self;
}

macro_rules! permute {
    ($($vector:ty: $one:ident, $two:ident;)+) => {$(
        impl Permute for $vector {
            #[cfg_attr(optimised, inline(always))]
            fn words(self, indices: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($one(indices.0, self.0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn words_with(self, next: Self, indices: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($two(self.0, indices.0, next.0)) }
            }
        }
    )+};
}

permute! {
    Half: _mm256_permutexvar_epi16, _mm256_permutex2var_epi16;
    Zmm: _mm512_permutexvar_epi16, _mm512_permutex2var_epi16;
}

/// A vector of words, from an expression in the position of each.
macro_rules! words {
    (|$word:ident| $value:expr) => {
        V::indices(
            const {
                &byte_indices!(|byte| {
                    let $word = byte / 2;
                    $value >> (byte % 2 * 8)
                })
            },
        )
    };
}

/// Both vectors of [`IntraVector::intervals`], for a vector's worth of intervals.
type Intervals<V> = [V; 2];

#[cfg_attr(optimised, inline(always))]
unsafe fn predict<V: Permute, S: Sample, const W: usize, const ZONE: usize>(block: Moded<S>) {
    // SAFETY: the contract of `ModeFn`, which passes on.
    unsafe {
        if W >= 16 && block.height == 64 {
            return block
                .call(const { <Avx2 as Directional<S>>::ENTRIES[ZONE][W.ilog2() as usize - 2] });
        }
        core::hint::assert_unchecked(block.height <= 32);
        block.assume_size(W);
        if W <= 8 && block.height == W {
            in_zone::<Half, V, S, W, ZONE>(Moded { height: W, ..block });
        } else if W == 4 || ZONE == 1 && W <= 16 && block.height <= 16 {
            in_zone::<Half, V, S, W, ZONE>(block);
        } else {
            in_zone::<V, V, S, W, ZONE>(block);
        }
    }
}

/// The edges are prepared in vectors of `E`, and the block is made in those of `V`.
#[cfg_attr(optimised, inline(always))]
unsafe fn in_zone<E: Permute, V: Permute, S: Sample, const W: usize, const ZONE: usize>(
    block: Moded<S>,
) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { ZONE == 0 } {
            from_above::<E, V, S, W>(block);
        } else if const { ZONE == 1 } {
            from_both::<E, V, S, W>(block);
        } else {
            from_left::<E, V, S, W>(block);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn from_above<E: Permute, V: Permute, S: Sample, const W: usize>(block: Moded<S>) {
    let (Moded { height, .. }, angle) = (block, Direction(block.mode).angle());
    // SAFETY: the caller's duty.
    unsafe {
        let edge = block.edge(W, W + W.min(height), 90 - angle);
        let (line, scale) =
            (joined(long_line::<E, S, false>(edge, W + height)), scale::<V, S>(edge));
        let slope = V::splat_i16(derivative(angle) as i16).mul_low_i16(scale);
        let last = V::splat_i16((W + height - 1) as i16).mul_low_i16(scale);
        let places = words!(|word| column::<S, W>(word) * 64).mul_low_i16(scale);
        let places = places.add_i16(words!(|word| row::<S, W>(word) + 1).mul_low_i16(slope));
        fill::<V, S, W, 1>(
            block,
            [(places, slope)],
            #[cfg_attr(optimised, inline(always))]
            |[places], half| {
                let indices = places.shr_u16(6).add_i16(V::splat_i16(8 * half as i16));
                V::interpolate::<S>(fetch(line, indices.min_u16(last)), weights::<V, S>(places))
            },
        );
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn from_left<E: Permute, V: Permute, S: Sample, const W: usize>(block: Moded<S>) {
    let (Moded { height, .. }, angle) = (block, Direction(block.mode).angle());
    // SAFETY: the caller's duty.
    unsafe {
        let edge = block.edge(W, height + W.min(height), angle - 180);
        let (line, scale) =
            (joined(long_line::<E, S, true>(edge, W + height)), scale::<V, S>(edge));
        let slope = V::splat_i16(derivative(270 - angle) as i16).mul_low_i16(scale);
        let (indices, weights) =
            columns::<V, S, W>(slope, words!(|word| row::<S, W>(word)).mul_low_i16(scale));
        fill::<V, S, W, 2>(
            block,
            [(indices[0], scale), (indices[1], scale)],
            #[cfg_attr(optimised, inline(always))]
            |indices, half| V::interpolate::<S>(fetch(line, indices[half]), weights[half]),
        );
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn from_both<E: Permute, V: Permute, S: Sample, const W: usize>(block: Moded<S>) {
    let (Moded { height, .. }, direction) = (block, Direction(block.mode));
    let (angle, inside) = (direction.angle(), direction.inside());
    // SAFETY: the caller's duty.
    unsafe {
        let edge = block.edge(W, W, angle - 90);
        let (above, scale_x) = (short_line::<E, S, false>(edge, inside[0]), scale::<V, S>(edge));
        let dx =
            V::zero().sub_i16(V::splat_i16(derivative(180 - angle) as i16).mul_low_i16(scale_x));
        let places = words!(|word| column::<S, W>(word) * 64 + 64).mul_low_i16(scale_x);
        let places = places.add_i16(words!(|word| row::<S, W>(word) + 1).mul_low_i16(dx));

        let edge = block.edge(W, height, 180 - angle);
        let (line, scale_y) =
            (joined([above, short_line::<E, S, true>(edge, inside[1])]), scale::<V, S>(edge));
        let dy =
            V::zero().sub_i16(V::splat_i16(derivative(angle - 90) as i16).mul_low_i16(scale_y));
        let rows = words!(|word| row::<S, W>(word) + 1).mul_low_i16(scale_y);
        let (left, left_weights) =
            columns::<V, S, W>(dy, rows.add_i16(V::splat_i16(E::WORDS as i16)));
        fill::<V, S, W, 3>(
            block,
            [(left[0], scale_y), (left[1], scale_y), (places, dx)],
            #[cfg_attr(optimised, inline(always))]
            |ramps, half| {
                let above = ramps[2].shr_i16(6).add_i16(V::splat_i16(8 * half as i16));
                let indices = ramps[half].where_greater_i16(above, V::zero(), above);
                let weights = left_weights[half].where_greater_i16(
                    weights::<V, S>(ramps[2]),
                    V::zero(),
                    above,
                );
                V::interpolate::<S>(fetch(line, indices), weights)
            },
        );
    }
}

/// From the left, the indices and the weights of each half of the first rows, which are at `rows`.
#[cfg_attr(optimised, inline(always))]
fn columns<V: Permute, S, const W: usize>(slope: V, rows: V) -> ([V; 2], [V; 2]) {
    // SAFETY: the arguments prove the level.
    let first = unsafe { words!(|word| column::<S, W>(word) + 1) }.mul_low_i16(slope);
    let second = first.add_i16(slope.shl_i16(3));
    let indices = [first.shr_i16(6).add_i16(rows), second.shr_i16(6).add_i16(rows)];
    (indices, [weights::<V, S>(first), weights::<V, S>(second)])
}

/// The intervals to a sample of the edge.
#[cfg_attr(optimised, inline(always))]
unsafe fn scale<V: Permute, S>(edge: Edge<S>) -> V {
    // SAFETY: the caller vouches for the level.
    unsafe {
        V::repeat::<i16, 2>(
            const { &[[1, 1], [2, 2]] }[usize::from(edge.treatment == UPSAMPLE)].as_ptr(),
        )
    }
}

/// The same intervals in vectors that are as wide, or twice as wide.
#[cfg_attr(optimised, inline(always))]
fn joined<E: Permute, V: Permute>([first, second]: [Intervals<E>; 2]) -> [Intervals<V>; 2] {
    let rows = [[first[0], second[0]], [first[1], second[1]]];
    // SAFETY: the arguments prove the level, and each load is inside its row.
    unsafe {
        let next = usize::from(E::BYTES == V::BYTES);
        [
            [V::load(&rows[0]), V::load(&rows[1])],
            [V::load(rows[0].as_ptr().add(next)), V::load(rows[1].as_ptr().add(next))],
        ]
    }
}

/// Whether two vectors share out each 16 samples, so that they have the same rows and pack in order.
const fn has_halves<S, const W: usize>() -> bool {
    is_byte::<S>() && W >= 16
}

/// The place of a word of the first half, among the samples of the first rows.
const fn position<S, const W: usize>(word: usize) -> usize {
    if has_halves::<S, W>() { word / 8 * 16 + word % 8 } else { word }
}

const fn column<S, const W: usize>(word: usize) -> usize {
    position::<S, W>(word) % W
}

const fn row<S, const W: usize>(word: usize) -> usize {
    position::<S, W>(word) / W
}

/// Writes the block. Each of `ramps` is the first rows' values, and what a row adds to them.
#[cfg_attr(optimised, inline(always))]
unsafe fn fill<V: Permute, S: Sample, const W: usize, const N: usize>(
    Moded { dst, height, .. }: Moded<S>,
    mut ramps: [(V, V); N],
    samples: impl Fn([V; N], usize) -> V,
) {
    let rows = if has_halves::<S, W>() { V::BYTES / W } else { V::WORDS / W };
    by_fours::<V, S>(
        dst,
        height,
        #[cfg_attr(optimised, inline(always))]
        |dst, _| {
            let mut vectors = [ramps[0].0; 4];
            unroll_for!(y in [0, 1, 2, 3] {
                if y % rows == 0 {
                    let values = each(ramps, |ramp| ramp.0);
                    vectors[y] = samples(values, 0);
                    if has_halves::<S, W>() {
                        vectors[y] = vectors[y].pack_i16_to_u8(samples(values, 1));
                    }
                    for ramp in &mut ramps {
                        ramp.0 = ramp.0.add_i16(ramp.1.shl_i16(rows.ilog2()));
                    }
                }
            });
            // SAFETY: the caller vouches for the block.
            unsafe {
                if const { has_halves::<S, W>() } {
                    store_samples::<V, S, W>(dst, |_, y| vectors[y]);
                } else {
                    store_words::<V, S, W>(dst, |_, y| vectors[y]);
                }
            }
        },
    );
}

#[cfg_attr(optimised, inline(always))]
fn fetch<V: Permute>([first, second]: [Intervals<V>; 2], indices: V) -> Intervals<V> {
    [first[0].words_with(second[0], indices), first[1].words_with(second[1], indices)]
}

#[cfg_attr(optimised, inline(always))]
fn weights<V: Permute, S>(places: V) -> V {
    static PAIRS: ByteIndices =
        byte_indices!(|byte| if byte % 2 == 0 { 32 - byte / 2 } else { byte / 2 });
    // SAFETY: the argument proves the level, and the table is 32 words.
    unsafe {
        match (is_byte::<S>(), V::WORDS) {
            (false, _) => places.shl_i16(9).and(V::splat_i16(31 << 10)),
            (true, 32) => V::indices(&PAIRS).words(places.shr_u16(1)),
            (true, _) => {
                V::indices(&PAIRS).words_with(V::load(PAIRS.0.as_ptr().add(32)), places.shr_u16(1))
            }
        }
    }
}

/// The intervals from an edge's first sample to its `count`th.
#[cfg_attr(optimised, inline(always))]
unsafe fn long_line<V: Permute, S: Sample, const IS_LEFT: bool>(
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
unsafe fn short_line<V: Permute, S: Sample, const IS_LEFT: bool>(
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
                let starts = splat_word::<V, S>(edge.corner)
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
        let samples = V::load_words::<S, 32>(Cursor::new(from, 0), 1);
        if IS_LEFT { samples.words(words!(|word| 31 - word).opaque()) } else { samples }
    }
}

/// An edge's first vector, moved by -2 to 2 samples. The corner and the last sample repeat.
#[cfg_attr(optimised, inline(always))]
unsafe fn windows<V: Permute, S: Sample>(edge: Edge<S>, [first, second]: [V; 2]) -> [V; 5] {
    // SAFETY: the caller vouches for the corner.
    unsafe {
        let (corner, last) =
            (splat_word::<V, S>(edge.corner), V::splat_i16(edge.length as i16 - 1));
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
