//! Planar prediction, in words.
//!
//! With `across = n - 1 - x` and `down = n - 1 - y`, a sample's sum is
//! `across * left + down * (above - bottom left) + (x + 1) * top right + n * bottom left`.
//! The first term is one multiply, and the rest falls by a constant from row to row. Terms may
//! wrap, because their total fits an unsigned word: always up to 10 bits, and up to 8x8 at 12.
//!
//! Beyond that, the top 10 bits and the low 2 bits of the samples are summed separately.

use core::marker::PhantomData;

use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::hevc_intra::shuffles::NOTHING;
use crate::vector::hevc_intra::sides::Sides;
use crate::vector::{BySample, ByteIndices, byte_indices, tabulate};
use crate::x86::vector::{Level, X86Vector};
use crate::{BitDepth, Sample};

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn planar<L: Level, S: Sample, const N: usize>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    depth: BitDepth,
) {
    // SAFETY: the contract of `PredictFn`. Four rows fill at least one tile.
    unsafe {
        if const { N == 4 } {
            Tile::<L::V128, S, N>::predict::<1>(dst, sides);
        } else if is_byte::<S>() || N == 8 || depth <= BitDepth::Ten {
            Tile::<L::V256, S, N>::predict::<1>(dst, sides);
        } else if const { !is_byte::<S>() && N > 8 } {
            Tile::<L::V256, S, N>::predict::<2>(dst, sides);
        }
    }
}

/// Whole samples, or with two parts their low 2 bits and then the rest.
#[cfg_attr(optimised, inline(always))]
fn part_of<V: X86Vector, const PARTS: usize>(words: V, part: usize) -> V {
    match (PARTS, part) {
        (1, _) => words,
        (_, 0) => words.shl_i16(14).shr_u16(14),
        _ => words.shr_u16(2),
    }
}

/// The samples that two vectors of words cover.
struct Tile<V, S, const N: usize>(PhantomData<(V, S)>);

impl<V: X86Vector, S: Sample, const N: usize> Tile<V, S, N> {
    const WIDTH: usize = if N < V::BYTES { N } else { V::BYTES };
    const HEIGHT: usize = V::BYTES / Self::WIDTH;

    /// `across` for the first strip, and `down` for the first tile, of each vector.
    const WEIGHTS: [[[u16; 32]; 2]; 2] = tabulate!(2, |half| [
        tabulate!(32, |word| (N - 1 - Self::place(half, word) % Self::WIDTH) as u16),
        tabulate!(32, |word| (N - 1).wrapping_sub(Self::place(half, word) / Self::WIDTH) as u16),
    ]);

    /// How many of the two vectors have each word in the same row: both, unless rows are short.
    const SHARING: usize = if Self::place(1, 0) < Self::WIDTH { 2 } else { 1 };

    /// The shuffles that give every word its row's sample, out of four.
    const SPREADS: &[ByteIndices; 4] = &tabulate!(4, |index| byte_indices!(|byte| {
        let vector = index * Self::SHARING;
        let y = vector / 2 * Self::HEIGHT + Self::place(vector % 2, byte / 2) / Self::WIDTH;
        if byte % 2 < size_of::<S>() { y * size_of::<S>() + byte % 2 } else { NOTHING as usize }
    }));

    /// A word's place in raster order. Bytes alternate between the vectors as a pack takes them.
    const fn place(half: usize, word: usize) -> usize {
        if is_byte::<S>() { (word / 8 * 2 + half) * 8 + word % 8 } else { half * V::WORDS + word }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn predict<const PARTS: usize>(dst: Cursor<S>, sides: Sides<S, N>) {
        for strip in 0..N / Self::WIDTH {
            // SAFETY: the caller's duty, and the strip is inside the block.
            unsafe { Self::strip::<PARTS>(dst, sides, strip * Self::WIDTH) };
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn strip<const PARTS: usize>(dst: Cursor<S>, sides: Sides<S, N>, x: usize) {
        // SAFETY: the caller's duty. Each side is read up to its sample `N`.
        unsafe {
            let (top_right, bottom_left) =
                (V::splat_word(*sides.main.add(N)), V::splat_word(*sides.other.add(N)));

            let mut across = [V::zero(); 2];
            let (mut rest, mut fall) = ([across; PARTS], [across; PARTS]);
            for half in 0..2 {
                let above = Self::load_above(sides.main.add(x), half);
                let down = V::load(&Self::WEIGHTS[half][1]);
                across[half] = V::load(&Self::WEIGHTS[half][0]).sub_i16(V::splat_i16(x as i16));
                let onwards = V::splat_i16(N as i16).sub_i16(across[half]);
                for part in 0..PARTS {
                    let bottom_left = part_of::<V, PARTS>(bottom_left, part);
                    let rise = part_of::<V, PARTS>(above, part).sub_i16(bottom_left);
                    let rounded =
                        bottom_left.add_i16(V::splat_i16((part == 0).into())).shl_i16(N.ilog2());
                    let far =
                        part_of::<V, PARTS>(top_right, part).mul_low_i16(onwards).add_i16(rounded);
                    rest[part][half] = rise.mul_low_i16(down).add_i16(far);
                    fall[part][half] = rise.shl_i16(Self::HEIGHT.ilog2());
                }
            }

            let mut spreads = [V::zero(); 4];
            for (vector, spread) in
                spreads[..8 / Self::HEIGHT / Self::SHARING].iter_mut().enumerate()
            {
                // The compiler would split a shuffle by a constant into two.
                *spread = (&raw const Self::SPREADS[vector]).cast::<V>().read_volatile();
            }
            let mut dst = dst.right(x);
            for group in 0..N / 4 {
                let left = V::repeat::<S, 4>(sides.other.add(4 * group));
                for tile in 0..4 / Self::HEIGHT {
                    let mut words = [V::zero(); 2];
                    for (half, words) in words.iter_mut().enumerate() {
                        let spread = spreads[(2 * tile + half) / Self::SHARING];
                        for part in 0..PARTS {
                            let left = part_of::<V, PARTS>(left, part).shuffle_bytes(spread);
                            let sum = left.mul_low_i16(across[half]).add_i16(rest[part][half]);
                            *words = words.shr_u16(2).add_i16(sum);
                            rest[part][half] = rest[part][half].sub_i16(fall[part][half]);
                        }
                        *words = words.shr_u16(N.ilog2() + 1 - 2 * (PARTS as u32 - 1));
                    }
                    Self::store(words, dst);
                    dst = dst.down(Self::HEIGHT);
                }
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_above(above: *const S, half: usize) -> V {
        // SAFETY: the caller vouches for the level and for `WIDTH` samples.
        unsafe {
            match const { is_byte::<S>() } {
                true if half == 0 || N <= 8 => V::repeat::<S, N>(above).interleave_low_8(V::zero()),
                true => V::repeat::<S, N>(above).interleave_high_8(V::zero()),
                false => V::repeat::<S, N>(above.add(half * V::WORDS % Self::WIDTH)),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store(words: [V; 2], dst: Cursor<S>) {
        // SAFETY: the caller vouches for the tile.
        unsafe {
            if const { is_byte::<S>() } {
                return words[0].pack_i16_to_u8(words[1]).store_rows::<S, N>(dst, Self::HEIGHT);
            }
            V::store_both::<S, N>(words, dst);
        }
    }
}
