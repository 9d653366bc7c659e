//! DC and the two straight modes: rows that repeat, with a filtered edge.

use core::arch::aarch64::*;

use super::samples::{Row, followed_by, load_row, row_of, smooth, splat, store_row};
use crate::aarch64::vector::with_sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::hevc_intra::sides::Sides;
use crate::{BitDepth, Sample};

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn dc<S: Sample, const N: usize>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    filter_edges: bool,
) {
    // SAFETY: the contract of `PredictFn`.
    unsafe {
        let (above, left) = (load_row::<S, N>(sides.main), load_row::<S, N>(sides.other));
        let dc = splat(mean::<S, N>(above, left));
        if !filter_edges {
            return (0..N).for_each(|y| store_row::<S, N>(dst.down(y), [dc; 4]));
        }
        let mut top = row_of(|at| smooth::<S>(above[at], dc, dc));
        top[0] = smooth::<S>(above[0], dc, with_sample(dc, 0, *sides.other));
        store_row::<S, N>(dst, top);
        fill_beside::<S, N>(dst, 1, row_of(|at| smooth::<S>(left[at], dc, dc)), [dc; 4]);
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn vertical<S: Sample, const N: usize>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    filter_edges: bool,
    depth: BitDepth,
) {
    // SAFETY: the contract of `PredictFn`.
    unsafe {
        let row = load_row::<S, N>(sides.main);
        if filter_edges {
            fill_beside::<S, N>(dst, 0, edge(sides, depth), row);
        } else {
            (0..N).for_each(|y| store_row::<S, N>(dst.down(y), row));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn horizontal<S: Sample, const N: usize>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    filter_edges: bool,
    depth: BitDepth,
) {
    // SAFETY: the contract of `PredictFn`.
    unsafe {
        let row = |y: usize| [splat(*sides.main.add(y)); 4];
        store_row::<S, N>(dst, if filter_edges { edge(sides, depth) } else { row(0) });
        (1..N).for_each(|y| store_row::<S, N>(dst.down(y), row(y)));
    }
}

#[cfg_attr(optimised, inline(always))]
fn mean<S: Sample, const N: usize>(above: Row, left: Row) -> S {
    let bytes = N * size_of::<S>();
    // SAFETY: NEON is in the baseline.
    unsafe {
        // A word gathers at most eight samples of 12 bits.
        let add = |sums: uint16x8_t, samples: uint8x16_t| match is_byte::<S>() {
            true => vpadalq_u8(sums, samples),
            false => vaddq_u16(sums, vreinterpretq_u16_u8(samples)),
        };
        let zero = vdupq_n_u16(0);
        let sum = match bytes {
            4 => vaddlv_u8(vget_low_u8(followed_by(above[0], left[0], 4))).into(),
            8 => vaddlvq_u16(add(zero, followed_by(above[0], left[0], 8))),
            _ => vaddlvq_u16(
                (0..bytes / 16).fold(zero, |sums, at| add(add(sums, above[at]), left[at])),
            ),
        };
        S::truncate(((sum + N as u32) / (2 * N as u32)) as i32)
    }
}

/// The filtered edge of a straight mode: `Clip1(main[0] + ((other[i] - corner) >> 1))`.
///
/// A halving subtraction gives the signed step in the samples' own width.
#[cfg_attr(optimised, inline(always))]
unsafe fn edge<S: Sample, const N: usize>(sides: Sides<S, N>, depth: BitDepth) -> Row {
    // SAFETY: the caller vouches for the sides.
    unsafe {
        let (corner, first) = (splat(*sides.corner), splat(*sides.main));
        let other = load_row::<S, N>(sides.other);
        row_of(|at| {
            if const { is_byte::<S>() } {
                return vsqaddq_u8(first, vreinterpretq_s8_u8(vhsubq_u8(other[at], corner)));
            }
            let [other, corner, first] =
                [other[at], corner, first].map(|bytes| vreinterpretq_u16_u8(bytes));
            let sum = vsqaddq_u16(first, vreinterpretq_s16_u16(vhsubq_u16(other, corner)));
            vreinterpretq_u8_u16(vminq_u16(sum, vdupq_n_u16(depth.max_sample())))
        })
    }
}

/// Fills the rows from `first` on with `row`, but for their first samples, which are `column`'s.
#[cfg_attr(optimised, inline(always))]
unsafe fn fill_beside<S: Sample, const N: usize>(
    dst: Cursor<S>,
    first: usize,
    column: Row,
    mut row: Row,
) {
    // SAFETY: a row holds at least `N` samples, and any bits are a sample.
    let column: [S; N] = unsafe { core::mem::transmute_copy(&column) };
    for (y, &sample) in column.iter().enumerate().skip(first) {
        row[0] = with_sample(row[0], 0, sample);
        // SAFETY: the caller vouches for the block.
        unsafe { store_row::<S, N>(dst.down(y), row) };
    }
}
