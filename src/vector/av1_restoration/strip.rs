//! The source of a strip that is one vector wide. One at an edge is copied to a padded tile.

use super::ends::copy_short;
use crate::Sample;
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::standard::av1_restoration::{Edges, Rows, Source};
use crate::vector::{Isa, Vector};

pub(super) type Tile = Scratch<u8, 128, { 2 + 64 + 2 + 1 }>;

/// The tile's 68 rows. Each has room for a vector, 4 samples before it and 8 after.
#[cfg_attr(optimised, inline(always))]
pub(super) fn tile_rows<V: Vector, S: Sample>(tile: &mut Tile) -> Cursor<S> {
    let pitch = 2 * V::BYTES.max(32) / size_of::<S>();
    Cursor::new(tile.cursor().right(64).pointer.cast(), pitch as isize)
}

/// The source's rows from column `x` on. Each has a vector, and 3 more samples on either side.
///
/// # Safety
/// The CPU must run the vector, the source must meet its entry's contract, and `x` is the first
/// column of one of its strips.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn strip<V: Vector, S: Sample>(
    source: &Source<S>,
    x: usize,
    tile: Cursor<S>,
) -> [Rows<S>; 3] {
    let (mut strip, step) = (source.rows(), V::BYTES / size_of::<S>());
    let count = (source.columns() - x).min(step + 3);
    if x > 0 {
        for rows in &mut strip {
            rows.first = rows.first.right(x);
            rows.left = rows.first.left(4);
        }
        if count == step + 3 {
            return strip;
        }
    }

    let (has_left, mut to) = (x > 0 || source.edges.contains(Edges::LEFT), tile);
    // SAFETY: the caller's duty. A row has `count` samples.
    unsafe {
        for run in 0..V::Isa::hidden(3) {
            let rows = strip.get_unchecked_mut(run);
            let (mut from, mut left) = (rows.first, if has_left { rows.left } else { rows.first });
            rows.first = to;
            for _ in 0..V::Isa::hidden(rows.count) {
                if count >= step {
                    V::load(from.pointer).store(to.pointer);
                    copy_four(from.right(count - 4), to.right(count - 4));
                    copy_four(left, to.left(4));
                } else {
                    V::zero().store(to.pointer);
                    to.right(step).pointer.write_bytes(0, 4);
                    copy_short::<V, S>(from.pointer, to.pointer, count);
                    if has_left {
                        copy_four(left, to.left(4));
                    }
                }
                (from, left, to) = (from.down(1), left.down(1), to.down(1));
            }
        }
        if !has_left {
            repeat_column::<V::Isa, S>(tile, tile.left(4), source.height + 4);
        }
        if count < step + 3 {
            repeat_column::<V::Isa, S>(tile.right(count - 1), tile.right(count), source.height + 4);
        }
    }
    strip
}

#[cfg_attr(optimised, inline(always))]
unsafe fn copy_four<S: Copy>(from: Cursor<S>, to: Cursor<S>) {
    // SAFETY: the caller's duty.
    unsafe { to.pointer.copy_from_nonoverlapping(from.pointer, 4) }
}

/// Writes each sample of a column four times.
#[cfg_attr(optimised, inline(always))]
unsafe fn repeat_column<I: Isa, S: Copy>(from: Cursor<S>, to: Cursor<S>, rows: usize) {
    let mut y = 0;
    while y < rows {
        // SAFETY: the caller's duty.
        unsafe { to.down(y).pointer.cast::<[S; 4]>().write([from.down(y).read(); 4]) };
        // LLVM would make a slow scatter of the loop.
        y = I::hidden(y + 1);
    }
}
