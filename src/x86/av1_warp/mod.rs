//! AV1 affine motion compensation.
//!
//! Each column of a row has a 32-bit element, with the even columns in one lane and the odd ones in
//! the other, so that a plain load of words gives every column a pair of neighbours. The horizontal
//! pass leaves each filtered row paired with the one above it, as the vertical pass multiplies them.
//!
//! The AVX-512 level keeps to 256 bits, since filters arrive 8 bytes at a time. It gains from its dot
//! products.

mod filters;
mod lanes;

use self::filters::{Filters, PAIR_SCALE, TABLE};
use self::lanes::{Lanes, elements};
use super::level::{Level, per_level};
use super::vector::{Vector, byte_indices};
use crate::av1::interpolation::intermediate_bias;
use crate::av1::warp::output::{Output, first_rounding, second_rounding};
use crate::av1::warp::walk::Walk;
use crate::cursor::Cursor;
use crate::sample::{by_depth, is_byte};
use crate::scratch::Scratch;
use crate::unroll::unroll;
use crate::{BitDepth, Sample};

per_level! {
    pub(crate) unsafe extern "C" fn warp<S: Sample, T: Output>(
        dst: *mut T,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        shear: *const [i16; 4],
        phase_x: i32,
        phase_y: i32,
        depth: BitDepth,
    ) {
        type V = <L as Level>::V256;
        let (dst, window) = (Cursor::new(dst, dst_stride), Cursor::new(src, src_stride).offset(-3, -3));
        let mut scratch = Scratch::<i32, 8, 15>::new();
        let pairs = scratch.cursor();
        // SAFETY: the contract of `WarpFn`, and the function has the level's features. The first
        // pass fills what the second reads.
        unsafe {
            let [along, down] = TABLE.walks(shear.read(), phase_x, phase_y);
            along.specialise(#[inline(always)] |walk| filter_rows::<V, S>(pairs, window, walk, depth));
            down.specialise(#[inline(always)] |walk| filter_columns::<V, S, T>(dst, pairs, walk, depth));
        }
    }
}

/// Writes each of the 15 filtered rows to the high words of `pairs`, and the one above to the low.
///
/// # Safety
/// The CPU must run the level, `window` must have 15 rows of 16, and `walk` must be this pass's.
#[inline(always)]
unsafe fn filter_rows<V: Lanes, S: Sample>(
    pairs: Cursor<i32>,
    window: Cursor<S>,
    walk: Walk,
    depth: BitDepth,
) {
    let is_avx512 = <V::Level as Level>::AVX512;
    let bits = by_depth!(S, depth, |depth| first_rounding(depth) + PAIR_SCALE);
    // SAFETY: the caller's duty.
    unsafe {
        let (half, mut previous) = (V::splat_i32(1 << (bits - 1)), [V::zero(); 2]);
        for row in 0..15 {
            let src = window.down(row);
            for (part, pair) in previous.iter_mut().enumerate().take(V::PARTS) {
                let filters = Filters::<V>::load(walk, row, part);
                let filtered = if const { is_byte::<S>() } {
                    filters.apply_to_bytes(V::repeat::<S, 16>(src.pointer), part)
                } else {
                    let sums = filters.apply_to_pairs(half, neighbours(src, part));
                    if is_avx512 { sums.shr_i32(bits) } else { sums.shl_i32(16 - bits) }
                };
                *pair = match is_avx512 {
                    true => pair.straddle_words(filtered),
                    false => V::high_words(*pair, filtered),
                };
                pair.store(pairs.at(4 * part, row).pointer);
            }
        }
    }
}

/// Each column's eight inputs, as four pairs of words.
///
/// # Safety
/// The CPU must run the level, and 15 words must be readable.
#[inline(always)]
unsafe fn neighbours<V: Lanes, S: Sample>(src: Cursor<S>, part: usize) -> [V; 4] {
    // SAFETY: the caller's duty.
    unsafe {
        let first = V::from_lanes(
            part,
            #[inline(always)]
            |x| V::Lane::load(src.right(x).pointer),
        );
        let last = V::from_lanes(
            part,
            #[inline(always)]
            |x| V::Lane::load(src.right(6 + x).pointer),
        );
        let (first, last) = (first.opaque(), last.opaque());
        [
            first,
            first.pick::<{ elements([1, 2], [0, 1]) }>(last),
            first.pick::<{ elements([2, 3], [1, 2]) }>(last),
            last,
        ]
    }
}

/// # Safety
/// The CPU must run the level, `dst` must be a writable 8x8 block, [`filter_rows`] must have filled
/// `pairs`, and `walk` must be this pass's.
#[inline(always)]
unsafe fn filter_columns<V: Lanes, S: Sample, T: Output>(
    dst: Cursor<T>,
    pairs: Cursor<i32>,
    walk: Walk,
    depth: BitDepth,
) {
    let bits = second_rounding::<T>(depth.of::<S>()) + PAIR_SCALE;
    let bias = if T::IS_INTERMEDIATE { intermediate_bias(depth.of::<S>()) } else { 0 };
    let max = by_depth!(S, depth, |depth| depth.max_sample());
    // SAFETY: the caller's duty.
    unsafe {
        let start = V::splat_i32((1 << (bits - 1)) - (bias << bits));
        for top in [0, 2, 4, 6] {
            let [even, odd] = V::into_lanes(
                #[inline(always)]
                |part| {
                    let mut rows = [start; 2];
                    unroll::<2>(
                        #[inline(always)]
                        |y| {
                            let mut inputs = [start; 4];
                            for (index, pair) in inputs.iter_mut().enumerate() {
                                *pair =
                                    V::load(pairs.at(4 * part, top + y + 2 * index + 1).pointer);
                            }
                            let filters = Filters::<V>::load(walk, top + y, part);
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
#[inline(always)]
unsafe fn store_two_rows<V: Vector, T: Copy>(dst: Cursor<T>, even: V, odd: V) {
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
