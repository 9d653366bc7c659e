//! AV1 7.11.3.4: the block inter prediction process, for a reference that is not scaled.

use super::av1_average::blend;
use super::{clip1, round2};
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::standard::av1_mc::filters::{SUBPEL_FILTERS, filter_set};
use crate::standard::av1_mc::strips::{Held, for_each_strip, widest_held};
use crate::standard::av1_mc::{Compound, Prep, Put, intermediate_bias, intermediate_bits};
use crate::{BitDepth, Sample};

#[inline]
pub(crate) unsafe fn put<S: Sample>(
    Put { dst, src, width, height, phase_x, phase_y, filters, depth }: Put<S>,
) {
    if phase_x == 0 && phase_y == 0 {
        // SAFETY: `PutFn` makes the source readable and the block writable, and they are apart.
        return (0..height).for_each(|y| unsafe {
            dst.down(y).pointer.copy_from_nonoverlapping(src.down(y).pointer, width);
        });
    }
    let depth = depth.of::<S>();
    let taps = [taps(filters.x(), phase_x, width), taps(filters.y(), phase_y, height)];
    let round1 = 7 + intermediate_bits(depth);
    // SAFETY: `PutFn` makes the source readable and the block writable.
    unsafe {
        predict(src, width, height, taps, depth, |x, y, sum| {
            dst.at(x, y).write(clip1(round2(sum, round1), depth));
        });
    }
}

#[inline]
pub(crate) unsafe fn prep<S: Sample>(
    Prep { dst, src, width, height, phase_x, phase_y, filters, depth }: Prep<S>,
) {
    let (dst, depth) = (Cursor::new(dst, width as isize), depth.of::<S>());
    let taps = [taps(filters.x(), phase_x, width), taps(filters.y(), phase_y, height)];
    // SAFETY: `PrepFn` makes the source readable and the intermediate writable.
    unsafe {
        predict(src, width, height, taps, depth, |x, y, sum| {
            dst.at(x, y).write((round2(sum, 7) - intermediate_bias(depth)) as i16);
        });
    }
}

#[inline]
pub(crate) unsafe fn compound<S: Sample>(
    Compound { dst, sources, width, height, weight, filters, depth }: Compound<S>,
) {
    let depth = depth.of::<S>();
    let (block_width, width) = (width, width.min(widest_held(height)));
    // SAFETY: `CompoundFn` makes both sources readable and the block writable, and the first
    // prediction has filled the strip that the second reads.
    unsafe {
        for_each_strip(dst, &*sources.cast(), block_width, width, |dst, [a, b]| {
            let mut scratch = Held::new();
            let held = scratch.cursor().with_stride(width as isize);
            prep(a.prep(held.pointer, (width, height), filters, depth));
            let taps = [taps(filters.x(), b.phase_x, width), taps(filters.y(), b.phase_y, height)];
            predict(b.cursor(), width, height, taps, depth, |x, y, sum| {
                let first = i32::from(held.at(x, y).read()) + intermediate_bias(depth);
                dst.at(x, y).write(blend(first, round2(sum, 7), weight, depth));
            });
        });
    }
}

/// The taps of one direction, or `None` at a whole sample, where they only multiply by 128.
type Taps = Option<&'static [i16; 8]>;

#[inline]
fn taps(filter: usize, phase: usize, side: usize) -> Taps {
    (phase != 0).then_some(&SUBPEL_FILTERS[filter_set(filter, side)][phase])
}

/// Hands `emit` the position of each sample and its sum before the rounding by `InterRound1`.
///
/// # Safety
/// The block must be readable, with the margins of each direction that has taps.
#[cfg_attr(optimised, inline(always))]
unsafe fn predict<S: Sample>(
    src: Cursor<S>,
    width: usize,
    height: usize,
    taps: [Taps; 2],
    depth: BitDepth,
    emit: impl Fn(usize, usize, i32),
) {
    let are_zero =
        |outer: usize| taps.iter().flatten().all(|taps| taps[outer] | taps[7 - outer] == 0);
    // SAFETY: the caller's duty.
    unsafe {
        match (are_zero(0), are_zero(1) && are_zero(2)) {
            (true, true) => predict_with::<S, 2>(src, width, height, taps, depth, emit),
            (true, false) => predict_with::<S, 6>(src, width, height, taps, depth, emit),
            (false, _) => predict_with::<S, 8>(src, width, height, taps, depth, emit),
        }
    }
}

/// [`predict`], where only the middle `TAPS` are not 0.
#[cfg_attr(optimised, inline(always))]
unsafe fn predict_with<S: Sample, const TAPS: usize>(
    src: Cursor<S>,
    width: usize,
    height: usize,
    [taps_x, taps_y]: [Taps; 2],
    depth: BitDepth,
    emit: impl Fn(usize, usize, i32),
) {
    let round0 = 7 - intermediate_bits(depth);
    // SAFETY: the positions are inside the block and the margins that its taps need.
    let filter_along_x = |at: Cursor<S>| unsafe {
        let sum = match taps_x {
            Some(taps) => convolve::<TAPS>(taps, |t| at.left(3).right(t).read().into()),
            None => 128 * Into::<i32>::into(at.read()),
        };
        round2(sum, round0) as i16
    };

    let Some(taps_y) = taps_y else {
        for y in 0..height {
            for x in 0..width {
                emit(x, y, 128 * i32::from(filter_along_x(src.at(x, y))));
            }
        }
        return;
    };

    // Only the last eight rows of the specification's intermediate array are ever needed.
    let mut scratch = Scratch::<i16, 128, 8>::new();
    let rows = scratch.cursor();
    let intermediate = |x: usize, row: usize| rows.at(x, row % 8);
    let (first, last) = ((8 - TAPS) / 2, (6 + TAPS) / 2);
    for row in first..height + last {
        for x in 0..width {
            // SAFETY: `x` is below 128.
            unsafe { intermediate(x, row).write(filter_along_x(src.up(3).at(x, row))) };
        }
        let Some(y) = row.checked_sub(last) else { continue };
        for x in 0..width {
            // SAFETY: the rows under the taps have been written.
            emit(
                x,
                y,
                convolve::<TAPS>(taps_y, |t| unsafe { intermediate(x, y + t).read() }.into()),
            );
        }
    }
}

/// Only the middle `TAPS` are not 0.
#[cfg_attr(optimised, inline(always))]
pub(super) fn convolve<const TAPS: usize>(taps: &[i16; 8], input: impl Fn(usize) -> i32) -> i32 {
    let mut sum = 0;
    for (t, &tap) in taps[4 - TAPS / 2..][..TAPS].iter().enumerate() {
        sum += i32::from(tap) * input(4 - TAPS / 2 + t);
    }
    sum
}
