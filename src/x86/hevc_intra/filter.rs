//! Reference filtering.

use super::moves::Lanes;
use crate::Sample;
use crate::hevc::filtering::NEGATED_DISTANCES;
use crate::hevc::shuffles::NOTHING;
use crate::sample::is_byte;
use crate::x86::level::Level;
use crate::x86::vector::{Arithmetic, Layout, Vector, byte_indices};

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

/// Filters a 4x4 block's references, whose sides each fit a lane, with shuffles in place of loads.
/// The last sample of a side is its own neighbour, and so stays as it is.
#[inline(always)]
pub(super) unsafe fn three_taps_4x4<L: Level, S: Sample>(dst: *mut S, from: *const S) {
    let [to_before, to_after, firsts] = &const {
        let size = size_of::<S>();
        [
            byte_indices!(|byte| match byte / size % 8 {
                0 => NOTHING as usize,
                7 => byte,
                _ => byte - size,
            }),
            byte_indices!(|byte| if byte / size % 8 == 7 { byte } else { byte + size }),
            byte_indices!(|byte| if (byte / size).is_multiple_of(8) { 0xff } else { 0 }),
        ]
    };
    // SAFETY: the contract of `FilterFn`. The 16 samples after the corner are whole vectors.
    unsafe {
        let corner = L::V128::repeat::<S, 1>(from).and(Vector::indices(firsts));
        for vector in 0..size_of::<S>() {
            let centre = L::V128::load(from.add(1 + 8 * vector));
            let before = centre.shuffle_bytes(Vector::indices(to_before)).or(corner);
            let after = centre.shuffle_bytes(Vector::indices(to_after));
            smooth::<_, S>(before, centre, after).store(dst.add(1 + 8 * vector));
        }
        let p = |at: usize| -> i32 { (*from.add(at)).into() };
        dst.write(S::truncate((p(1) + 2 * p(0) + p(9) + 2) >> 2));
    }
}

/// Filters the references as one array, and then mends the four samples at the ends of the sides.
#[inline(always)]
pub(super) unsafe fn three_taps<V: Vector, S: Sample, const N: usize>(dst: *mut S, from: *const S) {
    let (step, end) = (V::BYTES / size_of::<S>(), 4 * N);
    // SAFETY: the contract of `FilterFn`. The last vector overlaps the one before, so that its
    // neighbours end with the references.
    unsafe {
        for index in 0..end / step {
            let at = (1 + index * step).min(end - step);
            let (before, after) = (V::load(from.add(at - 1)), V::load(from.add(at + 1)));
            smooth::<V, S>(before, V::load(from.add(at)), after).store(dst.add(at));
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
    let words = L::V256::WORDS;
    // SAFETY: the contract of `FilterFn`. Two vectors of words divide a side.
    unsafe {
        let corner = L::V256::splat_word(from);
        dst.write(*from);
        for side in [0, 64] {
            let fall = corner.sub_i16(L::V256::splat_word(from.add(side + 64)));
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
