//! The choice of level, vector and kernel for a block.

use super::sink::Sink;
use super::{bilinear, filtered, permuted, whole_samples};
use crate::Sample;
use crate::sample::is_byte;
use crate::vector::av1_mc::leaf::Block;
use crate::x86::vector::{Level, X86Vector};

/// A lower level whose code a level runs, which keeps the library small.
pub(super) enum Lender {
    Sse41,
    Avx2,
}

/// The level that lends `L` its code for a width and a path with `x` and `y` taps, if one does.
pub(super) const fn lender<L: Level, S>(width: usize, x: usize, y: usize) -> Option<Lender> {
    let has_32_bit_sums = if is_byte::<S>() { x == 8 || x > 2 && y > 2 } else { x > 2 || y > 2 };
    match width {
        // These are too rare to be worth more.
        2 if size_of::<L::V256>() > 16 => Some(Lender::Sse41),
        // Unoptimised, they would only make the build larger.
        4 | 8 if size_of::<L::V256>() > 16 && !cfg!(optimised) => Some(Lender::Sse41),
        // With no dot product and at most 256 bits, AVX-512 has nothing to add.
        4 | 8 if L::AVX512 && !has_32_bit_sums => Some(Lender::Avx2),
        16 if L::AVX512 && x == 0 && (y == 0 || is_byte::<S>()) => Some(Lender::Avx2),
        _ => None,
    }
}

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

/// Always inlined. It relies on what [`Block`] says.
type Kernel<S, K> = unsafe fn(Block<S>, K);

impl<S: Sample> Block<S> {
    /// Predicts in strips of `W`, with `X` taps along the rows and `Y` down the columns.
    #[cfg_attr(optimised, inline(always))]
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
        // The choice is a constant, not a chain of `if const`: the compiler would still visit every
        // kernel in the dead branches, which takes a third of the build.
        // SAFETY: the caller's duty.
        unsafe { (const { kernel::<L, S, W, X, Y, K>() })(self, sink) }
    }
}

const fn kernel<L: Level, S: Sample, const W: usize, const X: usize, const Y: usize, K: Sink<S>>()
-> Kernel<S, K> {
    match (W, X, Y) {
        (4, 4.., _) if L::AVX512 && !is_byte::<S>() => permuted::predict::<S, L::V256, W, X, Y, K>,
        (8, 4.., _) if L::AVX512 && !is_byte::<S>() => permuted::predict::<S, L::V512, W, X, Y, K>,
        // A vector of words at a time needs no reordering on its way out.
        (32.., 8, 0) | (32, 2, 2) if L::AVX512 && K::IS_INTERMEDIATE => {
            with_vector::<S, L::V512, 32, X, Y, K>()
        }
        _ => match vector_bytes::<L, S>(W, X, Y) {
            ..=16 => with_vector::<S, L::V128, W, X, Y, K>(),
            32 => with_vector::<S, L::V256, W, X, Y, K>(),
            _ => with_vector::<S, L::V512, W, X, Y, K>(),
        },
    }
}

/// The number after `W` is that of the vectors in a step.
const fn with_vector<
    S: Sample,
    V: X86Vector,
    const W: usize,
    const X: usize,
    const Y: usize,
    K: Sink<S>,
>() -> Kernel<S, K> {
    let (is_narrow, fills_vector) = (W < V::WORDS, W * size_of::<S>() == V::BYTES);
    match (X, Y) {
        (0, 0) => whole_samples::scale::<S, V, W, K>,
        (2, 2) if is_byte::<S>() && fills_vector => bilinear::wide_bytes::<S, V, W, K>,
        _ if is_lerp::<S>(X, Y) && is_narrow => bilinear::predict::<S, V, W, 1, X, Y, K>,
        _ if is_lerp::<S>(X, Y) => bilinear::predict::<S, V, W, 2, X, Y, K>,
        (_, 0) => filtered::along_rows::<S, V, W, X, K>,
        (0, _) if fills_vector && (Y < 8 || <V::Level as Level>::AVX512) => {
            filtered::down_columns::<S, V, W, 2, Y, K>
        }
        (0, _) => filtered::down_columns::<S, V, W, 1, Y, K>,
        _ if is_narrow => filtered::both::<S, V, W, 1, X, Y, K>,
        _ => filtered::both::<S, V, W, 2, X, Y, K>,
    }
}

/// Whether a path is bilinear and works on words. A single pass over bytes is a plain 2-tap filter.
const fn is_lerp<S>(x: usize, y: usize) -> bool {
    if is_byte::<S>() { x == 2 && y == 2 } else { x == 2 || y == 2 }
}
