//! Planar prediction.
//!
//! With `across = n - 1 - x` and `down = n - 1 - y`, a sample's sum is
//! `across * (left - top right) + down * (above - bottom left) + n * (top right + bottom left)`.
//! It fits an unsigned word up to 10 bits, and up to 8x8 at 12. There the first term is one
//! multiply-add, onto the rest, which falls by a constant from row to row. Otherwise it takes 32 bits.

use core::arch::aarch64::*;
use core::array;

use crate::aarch64::vector::{Sums, lane, load_words, store_u8, store_words};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::hevc_intra::sides::Sides;
use crate::vector::tabulate;
use crate::{BitDepth, Sample};

/// The last `n` are the weights of a side of `n`.
static COUNTDOWN: [i16; 32] = tabulate!(32, |index| 31 - index as i16);

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn planar<S: Sample, const N: usize>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    depth: BitDepth,
) {
    // SAFETY: the contract of `PredictFn`.
    unsafe {
        if N > 8 && depth.within::<S>() > BitDepth::Ten {
            predict::<S, N, true>(dst, sides);
        } else {
            predict::<S, N, false>(dst, sides);
        }
    }
}

/// A vector is eight columns of a row, or two rows of a 4x4 block.
#[cfg_attr(optimised, inline(always))]
unsafe fn predict<S: Sample, const N: usize, const IS_WIDE: bool>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
) {
    let (vectors, rows) = (N.div_ceil(8), 8_usize.div_ceil(N));
    let column = |vector: usize| 8 * (vector % vectors);
    // SAFETY: the caller's duty. Each side is read up to its sample `N`.
    unsafe {
        let (above, left) = (Cursor::new(sides.main, 0), Cursor::new(sides.other, 0));
        let [top_right, bottom_left] =
            [above, left].map(|side| Into::<i32>::into(side.right(N).read()));
        let far = N as i32 * (top_right + bottom_left + 1);
        let weights = Cursor::new(COUNTDOWN.as_ptr(), 0).right(32 - N);
        let by_row = |words: int16x8_t, y: usize| match rows {
            1 => lane(words, y),
            _ => vcombine_s16(vget_low_s16(lane(words, y)), vget_low_s16(lane(words, y + 1))),
        };

        let across: [_; 4] = array::from_fn(|at| load_words::<i16, N>(weights.right(column(at))));
        let rise: [_; 4] = array::from_fn(|at| {
            vsubq_s16(load_words::<S, N>(above.right(column(at))), vdupq_n_s16(bottom_left as i16))
        });
        let mut rest =
            rise.map(|rise| vmlaq_s16(vdupq_n_s16(far as i16), rise, by_row(across[0], 0)));

        for top in (0..N / 4).map(|group| 4 * group) {
            let lefts =
                vsubq_s16(load_words::<S, 4>(left.right(top)), vdupq_n_s16(top_right as i16));
            let downs = load_words::<i16, 4>(weights.right(top));
            for y in (0..4 / rows).map(|step| step * rows) {
                let samples: [_; 4] = array::from_fn(|at| {
                    if IS_WIDE {
                        let sums =
                            Sums::splat(far - N as i32).add_product(across[at], lane(lefts, y));
                        return sums.add_product(rise[at], lane(downs, y)).round(N.ilog2() + 1);
                    }
                    let sum =
                        vreinterpretq_u16_s16(vmlaq_s16(rest[at], across[at], by_row(lefts, y)));
                    rest[at] = vsubq_s16(rest[at], vmulq_n_s16(rise[at], rows as i16));
                    vreinterpretq_s16_u16(vshlq_u16(sum, vdupq_n_s16(-1 - N.ilog2() as i16)))
                });
                for (at, &samples) in samples[..vectors].iter().enumerate() {
                    let to = dst.at(column(at), top + y);
                    if const { is_byte::<S>() } {
                        store_u8::<N>(to.as_bytes(), vreinterpret_u8_s8(vmovn_s16(samples)));
                    } else {
                        store_words::<S, N>(to, samples);
                    }
                }
            }
        }
    }
}
