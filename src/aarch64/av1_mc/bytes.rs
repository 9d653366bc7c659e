//! The filters over 16 bytes at a time, with no widening before the multiply.
//!
//! The multiply wants both factors signed, so each sample is taken less 128. The taps sum to 64, and
//! so the sums come out 8192 low: *centred*.

use core::arch::aarch64::*;

use super::filter::{Taps, slide};
use super::sink::{Fraction, Sink, to_intermediate};
use crate::aarch64::vector::with_lane;
use crate::cursor::Cursor;

#[cfg_attr(optimised, inline(always))]
unsafe fn centred(from: Cursor<u8>) -> int8x16_t {
    // SAFETY: the caller vouches for 16 bytes.
    unsafe { vreinterpretq_s8_u8(veorq_u8(vld1q_u8(from.pointer), vdupq_n_u8(0x80))) }
}

#[cfg_attr(optimised, inline(always))]
fn centred_sums<const TAPS: usize>(
    taps: Taps<TAPS>,
    input: impl Fn(usize) -> int8x16_t,
) -> [int16x8_t; 2] {
    // SAFETY: NEON is in the baseline.
    unsafe {
        (0..TAPS).fold([vdupq_n_s16(0); 2], |[low, high], t| {
            let (samples, tap) = (input(t), taps.byte(t));
            [
                vmlal_s8(low, vget_low_s8(samples), vget_low_s8(tap)),
                vmlal_high_s8(high, samples, tap),
            ]
        })
    }
}

/// The centred sums along a row of 16, which must be readable with the margins of `PutFn`.
#[cfg_attr(optimised, inline(always))]
unsafe fn row_sums<const TAPS: usize>(taps: Taps<TAPS>, src: Cursor<u8>) -> [int16x8_t; 2] {
    // SAFETY: the caller's duty. The loads span columns -3..21.
    unsafe {
        let rest = veor_u8(vld1_u8(src.right(13).pointer), vdup_n_u8(0x80));
        let (first, rest) =
            (centred(src.left(3)), vreinterpretq_s8_u8(vcombine_u8(rest, vdup_n_u8(0))));
        centred_sums(
            taps,
            #[cfg_attr(optimised, inline(always))]
            |t| with_lane!(3 - Taps::<TAPS>::REACH + t, vextq_s8(first, rest)),
        )
    }
}

/// Predicts a strip of 16, with `X` taps along the rows and `Y` down the columns.
///
/// # Safety
/// The strip must be readable with the margins of `PutFn`, and writable at the sink.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn strip<const X: usize, const Y: usize>(
    (taps_x, taps_y): (Taps<X>, Taps<Y>),
    mut src: Cursor<u8>,
    mut sink: impl Sink,
    height: usize,
) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { Y == 0 } {
            for _ in 0..height / 2 {
                sink.store_centred::<true>(row_sums(taps_x, src));
                sink.at(0, 1).store_centred::<true>(row_sums(taps_x, src.down(1)));
                (src, sink) = (src.down(2), sink.at(0, 2));
            }
        } else if const { X == 0 } {
            slide::<u8, _, Y>(
                src,
                height,
                |src| centred(src),
                #[cfg_attr(optimised, inline(always))]
                |y, rows| {
                    sink.at(0, y).store_centred::<false>(centred_sums(taps_y, |t| rows[t]));
                },
            );
        } else {
            slide::<u8, _, Y>(
                src,
                height,
                #[cfg_attr(optimised, inline(always))]
                |src| to_intermediate(row_sums(taps_x, src)),
                #[cfg_attr(optimised, inline(always))]
                |y, rows| {
                    let [left, right] = [taps_y.sums(|t| rows[t][0]), taps_y.sums(|t| rows[t][1])];
                    sink.at(0, y).store_sums::<8>(left, Fraction::TwoPasses);
                    sink.at(8, y).store_sums::<8>(right, Fraction::TwoPasses);
                },
            );
        }
    }
}
