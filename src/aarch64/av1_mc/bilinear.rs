//! Bilinear prediction.
//!
//! The taps are `16 - phase` and `phase`. A sum over samples fits an unsigned word even at 12 bits,
//! and a second pass is `upper + (lower - upper) * phase / 16`, which is one high multiply.

use core::arch::aarch64::*;

use super::sink::Sink;
use crate::Sample;
use crate::aarch64::vector::{load_narrow_bytes, load_words, window};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_mc::intermediate_bits;
use crate::vector::av1_mc::leaf::Block;
use crate::vector::each;

/// Predicts a strip of `W`, for a block as [`Block`] describes it. `X` and `Y` are 2 or 0.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn strip<S: Sample, const W: usize, const X: usize, const Y: usize, K: Sink>(
    block: Block<S>,
    mut src: Cursor<S>,
    mut sink: K,
) {
    let (phase_x, phase_y, bits) =
        (block.rows.phase_x(), block.rows.phase_y(), intermediate_bits(block.depth));
    // SAFETY: the caller's duty. Each pass reaches one sample further.
    unsafe {
        let shifted = |sums: uint16x8_t| {
            vreinterpretq_s16_u16(vrshlq_u16(sums, vdupq_n_s16(bits as i16 - 4)))
        };
        let along_row = |src: Cursor<S>| each(sums::<S, W>(src, src.right(1), phase_x), shifted);
        let weight = (phase_y << 11) as i16;
        let mut previous =
            if X != 0 && Y != 0 { along_row(src.with_stride(0)) } else { [vdupq_n_s16(0); 2] };

        for _ in 0..block.height / 2 {
            for y in 0..if W > 4 { 2 } else { 1 } {
                let (src, sink) = (src.down(y), sink.at(0, y));
                if Y == 0 {
                    sink.store_legal::<W>(along_row(src));
                } else if X != 0 {
                    let lower = along_row(src.down(1));
                    let upper =
                        if W > 4 { previous } else { [window(previous[0], lower[0], 4); 2] };
                    previous = lower;
                    sink.store_legal::<W>(each([0, 1], |n| {
                        let step = vsubq_s16(lower[n], upper[n]);
                        // On the way to samples, the bits that the floor drops are below the rounding.
                        vaddq_s16(
                            upper[n],
                            if K::IS_INTERMEDIATE {
                                vqrdmulhq_n_s16(step, weight)
                            } else {
                                vqdmulhq_n_s16(step, weight)
                            },
                        )
                    }));
                } else {
                    let sums = sums::<S, W>(src, src.down(1), phase_y);
                    // Samples are only rounded once.
                    let floor = |sums: uint16x8_t| {
                        vreinterpretq_s16_u16(vshlq_u16(sums, vdupq_n_s16(bits as i16 - 4)))
                    };
                    sink.store_legal::<W>(if K::IS_INTERMEDIATE {
                        each(sums, shifted)
                    } else {
                        each(sums, floor)
                    });
                }
            }
            (src, sink) = (src.down(2), sink.at(0, 2));
        }
    }
}

/// The sums for a row of `W`, or for two rows if `W` is 2 or 4. Only 16 needs the second vector.
#[cfg_attr(optimised, inline(always))]
unsafe fn sums<S: Sample, const W: usize>(
    near: Cursor<S>,
    far: Cursor<S>,
    phase: usize,
) -> [uint16x8_t; 2] {
    // SAFETY: the caller vouches for the samples.
    unsafe {
        if const { !is_byte::<S>() } {
            return each([0, 8 % W.max(8)], |x| {
                let [near, far] = each([near, far], |src| {
                    vreinterpretq_u16_s16(load_words::<S, W>(src.right(x)))
                });
                vmlaq_n_u16(vmulq_n_u16(near, 16 - phase as u16), far, phase as u16)
            });
        }
        let [near, far] = each([near, far], |src| match W {
            16 => vld1q_u8(src.pointer.cast()),
            _ => vcombine_u8(load_narrow_bytes::<W>(src.as_bytes()), vdup_n_u8(0)),
        });
        let (near_tap, far_tap) = (vdupq_n_u8(16 - phase as u8), vdupq_n_u8(phase as u8));
        [
            vmlal_u8(
                vmull_u8(vget_low_u8(near), vget_low_u8(near_tap)),
                vget_low_u8(far),
                vget_low_u8(far_tap),
            ),
            vmlal_high_u8(vmull_high_u8(near, near_tap), far, far_tap),
        ]
    }
}
