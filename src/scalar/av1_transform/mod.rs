//! The 2-D inverse transform process (7.13.3), and the adding of its residual (7.12.3).

mod networks;

use self::networks::{Lanes, saturate};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_transform::angles::ROOT_HALF;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{Lossless, Transform, TransformType, column_range, row_range};
use crate::{BitDepth, Sample};

/// How many rows or columns are transformed side by side.
const LANES: usize = 4;

#[inline]
pub(crate) unsafe fn transform<S: Sample, const W: usize, const H: usize>(
    Transform { dst, coefficients, last, kind, depth }: Transform<S>,
) {
    let (depth, [down, along]) = (depth.of::<S>(), kind.networks());
    // SAFETY: the contract of `TransformFn`, since the positions have coefficients.
    let coefficient = |x: usize, y: usize| unsafe {
        let value = take::<S>(coefficients.cast(), x * Size::<W, H>::ROWS + y);
        if Size::<W, H>::IS_TWO_TO_ONE { halve_power(value) } else { value }
    };
    let between_passes =
        |value: i32| saturate(round2(value, Size::<W, H>::ROW_SHIFT), column_range(depth));

    if last == 0 && kind == TransformType::DctDct {
        // Both passes give their first input, times the square root of a half, in every output.
        let residual = round2(halve_power(between_passes(halve_power(coefficient(0, 0)))), 4);
        // SAFETY: the contract of `TransformFn`.
        return (0..H).for_each(|y| unsafe { add(dst.down(y), [residual; W], depth) });
    }

    let (columns, rows) = Size::<W, H>::extent(kind, last);
    let mut residual = [[0; W]; H];
    for top in (0..rows.min(Size::<W, H>::ROWS)).step_by(LANES) {
        let mut t = [[0; LANES]; W];
        for (x, lanes) in t.iter_mut().enumerate().take(columns.min(Size::<W, H>::COLUMNS)) {
            *lanes = core::array::from_fn(|lane| coefficient(x, top + lane));
        }
        networks::apply(along, &mut t, row_range(depth));
        for (lane, row) in residual[top..top + LANES].iter_mut().enumerate() {
            row.iter_mut().zip(&t).for_each(|(value, lanes)| *value = between_passes(lanes[lane]));
        }
    }
    for left in (0..W).step_by(LANES) {
        let mut t: [Lanes; H] = [[0; LANES]; H];
        for (lanes, row) in t.iter_mut().zip(&residual) {
            lanes.copy_from_slice(&row[left..left + LANES]);
        }
        networks::apply(down, &mut t, column_range(depth));
        for (lanes, row) in t.iter().zip(&mut residual) {
            row[left..left + LANES].copy_from_slice(&lanes.map(|value| round2(value, 4)));
        }
    }
    // SAFETY: the contract of `TransformFn`.
    (0..H).for_each(|y| unsafe { add(dst.down(y), residual[y], depth) });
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
        // Any residual of a legal stream fits 16 bits, which a compiler does more with.
        let sum = (Into::<u16>::into(*sample) as i16).saturating_add(residual as i16);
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
