//! Reference filtering.

use crate::Sample;
use crate::sample::is_byte;
use crate::vector::hevc_intra::shuffles::NOTHING;
use crate::vector::{Arithmetic, Memory, byte_indices};
use crate::x86::vector::{Level, X86Vector};

/// `(before + 2 * centre + after + 2) >> 2`, with no wider type.
///
/// It is the rounded mean of the centre and of the others' mean rounded down: the bit that the
/// inner mean drops is too small to carry.
#[cfg_attr(optimised, inline(always))]
pub(super) fn smooth<V: X86Vector, S>(before: V, centre: V, after: V) -> V {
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
#[cfg_attr(optimised, inline(always))]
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
        let corner = L::V128::repeat::<S, 1>(from).and(Memory::indices(firsts));
        for vector in 0..size_of::<S>() {
            let centre = L::V128::load(from.add(1 + 8 * vector));
            let before = centre.shuffle_bytes(Memory::indices(to_before)).or(corner);
            let after = centre.shuffle_bytes(Memory::indices(to_after));
            smooth::<_, S>(before, centre, after).store(dst.add(1 + 8 * vector));
        }
        let p = |at: usize| -> i32 { (*from.add(at)).into() };
        dst.write(S::truncate((p(1) + 2 * p(0) + p(9) + 2) >> 2));
    }
}

/// Filters the references as one array, and then mends the four samples at the ends of the sides.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn three_taps<V: X86Vector, S: Sample, const N: usize>(
    dst: *mut S,
    from: *const S,
) {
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
