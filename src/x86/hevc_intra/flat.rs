//! DC and the two straight modes: rows that repeat, with a filtered edge.

use core::arch::x86_64::_mm_sad_epu8;

use super::filter::smooth;
use super::moves::{LaneOf, Lanes, with_first};
use super::row::Row;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::hevc_intra::shuffles::NOTHING;
use crate::vector::hevc_intra::sides::Sides;
use crate::vector::{Arithmetic, BySample, ByteIndices, Layout, Memory, byte_indices, tabulate};
use crate::x86::vector::{Level, X86Arithmetic, X86Vector, Xmm};
use crate::{BitDepth, Sample};

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn dc<V: X86Vector, S: Sample, const N: usize>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    filter_edges: bool,
) {
    // SAFETY: the contract of `PredictFn`.
    unsafe {
        let dc = mean::<V::Level, S, N>(sides);
        let row = Row::<V, S, N>::repeat(V::repeat_lane(dc));
        if N == 32 || !filter_edges {
            return fill(dst, row);
        }
        let (above, left) = (Row::<_, S, N>::load(sides.main), Row::load(sides.other));
        let mut top = above.map(
            #[cfg_attr(optimised, inline(always))]
            |above| smooth::<_, S>(above, dc, dc),
        );
        top.0[0] = smooth::<_, S>(above.0[0], dc, with_first(dc, *sides.other));
        top.store(dst);
        fill_beside(
            dst,
            1,
            left.map(
                #[cfg_attr(optimised, inline(always))]
                |left| smooth::<_, S>(left, dc, dc),
            ),
            row,
        );
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn vertical<V: X86Vector, S: Sample, const N: usize>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    filter_edges: bool,
    depth: BitDepth,
) {
    // SAFETY: the contract of `PredictFn`.
    unsafe {
        let row = Row::<V, S, N>::load(sides.main);
        if N < 32 && filter_edges {
            fill_beside(dst, 0, edge::<LaneOf<V>, S, N>(sides, depth), row);
        } else {
            fill(dst, row);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn horizontal<V: X86Vector, S: Sample, const N: usize>(
    dst: Cursor<S>,
    sides: Sides<S, N>,
    filter_edges: bool,
    depth: BitDepth,
) {
    // SAFETY: the contract of `PredictFn`.
    unsafe {
        if N < 32 && filter_edges {
            edge::<V, S, N>(sides, depth).store(dst);
        } else {
            Row::<V, S, N>::repeat(V::repeat::<S, 1>(sides.main)).store(dst);
        }
        for y in 1..N {
            Row::<V, S, N>::repeat(V::repeat::<S, 1>(sides.main.add(y))).store(dst.down(y));
        }
    }
}

/// The mean of the `N` nearest samples of both sides, in every sample.
#[cfg_attr(optimised, inline(always))]
unsafe fn mean<L: Level, S: Sample, const N: usize>(sides: Sides<S, N>) -> Xmm<L> {
    let row_bytes = N * size_of::<S>();
    // SAFETY: the caller vouches for the level and the sides.
    unsafe {
        let zero = Xmm::<L>::zero();
        let mut sums = zero;
        if row_bytes < 16 {
            sums = partial_sums::<L, S>(Xmm::load_rows::<S, N>(
                Cursor::new(sides.main, 2 * N as isize),
                2,
            ));
        }
        // A word gathers at most eight samples of 12 bits.
        for lane in 0..row_bytes / 16 {
            for side in [sides.main, sides.other] {
                sums = sums.add_i16(partial_sums::<L, S>(Xmm::load(side.byte_add(16 * lane))));
            }
        }
        if const { is_byte::<S>() } {
            let sum = if N == 4 { sums } else { sums.add_i16(sums.high()) };
            return sum.round_i16(N.ilog2() + 1).shuffle_bytes(zero);
        }
        let sums = sums.madd_i16(Xmm::splat_i16(1));
        let sums = sums.add_i32(sums.high());
        let twice = sums.add_i32(sums.shr_u64(32)).shr_u32(N.ilog2());
        twice.average_u16(zero).shuffle_bytes(Xmm::splat_i16(0x0100))
    }
}

/// Words with the same total as the samples.
#[cfg_attr(optimised, inline(always))]
fn partial_sums<L: Level, S>(samples: Xmm<L>) -> Xmm<L> {
    if const { !is_byte::<S>() } {
        return samples;
    }
    // SAFETY: the argument proves the level.
    unsafe { Xmm::new(_mm_sad_epu8(samples.0, Xmm::<L>::zero().0)) }
}

#[cfg_attr(optimised, inline(always))]
fn add_half_step<V: X86Vector>(first: V, other: V, corner: V) -> V {
    other.sub_i16(corner).shr_i16(1).add_i16(first)
}

/// The filtered edge of a straight mode: `Clip1(main[0] + ((other[i] - corner) >> 1))`.
#[cfg_attr(optimised, inline(always))]
unsafe fn edge<V: X86Vector, S: Sample, const N: usize>(
    sides: Sides<S, N>,
    depth: BitDepth,
) -> Row<V, S, N> {
    // SAFETY: the caller vouches for the level and the sides.
    unsafe {
        let (corner, first, zero) =
            (V::splat_word(*sides.corner), V::splat_word(*sides.main), V::zero());
        Row::load(sides.other).map(
            #[cfg_attr(optimised, inline(always))]
            |other: V| {
                if const { is_byte::<S>() } {
                    let low = add_half_step(first, other.interleave_low_8(zero), corner);
                    let high = add_half_step(first, other.interleave_high_8(zero), corner);
                    low.pack_i16_to_u8(if N > 8 { high } else { low })
                } else {
                    add_half_step(first, other, corner)
                        .max_i16(zero)
                        .min_i16(V::splat_i16(depth.max_sample() as i16))
                }
            },
        )
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn fill<V: X86Vector, S: Sample, const N: usize>(dst: Cursor<S>, row: Row<V, S, N>) {
    for y in 0..N {
        // SAFETY: the caller vouches for the block.
        unsafe { row.store(dst.down(y)) };
    }
}

/// Fills the rows from `first` on with `row`, but for their first samples, which are `column`'s.
#[cfg_attr(optimised, inline(always))]
unsafe fn fill_beside<V: X86Vector, S: Sample, const N: usize>(
    dst: Cursor<S>,
    first: usize,
    column: Row<LaneOf<V>, S, N>,
    mut row: Row<V, S, N>,
) {
    let all_but_first =
        &const { byte_indices!(|byte| if byte < size_of::<S>() { 0 } else { 0xff }) };
    let to_first: &[ByteIndices; 16] = &const {
        let size = size_of::<S>();
        tabulate!(16, |y| byte_indices!(|byte| if byte < size {
            (y * size + byte) as u8
        } else {
            NOTHING
        }))
    };
    let in_lane = 16 / size_of::<S>();
    // SAFETY: the caller vouches for the level and the block.
    unsafe {
        let rest = row.0[0].and(V::indices(all_but_first));
        for y in first..N {
            let lane = V::repeat_lane(column.0[y / in_lane]);
            row.0[0] = lane.shuffle_bytes(V::indices(&to_first[y % in_lane])).or(rest);
            row.store(dst.down(y));
        }
    }
}
