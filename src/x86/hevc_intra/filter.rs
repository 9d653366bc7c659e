//! Reference filtering.

use super::moves::Lanes;
use crate::Sample;
use crate::cursor::Cursor;
use crate::hevc::filtering::NEGATED_DISTANCES;
use crate::sample::is_byte;
use crate::x86::level::Level;
use crate::x86::vector::{Arithmetic, Layout, Vector};

/// `(before + 2 * centre + after + 2) >> 2`, with no wider type.
///
/// It is the rounded mean of the centre and of the others' mean rounded down: the bit that the
/// inner mean drops is too small to carry.
#[inline(always)]
pub(super) fn smooth<V: Vector, S>(before: V, centre: V, after: V) -> V {
    if const { is_byte::<S>() } {
        // SAFETY: the arguments prove the level.
        let rounded_up = before.xor(after).and(unsafe { V::splat_i8(1) });
        before.average_u8(after).sub_i8(rounded_up).average_u8(centre)
    } else {
        before.add_i16(after).shr_u16(1).average_u16(centre)
    }
}

/// Filters `W` samples, or as many as fit the vector.
#[inline(always)]
unsafe fn smooth_row<V: Vector, S: Sample, const W: usize>(to: Cursor<S>, from: Cursor<S>) {
    // SAFETY: the caller vouches for the samples, and for one more to read on each side.
    unsafe {
        let before = V::load_rows::<S, W>(from.left(1), 1);
        let after = V::load_rows::<S, W>(from.right(1), 1);
        smooth::<V, S>(before, V::load_rows::<S, W>(from, 1), after).store_rows::<S, W>(to, 1);
    }
}

/// Filters the references as one array, and then mends the four samples at the ends of the sides.
#[inline(always)]
pub(super) unsafe fn three_taps<V: Vector, S: Sample, const N: usize>(dst: *mut S, from: *const S) {
    let (step, end) = ((V::BYTES / size_of::<S>()).min(2 * N), 4 * N);
    // SAFETY: the contract of `FilterFn`. The last vector overlaps the one before, so that its
    // neighbours end with the references.
    unsafe {
        for index in 0..end / step {
            let at = (1 + index * step).min(end - step);
            let (from, to) = (Cursor::new(from, 0).right(at), Cursor::new(dst, 0).right(at));
            if const { 2 * N * size_of::<S>() < V::BYTES } {
                smooth_row::<V, S, 8>(to, from);
            } else {
                smooth_row::<V, S, 64>(to, from);
            }
        }
        let p = |at: usize| -> i32 { (*from.add(at)).into() };
        let (corner, left) = (p(0), p(2 * N + 1));
        let beside = |other: i32| other + corner + left + 2;
        let ends = [beside(corner + p(1)) >> 2, p(2 * N), beside(left + p(2 * N + 2)) >> 2, p(end)];
        for (at, sample) in [0, 2 * N, 2 * N + 1, end].into_iter().zip(ends) {
            dst.add(at).write(S::truncate(sample));
        }
    }
}

/// Strong smoothing: each side becomes `corner + (end - corner) * distance / 64`, rounded.
#[inline(always)]
pub(super) unsafe fn straighten<L: Level, S: Sample>(dst: *mut S, from: *const S) {
    let words = L::V512::WORDS;
    // SAFETY: the contract of `FilterFn`. Two vectors of words divide a side.
    unsafe {
        let corner = L::V512::splat_word(from);
        dst.write(*from);
        for side in [0, 64] {
            let fall = corner.sub_i16(L::V512::splat_word(from.add(side + 64)));
            for pair in 0..32 / words {
                let (at, to) = (2 * words * pair, dst.add(1 + side + 2 * words * pair));
                let weights = NEGATED_DISTANCES.as_ptr().add(at);
                let low = fall.mul_round_i16(Vector::load(weights)).add_i16(corner);
                let high = fall.mul_round_i16(Vector::load(weights.add(words))).add_i16(corner);
                if const { is_byte::<S>() } {
                    low.pack_i16_to_u8(high).order_packed().store(to);
                } else {
                    low.store(to);
                    high.store(to.add(words));
                }
            }
        }
    }
}
