//! The angular modes, by the table lookups of [`shuffles`](crate::vector::hevc_intra::shuffles).
//!
//! In a horizontal mode each column has one start and one weight, so one lookup serves every row
//! while its window slides along the line: nothing is transposed.

use core::arch::aarch64::*;

use super::samples::{blend, followed_by, load_row, row_of, splat, store_row};
use crate::Sample;
use crate::aarch64::vector::{Neon, store_u8, store_words, with_sample};
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::standard::hevc_intra::angles::Angle;
use crate::vector::Memory;
use crate::vector::hevc_intra::shuffles::{
    Projection, Steps, Taps, is_small, is_tiny, small_projections,
};
use crate::vector::hevc_intra::sides::{ModePairs, Sides, mirror_images};

static BYTES_4: [Taps<16>; 33] = Taps::all(4);
static WORDS_4: [Taps<32>; 33] = Taps::all(4);
static BYTES_8: [Taps<64>; 33] = Taps::all(8);

/// Predicts a mode of the class that starts with `FIRST`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn angular<S: Sample, const N: usize, const FIRST: u32>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    mode: u32,
) {
    let (angle, is_negative) = (Angle::in_class(FIRST, mode), Angle::of(FIRST).is_negative());
    // SAFETY: the contract of `PredictFn`, so the mode has a table. The scratch holds any line.
    unsafe {
        if const { is_small::<S>(N) } {
            let lane = if is_negative {
                projected_lane(sides, angle)
            } else {
                Neon::load_first(sides.main.cast(), 2 * N * size_of::<S>()).u8()
            };
            let index = mode as usize - 2;
            return match N * N * size_of::<S>() {
                16 => small::<S, N, 16>(dst, lane, BYTES_4.get_unchecked(index)),
                32 => small::<S, N, 32>(dst, lane, WORDS_4.get_unchecked(index)),
                _ => small::<S, N, 64>(dst, lane, BYTES_8.get_unchecked(index)),
            };
        }
        let mut scratch = Scratch::<S, 64, 1>::new();
        let line = if is_negative { extend(scratch.cursor(), sides, angle) } else { sides.line() };
        match FIRST {
            2 | 18 | 34 => {
                let rows = Cursor::new(line, if is_negative { -1 } else { 1 }).offset(1, 1);
                (0..N).for_each(|y| {
                    store_row::<S, N>(dst.down(y), load_row::<S, N>(rows.down(y).pointer))
                });
            }
            ..18 => horizontal::<S, N>(dst, line, Steps::all::<S>().get_unchecked(angle.0)),
            _ => vertical::<S, N>(dst, line, Steps::all::<S>().get_unchecked(angle.0)),
        }
    }
}

/// The modes from `FIRST` to `last`, and their mirror images.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn class<S: Sample, const N: usize, const FIRST: u32>(
    modes: ModePairs<S, N>,
    last: u32,
) {
    for mode in FIRST..last + 1 {
        for &(dst, sides) in &modes.pair(mode)[..mirror_images(FIRST)] {
            // SAFETY: the contract of `AllAnglesFn`, and the caller keeps the modes in one class.
            unsafe { angular::<S, N, FIRST>(dst, sides, mode) };
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn projected_lane<S: Sample, const N: usize>(
    sides: Sides<S, N>,
    angle: Angle,
) -> uint8x16_t {
    // SAFETY: the caller vouches for the sides, and for a negative angle.
    unsafe {
        let [main, other] = [sides.main, sides.other].map(|side| load_row::<S, N>(side)[0]);
        let both = followed_by(main, other, N * size_of::<S>());
        if const { is_tiny(N, size_of::<S>()) } {
            return with_sample(both, 2 * N, *sides.corner);
        }
        let indices = vld1q_u8(small_projections::<S, N>().get_unchecked(angle.0).0.as_ptr());
        with_sample(vqtbl1q_u8(both, indices), 0, *sides.corner)
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn small<S: Sample, const N: usize, const BYTES: usize>(
    dst: Cursor<S>,
    lane: uint8x16_t,
    taps: &Taps<BYTES>,
) {
    let row_bytes = N * size_of::<S>();
    for at in (0..BYTES / 16).map(|vector| 16 * vector) {
        // SAFETY: the caller vouches for the block, which is as large as each table.
        unsafe {
            let [near, far, weights] = [&taps.near, &taps.far, &taps.weights]
                .map(|table| vld1q_u8(table.as_ptr().add(at)));
            let samples = blend::<S>(vqtbl1q_u8(lane, near), vqtbl1q_u8(lane, far), weights);
            let to = dst.down(at / row_bytes).as_bytes();
            if row_bytes == 4 {
                store_u8::<4>(to, vget_low_u8(samples));
                store_u8::<4>(to.down(2), vget_high_u8(samples));
            } else {
                store_words::<u8, 4>(to, vreinterpretq_s16_u8(samples));
            }
        }
    }
}

/// Writes a negative angle's line from `1 - N` to `N` at `to`, and returns where its sample 0 is.
#[cfg_attr(optimised, inline(always))]
unsafe fn extend<S: Sample, const N: usize>(
    to: Cursor<S>,
    sides: Sides<S, N>,
    angle: Angle,
) -> *const S {
    let lanes = N * size_of::<S>() / 16;
    // SAFETY: the caller vouches for the sides, a negative angle, and 2 * `N` samples at `to`.
    unsafe {
        let tables = &Projection::all::<S>().get_unchecked(angle.0).from_lane;
        let other = load_row::<S, N>(sides.other);
        // No lookup gives the last sample, which so remains the corner.
        let mut below = [splat(*sides.corner); 4];
        for (vector, below) in below[..lanes].iter_mut().enumerate() {
            for lane in 0..lanes {
                let indices = vld1q_u8(tables[lane].as_ptr().add(16 * (4 - lanes + vector)));
                *below = vqtbx1q_u8(*below, other[lane], indices);
            }
        }
        store_row::<S, N>(to, below);
        store_row::<S, N>(to.right(N), load_row::<S, N>(sides.main));
        to.right(N - 1).pointer
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn vertical<S: Sample, const N: usize>(dst: Cursor<S>, line: *const S, steps: &Steps) {
    for y in 0..N {
        // SAFETY: the caller vouches for the block and the line, which no row leaves.
        unsafe {
            let weights =
                vreinterpretq_u8_u32(vdupq_n_u32(u32::from_le_bytes(steps.row_weights[y])));
            let start = line.offset(steps.rows[y].into());
            let (near, far) = (load_row::<S, N>(start), load_row::<S, N>(start.add(1)));
            store_row::<S, N>(dst.down(y), row_of(|at| blend::<S>(near[at], far[at], weights)));
        }
    }
}

/// One row's further samples are the next row's nearer ones.
#[cfg_attr(optimised, inline(always))]
unsafe fn horizontal<S: Sample, const N: usize>(dst: Cursor<S>, line: *const S, steps: &Steps) {
    for lane in 0..N * size_of::<S>() / 16 {
        // SAFETY: the caller vouches for the block and the line, which no window leaves.
        unsafe {
            let indices = vld1q_u8(steps.columns.as_ptr().add(16 * lane));
            let weights = vld1q_u8(steps.column_weights.as_ptr().add(16 * lane));
            let window = line.offset(steps.windows[lane].into());
            let pick = |y: usize| vqtbl1q_u8(vld1q_u8(window.add(y).cast()), indices);
            let mut near = pick(0);
            for y in 0..N {
                let far = pick(y + 1);
                vst1q_u8(
                    dst.down(y).as_bytes().right(16 * lane).pointer,
                    blend::<S>(near, far, weights),
                );
                near = far;
            }
        }
    }
}
