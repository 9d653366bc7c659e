//! Chroma from luma. Luma with three more bits is below 32768, and so fits a word.

use super::dc::mean;
use super::rows::{by_fours, store_words, vector_bytes, with_vector};
use super::{IntraKernels, IntraLane, IntraVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_intra::{Chroma, Luma};
use crate::vector::{Arithmetic, BySample, Isa, Memory, Vector128, unroll};

/// `X` and `Y` are the subsampling.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn luma_detail<I, S, const W: usize, const X: usize, const Y: usize>(
    block: Luma<S>,
) where
    I: IntraKernels,
    S: Sample,
{
    // SAFETY: the contract of `LumaFn`.
    unsafe { with_vector!(I, vector_bytes(2 * W), detail_of::<_, I, S, W, X, Y>(block)) }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn detail_of<V, I, S, const W: usize, const X: usize, const Y: usize>(
    Luma { detail, mut luma, height, columns, rows }: Luma<S>,
) where
    V: IntraVector,
    I: IntraKernels,
    S: Sample,
{
    // SAFETY: the caller's duty. Four rows are whole vectors, and each is written before it is read.
    unsafe {
        let (vectors, end) = (4 * W / V::WORDS, detail.add(W * height));
        let (mut sums, mut at) = (V::zero(), detail);
        if columns == W {
            let inside_end = detail.add(W * rows);
            while {
                unroll::<16>(
                    #[cfg_attr(optimised, inline(always))]
                    |n| {
                        if n < vectors {
                            let (x, y) = (n * V::WORDS % W, n * V::WORDS / W);
                            let values = subsampled::<V, S, W, X, Y>(luma.at(x << X, y << Y));
                            values.store(at.add(n * V::WORDS));
                            sums = sums.accumulate(values);
                        }
                    },
                );
                (luma, at) = (luma.down(4 << Y), at.add(4 * W));
                at != inside_end
            } {}
        } else if W > 4 {
            subsample_part::<I, S, X, Y>(Cursor::new(detail, W as isize), luma, columns, rows);
            while at != detail.add(W * rows) {
                (sums, at) = (sums.accumulate(V::load(at)), at.add(I::hidden(V::WORDS)));
            }
        }
        while at != end {
            let values = V::repeat::<i16, W>(at.sub(W));
            values.store(at);
            (sums, at) = (sums.accumulate(values), at.add(I::hidden(V::WORDS)));
        }

        let lanes = (&raw const sums).cast::<I::V128>();
        let total = (1..V::BYTES / 16).fold(*lanes, |sum, lane| sum.add_i32(*lanes.add(lane)));
        let halves = total.total_i32() >> (height.trailing_zeros() + W.ilog2() - 1);
        let average = V::splat_i16(((halves + 1) >> 1) as i16);
        by_fours::<V, i16>(
            Cursor::new(detail, W as isize),
            height,
            #[cfg_attr(optimised, inline(always))]
            |rows, _| {
                for at in (0..vectors).map(|n| rows.pointer.add(n * V::WORDS)) {
                    V::load(at).sub_i16(average).store(at);
                }
            },
        );
    }
}

/// The rows of a block whose luma ends on the right after `columns`: four columns of two at a time.
#[cfg_attr(optimised, inline(always))]
unsafe fn subsample_part<I: IntraKernels, S: Sample, const X: usize, const Y: usize>(
    detail: Cursor<i16>,
    luma: Cursor<S>,
    columns: usize,
    rows: usize,
) {
    const LAST: &[u8; 16] = &[6, 7, 6, 7, 6, 7, 6, 7, 14, 15, 14, 15, 14, 15, 14, 15];
    // SAFETY: the caller's duty.
    unsafe {
        let (mut values, mut y) = (I::V128::zero(), 0);
        while y < rows {
            let mut x = 0;
            while x < detail.stride as usize {
                values = match x < columns {
                    true => subsampled::<I::V128, S, 4, X, Y>(luma.at(x << X, y << Y)),
                    false => values.shuffle(LAST),
                };
                values.store_rows::<i16, 4>(detail.at(x, y), 2);
                x = I::hidden(x + 4);
            }
            y = I::hidden(y + 2);
        }
    }
}

/// One vector of the specification's `L`.
#[cfg_attr(optimised, inline(always))]
unsafe fn subsampled<V: IntraVector, S: Sample, const W: usize, const X: usize, const Y: usize>(
    luma: Cursor<S>,
) -> V {
    let (rows, shift) = (V::WORDS.div_ceil(W), (3 - X - Y) as u32);
    let upper = luma.with_stride(luma.stride.wrapping_mul(1 << Y));
    let lower = Cursor { pointer: luma.down(Y).pointer, ..upper };
    // SAFETY: the caller vouches for the luma of a vector's samples.
    unsafe {
        if const { X == 0 } {
            V::load_words::<S, W>(luma, rows).shl_i16(shift)
        } else if const { is_byte::<S>() } {
            let sums = load_pairs::<V, S, W>(upper, rows).add_byte_pairs(shift);
            match Y {
                0 => sums,
                _ => sums.add_i16(load_pairs::<V, S, W>(lower, rows).add_byte_pairs(shift)),
            }
        } else {
            let (x, y, rows) = (V::WORDS % (2 * W), V::WORDS / (2 * W), rows.div_ceil(2));
            let mut first = load_pairs::<V, S, W>(upper, rows);
            let mut second = load_pairs::<V, S, W>(upper.at(x, y), rows);
            if Y == 1 {
                first = first.add_i16(load_pairs::<V, S, W>(lower, rows));
                second = second.add_i16(load_pairs::<V, S, W>(lower.at(x, y), rows));
            }
            first.add_word_pairs(second).order_packed().shl_i16(shift)
        }
    }
}

/// Loads rows of `2 * W` samples.
#[cfg_attr(optimised, inline(always))]
unsafe fn load_pairs<V: IntraVector, S: Sample, const W: usize>(from: Cursor<S>, rows: usize) -> V {
    // SAFETY: the caller's duty.
    unsafe {
        match W {
            4 => V::load_rows::<S, 8>(from, rows),
            8 => V::load_rows::<S, 16>(from, rows),
            16 => V::load_rows::<S, 32>(from, rows),
            _ => V::load(from.pointer),
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn chroma_from_luma<I, S, const W: usize, const SIDES: usize>(block: Chroma<S>)
where
    I: IntraKernels,
    S: Sample,
{
    // SAFETY: the contract of `ChromaFn`.
    unsafe {
        let dc = match SIDES {
            0 if is_byte::<S>() => 128,
            0 => u32::from(block.scale.max_sample) / 2 + 1,
            _ => mean::<I, S, W, SIDES>(block.corner, block.height),
        };
        with_vector!(I, vector_bytes(2 * W), add_detail::<_, S, W>(block, dc as i16));
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn add_detail<V: IntraVector, S: Sample, const W: usize>(
    Chroma { dst, height, detail, scale, .. }: Chroma<S>,
    dc: i16,
) {
    // SAFETY: the caller's duty.
    unsafe {
        let (dc, alpha) = (V::splat_i16(dc), V::splat_i16(scale.alpha));
        let (zero, max) = (V::zero(), V::splat_i16(scale.max_sample as i16));
        by_fours::<V, S>(
            dst,
            height,
            #[cfg_attr(optimised, inline(always))]
            |dst, top| {
                let detail = detail.add(top * W);
                store_words::<V, S, W>(
                    dst,
                    #[cfg_attr(optimised, inline(always))]
                    |x, y| {
                        let sum = dc.add_scaled::<S>(V::load(detail.add(y * W + x)), alpha);
                        if is_byte::<S>() { sum } else { sum.max_i16(zero).min_i16(max) }
                    },
                );
            },
        );
    }
}
