//! Vertical, horizontal and Paeth prediction, whose elements are as wide as the samples.

use super::rows::{by_fours, spread, store_samples, vector_bytes, with_vector};
use super::{IntraKernels, IntraVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_intra::Edged;
use crate::vector::{Layout, Vector, unroll, unroll_for};

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn vertical<I: IntraKernels, S: Sample, const W: usize>(block: Edged<S>) {
    // SAFETY: the contract of `EdgeFn`.
    unsafe { with_vector!(I, W * size_of::<S>(), copy_down::<_, S, W>(block)) }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn copy_down<V: Vector, S: Sample, const W: usize>(Edged { dst, corner, height }: Edged<S>) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { W * size_of::<S>() < 16 } {
            let above = V::load_rows::<S, W>(Cursor::new(corner.add(1), 0), 1);
            return repeat_row::<V, S, W>(dst, height, [above; 8]);
        }
        repeat_row::<V, S, W>(dst, height, row_above::<V, S, W>(corner));
    }
}

/// Writes the same row, which is as many of the vectors as it takes, all the way down.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn repeat_row<V: Vector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    height: usize,
    row: [V; 8],
) {
    let count = V::BYTES / size_of::<S>();
    by_fours::<V, S>(
        dst,
        height,
        #[cfg_attr(optimised, inline(always))]
        |dst, _| {
            for y in 0..4 {
                unroll::<8>(
                    #[cfg_attr(optimised, inline(always))]
                    |n| {
                        if n * count < W {
                            // SAFETY: the caller vouches for the block.
                            unsafe { row[n].store_rows::<S, W>(dst.at(n * count, y), 1) };
                        }
                    },
                );
            }
        },
    );
}

/// The vectors of the row above. One that is longer than the row repeats it.
#[cfg_attr(optimised, inline(always))]
unsafe fn row_above<V: Vector, S: Sample, const W: usize>(corner: *const S) -> [V; 8] {
    let count = V::BYTES / size_of::<S>();
    // SAFETY: the caller vouches for the CPU and the row.
    unsafe {
        let mut row = [V::repeat::<S, W>(corner.add(1)); 8];
        unroll_for!(n in [1, 2, 3, 4, 5, 6, 7] {
            if n * count < W {
                row[n] = V::load(corner.add(1 + n * count));
            }
        });
        row
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn horizontal<I: IntraKernels, S: Sample, const W: usize>(block: Edged<S>) {
    // SAFETY: the contract of `EdgeFn`.
    unsafe { with_vector!(I, horizontal_bytes(W * size_of::<S>()), copy_across::<_, S, W>(block)) }
}

/// Two rows of 16 bytes share a shuffle.
const fn horizontal_bytes(row: usize) -> usize {
    if row == 16 { 32 } else { row }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn copy_across<V: Vector, S: Sample, const W: usize>(
    Edged { dst, mut corner, height }: Edged<S>,
) {
    by_fours::<V, S>(
        dst,
        height,
        // SAFETY: the caller's duty.
        #[cfg_attr(optimised, inline(always))]
        |dst, _| unsafe {
            corner = corner.sub(4);
            let left = V::repeat::<S, 4>(corner);
            store_samples::<V, S, W>(
                dst,
                #[cfg_attr(optimised, inline(always))]
                |_, y| match V::BYTES > 16 && W * size_of::<S>() >= V::BYTES {
                    true => V::repeat::<S, 1>(corner.add(3 - y)),
                    false => spread::<V, S, W, true>(left, y),
                },
            );
        },
    );
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn paeth<I: IntraKernels, S: Sample, const W: usize>(block: Edged<S>) {
    // SAFETY: the contract of `EdgeFn`.
    unsafe {
        // A strip is at most four vectors wide, which stay in registers.
        if const { W * size_of::<S>() <= 4 * I::V512::BYTES } {
            with_vector!(I, vector_bytes(W * size_of::<S>()), paeth_strip::<_, S, W>(block, 0));
        } else {
            let mut x = 0;
            while x < W {
                paeth_strip::<I::V512, S, 32>(block, x);
                x = I::hidden(x + 32);
            }
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn paeth_strip<V: IntraVector, S: Sample, const W: usize>(
    Edged { dst, mut corner, height }: Edged<S>,
    first_column: usize,
) {
    // SAFETY: the caller's duty.
    unsafe {
        let (above, top_left) =
            (row_above::<V, S, W>(corner.add(first_column)), V::repeat::<S, 1>(corner).opaque());
        by_fours::<V, S>(
            dst.right(first_column),
            height,
            #[cfg_attr(optimised, inline(always))]
            |dst, _| {
                corner = corner.sub(4);
                let left = V::repeat::<S, 4>(corner);
                store_samples::<V, S, W>(
                    dst,
                    #[cfg_attr(optimised, inline(always))]
                    |x, y| {
                        let above = above[x * size_of::<S>() / V::BYTES];
                        nearest::<V, S>(spread::<V, S, W, true>(left, y), above, top_left)
                    },
                );
            },
        );
    }
}

/// Paeth's choice is the higher neighbour if the corner is at most a third of the way up to it from
/// the lower one, the lower if it is at least two thirds, and else the corner.
#[cfg_attr(optimised, inline(always))]
fn nearest<V: IntraVector, S>(left: V, top: V, corner: V) -> V {
    if const { is_byte::<S>() } {
        let (low, high) = (left.min_u8(top), left.max_u8(top));
        let (below, above) = (corner.sub_saturating_u8(low), high.sub_saturating_u8(corner));
        let other = low.where_at_most_u8(corner, above, below.sub_saturating_u8(above));
        high.where_at_most_u8(other, below, above.sub_saturating_u8(below))
    } else {
        let (low, high) = (left.min_i16(top), left.max_i16(top));
        let mark =
            corner.add_i16(corner).opaque().add_i16(corner).sub_i16(top).opaque().sub_i16(left);
        corner.where_greater_i16(low, high, mark).where_greater_i16(high, mark, low)
    }
}
