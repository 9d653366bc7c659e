//! Which kernel, on which vector, predicts each angular mode.

use super::row::with_vector;
use super::{flat, large, small};
use crate::cursor::Cursor;
use crate::hevc::angles::Angle;
use crate::hevc::shuffles::is_small;
use crate::hevc::sides::{AllAngles, Sides};
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::x86::level::Level;
use crate::{BitDepth, Sample};

/// Predicts a mode of the class that starts with `FIRST`. `PACKED` says that the stride is `N`.
#[inline(always)]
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
    let is_negative = Angle::of(FIRST).is_negative();
    let angle = Angle::in_class(FIRST, mode);
    // SAFETY: the contract of `PredictFn`. The scratch holds the longest line.
    unsafe {
        if const { is_small::<S>(N) } {
            let lane = small::lane::<L, S, N>(sides, is_negative.then_some(angle));
            return small::predict::<L, S, N, PACKED>(dst, lane, mode);
        }
        let mut scratch = Scratch::<S, 64, 1>::new();
        let line = if const { Angle::of(FIRST).is_negative() } {
            with_vector!(
                L,
                [S; N],
                large::extend::<_, S, N>(scratch.cursor().pointer, sides, angle)
            )
        } else {
            sides.line()
        };
        if const { matches!(FIRST, 2 | 18 | 34) } {
            let step = if is_negative { -1 } else { 1 };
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

#[inline(always)]
pub(super) unsafe fn all_angles<L: Level, S: Sample, const N: usize>(
    modes: AllAngles<S, N>,
    filter_edges: bool,
    depth: BitDepth,
) {
    // SAFETY: the contract of `AllAnglesFn`. Each range of modes is one class.
    unsafe {
        modes.for_each(
            18..19,
            #[inline(always)]
            |dst, sides, mode| angular::<L, S, N, 18, true>(dst, sides, mode),
        );
        modes.for_each(
            19..26,
            #[inline(always)]
            |dst, sides, mode| angular::<L, S, N, 19, true>(dst, sides, mode),
        );
        modes.for_each(
            26..27,
            #[inline(always)]
            |dst, sides, _| {
                with_vector!(L, [S; N], flat::vertical::<_, S, N>(dst, sides, filter_edges, depth));
            },
        );
        modes.for_each(
            27..34,
            #[inline(always)]
            |dst, sides, mode| angular::<L, S, N, 27, true>(dst, sides, mode),
        );
        modes.for_each(
            34..35,
            #[inline(always)]
            |dst, sides, mode| angular::<L, S, N, 34, true>(dst, sides, mode),
        );
    }
}
