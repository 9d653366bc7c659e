//! Prediction, in strips that are at most two vectors wide.
//!
//! The horizontal pass stores each row of the intermediate paired with the row above it. So whichever
//! row the vertical filter starts at, it finds its pairs ready to multiply.

use super::columns::Columns;
use super::output::{shape, store};
use super::taps::{HALVED, pairs_in};
use super::{ScaledKernels, ScaledVector, Span, Windows};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_mc::filters::{SUBPEL_FILTERS, filter_set};
use crate::standard::av1_mc::{Element, intermediate_bias, intermediate_bits};
use crate::standard::av1_scaled::{Block, SCALE_BITS, ScaledPrep, ScaledPut};
use crate::vector::{Isa, Layout, unroll_for};

/// The extent of 128 rows at the largest step.
const MOST_ROWS: usize = 2 * 127 + 8;

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn put<I: ScaledKernels, S: Sample>(arguments: ScaledPut<S>) {
    // SAFETY: the caller's duty.
    unsafe { predict::<I, S, S>(arguments.block()) }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn prep<I: ScaledKernels, S: Sample>(arguments: ScaledPrep<S>) {
    // SAFETY: the caller's duty.
    unsafe { predict::<I, S, i16>(arguments.block()) }
}

/// Picks the widest vector that the block fills.
#[cfg_attr(optimised, inline(always))]
unsafe fn predict<I: ScaledKernels, S: Sample, T: Element>(block: Block<S, T>) {
    let mut scratch = Scratch::<I::V512, 2, MOST_ROWS>::new();
    let intermediate = scratch.cursor().pointer;
    // SAFETY: the caller's duty, and the scratch has room for any vector's strip.
    unsafe {
        if const { I::V256::BYTES > 16 } && block.x.length <= 4 {
            strips::<I::V128, S, T>(block, intermediate.cast())
        } else if const { I::V512::BYTES > 32 } && block.x.length == 8 {
            strips::<I::V256, S, T>(block, intermediate.cast())
        } else {
            strips::<I::V512, S, T>(block, intermediate)
        }
    }
}

const fn is_widest<V: ScaledVector>() -> bool {
    V::BYTES == <V::Isa as Isa>::V512::BYTES
}

/// # Safety
/// `intermediate` must have room for [`MOST_ROWS`] of two vectors. Only the widest vector takes a
/// block that is wider than itself, and only the narrowest one that is narrower.
#[cfg_attr(optimised, inline(always))]
unsafe fn strips<V: ScaledVector, S: Sample, T: Element>(block: Block<S, T>, intermediate: *mut V) {
    let Block { x, y, filters, .. } = block;
    let (set_x, set_y) = (filter_set(filters.x(), x.length), filter_set(filters.y(), y.length));
    let vectors = if const { is_widest::<V>() } && x.length > V::COLUMNS { 2 } else { 1 };
    let skipped_rows = 4 - pairs_in(set_y);
    let pass = Horizontal {
        src: block.src.offset(-3, skipped_rows as isize - 3),
        rows: y.extent() - 2 * skipped_rows,
        set: set_x,
    };
    let mut left = 0;
    // SAFETY: the caller's duty. The vertical pass reads what the horizontal one has written.
    unsafe {
        loop {
            for vector in 0..<V::Isa as Isa>::hidden(vectors) {
                let (column, to) = (left + vector * V::COLUMNS, intermediate.add(vector));
                if V::ShortWindows::suits::<S>(x.extent(), x.step) {
                    pass.run::<V, V::ShortWindows, T>(&block, column, to);
                } else {
                    pass.run::<V, V::Windows, T>(&block, column, to);
                }
                if const { !is_widest::<V>() } {
                    break;
                }
            }
            if const { is_widest::<V>() } && vectors == 2 {
                vertical::<V, S, T, { shape::SIDE_BY_SIDE }>(&block, left, set_y, intermediate);
            } else if const { V::BYTES == 16 } && x.length == 2 {
                return vertical::<V, S, T, { shape::TWO_COLUMNS }>(&block, 0, set_y, intermediate);
            } else {
                return vertical::<V, S, T, { shape::STACKED }>(&block, 0, set_y, intermediate);
            }
            left += 2 * V::COLUMNS;
            if left == x.length {
                return;
            }
        }
    }
}

/// The horizontal pass of a block.
#[derive(Clone, Copy)]
struct Horizontal<S> {
    /// The extent's first column, in the first of the `rows` that the vertical taps need.
    src: Cursor<S>,
    rows: usize,
    set: usize,
}

impl<S: Sample> Horizontal<S> {
    /// Filters one vector's columns, from `column` on, to every second vector at `to`.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn run<V: ScaledVector, W: Windows<V>, T>(
        self,
        block: &Block<S, T>,
        column: usize,
        to: *mut V,
    ) {
        let has_only_short_filters = const { V::BYTES == 16 && !is_widest::<V>() };
        let pairs = if has_only_short_filters { 2 } else { pairs_in(self.set) };
        let position = block.x.position(column);
        let span = Span {
            first: ((position >> SCALE_BITS) + 4 - pairs) as isize,
            row_length: block.x.extent(),
            phase: position as u32 & 1023,
            step: block.x.step,
            bits: SCALE_BITS,
            overhangs: false,
        };
        // SAFETY: the caller's duty.
        unsafe {
            let positions: V = span.positions();
            let phases = positions.shr_u32(6).and(V::splat_i32(15));
            let [first, next] = &HALVED.0[self.set];
            // With this gain, words of either depth have 4 bits to round off.
            let gain = intermediate_bits(block.depth) - 2;
            let taps = [phases.look_up(first), phases.look_up(next)];
            let columns = Columns::new::<S>(W::new::<S>(span, positions), taps, gain);
            if pairs == 2 {
                self.filter_rows::<V, W, 2>(&columns, to)
            } else if const { !is_byte::<S>() } && pairs == 3 {
                self.filter_rows::<V, W, 3>(&columns, to)
            } else {
                self.filter_rows::<V, W, 4>(&columns, to)
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter_rows<V: ScaledVector, W: Windows<V>, const PAIRS: usize>(
        self,
        columns: &Columns<V, W>,
        to: *mut V,
    ) {
        let round = if is_byte::<S>() { 2 } else { 4 };
        // SAFETY: the caller's duty. The rows are within the extent.
        unsafe {
            let half = V::splat_i32(1 << (round - 1));
            let (mut above, mut src) = (half, self.src);
            for row in 0..self.rows {
                // The shift leaves the rounded sums in the high words.
                let sums = columns.filter::<S, PAIRS>(src.pointer, half, 64, 16 - round);
                to.add(2 * row).write(above.pair_high_words(sums));
                (above, src) = (sums, src.down(1));
            }
        }
    }
}

/// The vertical pass of the strip that starts at column `left`.
#[cfg_attr(optimised, inline(always))]
unsafe fn vertical<V: ScaledVector, S: Sample, T: Element, const SHAPE: u8>(
    block: &Block<S, T>,
    left: usize,
    set: usize,
    intermediate: *const V,
) {
    // SAFETY: the caller's duty.
    unsafe {
        match pairs_in(set) {
            2 => vertical_with::<V, S, T, SHAPE, 2>(block, left, set, intermediate),
            3 => vertical_with::<V, S, T, SHAPE, 3>(block, left, set, intermediate),
            _ => vertical_with::<V, S, T, SHAPE, 4>(block, left, set, intermediate),
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn vertical_with<
    V: ScaledVector,
    S: Sample,
    T: Element,
    const SHAPE: u8,
    const PAIRS: usize,
>(
    &Block { dst, y, depth, .. }: &Block<S, T>,
    left: usize,
    set: usize,
    intermediate: *const V,
) {
    let (round, bias) = match T::IS_INTERMEDIATE {
        true => (7, intermediate_bias(depth)),
        false => (7 + intermediate_bits(depth), 0),
    };
    // What the second vector adds to the first one's position and place.
    let (rows, below, beside) =
        if SHAPE == shape::SIDE_BY_SIDE { (1, 0, 1) } else { (2, y.step as usize, 0) };
    let (mut dst, mut position, end) = (dst.right(left), y.position(0), y.position(y.length));
    // SAFETY: the caller's duty. The pairs of taps lie within their filter, and the rows under them
    // within the extent. The step is not 0, so each row has a position of its own.
    unsafe {
        let start = V::splat_i32((1 << (round - 1)) - (bias << round));
        let max = V::splat_i16(depth.max_sample() as i16);
        loop {
            let mut sums = [start; 2];
            unroll_for!(vector in [0, 1] {
                let position = position + vector * below;
                let taps = SUBPEL_FILTERS[set][(position >> 6) & 15].as_ptr().add(4 - PAIRS).cast::<[i16; 2]>();
                let pairs = intermediate.add(2 * ((position >> SCALE_BITS) + 1) + vector * beside);
                unroll_for!(pair in [0, 1, 2, 3] {
                    if pair < PAIRS {
                        sums[vector] = sums[vector].add_weighted_pairs(pairs.add(4 * pair).read(), &*taps.add(pair));
                    }
                });
                sums[vector] = sums[vector].shr_i32(round);
            });
            store::<V, T, SHAPE>(dst, sums, max);
            (dst, position) = (dst.down(rows), position + rows * y.step as usize);
            if position == end {
                return;
            }
        }
    }
}
