//! The directional modes with AVX-512, for blocks of up to 32x32.
//!
//! The edges' intervals stay in two vectors, with the halves of upsampled ones in turn. Each sample has
//! its place along them, in 64ths, and a permutation fetches its interval.

use super::lines::{long_line, short_line};
use super::permute::{Half, Permute, fetch, joined, weights, words};
use crate::Sample;
use crate::entry::entry;
use crate::sample::is_byte;
use crate::standard::av1_intra::{Direction, ModeFn, Moded, UPSAMPLE, derivative};
use crate::vector::av1_intra::{Directional, Edge, by_fours, store_samples, store_words};
use crate::vector::{each, unroll_for};
use crate::x86::level::{Avx2, Avx512, Sse41};
use crate::x86::vector::Zmm;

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
        if W == 8 && is_byte::<S>() && block.height <= 16 {
            // Rows of 8 bytes cost too much to take out of 512 bits.
            match block.height {
                8 => in_zone::<Half, Half, S, W, ZONE>(Moded { height: 8, ..block }),
                _ => in_zone::<Half, Half, S, W, ZONE>(block),
            }
        } else if W <= 8 && block.height == W {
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
