//! The 2-D inverse transform process (7.13.3), and the adding of its residual (7.12.3).

mod networks;

use core::array::from_fn;
use core::slice;

use self::networks::{Lanes, saturate};
use crate::cursor::Cursor;
use crate::sample::{is_byte, to_word};
use crate::scratch::Scratch;
use crate::standard::av1_transform::angles::ROOT_HALF;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{Lossless, Transform, TransformType, column_range, row_range};
use crate::{BitDepth, Sample};

/// How many rows or columns are transformed side by side.
const LANES: usize = 4;

#[inline]
pub(crate) unsafe fn transform<S: Sample, const W: usize, const H: usize>(block: Transform<S>) {
    let (size, depth) = (Size::of::<W, H>(), block.depth.of::<S>());
    // SAFETY: the contract of `TransformFn`.
    unsafe {
        if block.last != 0 || block.kind != TransformType::DctDct {
            return both_passes(block, size);
        }
        // Both passes give their first input, times the square root of a half, in every output.
        let row = between_passes(
            halve_power(scaled::<S>(block.coefficients.cast(), 0, size)),
            size,
            depth,
        );
        add_flat::<S, W>(block.dst, H, round2(halve_power(row), 4), depth);
    }
}

#[inline(never)]
unsafe fn add_flat<S: Sample, const W: usize>(
    dst: Cursor<S>,
    height: usize,
    residual: i32,
    depth: BitDepth,
) {
    // SAFETY: the caller vouches for the block.
    (0..height).for_each(|y| unsafe { add(dst.down(y), [residual; W], depth.of::<S>()) });
}

#[inline(never)]
unsafe fn both_passes<S: Sample>(
    Transform { dst, coefficients, last, kind, depth }: Transform<S>,
    size: &Size,
) {
    let (depth, [down, along], (columns, rows)) =
        (depth.of::<S>(), kind.networks(), size.extent(kind, last));
    let (mut room, mut strip) = (Scratch::<Lanes, 16, 32>::new(), Scratch::<Lanes, 64, 1>::new());
    let (residual, strip) = (room.cursor(), strip.cursor().pointer);
    // SAFETY: the contract of `TransformFn`. The scratch holds any size, and is written before it is read.
    unsafe {
        for top in (0..rows).step_by(LANES) {
            for x in 0..size.width {
                let coefficient =
                    |lane| scaled::<S>(coefficients.cast(), x * size.rows + top + lane, size);
                strip.add(x).write(if x < columns { from_fn(coefficient) } else { [0; LANES] });
            }
            let t = slice::from_raw_parts_mut(strip, size.width);
            networks::apply(along, t, row_range(depth));
            for (x, four) in t.chunks_exact(LANES).enumerate() {
                let row = |lane: usize| from_fn(|i| between_passes(four[i][lane], size, depth));
                (0..LANES).for_each(|lane| residual.at(x, top + lane).write(row(lane)));
            }
        }
        for x in 0..size.width / LANES {
            for y in 0..size.height {
                strip.add(y).write(if y < rows { residual.at(x, y).read() } else { [0; LANES] });
            }
            let t = slice::from_raw_parts_mut(strip, size.height);
            networks::apply(down, t, column_range(depth));
            for (y, lanes) in t.iter().enumerate() {
                add(dst.at(LANES * x, y), lanes.map(|value| saturate(round2(value, 4), 16)), depth);
            }
        }
    }
}

/// [`take`], and the scaling of a size that is two to one.
#[inline]
unsafe fn scaled<S>(coefficients: *mut (), index: usize, size: &Size) -> i32 {
    // SAFETY: the caller's duty.
    let value = unsafe { take::<S>(coefficients, index) };
    if size.is_two_to_one { halve_power(value) } else { value }
}

#[inline]
fn between_passes(value: i32, size: &Size, depth: BitDepth) -> i32 {
    saturate(round2(value, size.row_shift), column_range(depth))
}

#[inline]
pub(crate) unsafe fn lossless<S: Sample>(Lossless { dst, coefficients, depth }: Lossless<S>) {
    let depth = depth.of::<S>();
    // SAFETY: the contract of `LosslessFn`.
    let coefficient = |x: usize, y: usize| unsafe { take::<S>(coefficients.cast(), 4 * x + y) };
    let rows = [0, 1, 2, 3].map(|y| {
        let row = networks::walsh_hadamard([0, 1, 2, 3].map(|x| coefficient(x, y) >> 2));
        row.map(|value| saturate(value, column_range(depth)))
    });
    let columns = [0, 1, 2, 3].map(|x| networks::walsh_hadamard(rows.map(|row| row[x])));
    // SAFETY: the contract of `LosslessFn`.
    (0..4).for_each(|y| unsafe { add(dst.down(y), columns.map(|column| column[y]), depth) });
}

/// A coefficient, which is left as 0.
///
/// # Safety
/// It must be one of the block's.
#[inline]
unsafe fn take<S>(coefficients: *mut (), index: usize) -> i32 {
    // SAFETY: the caller's duty.
    unsafe {
        match is_byte::<S>() {
            true => coefficients.cast::<i16>().add(index).replace(0).into(),
            false => coefficients.cast::<i32>().add(index).replace(0),
        }
    }
}

/// # Safety
/// The row must have `W` samples to read and write.
#[inline]
unsafe fn add<S: Sample, const W: usize>(row: Cursor<S>, residual: [i32; W], depth: BitDepth) {
    // SAFETY: the caller's duty.
    let samples = unsafe { &mut *row.pointer.cast::<[S; W]>() };
    for (sample, residual) in samples.iter_mut().zip(residual) {
        // A residual is clipped to 16 bits, which changes no sample and which a compiler does more with.
        let sum = to_word(*sample).saturating_add(residual as i16);
        *sample = S::truncate(sum.max(0).min(depth.max_sample() as i16).into());
    }
}

#[inline]
fn halve_power(value: i32) -> i32 {
    round2(value.wrapping_mul(ROOT_HALF.into()), 12)
}

/// `Round2`, which wraps only for coefficients that no legal stream has.
#[inline]
fn round2(value: i32, bits: u32) -> i32 {
    value.wrapping_add(1 << bits >> 1) >> bits
}
