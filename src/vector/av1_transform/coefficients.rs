//! What is done to a block's coefficients as one run of memory. Each function needs a CPU that runs
//! its vector, and `count` elements, which fill whole vectors.

use core::ffi::c_void;

use crate::standard::av1_transform::angles::ROOT_HALF;
use crate::standard::av1_transform::sizes::Size;
use crate::vector::{Arithmetic, Layout, Vector, inlined};

/// The most that a row's magnitudes may add up to, for its transform to stay within words.
const WORD_LIMIT: i16 = 32000;

/// Zeroes an even number of vectors.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn clear<V: Vector>(coefficients: *mut c_void, bytes: usize) {
    // SAFETY: the caller's duty. A zero that the compiler knows would become a call of `memset`.
    unsafe {
        let zero = V::zero().opaque();
        for start in starts(bytes, 2 * V::BYTES) {
            zero.store(coefficients.byte_add(start));
            zero.store(coefficients.byte_add(start + V::BYTES));
        }
    }
}

/// Scales coefficients by the square root of a half, in place.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn halve_power<V: Vector, T>(coefficients: *mut T, count: usize) {
    for index in starts(count, V::BYTES / size_of::<T>()) {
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

/// Copies coefficients to words, scaled if their size asks for that. It returns
/// whether the row transforms can be done on those.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn narrow<V: Vector>(
    coefficients: *const i32,
    count: usize,
    size: &Size,
    words: *mut i16,
) -> bool {
    // SAFETY: the caller's duty.
    unsafe {
        let mut sums = V::zero();
        for index in starts(count, V::WORDS) {
            let (low, high) = (coefficients.add(index), coefficients.add(index + V::WORDS / 2));
            let mut values = V::load(low).pack_i32_to_i16(V::load(high)).order_packed();
            sums = sums.add_saturating_u16(values.abs_i16());
            if size.is_two_to_one {
                values = values.mul_round_i16(V::splat_i16(8 * ROOT_HALF));
            }
            values.store(words.add(index));
        }
        fits_words(sums, size.rows)
    }
}

/// Whether sums of magnitudes, which go through the `rows` in turn, are within the limit.
#[cfg_attr(optimised, inline(always))]
pub(super) fn fits_words<V: Vector>(sums: V, rows: usize) -> bool {
    // A sum may have several rows, which only overstates each. But a row must have only one.
    let fold = inlined(
        #[cfg_attr(optimised, inline(always))]
        |v: V| v.low().add_saturating_u16(v.high()),
    );
    match V::WORDS / rows {
        0 | 1 => is_within_limit(sums),
        2 => is_within_limit(fold(sums)),
        _ => {
            let half = fold(sums);
            is_within_limit(half.low().add_saturating_u16(half.high()))
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn is_within_limit<V: Vector>(sums: V) -> bool {
    // SAFETY: `sums` proves that the CPU runs the vector.
    sums.sub_saturating_u16(unsafe { V::splat_i16(WORD_LIMIT) }).is_zero()
}

/// The index of each `step` elements. There is at least one.
#[cfg_attr(optimised, inline(always))]
fn starts(count: usize, step: usize) -> impl Iterator<Item = usize> {
    let next = move |index: &usize| Some(index + step).filter(|&next| next < count);
    core::iter::successors(Some(0), next)
}
