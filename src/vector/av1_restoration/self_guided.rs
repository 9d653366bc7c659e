//! The self-guided filter's walk down a block, two rows at a time.
//!
//! Each row is first copied to a *line* of words, so the source may be overwritten.

use super::boxes::Boxes;
use super::ends::copy_short;
use super::lines::{Lines, fill, lines};
use super::operations::RestorationVector;
use super::projection::Projector;
use super::workspace::{Cells, Column, Row, Workspace};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_restoration::SelfGuidedStripe;
use crate::vector::{Vector, unroll_for};
use crate::{BitDepth, Sample};

/// `FIVE` and `THREE` say which boxes are in use.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn self_guided<
    V: RestorationVector,
    S: Sample,
    const FIVE: bool,
    const THREE: bool,
>(
    stripe: SelfGuidedStripe<S>,
) {
    let (mut line_memory, mut workspace) = (Lines::new(), Workspace::new());
    let first = Column::first(&mut workspace);
    // SAFETY: the entry's contract.
    unsafe {
        let lines = lines::<V>(&mut line_memory, stripe.width);
        if const { is_byte::<S>() } {
            walk::<V, S, 8, FIVE, THREE>(stripe, lines, first);
        } else if stripe.depth == BitDepth::Twelve {
            walk::<V, S, 12, FIVE, THREE>(stripe, lines, first);
        } else {
            walk::<V, S, 10, FIVE, THREE>(stripe, lines, first);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn walk<
    V: RestorationVector,
    S: Sample,
    const BITS: u32,
    const FIVE: bool,
    const THREE: bool,
>(
    stripe: SelfGuidedStripe<S>,
    [a, b, c, d, e, f]: [*mut u16; 6],
    first: Column,
) {
    let SelfGuidedStripe { dst, width, height, filter, .. } = stripe;
    let (source, height) = (stripe.source(), height as isize);
    // There is a box on each side of the block too.
    let boxes_end = (width + 2).next_multiple_of(V::WORDS);
    // The lines of rows `y`, `y + 2` and `y + 4`, each with the one below.
    let (mut current, mut ahead, mut next) = ([a, b], [c, d], [e, f]);

    // SAFETY: the entry's contract. Each step starts only once the one that feeds it has run.
    unsafe {
        let scales = [V::splat_i32(filter.scales[0].into()), V::splat_i32(filter.scales[1].into())];
        let boxes = Boxes::<V, BITS, FIVE, THREE> { scales };
        let projector = Projector::<BITS, FIVE, THREE> { weights: filter.weights };
        unroll_for!(row in [Row::Boxes5, Row::Boxes3, Row::Boxes3Next] {
            first.right(boxes_end).store(row, Cells { words: V::zero(), wide: [V::zero(); 2] });
        });

        let mut y = -6;
        while y < height {
            let mut x = 0;
            if y == -4 {
                while x < boxes_end {
                    boxes.start(first.right(x), [ahead[0].add(x).sub(1), ahead[1].add(x).sub(1)]);
                    x += V::WORDS;
                }
            } else if y > -4 {
                while x < boxes_end {
                    boxes.advance(first.right(x), [ahead[0].add(x).sub(1), ahead[1].add(x).sub(1)]);
                    x += V::WORDS;
                }
            }

            fill::<V, S>(next[0], &source, y + 4);
            fill::<V, S>(next[1], &source, y + 5);

            let mut x = 0;
            if y == -2 {
                while x < width {
                    projector.start::<V>(first.right(x));
                    x += V::WORDS;
                }
            } else if y >= 0 {
                // The row after the block's last goes to the last, which is then overwritten.
                let dst = dst.offset(0, y).with_stride(if y + 1 < height { dst.stride } else { 0 });
                loop {
                    let samples = [V::load(current[0].add(x)), V::load(current[1].add(x))];
                    let rows = projector.advance(first.right(x), samples);
                    if x + V::WORDS > width {
                        store_ends(rows, dst.right(x), width - x);
                        break;
                    }
                    store_rows(rows, dst.right(x));
                    x += V::WORDS;
                    if x == width {
                        break;
                    }
                }
            }
            (current, ahead, next) = (ahead, next, current);
            y += 2;
        }
    }
}

/// Stores two rows of words as samples, the lower one first.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_rows<V: Vector, S: Sample>([upper, lower]: [V; 2], to: Cursor<S>) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { is_byte::<S>() } {
            let (both, to) = (lower.pack_i16_to_u8(upper).order_packed(), to.down(1));
            let upward = to.with_stride(to.stride.wrapping_neg());
            match V::WORDS {
                8 => both.store_rows::<S, 8>(upward, 2),
                16 => both.store_rows::<S, 16>(upward, 2),
                _ => both.store_rows::<S, 32>(upward, 2),
            }
        } else {
            lower.store(to.down(1).pointer);
            upper.store(to.pointer);
        }
    }
}

/// The same for their first `count` words.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_ends<V: Vector, S: Sample>(rows: [V; 2], to: Cursor<S>, count: usize) {
    unroll_for!(y in [1, 0] {
        let samples = if is_byte::<S>() { rows[y].pack_i16_to_u8(rows[y]).order_packed() } else { rows[y] };
        // SAFETY: the caller's duty.
        unsafe { copy_short::<V, S>((&raw const samples).cast(), to.down(y).pointer, count) };
    });
}
