//! The detail of luma that chroma follows. With three more bits it is below 32768, and so fits a word.

use super::rows::{out_of_line, repeat_first, vector_bytes, with_vector};
use super::{IntraKernels, IntraLane, IntraVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::sample::is_byte;
use crate::standard::av1_intra::Luma;
use crate::vector::{Arithmetic, BySample, Isa, Memory, each, unroll};

/// `X` and `Y` are the subsampling.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn luma_detail<I, S, const W: usize, const X: usize, const Y: usize>(
    block: Luma<S>,
) where
    I: IntraKernels,
    S: Sample,
{
    let Luma { height, columns, rows, .. } = block;
    // SAFETY: the contract of `LumaFn`.
    unsafe {
        if columns != W || rows != height {
            let Luma { detail, luma, .. } = block;
            let size = u32::from_le_bytes([W as u8, height as u8, columns as u8, rows as u8]);
            return Cut { detail, luma, size }
                .call(out_of_line::<I, _>(const { &cut_entry::<I, S, X, Y>() }));
        }
        if W <= 8 && X == Y && height == W {
            // With a constant height, the values stay in registers.
            let block = Luma { height: W, ..block };
            return with_vector!(I, vector_bytes(2 * W), whole::<_, I, S, W, X, Y, true>(block));
        }
        with_vector!(I, vector_bytes(2 * W), whole::<_, I, S, W, X, Y, false>(block));
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn whole<V, I, S, const W: usize, const X: usize, const Y: usize, const IS_SMALL: bool>(
    Luma { detail, mut luma, height, .. }: Luma<S>,
) where
    V: IntraVector<Isa = I>,
    I: IntraKernels,
    S: Sample,
{
    let vectors = 4 * W / V::WORDS;
    // SAFETY: the caller's duty. Four rows are whole vectors, and each is written before it is read.
    unsafe {
        let (mut sums, mut at, end) = (V::zero(), detail, detail.add(W * height));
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
            at != end
        } {}
        let (average, mut done) = (average(sums, W * height), 0);
        while {
            for n in 0..vectors {
                let at = detail.add(done + n * V::WORDS);
                V::load(at).sub_i16(average).store(at);
            }
            done = if IS_SMALL { done + 4 * W } else { I::hidden(done + 4 * W) };
            done != W * height
        } {}
    }
}

/// The rounded mean of `count` values, in every word.
#[cfg_attr(optimised, inline(always))]
fn average<V: IntraVector<Isa: IntraKernels>>(sums: V, count: usize) -> V {
    let lanes = (&raw const sums).cast::<<V::Isa as Isa>::V128>();
    // SAFETY: `sums` proves that the CPU runs the vectors, and has that many lanes.
    unsafe {
        let mut total = *lanes;
        for lane in 1..V::BYTES / 16 {
            total = total.add_i32(*lanes.add(lane));
        }
        let doubled = total.total_i32().shr_u32(count.trailing_zeros() - 1);
        repeat_first::<V, i16>(doubled.average_u16(Memory::zero()))
    }
}

entries!(
    /// [`Luma`] for any width, since only blocks at the picture's edge need it. The bytes of `size`
    /// are the width, the height, the columns and the rows.
    #[arguments(Cut)]
    type CutFn<S> =
        unsafe extern "C" fn(detail: *mut i16, luma: *const S, luma_stride: isize, size: u32);
);

const fn cut_entry<I: IntraKernels, S: Sample, const X: usize, const Y: usize>() -> CutFn<S> {
    entry!(I, cut::<I, S, X, Y>)
}

/// A block whose luma ends inside it: four columns of two rows at a time.
#[cfg_attr(optimised, inline(always))]
unsafe fn cut<I: IntraKernels, S: Sample, const X: usize, const Y: usize>(
    Cut { detail, luma, size }: Cut<S>,
) {
    const LAST: &[u8; 16] = &[6, 7, 6, 7, 6, 7, 6, 7, 14, 15, 14, 15, 14, 15, 14, 15];
    let [width, height, columns, rows] = each(size.to_le_bytes(), usize::from);
    let block = Cursor::new(detail, width as isize);
    // SAFETY: the caller's duty. Each value is written before it is read.
    unsafe {
        let (mut values, mut sums, mut y) = (I::V128::zero(), I::V128::zero(), 0);
        while y < height {
            let mut x = 0;
            while x < width {
                values = if y >= rows {
                    I::V128::repeat::<i16, 4>(block.at(x, rows - 1).pointer)
                } else if x >= columns {
                    values.shuffle(LAST)
                } else {
                    subsampled::<I::V128, S, 4, X, Y>(luma.at(x << X, y << Y))
                };
                values.store_rows::<i16, 4>(block.at(x, y), 2);
                (sums, x) = (sums.accumulate(values), I::hidden(x + 4));
            }
            y = I::hidden(y + 2);
        }
        let (average, mut done) = (average(sums, width * height), 0);
        while done < width * height {
            I::V128::load(detail.add(done)).sub_i16(average).store(detail.add(done));
            done = I::hidden(done + 8);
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
