//! Arithmetic and moves on a vector of either sample type.

use core::arch::aarch64::*;

use crate::Sample;
use crate::aarch64::vector::Neon;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::{BySample, Memory, Vector128};

/// `((32 - fraction) * near + fraction * far + 16) >> 5`.
///
/// For words it is `near` plus a rounding multiply of the difference by a Q15 weight, which is exact.
#[cfg_attr(optimised, inline(always))]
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
#[cfg_attr(optimised, inline(always))]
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

/// `N` samples, in as many of the vectors as they need.
pub(super) type Row = [uint8x16_t; 4];

/// As `array::from_fn`, but always inlined, so that the vectors that go unused cost nothing.
#[cfg_attr(optimised, inline(always))]
pub(super) fn row_of(vector: impl Fn(usize) -> uint8x16_t) -> Row {
    [vector(0), vector(1), vector(2), vector(3)]
}

/// # Safety
/// `N` samples must be readable.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn load_row<S, const N: usize>(from: *const S) -> Row {
    let bytes = N * size_of::<S>();
    // SAFETY: the caller's duty. Vectors beyond the row repeat its first ones.
    row_of(|at| unsafe {
        Neon::load_first(from.byte_add(16 * at % bytes).cast(), bytes.min(16)).u8()
    })
}

/// # Safety
/// `N` samples must be writable.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store_row<S, const N: usize>(to: Cursor<S>, row: Row) {
    let bytes = N * size_of::<S>();
    for (index, vector) in row[..bytes.div_ceil(16)].iter().enumerate() {
        // SAFETY: the caller's duty.
        unsafe {
            Neon::from(*vector).store_first(to.pointer.byte_add(16 * index).cast(), bytes.min(16))
        };
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn splat<S: Sample>(sample: S) -> uint8x16_t {
    // SAFETY: NEON is in the baseline.
    unsafe { Neon::splat_sample(sample).u8() }
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn followed_by(first: uint8x16_t, next: uint8x16_t, bytes: usize) -> uint8x16_t {
    Neon::from(first).followed_by(next.into(), bytes).u8()
}
