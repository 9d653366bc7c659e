//! Which kernel, on which vector, predicts each angular mode.

use super::permuted::Line;
use super::row::with_vector;
use super::{flat, large, small};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::hevc_intra::angles::Angle;
use crate::vector::hevc_intra::shuffles::{is_permuted, is_small, is_tiny};
use crate::vector::hevc_intra::sides::{ModePairs, Sides, mirror_images};
use crate::x86::level::Avx512;
use crate::x86::vector::{Level, X86Vector, Ymm, Zmm};
use crate::{BitDepth, Sample};

/// Predicts a mode of the class that starts with `FIRST`. `PACKED` says that the stride is `N`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn angular<
    L: Level,
    S: Sample,
    const N: usize,
    const FIRST: u32,
    const PACKED: bool,
>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    mode: u32,
) {
    let angle = Angle::in_class(FIRST, mode);
    // SAFETY: the contract of `PredictFn`. The scratch holds the longest line.
    unsafe {
        if const { is_small::<S>(N) } {
            let negative_angle = Angle::of(FIRST).is_negative().then_some(angle);
            small::predict::<L, S, N, PACKED>(dst, small::lane(sides, negative_angle), mode);
        } else if const { L::AVX512 && is_permuted::<S>(N, FIRST) } {
            if const { N * size_of::<S>() == 64 } {
                from_registers::<Zmm, S, N, FIRST>(dst, Line::new(sides, angle));
            } else {
                from_registers::<Ymm<Avx512>, S, N, FIRST>(dst, Line::new(sides, angle));
            }
        } else if const { Angle::of(FIRST).is_negative() } {
            let mut scratch = Scratch::<S, 64, 1>::new();
            let line = scratch.cursor().right(N - 1).pointer;
            with_vector!(L, [S; N], large::store_extended::<_, S, N>(line, sides, angle));
            from_memory::<L, S, N, FIRST, PACKED>(dst, line, angle);
        } else {
            from_memory::<L, S, N, FIRST, PACKED>(dst, sides.line(), angle);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn from_registers<V: X86Vector, S: Sample, const N: usize, const FIRST: u32>(
    dst: Cursor<S>,
    line: Line<V, S, N>,
) {
    // SAFETY: the caller vouches for the block.
    unsafe {
        if const { FIRST == 18 } {
            line.diagonal(dst);
        } else if const { FIRST < 18 && is_byte::<S>() } {
            line.horizontal_bytes(dst);
        } else if const { FIRST < 18 } {
            line.horizontal_words(dst);
        } else if const { is_byte::<S>() } {
            line.vertical_bytes(dst);
        } else {
            line.vertical_words(dst);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn from_memory<L: Level, S: Sample, const N: usize, const FIRST: u32, const PACKED: bool>(
    dst: Cursor<S>,
    line: *const S,
    angle: Angle,
) {
    // SAFETY: the caller vouches for the level, the block, and the angle's line.
    unsafe {
        if const { matches!(FIRST, 2 | 18 | 34) } {
            let step = if FIRST == 18 { -1 } else { 1 };
            with_vector!(L, [S; N], large::diagonal::<_, S, N>(dst, line, step));
        } else if const { FIRST < 18 && is_byte::<S>() } {
            large::horizontal_bytes::<L::V256, S, N>(dst, line, angle);
        } else if const { FIRST < 18 } {
            with_vector!(L, [S; N], large::horizontal_words::<_, S, N>(dst, line, angle));
        } else if const { is_byte::<S>() } {
            large::vertical_bytes::<L::V256, S, N, PACKED>(dst, line, angle);
        } else {
            with_vector!(L, [S; N], large::vertical_words::<_, S, N>(dst, line, angle));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn all_angles<L: Level, S: Sample, const N: usize>(
    modes: ModePairs<S, N>,
    filter_edges: bool,
    depth: BitDepth,
) {
    // SAFETY: the contract of `AllAnglesFn`. The scratch has a row for each negative mode's line.
    unsafe {
        if const { is_tiny(N, size_of::<S>()) && size_of::<L::V256>() == 32 } {
            small::all_angles_in_pairs::<L::V256, S, N>(modes);
        } else if const { is_small::<S>(N) } {
            class::<L, S, N, 18>(modes, 18);
            class::<L, S, N, 19>(modes, 25);
            class::<L, S, N, 27>(modes, 33);
            class::<L, S, N, 34>(modes, 34);
        } else {
            // Loading a line straight after storing it stalls, so the positive angles go between.
            let mut scratch = Scratch::<S, 64, 16>::new();
            let lines = scratch.cursor().right(N - 1);
            for angle in 0..8 {
                for (mirror, (_, sides)) in modes.pair(18 + angle as u32).into_iter().enumerate() {
                    let line = lines.down(2 * angle + mirror).pointer;
                    with_vector!(
                        L,
                        [S; N],
                        large::store_extended::<_, S, N>(line, sides, Angle(angle))
                    );
                }
            }
            class::<L, S, N, 27>(modes, 33);
            class::<L, S, N, 34>(modes, 34);
            from_memory::<L, S, N, 18, true>(modes.pair(18)[0].0, lines.pointer, Angle(0));
            for angle in 1..8 {
                for (mirror, (dst, _)) in modes.pair(18 + angle as u32).into_iter().enumerate() {
                    let line = lines.down(2 * angle + mirror).pointer;
                    from_memory::<L, S, N, 19, true>(dst, line, Angle(angle));
                }
            }
        }
        for (dst, sides) in modes.pair(26) {
            with_vector!(L, [S; N], flat::vertical::<_, S, N>(dst, sides, filter_edges, depth));
        }
    }
}

/// The modes from `FIRST` to `last`, and their mirror images.
#[cfg_attr(optimised, inline(always))]
unsafe fn class<L: Level, S: Sample, const N: usize, const FIRST: u32>(
    modes: ModePairs<S, N>,
    last: u32,
) {
    for mode in FIRST..last + 1 {
        for &(dst, sides) in &modes.pair(mode)[..mirror_images(FIRST)] {
            // SAFETY: the contract of `AllAnglesFn`, and the caller keeps the modes in one class.
            unsafe { angular::<L, S, N, FIRST, true>(dst, sides, mode) };
        }
    }
}
