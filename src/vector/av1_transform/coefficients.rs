//! What is done to a block's coefficients as one run of memory. Each function needs a CPU that runs
//! its vector, and `count` elements, which fill whole vectors.

use crate::standard::av1_transform::angles::ROOT_HALF;
use crate::vector::Vector;

/// The most that a row's magnitudes may add up to, for its transform to stay within words.
const WORD_LIMIT: usize = 32000;

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn clear<V: Vector, T>(coefficients: *mut T, count: usize) {
    // SAFETY: the caller's duty. A zero that the compiler knows would become a call of `memset`.
    unsafe {
        let zero = V::zero().opaque();
        for index in (0..count).step_by(V::BYTES / size_of::<T>()) {
            zero.store(coefficients.add(index));
        }
    }
}

/// Scales coefficients by the square root of a half, in place.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn halve_power<V: Vector, T>(coefficients: *mut T, count: usize) {
    for index in (0..count).step_by(V::BYTES / size_of::<T>()) {
        // SAFETY: the caller's duty.
        unsafe {
            let values = V::load(coefficients.add(index));
            let scaled = if const { size_of::<T>() == 2 } {
                values.mul_round_i16(V::splat_i16(8 * ROOT_HALF))
            } else {
                let product = values.mul_low_i32(V::splat_i32(ROOT_HALF.into()));
                product.add_i32(V::splat_i32(2048)).shr_i32(12)
            };
            scaled.store(coefficients.add(index));
        }
    }
}

/// Copies columns of `rows` coefficients to words, scaled if the block `is_two_to_one`. It returns
/// whether the row transforms can be done on those.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn narrow<V: Vector>(
    coefficients: *const i32,
    count: usize,
    rows: usize,
    is_two_to_one: bool,
    words: *mut i16,
) -> bool {
    // SAFETY: the caller's duty.
    unsafe {
        let mut sums = V::zero();
        for index in (0..count).step_by(V::WORDS) {
            let (low, high) = (coefficients.add(index), coefficients.add(index + V::WORDS / 2));
            let mut values = V::load(low).pack_i32_to_i16(V::load(high)).order_packed();
            sums = sums.add_saturating_u16(values.abs_i16());
            if is_two_to_one {
                values = values.mul_round_i16(V::splat_i16(8 * ROOT_HALF));
            }
            values.store(words.add(index));
        }
        // A sum has several rows, which only overstates each, or a row is shared among several sums.
        let limit = WORD_LIMIT / V::WORDS.div_ceil(rows);
        sums.sub_saturating_u16(V::splat_i16(limit as i16)).is_zero()
    }
}
