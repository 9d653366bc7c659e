//! AV1 affine motion compensation.
//!
//! A vector is a row. The filters of its eight columns are transposed, so that each tap is a vector
//! too and both passes are chains of multiply-adds, with no sums across lanes.

use core::arch::aarch64::*;
use core::array;

use super::vector::{Neon, Sums, store_u8, store_words, window};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_mc::{Element, intermediate_bias};
use crate::standard::av1_warp::{Warp, first_rounding, second_rounding};
use crate::vector::av1_warp::WarpKernels;
use crate::vector::av1_warp::walk::{FilterTable, Walk};
use crate::{BitDepth, Sample};

static TABLE: FilterTable = FilterTable::new([0, 1, 2, 3, 4, 5, 6, 7]);

impl WarpKernels for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn warp<S: Sample, T: Element>(
        Warp { dst, src, shear, phase_x, phase_y, depth }: Warp<S, T>,
    ) {
        let src = src.offset(-3, -3);
        let (mut scratch, depth) = (Scratch::<i16, 8, 15>::new(), depth.of::<S>());
        let filtered = scratch.cursor();
        // SAFETY: the contract of `WarpFn`. The first pass fills what the second reads.
        unsafe {
            let [along, down] = TABLE.walks(shear.read(), phase_x, phase_y);
            along.specialise(
                #[cfg_attr(optimised, inline(always))]
                |walk| {
                    for row in 0..15 {
                        let words = filter_row(src.down(row), Filters::load(walk, row), depth);
                        store_words::<i16, 8>(filtered.down(row), words);
                    }
                },
            );
            down.specialise(
                #[cfg_attr(optimised, inline(always))]
                |walk| {
                    for row in 0..8 {
                        let inputs = |tap| vld1q_s16(filtered.down(row + tap).pointer);
                        store_row(
                            dst.down(row),
                            Filters::load(walk, row).apply_to_words(inputs),
                            depth,
                        );
                    }
                },
            );
        }
    }
}

/// # Safety
/// 16 samples must be readable.
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_row<S: Sample>(src: Cursor<S>, filters: Filters, depth: BitDepth) -> int16x8_t {
    // SAFETY: the caller's duty.
    unsafe {
        if const { is_byte::<S>() } {
            return filters.apply_to_bytes(vld1q_u8(src.pointer.cast()));
        }
        let (left, right) = (vld1q_s16(src.pointer.cast()), vld1q_s16(src.right(8).pointer.cast()));
        filters.apply_to_words(|tap| window(left, right, tap)).round(first_rounding(depth))
    }
}

/// # Safety
/// 8 elements must be writable.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_row<T: Element>(dst: Cursor<T>, sums: Sums, depth: BitDepth) {
    // SAFETY: the caller's duty. A word that wraps as it is narrowed is put right by the bias.
    unsafe {
        if const { T::IS_INTERMEDIATE } {
            let words = vrshrn_high_n_s32::<7>(vrshrn_n_s32::<7>(sums.0), sums.1);
            store_words::<T, 8>(
                dst,
                vsubq_s16(words, vdupq_n_s16(intermediate_bias(depth) as i16)),
            );
        } else if const { is_byte::<T>() } {
            let words = vrshrn_high_n_s32::<11>(vrshrn_n_s32::<11>(sums.0), sums.1);
            store_u8::<8>(dst.as_bytes(), vqmovun_s16(words));
        } else {
            let words = sums.round_and_clip(second_rounding::<T>(depth), depth.max_sample());
            store_words::<T, 8>(dst, words);
        }
    }
}

/// Each vector has one tap of the eight columns, and then the next tap.
#[derive(Clone, Copy)]
struct Filters([int8x16_t; 4]);

impl Filters {
    /// # Safety
    /// `row` must be one of the walk's pass.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(walk: Walk, row: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            let taps = |column| vcombine_s8(vld1_s8(walk.at(column, row).cast()), vdup_n_s8(0));
            let two_columns = |first| vreinterpretq_s16_s8(vzip1q_s8(taps(first), taps(first + 1)));
            let four_columns = |first| {
                let zipped = vzipq_s16(two_columns(first), two_columns(first + 2));
                [vreinterpretq_s32_s16(zipped.0), vreinterpretq_s32_s16(zipped.1)]
            };
            let (left, right) = (four_columns(0), four_columns(4));
            let (early, late) = (vzipq_s32(left[0], right[0]), vzipq_s32(left[1], right[1]));
            Self([early.0, early.1, late.0, late.1].map(|two_taps| vreinterpretq_s8_s32(two_taps)))
        }
    }

    /// The sums, given the row of inputs for each tap.
    #[cfg_attr(optimised, inline(always))]
    fn apply_to_words(self, inputs: impl Fn(usize) -> int16x8_t) -> Sums {
        let mut sums = Sums::splat(0);
        for (index, two_taps) in self.0.into_iter().enumerate() {
            // SAFETY: NEON is in the baseline.
            let (even, odd) = unsafe { (vmovl_s8(vget_low_s8(two_taps)), vmovl_high_s8(two_taps)) };
            sums =
                sums.add_product(even, inputs(2 * index)).add_product(odd, inputs(2 * index + 1));
        }
        sums
    }

    /// `Round2(sum, 3)` along a row of bytes.
    ///
    /// The samples are made signed by taking off 128. The taps' magnitudes sum to at most 222, so the
    /// sums then fit a word; the taps themselves sum to 128, which says what to put back.
    #[cfg_attr(optimised, inline(always))]
    fn apply_to_bytes(self, bytes: uint8x16_t) -> int16x8_t {
        // SAFETY: NEON is in the baseline, and the indices fill a vector.
        unsafe {
            let (signed, mut sums) =
                (vreinterpretq_s8_u8(veorq_u8(bytes, vdupq_n_u8(128))), vdupq_n_s16(0));
            for (index, two_taps) in self.0.into_iter().enumerate() {
                let columns: [u8; 16] =
                    array::from_fn(|byte| (2 * index + byte / 8 + byte % 8) as u8);
                let inputs = vqtbl1q_s8(signed, vld1q_u8(columns.as_ptr()));
                sums = vmlal_s8(sums, vget_low_s8(two_taps), vget_low_s8(inputs));
                sums = vmlal_high_s8(sums, two_taps, inputs);
            }
            vrsraq_n_s16::<3>(vdupq_n_s16((128 * 128) >> 3), sums)
        }
    }
}
