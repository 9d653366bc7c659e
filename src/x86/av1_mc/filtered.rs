//! The filtered paths: along the rows, down the columns, and both.

use super::rounding::Rounding;
use super::row_filter::RowFilter;
use super::sink::Sink;
use super::taps::{Taps, WORD_TAPS};
use super::vertical::{RowPairs, RowReader, Window, rows_between};
use super::walk::{for_each_two_rows, prefetch_rows};
use crate::Sample;
use crate::sample::is_byte;
use crate::vector::av1_mc::leaf::Block;
use crate::vector::{by_depth, unroll};
use crate::x86::vector::{Level, X86Vector, align_spills};

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn along_rows<
    S: Sample,
    V: X86Vector,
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
            block.for_each::<V::Level, W, X, 0, _>(
                W,
                1,
                sink,
                #[cfg_attr(optimised, inline(always))]
                |src, sink| {
                    let [low, high] = filter.taps.widened::<W>(src);
                    sink.store_widened::<V, W>(rounding.words(low), rounding.words(high));
                },
            );
        } else if const { W < V::WORDS } {
            block.for_each::<V::Level, W, X, 0, _>(
                W,
                2,
                sink,
                #[cfg_attr(optimised, inline(always))]
                |src, sink| sink.store_signed::<V, W, 1>(filter.rows::<W, 1>(src)),
            );
        } else {
            block.for_each::<V::Level, W, X, 0, _>(
                W,
                2,
                sink,
                #[cfg_attr(optimised, inline(always))]
                |src, sink| sink.store_signed::<V, W, 2>(filter.rows::<W, 2>(src)),
            );
        }
    }
}

/// A step takes `N` vectors of samples. Even and odd rows share nothing, so if that is only one row,
/// they take turns at the registers.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn down_columns<
    S: Sample,
    V: X86Vector,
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
    let orders_first = is_byte::<S>() && K::IS_INTERMEDIATE && turns == 1;
    // SAFETY: the caller's duty, as `Block` gives it. The window spans the first tap's row to the last's.
    unsafe {
        let taps = Taps::<S, V, Y>::new(block.rows.y::<Y>(), aligned.taps);
        let start =
            if const { is_byte::<S>() } { None } else { Some(V::splat_i32(aligned.offset)) };
        let store = {
            #[cfg_attr(optimised, inline(always))]
            |sink: K, sums: [[V; 2]; N]| {
                unroll::<N>(
                    #[cfg_attr(optimised, inline(always))]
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
                            sink.store::<V, W, 2>([rounding.words(low), rounding.words(high)]);
                        } else {
                            sink.store_widened::<V, W>(rounding.words(low), rounding.words(high));
                        }
                    },
                );
            }
        };
        if const { Y == 2 && N == 2 && V::BYTES == 16 } && block.width > W {
            // Two taps carry little from step to step, and so many strips would miss the cache.
            return block.for_each::<V::Level, W, 0, Y, _>(
                W,
                2,
                sink,
                #[cfg_attr(optimised, inline(always))]
                |src, sink| {
                    let pairs = RowReader::<S, V, W>::new(src, orders_first).next_pairs::<N>();
                    store(sink, Window::new(taps, &mut || pairs).slide(pairs, start));
                },
            );
        }
        block.for_each_strip(
            W,
            sink,
            #[cfg_attr(optimised, inline(always))]
            |src, sink| {
                for turn in 0..turns {
                    let (src, mut sink) =
                        (src.down(turn).up(Taps::<S, V, Y>::REACH), sink.at(0, turn));
                    let mut reader = RowReader::<S, V, W>::new(src, orders_first);
                    let mut window = Window::new(taps, &mut {
                        #[cfg_attr(optimised, inline(always))]
                        || reader.next_pairs::<N>()
                    });
                    for_each_two_rows::<W, 0, Y>(
                        block.height,
                        #[cfg_attr(optimised, inline(always))]
                        || {
                            prefetch_rows::<V::Level, S, W, 0, Y>(reader.position());
                            store(sink, window.slide(reader.next_pairs::<N>(), start));
                            sink = sink.at(0, 2);
                        },
                    );
                }
            },
        );
    }
}

/// Two rows take `N` vectors.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn both<
    S: Sample,
    V: X86Vector,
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
        if const { V::BYTES == 32 && (N == 2 || !is_byte::<S>()) && !<V::Level as Level>::AVX512 } {
            align_spills();
        }
        let filter = RowFilter::<S, V, X>::new(block, first, first_aligned);
        let words = if rounds_last { &WORD_TAPS[0] } else { second_aligned.taps };
        let taps = Taps::<i16, V, Y>::new(block.rows.y::<Y>(), words);
        let start = if has_offset { Some(V::splat_i32(second_aligned.offset)) } else { None };
        block.for_each_strip(
            W,
            sink,
            #[cfg_attr(optimised, inline(always))]
            |src, mut sink| {
                let top = src.up(Taps::<S, V, Y>::REACH);
                let (mut previous, mut src) =
                    (filter.rows::<W, N>(top.with_stride(0)), top.down(1));
                let mut next_pairs = {
                    #[cfg_attr(optimised, inline(always))]
                    || {
                        prefetch_rows::<V::Level, S, W, X, Y>(src);
                        let rows = filter.rows::<W, N>(src);
                        let upper = rows_between::<V, W, N>(previous, rows);
                        (src, previous) = (src.down(2), rows);
                        RowPairs::new::<i16>(upper, rows)
                    }
                };
                let mut window = Window::new(taps, &mut next_pairs);
                for_each_two_rows::<W, X, Y>(
                    block.height,
                    #[cfg_attr(optimised, inline(always))]
                    || {
                        let sums = window.slide(next_pairs(), start);
                        let mut words = [V::zero(); N];
                        unroll::<N>(
                            #[cfg_attr(optimised, inline(always))]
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
