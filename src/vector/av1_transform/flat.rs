//! A DCT whose only coefficient is the first, which adds the same to every sample.

use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_transform::angles::ROOT_HALF;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{Transform, column_range};
use crate::vector::{Isa, Vector};
use crate::{BitDepth, Sample};

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn add_flat<I: Isa, S: Sample, const W: usize, const H: usize>(
    Transform { dst, coefficients, depth, .. }: Transform<S>,
) {
    // SAFETY: the contract of `TransformFn`.
    unsafe {
        let first = match is_byte::<S>() {
            true => coefficients.cast::<i16>().replace(0).into(),
            false => coefficients.cast::<i32>().replace(0),
        };
        let (residual, max) =
            (residual::<S, W, H>(first, depth), depth.of::<S>().max_sample() as i16);
        // Gathering narrow rows into a wider vector takes more than it saves.
        if const { W * size_of::<S>() <= 16 } {
            add::<I::V128, S, W, H>(dst, residual, max);
        } else if const { W * size_of::<S>() == 32 } {
            add::<I::V256, S, W, H>(dst, residual, max);
        } else {
            add::<I::V512, S, W, H>(dst, residual, max);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn residual<S: Sample, const W: usize, const H: usize>(mut value: i32, depth: BitDepth) -> i16 {
    // Two roundings in a row are one, with both halves added.
    let halve_power = |value: i32, then: u32| {
        let half = 128 + (128 << then & !128);
        value.wrapping_mul(i32::from(ROOT_HALF / 16)).wrapping_add(half) >> (8 + then)
    };
    if Size::of::<W, H>().is_two_to_one {
        value = halve_power(value, 0);
    }
    value = halve_power(value, Size::of::<W, H>().row_shift);
    if !is_byte::<S>() {
        let limit = 1 << (column_range(depth) - 1);
        value = value.max(-limit).min(limit - 1);
    }
    halve_power(value, 4) as i16
}

#[cfg_attr(optimised, inline(always))]
unsafe fn add<V: Vector, S: Sample, const W: usize, const H: usize>(
    dst: Cursor<S>,
    residual: i16,
    max: i16,
) {
    let columns = V::BYTES / size_of::<S>();
    let rows = if W < columns { 2 } else { 1 };
    // SAFETY: the caller vouches for the block and the CPU.
    unsafe {
        let (residual, zero, max) = (V::splat_i16(residual), V::zero(), V::splat_i16(max));
        // With this much added, saturation clips at the top, and taking it off again clips at 0.
        let room = V::splat_i16(i16::MAX).sub_i16(max);
        let raised = residual.add_saturating_i16(room);
        // Bytes need no widening: one of these two is 0.
        let (negated, up) = (zero.sub_i16(residual), residual.pack_i16_to_u8(residual));
        let down = negated.pack_i16_to_u8(negated);
        // Four rows at a time is as far as unrolling pays.
        for top in 0..if H > 8 { V::Isa::hidden(H / 4) } else { H / 4 } {
            for y in (0..4).step_by(rows).map(|y| 4 * top + y) {
                for x in (0..W).step_by(columns) {
                    let samples = V::load_rows::<S, W>(dst.at(x, y), rows);
                    let sums = match is_byte::<S>() {
                        true => samples.add_saturating_u8(up).sub_saturating_u8(down),
                        false => samples.add_saturating_i16(raised).sub_saturating_u16(room),
                    };
                    sums.store_rows::<S, W>(dst.at(x, y), rows);
                }
            }
        }
    }
}
