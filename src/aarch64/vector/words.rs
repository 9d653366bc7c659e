//! Loads, stores and lane selection, for either sample type.
//!
//! Kernels compute on eight signed words: one row of 8 columns, or two rows of 4. A block of width 2
//! is laid out as one of width 4. Memory is touched only at the elements that a function names.

use core::arch::aarch64::*;

use crate::cursor::Cursor;
use crate::sample::is_byte;

/// Loads `BYTES` bytes (2, 4, 8 or 16) into the start of a vector.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) unsafe fn load_bytes<const BYTES: usize>(from: *const u8) -> uint8x16_t {
    // SAFETY: the caller vouches for the bytes.
    unsafe {
        match BYTES {
            2 => vreinterpretq_u8_u16(vdupq_n_u16(from.cast::<u16>().read_unaligned())),
            4 => vreinterpretq_u8_u32(vdupq_n_u32(from.cast::<u32>().read_unaligned())),
            8 => vcombine_u8(vld1_u8(from), vdup_n_u8(0)),
            _ => vld1q_u8(from),
        }
    }
}

/// Stores the first `BYTES` bytes (2, 4, 8 or 16) of a vector.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) unsafe fn store_bytes<const BYTES: usize>(to: *mut u8, bytes: uint8x16_t) {
    // SAFETY: the caller vouches for the bytes.
    unsafe {
        match BYTES {
            2 => to.cast::<u16>().write_unaligned(vgetq_lane_u16::<0>(vreinterpretq_u16_u8(bytes))),
            4 => to.cast::<u32>().write_unaligned(vgetq_lane_u32::<0>(vreinterpretq_u32_u8(bytes))),
            8 => vst1_u8(to, vget_low_u8(bytes)),
            _ => vst1q_u8(to, bytes),
        }
    }
}

/// Loads eight bytes of a row, or `W` of each of two rows if `W` is 2 or 4.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) unsafe fn load_narrow_bytes<const W: usize>(from: Cursor<u8>) -> uint8x8_t {
    // SAFETY: the caller vouches for the bytes.
    unsafe {
        let piece = |row: *mut u8| match W {
            2 => u32::from(row.cast::<u16>().read_unaligned()),
            _ => row.cast::<u32>().read_unaligned(),
        };
        match W {
            8.. => vld1_u8(from.pointer),
            _ => vreinterpret_u8_u32(vset_lane_u32::<1>(
                piece(from.down(1).pointer),
                vdup_n_u32(piece(from.pointer)),
            )),
        }
    }
}

/// Loads eight elements of a row as words, or `W` of each of two rows if `W` is 2 or 4.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) unsafe fn load_words<T: Copy, const W: usize>(from: Cursor<T>) -> int16x8_t {
    let (top, bottom) = (from.pointer, from.down(1).pointer);
    // SAFETY: the caller vouches for the elements.
    unsafe {
        match const { (is_byte::<T>(), W) } {
            (true, _) => vreinterpretq_s16_u16(vmovl_u8(load_narrow_bytes::<W>(from.as_bytes()))),
            (false, 8..) => vld1q_s16(top.cast()),
            (false, 4) => vcombine_s16(vld1_s16(top.cast()), vld1_s16(bottom.cast())),
            (false, _) => {
                let [top, bottom] = [top, bottom].map(|row| row.cast::<u32>().read_unaligned());
                vreinterpretq_s16_u32(vsetq_lane_u32::<2>(bottom, vdupq_n_u32(top)))
            }
        }
    }
}

/// Stores eight bytes to a row, or `W` to each of two rows if `W` is 2 or 4.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) unsafe fn store_u8<const W: usize>(to: Cursor<u8>, bytes: uint8x8_t) {
    let (top, bottom) = (to.pointer, to.down(1).pointer);
    // SAFETY: the caller vouches for the elements.
    unsafe {
        match W {
            2 => {
                top.cast::<u16>().write_unaligned(vget_lane_u16::<0>(vreinterpret_u16_u8(bytes)));
                bottom
                    .cast::<u16>()
                    .write_unaligned(vget_lane_u16::<2>(vreinterpret_u16_u8(bytes)));
            }
            4 => {
                top.cast::<u32>().write_unaligned(vget_lane_u32::<0>(vreinterpret_u32_u8(bytes)));
                bottom
                    .cast::<u32>()
                    .write_unaligned(vget_lane_u32::<1>(vreinterpret_u32_u8(bytes)));
            }
            _ => vst1_u8(top, bytes),
        }
    }
}

/// Stores eight words to a row, or `W` to each of two rows if `W` is 2 or 4. `T` is a word.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) unsafe fn store_words<T: Copy, const W: usize>(
    to: Cursor<T>,
    words: int16x8_t,
) {
    let (top, bottom) = (to.pointer, to.down(1).pointer);
    // SAFETY: the caller vouches for the elements.
    unsafe {
        match W {
            2 => {
                top.cast::<u32>()
                    .write_unaligned(vgetq_lane_u32::<0>(vreinterpretq_u32_s16(words)));
                bottom
                    .cast::<u32>()
                    .write_unaligned(vgetq_lane_u32::<2>(vreinterpretq_u32_s16(words)));
            }
            4 => {
                vst1_s16(top.cast(), vget_low_s16(words));
                vst1_s16(bottom.cast(), vget_high_s16(words));
            }
            _ => vst1q_s16(top.cast(), words),
        }
    }
}

/// Expands to a `match` that turns a value that is constant after inlining into a const argument.
macro_rules! with_lane {
    ($index:expr, $function:ident($($argument:expr),+)) => {
        match $index {
            0 => $function::<0>($($argument),+),
            1 => $function::<1>($($argument),+),
            2 => $function::<2>($($argument),+),
            3 => $function::<3>($($argument),+),
            4 => $function::<4>($($argument),+),
            5 => $function::<5>($($argument),+),
            6 => $function::<6>($($argument),+),
            _ => $function::<7>($($argument),+),
        }
    };
}
pub(in crate::aarch64) use with_lane;

/// One word in every lane. It folds into a multiply that uses it.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) fn lane(words: int16x8_t, index: usize) -> int16x8_t {
    // SAFETY: NEON is in the baseline.
    unsafe { with_lane!(index, vdupq_laneq_s16(words)) }
}

/// The eight words from `offset`, which is below 8, on in the two vectors.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) fn window(first: int16x8_t, second: int16x8_t, offset: usize) -> int16x8_t {
    // SAFETY: NEON is in the baseline.
    unsafe { with_lane!(offset, vextq_s16(first, second)) }
}

/// Eight 32-bit sums.
#[derive(Clone, Copy)]
pub(in crate::aarch64) struct Sums(pub int32x4_t, pub int32x4_t);

impl Sums {
    #[cfg_attr(optimised, inline(always))]
    pub fn splat(value: i32) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { Self(vdupq_n_s32(value), vdupq_n_s32(value)) }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn add_product(self, a: int16x8_t, b: int16x8_t) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            Self(vmlal_s16(self.0, vget_low_s16(a), vget_low_s16(b)), vmlal_high_s16(self.1, a, b))
        }
    }

    /// `Round2(sum, bits)`, for results that fit a word.
    #[cfg_attr(optimised, inline(always))]
    pub fn round(self, bits: u32) -> int16x8_t {
        let Self(low, high) = self.shifted(bits);
        // SAFETY: NEON is in the baseline.
        unsafe { vuzp1q_s16(vreinterpretq_s16_s32(low), vreinterpretq_s16_s32(high)) }
    }

    /// `Round2(sum, bits)`, limited to `0..=max`.
    #[cfg_attr(optimised, inline(always))]
    pub fn round_and_clip(self, bits: u32, max: u16) -> int16x8_t {
        let Self(low, high) = self.shifted(bits);
        // SAFETY: NEON is in the baseline.
        unsafe {
            vreinterpretq_s16_u16(vminq_u16(
                vqmovun_high_s32(vqmovun_s32(low), high),
                vdupq_n_u16(max),
            ))
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn shifted(self, bits: u32) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let shift = vdupq_n_s32(-(bits as i32));
            Self(vrshlq_s32(self.0, shift), vrshlq_s32(self.1, shift))
        }
    }
}
