//! Vertical, horizontal, Paeth and palette prediction, whose elements are as wide as the samples.

use super::rows::{by_fours, spread, store_samples, vector_bytes, with_vector};
use super::{IntraKernels, IntraVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_intra::{Edged, Palette};
use crate::vector::{BySample, Layout, Memory, Vector, tabulate, unroll, unroll_for};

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

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn palette<I: IntraKernels, S: Sample, const W: usize>(block: Palette<S>) {
    // SAFETY: the contract of `PaletteFn`.
    unsafe { with_vector!(I, vector_bytes(W), look_up::<_, S, W>(block)) }
}

/// A vector of indices makes one of bytes, or two of words, whose low and high bytes are looked
/// up apart.
#[cfg_attr(optimised, inline(always))]
unsafe fn look_up<V: Vector, S: Sample, const W: usize>(
    Palette { dst, colours, mut indices, height }: Palette<S>,
) {
    // SAFETY: the caller's duty. Four rows are whole vectors of indices.
    unsafe {
        let colours = V::repeat::<S, 8>(colours);
        let colours = match is_byte::<S>() {
            true => [colours; 2],
            false => [
                colours.shuffle(&tabulate!(16, |byte| byte as u8 % 8 * 2)).opaque(),
                colours.shuffle(&tabulate!(16, |byte| byte as u8 % 8 * 2 + 1)).opaque(),
            ],
        };
        by_fours::<V, S>(
            dst,
            height,
            #[cfg_attr(optimised, inline(always))]
            |dst, _| {
                unroll::<16>(
                    #[cfg_attr(optimised, inline(always))]
                    |n| {
                        if n * V::BYTES < 4 * W {
                            let packed = indices.add(n * V::WORDS);
                            let dst = dst.at(n * V::BYTES % W, n * V::BYTES / W);
                            look_up_vector::<V, S, W>(dst, colours, packed);
                        }
                    },
                );
                indices = indices.add(2 * W);
            },
        );
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn look_up_vector<V: Vector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    [low, high]: [V; 2],
    packed: *const u8,
) {
    // SAFETY: the caller vouches for half a vector of bytes, and for as many samples as they index.
    unsafe {
        let packed = Cursor::new(packed, 0);
        let pairs = V::widen_u8(match V::BYTES {
            16 => V::Half::load_rows::<u8, 8>(packed, 1),
            _ => V::Half::load(packed.pointer),
        });
        // 17 times a byte has its low index in the low byte, and its high one in the high byte.
        let indices = pairs.mul_low_i16(V::splat_i16(17).opaque()).and(V::splat_i8(7));
        if const { is_byte::<S>() } {
            return low.shuffle_bytes(indices).store_rows::<S, W>(dst, V::BYTES.div_ceil(W));
        }
        let indices = indices.order_for_interleave();
        let [first, second] = low.shuffle_bytes(indices).zip::<u8, 1>(high.shuffle_bytes(indices));
        let (rows, next) = (V::WORDS.div_ceil(W), dst.at(V::WORDS % W, V::WORDS / W));
        first.store_rows::<S, W>(dst, rows);
        second.store_rows::<S, W>(next, rows);
    }
}
