//! Four or eight columns of words with AVX-512, whose permutations cross lanes.
//!
//! A vector holds two rows with their margins, and then their 32-bit sums. One permutation both cuts
//! the sums to words and pairs each row with the next.

use super::rounding::{Aligned, Rounding};
use super::sink::Sink;
use super::taps::Taps;
use super::vertical::{RowPairs, Window};
use super::walk::for_each_two_rows;
use crate::Sample;
use crate::cursor::Cursor;
use crate::vector::av1_mc::leaf::Block;
use crate::vector::{ByteIndices, by_depth, byte_indices};
use crate::x86::vector::{X86Vector, elements};

/// `S` is `u16`, `X` is at least 4, and the level is AVX-512. `V` has room for `2 * W` sums.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn predict<
    S: Sample,
    V: X86Vector,
    const W: usize,
    const X: usize,
    const Y: usize,
    K: Sink<S>,
>(
    block: Block<S>,
    mut sink: K,
) {
    let [first, second] = by_depth!(S, block.depth, |depth| {
        let [first, second] = Rounding::two_passes(depth, K::IS_INTERMEDIATE);
        let first = if Y == 0 { Rounding::along_rows(6, depth, K::IS_INTERMEDIATE) } else { first };
        [first.at_byte(1), second.at_byte(if K::IS_INTERMEDIATE { 1 } else { 2 })]
    });
    // SAFETY: the caller's duty, as `Block` gives it. The window spans the first tap's row to the last's.
    unsafe {
        let filter = RowSums::<S, V, W, X>::new(block, first);
        if const { Y == 0 } {
            return block.for_each::<V::Level, W, X, 0, K>(
                W,
                2,
                sink,
                #[cfg_attr(optimised, inline(always))]
                |src, sink| store::<S, V, W>(sink, filter.sums(src), 1),
            );
        }
        let taps = Taps::<i16, V, Y>::new(block.rows.y::<Y>(), second.taps);
        let start = if K::IS_INTERMEDIATE { Some(V::splat_i32(second.offset)) } else { None };
        let top = block.src.up(Taps::<S, V, Y>::REACH);
        let (mut previous, mut src) = (filter.sums(top.with_stride(0)), top.down(1));
        // The words at byte 1 of the sums: the second of four rows with the third, and that with the fourth.
        let row_pairs = V::pinned_indices(
            const { &byte_indices!(|byte| 4 * W * (1 + byte / 2 % 2) + byte / 4 * 4 + 1 + byte % 2) },
        );
        let mut next_pairs = {
            #[cfg_attr(optimised, inline(always))]
            || {
                let sums = filter.sums(src);
                let pairs = previous.permute_bytes_with(sums, row_pairs);
                (src, previous) = (src.down(2), sums);
                RowPairs([[pairs; 2]])
            }
        };
        let mut window = Window::new(taps, &mut next_pairs);
        for_each_two_rows::<W, X, Y>(
            block.height,
            #[cfg_attr(optimised, inline(always))]
            || {
                let [[sums, _]] = window.slide(next_pairs(), start);
                store::<S, V, W>(sink, sums, if K::IS_INTERMEDIATE { 1 } else { 2 });
                sink = sink.at(0, 2);
            },
        );
    }
}

/// Stores the words that start at `byte`, 1 or 2, of two rows of sums.
#[cfg_attr(optimised, inline(always))]
unsafe fn store<S, V: X86Vector, const W: usize>(sink: impl Sink<S>, sums: V, byte: usize) {
    const WORDS: &[ByteIndices; 2] = &[
        byte_indices!(|byte| byte / 2 * 4 + 1 + byte % 2),
        byte_indices!(|byte| byte / 2 * 4 + 2 + byte % 2),
    ];
    // SAFETY: the caller vouches for the level and the rows.
    unsafe {
        let words = sums.permute_bytes(V::pinned_indices(&WORDS[byte - 1])).low();
        sink.store_signed::<_, W, 1>([words]);
    }
}

/// The filter along the rows.
#[derive(Clone, Copy)]
struct RowSums<S, V, const W: usize, const X: usize> {
    taps: Taps<S, V, X>,
    offset: V,
}

impl<S: Sample, V: X86Vector, const W: usize, const X: usize> RowSums<S, V, W, X> {
    /// The columns that are loaded before the block's first.
    const BEFORE: usize = if W == 4 { 1 } else { 3 };

    /// For each column, the two samples under each pair of taps.
    const PAIRS: &[ByteIndices; 4] = &{
        let (mut table, mut k) = ([ByteIndices([0; 64]); 4], 0);
        while k < 4 {
            let first = Self::BEFORE.saturating_sub(Taps::<S, V, X>::REACH) + 2 * k;
            table[k] = byte_indices!(|byte| {
                let (row, column) = (byte / 4 / W, byte / 4 % W);
                4 * W * row + 2 * (first + column) + byte % 4
            });
            k += 1;
        }
        table
    };

    #[cfg_attr(optimised, inline(always))]
    unsafe fn new(block: Block<S>, rounding: Aligned) -> Self {
        // SAFETY: the caller vouches for the level.
        unsafe {
            let taps = Taps::new(block.rows.x::<X>(), rounding.taps);
            Self { taps, offset: V::splat_i32(rounding.offset) }
        }
    }

    /// The sums of two rows, which must be readable with their margins.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn sums(self, src: Cursor<S>) -> V {
        // SAFETY: the caller's duty. The loads span columns -1..7, or -3..13.
        unsafe {
            let src = src.left(Self::BEFORE);
            let rows =
                if W == 4 { V::load_rows::<S, 8>(src, 2) } else { V::load_rows::<S, 16>(src, 2) };
            let pairs = {
                #[cfg_attr(optimised, inline(always))]
                |k: usize| rows.permute_bytes(V::pinned_indices(&Self::PAIRS[k]))
            };
            self.taps.convolve(
                Some(self.offset),
                // A shuffle within lanes has more ports than a permutation.
                #[cfg_attr(optimised, inline(always))]
                |k| {
                    if k == 1 && X > 4 {
                        pairs(0).pick_32::<{ elements([2, 3], [0, 1]) }>(pairs(2))
                    } else {
                        pairs(k)
                    }
                },
            )
        }
    }
}
