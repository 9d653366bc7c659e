//! AV1 smooth intra prediction.
//!
//! Each blend is `far + weight * (near - far) / 256`. The columns' factors stay in registers, and the
//! rows' are lanes of two vectors, four rows at a time.
//!
//! One direction is a rounding multiply of the difference by a Q15 weight, which is exact. With both,
//! each 8-bit blend fits an unsigned word, and a halving add joins them; high depth takes 32 bits.

use core::arch::aarch64::*;

use super::vector::{Neon, Sums, lane, load_words, store_u8, store_words};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_smooth::{Smooth, WEIGHTS};
use crate::vector::av1_smooth::{Q15_WEIGHTS, SmoothKernels};

impl SmoothKernels for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn smooth<S: Sample, const VERTICAL: bool, const HORIZONTAL: bool>(block: Smooth<S>) {
        let Smooth { dst, above, left_upward, width, height } = block;
        let (above, left_upward) = (Cursor::new(above, 0), Cursor::new(left_upward, 0));
        let block = Block::<S, VERTICAL, HORIZONTAL> { dst, above, left_upward, width, height };
        // SAFETY: the contract of `SmoothFn`. Each strip divides the width.
        unsafe {
            match width {
                4 => block.strip::<4, 1>(0),
                8 => block.strip::<8, 1>(0),
                16 => block.strip::<16, 2>(0),
                _ => (0..width / 32).for_each(|strip| block.strip::<32, 4>(32 * strip)),
            }
        }
    }
}

/// The arguments of `SmoothFn`, whose contract every method relies on. The edges have no stride, so
/// that a load of two rows repeats them.
#[derive(Clone, Copy)]
struct Block<S, const VERTICAL: bool, const HORIZONTAL: bool> {
    dst: Cursor<S>,
    above: Cursor<S>,
    left_upward: Cursor<S>,
    width: usize,
    height: usize,
}

impl<S: Sample, const VERTICAL: bool, const HORIZONTAL: bool> Block<S, VERTICAL, HORIZONTAL> {
    /// Predicts the `W` columns from `x` on, which take `N` vectors.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn strip<const W: usize, const N: usize>(self, x: usize) {
        // SAFETY: the caller's duty. The edges and the weights are read within their sides, whose
        // lengths are multiples of 4.
        unsafe {
            let top_right: u16 = self.above.right(self.width - 1).read().into();
            let bottom_left: u16 = self.left_upward.read().into();
            let above: [_; N] = core::array::from_fn(|n| {
                vsubq_s16(
                    load_words::<S, W>(self.above.right(x + 8 * n)),
                    vdupq_n_s16(bottom_left as i16),
                )
            });
            let weights_x: [_; N] =
                core::array::from_fn(|n| Self::weights::<W>(self.width + x + 8 * n));

            let mut dst = self.dst.right(x);
            for y in (0..self.height / 4).map(|group| 4 * group) {
                let left = load_words::<S, 4>(self.left_upward.right(self.height - 4 - y));
                let left = vsubq_s16(left, vdupq_n_s16(top_right as i16));
                let weights_y = Self::weights::<4>(self.height + y);
                let rows_in_vector = if W == 4 { 2 } else { 1 };
                for row in (0..4 / rows_in_vector).map(|vector| vector * rows_in_vector) {
                    let spread = |words: int16x8_t, top: usize, bottom: usize| match W {
                        4 => vcombine_s16(
                            vget_low_s16(lane(words, top)),
                            vget_low_s16(lane(words, bottom)),
                        ),
                        _ => lane(words, top),
                    };
                    let weight_y = spread(weights_y, row, row + 1);
                    let left = spread(left, 3 - row, 2_usize.wrapping_sub(row));
                    let blends: [_; N] = core::array::from_fn(|n| {
                        Self::blend(
                            [above[n], weight_y],
                            [left, weights_x[n]],
                            bottom_left,
                            top_right,
                        )
                    });
                    Self::store::<W, N>(dst, blends);
                    dst = dst.down(rows_in_vector);
                }
            }
        }
    }

    /// The weights from `index` on, in the form that [`blend`](Self::blend) wants.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn weights<const W: usize>(index: usize) -> int16x8_t {
        // SAFETY: the caller keeps the weights within their side.
        unsafe {
            if VERTICAL && HORIZONTAL {
                load_words::<u8, W>(Cursor::new(WEIGHTS.as_ptr(), 0).right(index))
            } else {
                load_words::<i16, W>(Cursor::new(Q15_WEIGHTS.as_ptr(), 0).right(index))
            }
        }
    }

    /// Each direction is (difference, weight). For both at 8 bits, the sample is the high byte.
    #[cfg_attr(optimised, inline(always))]
    fn blend(
        down: [int16x8_t; 2],
        across: [int16x8_t; 2],
        bottom_left: u16,
        top_right: u16,
    ) -> int16x8_t {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let splat = |value: u16| vdupq_n_s16(value as i16);
            match (VERTICAL, HORIZONTAL) {
                (true, true) if is_byte::<S>() => {
                    // 255 here and the 1 of the rounding add are the rounding's 256.
                    let down = vmlaq_s16(splat(256 * bottom_left + 255), down[0], down[1]);
                    let across = vmlaq_s16(splat(256 * top_right), across[0], across[1]);
                    vreinterpretq_s16_u16(vrhaddq_u16(
                        vreinterpretq_u16_s16(down),
                        vreinterpretq_u16_s16(across),
                    ))
                }
                (true, true) => {
                    let far = Sums::splat(256 * (i32::from(bottom_left) + i32::from(top_right)));
                    let sums = far.add_product(down[0], down[1]).add_product(across[0], across[1]);
                    vrshrn_high_n_s32::<9>(vrshrn_n_s32::<9>(sums.0), sums.1)
                }
                (true, false) => vaddq_s16(vqrdmulhq_s16(down[0], down[1]), splat(bottom_left)),
                (false, _) => vaddq_s16(vqrdmulhq_s16(across[1], across[0]), splat(top_right)),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store<const W: usize, const N: usize>(dst: Cursor<S>, blends: [int16x8_t; N]) {
        // SAFETY: the caller vouches for the vectors' rows.
        unsafe {
            if const { !is_byte::<S>() } {
                return (0..N).for_each(|n| store_words::<S, W>(dst.right(8 * n), blends[n]));
            }
            for pair in 0..N.div_ceil(2) {
                let [a, b] =
                    [2 * pair, (2 * pair + 1) % N].map(|n| vreinterpretq_u8_s16(blends[n]));
                let bytes = if VERTICAL && HORIZONTAL { vuzp2q_u8(a, b) } else { vuzp1q_u8(a, b) };
                match N {
                    1 => store_u8::<W>(dst.as_bytes(), vget_low_u8(bytes)),
                    _ => vst1q_u8(dst.right(16 * pair).pointer.cast(), bytes),
                }
            }
        }
    }
}
