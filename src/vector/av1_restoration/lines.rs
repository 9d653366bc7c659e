//! Copies rows into padded lines, and writes the ends of rows.

use crate::Sample;
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::standard::av1_restoration::{Edges, MAX_WIDTH, Source};
use crate::vector::{Vector, unroll_for};

/// The words before a line's first column.
const MARGIN: usize = 32;
/// The words of a line: its margin, its columns, and two of the widest vectors.
pub(super) const LINE: usize = MARGIN + MAX_WIDTH + 64;

/// The first column of each line. Whole vectors may be loaded once a line is [`fill`]ed.
///
/// # Safety
/// The CPU must run the vector, and `width` is at most [`MAX_WIDTH`].
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn lines<V: Vector, T: Copy, const N: usize>(
    scratch: &mut Scratch<u16, LINE, N>,
    width: usize,
) -> [*mut T; N] {
    let (first, mut lines) = (scratch.cursor().right(MARGIN), [core::ptr::null_mut::<T>(); N]);
    for (y, line) in lines.iter_mut().enumerate() {
        *line = first.down(y).pointer.cast();
        // SAFETY: the caller's duty.
        unsafe {
            V::zero().store(line.add(width));
            V::zero().store(line.add(width).byte_add(V::BYTES));
        }
    }
    lines
}

/// Copies row `y` to a line of samples or of words, with the columns on either side.
///
/// # Safety
/// The CPU must run the vector, and the source must meet its entry's contract.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn fill<V: Vector, S: Sample, T: Sample>(line: *mut T, source: &Source<S>, y: isize) {
    let ([left, row], columns) = (source.row(y), source.columns());
    let step = V::BYTES / size_of::<T>();
    // SAFETY: the caller's duty. The last vector of a row overlaps the one before.
    unsafe {
        if let Some(last) = columns.checked_sub(step) {
            let mut x = 0;
            while x < last {
                load::<V, S, T>(row.add(x)).opaque().store(line.add(x));
                x += step;
            }
            load::<V, S, T>(row.add(last)).store(line.add(last));
        } else {
            let mut short = V::zero();
            copy_short::<V, S>(row, (&raw mut short).cast(), columns);
            load::<V, S, T>((&raw const short).cast()).store(line);
        }
        let before = match source.edges.contains(Edges::LEFT) {
            true => left.cast::<[S; 4]>().read(),
            false => [row.read(); 4],
        };
        line.sub(4).cast::<[T; 4]>().write(converted(before));
        if !source.edges.contains(Edges::RIGHT) {
            line.add(columns).cast::<[T; 4]>().write(converted([row.add(columns - 1).read(); 4]));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn converted<S: Sample, T: Sample>([a, b, c, d]: [S; 4]) -> [T; 4] {
    [T::truncate(a.into()), T::truncate(b.into()), T::truncate(c.into()), T::truncate(d.into())]
}

/// Loads the samples that make a vector of `T`.
#[cfg_attr(optimised, inline(always))]
unsafe fn load<V: Vector, S: Sample, T>(from: *const S) -> V {
    // SAFETY: the caller's duty.
    unsafe {
        match V::WORDS {
            _ if size_of::<S>() == size_of::<T>() => V::load(from),
            8 => V::load_words::<S, 8>(Cursor::new(from, 0), 1),
            16 => V::load_words::<S, 16>(Cursor::new(from, 0), 1),
            _ => V::load_words::<S, 32>(Cursor::new(from, 0), 1),
        }
    }
}

/// Stores a vector's first `count` samples, which are at least one.
///
/// # Safety
/// They must be writable.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store_first<V: Vector, S>(samples: V, to: *mut S, count: usize) {
    // SAFETY: the caller's duty.
    unsafe {
        if count * size_of::<S>() == V::BYTES {
            samples.store(to);
        } else {
            let spilled = samples;
            copy_short::<V, S>((&raw const spilled).cast(), to, count);
        }
    }
}

/// Copies less than a vector, as two pieces that may overlap.
#[cfg_attr(optimised, inline(always))]
unsafe fn copy_short<V: Vector, S>(from: *const S, to: *mut S, count: usize) {
    let (from, to, bytes) = (from.cast::<u8>(), to.cast::<u8>(), count * size_of::<S>());
    unroll_for!(piece in [32, 16, 8, 4, 2, 1] {
        if piece < V::BYTES && piece >= size_of::<S>() && bytes >= piece {
            // SAFETY: the caller's duty.
            unsafe {
                to.copy_from_nonoverlapping(from, piece);
                to.add(bytes - piece).copy_from_nonoverlapping(from.add(bytes - piece), piece);
            }
            return;
        }
    });
}
