//! The filtered paths: along the rows, down the columns, and both.

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use super::block::Block;
use super::rounding::Rounding;
use super::row_filter::RowFilter;
use super::sink::Sink;
use super::taps::Taps;
use super::vertical::{RowPairs, RowReader, rows_between, slide};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::{by_depth, is_byte};
use crate::unroll::unroll;
use crate::x86::level::Level;
use crate::x86::vector::Vector;

#[inline(always)]
pub(super) unsafe fn along_rows<
    S: Sample,
    V: Vector,
    const W: usize,
    const X: usize,
    K: Sink<S>,
>(
    block: Block<S>,
    sink: K,
) {
    let (rounding, aligned) = by_depth!(S, block.depth, |depth| {
        let rounding = Rounding::along_rows(Taps::<S, V, X>::BITS, depth, K::IS_INTERMEDIATE);
        (rounding, rounding.at_byte(1))
    });
    // SAFETY: the caller's duty, as `Block` gives it.
    unsafe {
        let filter = RowFilter::<S, V, X>::new(block, rounding, aligned);
        if const { is_byte::<S>() && W == V::BYTES } {
            block.for_each(
                W,
                1,
                sink,
                #[inline(always)]
                |src, sink| {
                    let [low, high] = filter.taps.widened::<W>(src);
                    sink.store_widened::<V, W>(rounding.words(low), rounding.words(high));
                },
            );
        } else if const { W < V::WORDS } {
            block.for_each(
                W,
                2,
                sink,
                #[inline(always)]
                |src, sink| sink.store_signed::<V, W, 1>(filter.rows::<W, 1>(src, true)),
            );
        } else {
            block.for_each(
                W,
                2,
                sink,
                #[inline(always)]
                |src, sink| sink.store_signed::<V, W, 2>(filter.rows::<W, 2>(src, true)),
            );
        }
    }
}

/// A step takes `N` vectors of samples. Even and odd rows share nothing, so if that is only one row,
/// they take turns at the registers.
#[inline(always)]
pub(super) unsafe fn down_columns<
    S: Sample,
    V: Vector,
    const W: usize,
    const N: usize,
    const Y: usize,
    K: Sink<S>,
>(
    block: Block<S>,
    sink: K,
) {
    let (rounding, aligned) = by_depth!(S, block.depth, |depth| {
        let rounding = Rounding::down_columns(Taps::<S, V, Y>::BITS, depth, K::IS_INTERMEDIATE);
        (rounding, rounding.at_byte(1))
    });
    let turns = if W * size_of::<S>() == N * V::BYTES { 2 } else { 1 };
    // Bytes that are to stay words are put in order once on the way in, not twice on the way out.
    let orders_first = is_byte::<S>() && K::IS_INTERMEDIATE && N == 2;
    // SAFETY: the caller's duty, as `Block` gives it. The window spans the first tap's row to the last's.
    unsafe {
        let taps = Taps::<S, V, Y>::new(block.subpel.row_y::<Y>(), aligned.scale as usize);
        let start =
            if const { is_byte::<S>() } { None } else { Some(V::splat_i32(aligned.offset)) };
        block.for_each_strip(
            W,
            sink,
            #[inline(always)]
            |src, sink| {
                for turn in 0..turns {
                    let (src, mut sink) =
                        (src.down(turn).up(Taps::<S, V, Y>::REACH), sink.at(0, turn));
                    let mut reader = RowReader::<S, V, W>::new::<N>(src, orders_first);
                    slide(
                        taps,
                        start,
                        block.height,
                        #[inline(always)]
                        || reader.next_pairs::<N>(),
                        #[inline(always)]
                        |sums| {
                            unroll::<N>(
                                #[inline(always)]
                                |y| {
                                    let ([low, high], sink) = (sums[y], sink.at(0, y));
                                    if const { !is_byte::<S>() } {
                                        sink.store::<V, W, 1>([K::narrow::<V, 1>(
                                            low,
                                            if W == 2 { low } else { high },
                                        )]);
                                    } else if const { W < V::WORDS } {
                                        sink.store::<V, W, 1>([rounding.words(low)]);
                                    } else if orders_first {
                                        sink.store::<V, W, 2>([
                                            rounding.words(low),
                                            rounding.words(high),
                                        ]);
                                    } else {
                                        sink.store_widened::<V, W>(
                                            rounding.words(low),
                                            rounding.words(high),
                                        );
                                    }
                                },
                            );
                            sink = sink.at(0, 2);
                        },
                    );
                }
            },
        );
    }
}

/// Two rows take `N` vectors.
#[inline(always)]
pub(super) unsafe fn both<
    S: Sample,
    V: Vector,
    const W: usize,
    const N: usize,
    const X: usize,
    const Y: usize,
    K: Sink<S>,
>(
    block: Block<S>,
    sink: K,
) {
    let ([first, second], [first_aligned, second_aligned]) = by_depth!(S, block.depth, |depth| {
        let [first, second] = Rounding::two_passes(depth, K::IS_INTERMEDIATE);
        (
            [first, second],
            [first.at_byte(1), second.at_byte(if K::IS_INTERMEDIATE { 1 } else { 2 })],
        )
    });
    // Without a dot product, an offset costs an add for each half, and a rounding multiply only one.
    let rounds_last = is_byte::<S>() && !<V::Level as Level>::AVX512;
    let has_offset = if is_byte::<S>() { !rounds_last } else { K::IS_INTERMEDIATE };
    // SAFETY: the caller's duty, as `Block` gives it. The window spans the first tap's row to the last's.
    unsafe {
        let filter = RowFilter::<S, V, X>::new(block, first, first_aligned);
        let scale = if rounds_last { 0 } else { second_aligned.scale as usize };
        let taps = Taps::<i16, V, Y>::new(block.subpel.row_y::<Y>(), scale);
        let start = if has_offset { Some(V::splat_i32(second_aligned.offset)) } else { None };
        block.for_each_strip(
            W,
            sink,
            #[inline(always)]
            |src, mut sink| {
                let top = src.up(Taps::<S, V, Y>::REACH);
                let (mut previous, mut src) =
                    (filter.rows::<W, N>(top.with_stride(0), false), top.down(1));
                slide(
                    taps,
                    start,
                    block.height,
                    #[inline(always)]
                    || {
                        if const { W >= 16 } {
                            prefetch_right(src);
                        }
                        let rows = filter.rows::<W, N>(src, false);
                        let upper = rows_between::<V, W, N>(previous, rows);
                        (src, previous) = (src.down(2), rows);
                        RowPairs::new::<i16>(upper, rows)
                    },
                    #[inline(always)]
                    |sums| {
                        let mut words = [V::zero(); N];
                        unroll::<N>(
                            #[inline(always)]
                            |n| {
                                let (low, high) = (sums[n][0], sums[n][usize::from(W > 2)]);
                                words[n] = if rounds_last {
                                    let shift = second.shift - 1;
                                    low.shr_i32(shift)
                                        .pack_i32_to_i16(high.shr_i32(shift))
                                        .round_i16(1)
                                } else if const { K::IS_INTERMEDIATE } {
                                    K::narrow::<V, 1>(low, high)
                                } else {
                                    K::narrow::<V, 2>(low, high)
                                };
                            },
                        );
                        sink.store::<V, W, N>(words);
                        sink = sink.at(0, 2);
                    },
                );
            },
        );
    }
}

/// Asks for what lies to the right of two rows, which the next strip or the next block will want: a
/// frame has too many rows in use for the CPU to follow them. Only the 2-D loop has time to spare.
#[inline(always)]
fn prefetch_right<T: Copy>(rows: Cursor<T>) {
    for y in 0..2 {
        // SAFETY: SSE is in the baseline, and a prefetch never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(rows.down(y).as_bytes().right(128).pointer.cast()) };
    }
}
