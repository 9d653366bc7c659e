//! Copies rows into padded lines of words.

use super::ends::copy_short;
use crate::Sample;
use crate::scratch::Scratch;
use crate::standard::av1_restoration::{Edges, MAX_WIDTH, Source};
use crate::vector::Vector;

/// The words before a line's first column.
const MARGIN: usize = 32;

/// Each line has its margin, its columns, and two of the widest vectors.
pub(super) type Lines = Scratch<u16, { MARGIN + MAX_WIDTH + 64 }, 6>;

/// The first column of each line. Whole vectors may be loaded once a line is [`fill`]ed.
///
/// # Safety
/// The CPU must run the vector, and `width` is at most [`MAX_WIDTH`].
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn lines<V: Vector>(memory: &mut Lines, width: usize) -> [*mut u16; 6] {
    let first = memory.cursor().right(MARGIN);
    let mut lines = [first.pointer; 6];
    for (y, line) in lines.iter_mut().enumerate() {
        *line = first.down(y).pointer;
        // SAFETY: the caller's duty.
        unsafe {
            V::zero().store(line.add(width));
            V::zero().store(line.add(width + V::WORDS));
        }
    }
    lines
}

/// Copies row `y` to a line, with the columns on either side.
///
/// # Safety
/// The CPU must run the vector, and the source must meet its entry's contract.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn fill<V: Vector, S: Sample>(line: *mut u16, source: &Source<S>, y: isize) {
    let ([left, row], columns) = (source.row(y), source.columns());
    // SAFETY: the caller's duty. The last vector of a row overlaps the one before.
    unsafe {
        if let Some(last) = columns.checked_sub(V::WORDS) {
            let mut x = 0;
            while x < last {
                V::load_widened(row.add(x)).opaque().store(line.add(x));
                x += V::WORDS;
            }
            V::load_widened(row.add(last)).store(line.add(last));
        } else {
            let mut short = V::zero();
            copy_short::<V, S>(row, (&raw mut short).cast(), columns);
            V::load_widened((&raw const short).cast::<S>()).store(line);
        }
        let [a, b, c, d] = match source.edges.contains(Edges::LEFT) {
            true => left.cast::<[S; 4]>().read(),
            false => [row.read(); 4],
        };
        line.sub(4).cast::<[u16; 4]>().write([a.into(), b.into(), c.into(), d.into()]);
        if !source.edges.contains(Edges::RIGHT) {
            line.add(columns).cast::<[u16; 4]>().write([row.add(columns - 1).read().into(); 4]);
        }
    }
}
