//! Arithmetic and moves on a vector of either sample type.

use core::arch::aarch64::*;

use crate::Sample;
use crate::aarch64::vector::{load_bytes, store_bytes};
use crate::cursor::Cursor;
use crate::hevc::gather::Moves;
use crate::sample::is_byte;

/// `((32 - fraction) * near + fraction * far + 16) >> 5`.
///
/// For words it is `near` plus a rounding multiply of the difference by a Q15 weight, which is exact.
#[inline(always)]
pub(super) fn blend<S>(near: uint8x16_t, far: uint8x16_t, weights: uint8x16_t) -> uint8x16_t {
    // SAFETY: NEON is in the baseline.
    unsafe {
        if const { is_byte::<S>() } {
            let rest = vsubq_u8(vdupq_n_u8(32), weights);
            let low = vmull_u8(vget_low_u8(near), vget_low_u8(rest));
            let low = vmlal_u8(low, vget_low_u8(far), vget_low_u8(weights));
            let high = vmlal_high_u8(vmull_high_u8(near, rest), far, weights);
            vrshrn_high_n_u16::<5>(vrshrn_n_u16::<5>(low), high)
        } else {
            let [near, far, weights] =
                [near, far, weights].map(|bytes| vreinterpretq_s16_u8(bytes));
            vreinterpretq_u8_s16(vaddq_s16(near, vqrdmulhq_s16(vsubq_s16(far, near), weights)))
        }
    }
}

/// `(before + 2 * centre + after + 2) >> 2`: the bit that the inner mean drops cannot carry.
#[inline(always)]
pub(super) fn smooth<S>(before: uint8x16_t, centre: uint8x16_t, after: uint8x16_t) -> uint8x16_t {
    // SAFETY: NEON is in the baseline.
    unsafe {
        if const { is_byte::<S>() } {
            vrhaddq_u8(vhaddq_u8(before, after), centre)
        } else {
            let [before, centre, after] =
                [before, centre, after].map(|bytes| vreinterpretq_u16_u8(bytes));
            vreinterpretq_u8_u16(vrhaddq_u16(vhaddq_u16(before, after), centre))
        }
    }
}

/// Replaces the sample at `index`, which must be constant after inlining.
#[inline(always)]
pub(super) fn with_sample<S: Sample>(vector: uint8x16_t, index: usize, sample: S) -> uint8x16_t {
    macro_rules! set {
        ($set:ident($value:expr, $vector:expr), $($lane:literal)+) => {
            match index {
                $($lane => $set::<$lane>($value, $vector),)+
                _ => $set::<0>($value, $vector),
            }
        };
    }
    let sample: u16 = sample.into();
    // SAFETY: NEON is in the baseline.
    unsafe {
        if const { is_byte::<S>() } {
            set!(vsetq_lane_u8(sample as u8, vector), 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
        } else {
            vreinterpretq_u8_u16(
                set!(vsetq_lane_u16(sample, vreinterpretq_u16_u8(vector)), 1 2 3 4 5 6 7),
            )
        }
    }
}

/// `N` samples, in as many of the vectors as they need.
pub(super) type Row = [uint8x16_t; 4];

/// As `array::from_fn`, but always inlined, so that the vectors that go unused cost nothing.
#[inline(always)]
pub(super) fn row_of(vector: impl Fn(usize) -> uint8x16_t) -> Row {
    [vector(0), vector(1), vector(2), vector(3)]
}

/// # Safety
/// `N` samples must be readable.
#[inline(always)]
pub(super) unsafe fn load_row<S, const N: usize>(from: *const S) -> Row {
    let bytes = N * size_of::<S>();
    // SAFETY: the caller's duty. Vectors beyond the row repeat its first ones.
    row_of(|at| unsafe { Moves::load_first(from.byte_add(16 * at % bytes).cast(), bytes.min(16)) })
}

/// # Safety
/// `N` samples must be writable.
#[inline(always)]
pub(super) unsafe fn store_row<S, const N: usize>(to: Cursor<S>, row: Row) {
    let bytes = N * size_of::<S>();
    for (index, vector) in row[..bytes.div_ceil(16)].iter().enumerate() {
        // SAFETY: the caller's duty.
        unsafe { vector.store_first(to.pointer.byte_add(16 * index).cast(), bytes.min(16)) };
    }
}

impl Moves for uint8x16_t {
    #[inline(always)]
    unsafe fn splat<S: Sample>(value: S) -> Self {
        let value: u16 = value.into();
        // SAFETY: NEON is in the baseline.
        unsafe {
            if const { is_byte::<S>() } {
                vdupq_n_u8(value as u8)
            } else {
                vreinterpretq_u8_u16(vdupq_n_u16(value))
            }
        }
    }

    #[inline(always)]
    unsafe fn load_first(from: *const u8, bytes: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => load_bytes::<4>(from),
                8 => load_bytes::<8>(from),
                _ => load_bytes::<16>(from),
            }
        }
    }

    #[inline(always)]
    unsafe fn load_column<S: Sample>(top: Cursor<S>, rows: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            let mut column = Self::splat(top.read());
            for y in 1..rows {
                column = with_sample(column, y, top.down(y).read());
            }
            column
        }
    }

    #[inline(always)]
    unsafe fn store_first(self, to: *mut u8, bytes: usize) {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => store_bytes::<4>(to, self),
                8 => store_bytes::<8>(to, self),
                _ => store_bytes::<16>(to, self),
            }
        }
    }

    #[inline(always)]
    fn followed_by(self, next: Self, bytes: usize) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            match bytes {
                4 => vreinterpretq_u8_u32(vzip1q_u32(
                    vreinterpretq_u32_u8(self),
                    vreinterpretq_u32_u8(next),
                )),
                _ => vcombine_u8(vget_low_u8(self), vget_low_u8(next)),
            }
        }
    }
}
