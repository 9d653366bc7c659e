//! DC prediction. A word holds the sum of 16 samples, which is enough for both edges in one lane.

use super::basic::repeat_row;
use super::rows::{repeat_first, with_vector};
use super::{IntraKernels, IntraLane, IntraVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_intra::{ABOVE, BOTH, Edged, Fill};
use crate::vector::{Arithmetic, Isa, Layout, Memory, Vector};

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn dc<I: IntraKernels, S: Sample, const W: usize, const SIDES: usize>(
    Edged { dst, corner, height }: Edged<S>,
) {
    // SAFETY: the contract of `EdgeFn`.
    unsafe {
        let mean = mean::<I, S, W, SIDES>(corner, height);
        with_vector!(I, W * size_of::<S>(), fill_rows::<_, S, W>(dst, mean, height));
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn fill<I: IntraKernels, S: Sample, const W: usize>(
    Fill { dst, sample, height }: Fill<S>,
) {
    // SAFETY: the contract of `FillFn`.
    unsafe {
        let sample = I::V128::splat_i32(sample as i32);
        with_vector!(I, W * size_of::<S>(), fill_rows::<_, S, W>(dst, sample, height));
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn fill_rows<V: Vector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    sample: <V::Isa as Isa>::V128,
    height: usize,
) {
    // SAFETY: the caller's duty.
    unsafe { repeat_row::<V, S, W>(dst, height, [repeat_first::<V, S>(sample); 8]) }
}

/// The rounded mean of the `SIDES`, of which there is at least one, as the first element.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn mean<I: IntraKernels, S: Sample, const W: usize, const SIDES: usize>(
    corner: *const S,
    height: usize,
) -> I::V128 {
    // SAFETY: the caller vouches for the CPU and the sides. Each count is the height.
    unsafe {
        // Each height has its own loads, and a constant to divide by.
        if SIDES == ABOVE || height == W {
            mean_of::<I, S, SIDES>(corner, W, W)
        } else if W == 64 || W > 4 && height < W {
            match W == 8 || height == W / 2 {
                true => mean_of::<I, S, SIDES>(corner, W, W / 2),
                false => mean_of::<I, S, SIDES>(corner, W, W / 4),
            }
        } else if W == 32 || height == 2 * W {
            mean_of::<I, S, SIDES>(corner, W, 2 * W)
        } else {
            mean_of::<I, S, SIDES>(corner, W, 4 * W)
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn mean_of<I: IntraKernels, S: Sample, const SIDES: usize>(
    corner: *const S,
    width: usize,
    height: usize,
) -> I::V128 {
    let (above, left) = (corner.wrapping_add(1), corner.wrapping_sub(height));
    // SAFETY: the caller's duty.
    let (sums, count) = unsafe {
        match SIDES {
            BOTH => {
                (sums::<I, S>(above, width).add_i16(sums::<I, S>(left, height)), width + height)
            }
            ABOVE => (sums::<I, S>(above, width), width),
            _ => (sums::<I, S>(left, height), height),
        }
    };
    let words = width.max(height) * size_of::<S>() / 2;
    let (odd, shift) = (count >> count.trailing_zeros(), count.trailing_zeros());
    // SAFETY: `sums` proves that the CPU runs the vector.
    let [half, reciprocal] = unsafe {
        [I::V128::splat_i32(count as i32 / 2), I::V128::splat_i32((1 << 17) / odd as i32 + 1)]
    };
    // What is left is at most 5 times 4095, for which the reciprocal is exact.
    let scaled = sums.total_of_words::<S>(words).add_i32(half).shr_u32(shift);
    if odd == 1 { scaled } else { scaled.mul_low_i32(reciprocal).shr_u32(17) }
}

/// Words whose total is that of the samples.
#[cfg_attr(optimised, inline(always))]
unsafe fn sums<I: IntraKernels, S: Sample>(samples: *const S, count: usize) -> I::V128 {
    let (samples, bytes) = (samples.cast::<u8>(), count * size_of::<S>());
    // SAFETY: the caller vouches for the CPU and the samples, which are whole vectors from 32 bytes on.
    unsafe {
        if bytes <= 16 {
            return as_words::<_, S>(I::V128::load_only(samples, bytes));
        }
        let mut sums = as_words::<_, S>(I::V256::load(samples));
        for n in 1..bytes / I::V256::BYTES {
            sums = sums.add_i16(as_words::<_, S>(I::V256::load(samples.add(n * I::V256::BYTES))));
        }
        let lanes = (&raw const sums).cast::<I::V128>();
        if I::V256::BYTES == 16 { *lanes } else { (*lanes).add_i16(*lanes.add(1)) }
    }
}

#[cfg_attr(optimised, inline(always))]
fn as_words<V: IntraVector, S>(samples: V) -> V {
    if is_byte::<S>() { samples.sum_bytes() } else { samples }
}
