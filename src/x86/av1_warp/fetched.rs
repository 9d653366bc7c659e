//! The kernel that fetches each sample's filter by itself, for 128 and 256 bits and for any shear.
//!
//! Each column of a row has a 32-bit element, with the even columns in one lane and the odd ones in
//! the other, so that a plain load of words gives every column a pair of neighbours. The horizontal
//! pass leaves each filtered row paired with the one above it, as the vertical pass multiplies them.

use super::filters::{Fetcher, TABLE};
use super::lanes::Lanes;
use super::rounding::{first_pass_rounding, second_pass_rounding};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_mc::Element;
use crate::vector::av1_warp::walk::Walk;
use crate::vector::{Memory, by_depth, byte_indices, unroll};
use crate::x86::vector::{X86Vector, Xmm, elements};
use crate::{BitDepth, Sample};

/// # Safety
/// The contract of `WarpFn`, with `window` at the first sample that it reads. The CPU must run the
/// level.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn warp<V: Lanes, S: Sample, T: Element>(
    dst: Cursor<T>,
    window: Cursor<S>,
    shear: [i16; 4],
    [phase_x, phase_y]: [i32; 2],
    depth: BitDepth,
) {
    let mut scratch = Scratch::<i32, 8, 15>::new();
    let (pairs, [along, down]) = (scratch.cursor(), TABLE.walks(shear, phase_x, phase_y));
    // SAFETY: the caller's duty. The first pass fills what the second reads.
    unsafe {
        along.specialise(
            #[cfg_attr(optimised, inline(always))]
            |walk| filter_rows::<V, S>(pairs, window, walk, depth),
        );
        down.specialise(
            #[cfg_attr(optimised, inline(always))]
            |walk| filter_columns::<V, S, T>(dst, pairs, walk, depth),
        );
    }
}

/// Writes each of the 15 filtered rows to the high words of `pairs`, and the one above to the low.
///
/// # Safety
/// The CPU must run the level, `window` must have 15 rows of 16, and `walk` must be this pass's.
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_rows<V: Lanes, S: Sample>(
    pairs: Cursor<i32>,
    window: Cursor<S>,
    walk: Walk,
    depth: BitDepth,
) {
    let (half, bits) = first_pass_rounding::<S>(depth);
    // SAFETY: the caller's duty.
    unsafe {
        let (half, mut previous) = (V::splat_i32(half), [V::zero(); 2]);
        let mut fetcher = Fetcher::<V, 15>::new(walk);
        for row in 0..15 {
            let src = window.down(row);
            for (part, pair) in previous.iter_mut().enumerate().take(V::PARTS) {
                let filters = fetcher.take(row, part);
                let filtered = if const { is_byte::<S>() } {
                    filters.apply_to_bytes(V::repeat::<S, 16>(src.pointer), part)
                } else {
                    filters.apply_to_pairs(half, neighbours(src, part)).shl_i32(16 - bits)
                };
                *pair = V::high_words(*pair, filtered);
                pair.store(pairs.at(4 * part, row).pointer);
            }
        }
    }
}

/// Each column's eight inputs, as four pairs of words.
///
/// # Safety
/// The CPU must run the level, and 15 words must be readable.
#[cfg_attr(optimised, inline(always))]
unsafe fn neighbours<V: Lanes, S: Sample>(src: Cursor<S>, part: usize) -> [V; 4] {
    // SAFETY: the caller's duty.
    unsafe {
        let first = V::from_lanes(
            part,
            #[cfg_attr(optimised, inline(always))]
            |x| Xmm::load(src.right(x).pointer),
        );
        let last = V::from_lanes(
            part,
            #[cfg_attr(optimised, inline(always))]
            |x| Xmm::load(src.right(6 + x).pointer),
        );
        let (first, last) = (first.opaque(), last.opaque());
        [
            first,
            first.pick_32::<{ elements([1, 2], [0, 1]) }>(last),
            first.pick_32::<{ elements([2, 3], [1, 2]) }>(last),
            last,
        ]
    }
}

/// # Safety
/// The CPU must run the level, `dst` must be a writable 8x8 block, [`filter_rows`] must have filled
/// `pairs`, and `walk` must be this pass's.
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_columns<V: Lanes, S: Sample, T: Element>(
    dst: Cursor<T>,
    pairs: Cursor<i32>,
    walk: Walk,
    depth: BitDepth,
) {
    let (offset, bits) = second_pass_rounding::<S, T>(depth);
    let max = by_depth!(S, depth, |depth| depth.max_sample());
    // SAFETY: the caller's duty.
    unsafe {
        let start = V::splat_i32(offset);
        let mut fetcher = Fetcher::<V, 8>::new(walk);
        for top in (0..4).map(|step| 2 * step) {
            let [even, odd] = V::into_lanes(
                #[cfg_attr(optimised, inline(always))]
                |part| {
                    let mut rows = [start; 2];
                    unroll::<2>(
                        #[cfg_attr(optimised, inline(always))]
                        |y| {
                            let mut inputs = [start; 4];
                            for (index, pair) in inputs.iter_mut().enumerate() {
                                *pair =
                                    V::load(pairs.at(4 * part, top + y + 2 * index + 1).pointer);
                            }
                            let filters = fetcher.take(top + y, part);
                            rows[y] = filters.apply_to_pairs(start, inputs).shr_i32(bits);
                        },
                    );
                    if const { T::IS_INTERMEDIATE || is_byte::<S>() } {
                        rows[0].pack_i32_to_i16(rows[1])
                    } else {
                        rows[0].pack_i32_to_u16(rows[1]).min_u16(V::splat_i16(max as i16))
                    }
                },
            );
            store_two_rows(dst.down(top), even, odd);
        }
    }
}

/// `even` and `odd` each have four words of the first row, and then four of the second.
///
/// # Safety
/// Two rows of 8 must be writable.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_two_rows<V: X86Vector, T: Copy>(dst: Cursor<T>, even: V, odd: V) {
    // SAFETY: the caller's duty, and the vectors prove the level.
    unsafe {
        if const { is_byte::<T>() } {
            let alternate =
                V::pinned_indices(const { &byte_indices!(|byte| byte / 2 + byte % 2 * 8) });
            even.pack_i16_to_u8(odd).shuffle_bytes(alternate).store_rows::<T, 8>(dst, 2);
        } else {
            even.interleave_low_16(odd).store(dst.pointer);
            even.interleave_high_16(odd).store(dst.down(1).pointer);
        }
    }
}
