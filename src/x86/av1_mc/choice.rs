//! The choice of vector and kernel for a block.

use super::sink::Sink;
use super::{bilinear, filtered, permuted, whole_samples};
use crate::Sample;
use crate::av1::mc_paths::Block;
use crate::sample::is_byte;
use crate::x86::level::Level;
use crate::x86::vector::Vector;

/// The most columns that a path with `x` and `y` taps does at once.
pub(super) const fn widest_strip<L: Level, S>(x: usize, y: usize) -> usize {
    let words = size_of::<L::V512>() / 2;
    match (x, y) {
        (0, 0) => 128,
        (0, _) | (_, 0) | (2, 2) if is_byte::<S>() => 2 * words,
        _ => words,
    }
}

/// The bytes of vector that suit a strip. Up to a point, it holds two rows.
const fn vector_bytes<L: Level, S>(strip: usize, x: usize, y: usize) -> usize {
    let row = 2 * strip;
    match (x, y) {
        _ if strip <= 8 => 2 * row,
        // These do so little that 64 bytes would lose more on loading than they gain.
        (0, 0) if !is_byte::<S>() => 32,
        (0, 1..) if is_byte::<S>() && strip == 32 => 32,
        // Bytes that are not widened.
        (0, 1..) if is_byte::<S>() => row,
        (2.., 0) | (2, 2) if is_byte::<S>() && strip >= size_of::<L::V256>() => strip,
        (0, _) => 2 * row,
        _ => row,
    }
}

impl<S: Sample> Block<S> {
    /// Predicts in strips of `W`, with `X` taps along the rows and `Y` down the columns.
    #[inline(always)]
    pub(super) unsafe fn predict<
        L: Level,
        const W: usize,
        const X: usize,
        const Y: usize,
        K: Sink<S>,
    >(
        self,
        sink: K,
    ) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { L::AVX512 && !is_byte::<S>() && X >= 4 && W == 4 } {
                return permuted::predict::<S, L::V256, W, X, Y, K>(self, sink);
            }
            if const { L::AVX512 && !is_byte::<S>() && X >= 4 && W == 8 } {
                return permuted::predict::<S, L::V512, W, X, Y, K>(self, sink);
            }
            if const { L::AVX512 && K::IS_INTERMEDIATE && matches!((W, X, Y), (32.., 8, 0) | (32, 2, 2)) }
            {
                // A vector of words at a time needs no reordering on its way out.
                return self.with_vector::<L::V512, 32, X, Y>(sink);
            }
            match const { vector_bytes::<L, S>(W, X, Y) } {
                ..=16 => self.with_vector::<L::V128, W, X, Y>(sink),
                32 => self.with_vector::<L::V256, W, X, Y>(sink),
                _ => self.with_vector::<L::V512, W, X, Y>(sink),
            }
        }
    }

    #[inline(always)]
    unsafe fn with_vector<V: Vector, const W: usize, const X: usize, const Y: usize>(
        self,
        sink: impl Sink<S>,
    ) {
        // SAFETY: the caller's duty. The number after `W` is that of the vectors in two rows of words.
        unsafe {
            if const { X == 0 && Y == 0 } {
                whole_samples::scale::<S, V, W>(self, sink);
            } else if const { is_lerp::<S>(X, Y) && is_byte::<S>() && W == V::BYTES } {
                bilinear::wide_bytes::<S, V, W, _>(self, sink);
            } else if const { is_lerp::<S>(X, Y) && W < V::WORDS } {
                bilinear::predict::<S, V, W, 1, X, Y, _>(self, sink);
            } else if const { is_lerp::<S>(X, Y) } {
                bilinear::predict::<S, V, W, 2, X, Y, _>(self, sink);
            } else if const { Y == 0 } {
                filtered::along_rows::<S, V, W, X, _>(self, sink);
            } else if const {
                X == 0 && W * size_of::<S>() == V::BYTES && (Y < 8 || <V::Level as Level>::AVX512)
            } {
                filtered::down_columns::<S, V, W, 2, Y, _>(self, sink);
            } else if const { X == 0 } {
                filtered::down_columns::<S, V, W, 1, Y, _>(self, sink);
            } else if const { W < V::WORDS } {
                filtered::both::<S, V, W, 1, X, Y, _>(self, sink);
            } else {
                filtered::both::<S, V, W, 2, X, Y, _>(self, sink);
            }
        }
    }
}

/// Whether a path is bilinear and works on words. A single pass over bytes is a plain 2-tap filter.
const fn is_lerp<S>(x: usize, y: usize) -> bool {
    if is_byte::<S>() { x == 2 && y == 2 } else { x == 2 || y == 2 }
}
