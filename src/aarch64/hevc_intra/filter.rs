//! Reference filtering.

use core::arch::aarch64::*;

use super::samples::{smooth, with_sample};
use crate::aarch64::vector::{store_u8, store_words};
use crate::cursor::Cursor;
use crate::hevc::filtering::{NEGATED_DISTANCES, is_flat};
use crate::hevc::gather::Moves;
use crate::sample::is_byte;
use crate::{BitDepth, Sample};

/// Filters each side by itself, from the corner outwards.
pub(crate) unsafe extern "C" fn filter<S: Sample, const N: usize>(
    dst: *mut S,
    references: *const S,
    _: BitDepth,
) {
    let step = (16 / size_of::<S>()).min(2 * N);
    let bytes = step * size_of::<S>();
    // SAFETY: the contract of `FilterFn`. The last vector of a side shifts instead of reading on.
    unsafe {
        let load = |at: usize| uint8x16_t::load_first(references.add(at).cast(), bytes);
        for first in [1, 1 + 2 * N] {
            let last = first + 2 * N - step;
            for at in (0..2 * N / step).map(|vector| first + vector * step) {
                let (mut before, centre) = (load(at - 1), load(at));
                if at == 1 + 2 * N {
                    before = with_sample(before, 0, *references);
                }
                let after = match is_byte::<S>() {
                    _ if at != last => load(at + 1),
                    true => vextq_u8::<1>(centre, centre),
                    false => vextq_u8::<2>(centre, centre),
                };
                smooth::<S>(before, centre, after).store_first(dst.add(at).cast(), bytes);
            }
            dst.add(first + 2 * N - 1).write(*references.add(first + 2 * N - 1));
        }
        let p = |at: usize| -> i32 { (*references.add(at)).into() };
        dst.write(S::truncate((p(1) + 2 * p(0) + p(1 + 2 * N) + 2) >> 2));
    }
}

pub(crate) unsafe extern "C" fn filter_strong<S: Sample>(
    dst: *mut S,
    references: *const S,
    depth: BitDepth,
) {
    // SAFETY: the contract of `FilterFn`.
    unsafe {
        let p = &*references.cast::<[S; 129]>();
        if !is_flat(p, depth) {
            return filter::<S, 32>(dst, references, depth);
        }
        dst.write(p[0]);
        let splat = |sample: S| vreinterpretq_s16_u16(vdupq_n_u16(sample.into()));
        for side in [0, 64] {
            let fall = vsubq_s16(splat(p[0]), splat(p[side + 64]));
            for at in (0..8).map(|vector| 8 * vector) {
                let rise = vqrdmulhq_s16(fall, vld1q_s16(NEGATED_DISTANCES.as_ptr().add(at)));
                let (to, ramp) =
                    (Cursor::new(dst, 0).right(1 + side + at), vaddq_s16(splat(p[0]), rise));
                if const { is_byte::<S>() } {
                    store_u8::<8>(to.as_bytes(), vqmovun_s16(ramp));
                } else {
                    store_words::<S, 8>(to, ramp);
                }
            }
        }
    }
}
