//! A line that is shorter than any vector, or that a picture cuts off, filtered in a copy.

use super::entries::{Line, LineFn};
use super::line::{CELL, Masks};
use crate::Sample;
use crate::cursor::Cursor;

/// The cells that fill a 128-bit vector of bytes.
pub(crate) const PADDED_CELLS: usize = 4;
const SIDE: usize = CELL * PADDED_CELLS;

/// Filters a line of at most [`PADDED_CELLS`]. Only `length` samples along it exist, and `beyond`
/// after the edge, the last of which stands in for the rest.
///
/// # Safety
/// The contract of `entry`, for the samples that exist. The CPU must run it.
#[inline(never)]
pub(crate) unsafe fn filter_padded<S: Sample, const IS_VERTICAL: bool, const IS_LUMA: bool>(
    line: Line<S>,
    length: usize,
    beyond: usize,
    entry: LineFn<S>,
) {
    // SAFETY: the caller's duty.
    let mut masks = unsafe { Masks::of::<S, IS_LUMA>(&line) };
    // Each level has already fallen back, so the cells across the edge can be any of these.
    let mut levels = [[0; CELL]; 1 + PADDED_CELLS];
    for (cell, level) in levels[1..].iter_mut().enumerate().take(line.cells) {
        // SAFETY: the cell is in the line.
        level[0] = unsafe { line.advanced::<IS_VERTICAL>(cell).first_level::<IS_VERTICAL>() };
        masks = masks.part(0, !(u32::from(level[0] == 0) << cell));
    }
    if masks.filtered == 0 {
        return;
    }

    let mut tile = [S::default(); SIDE * SIDE];
    let at = |origin: Cursor<S>, along: usize, across: isize| match IS_VERTICAL {
        true => origin.offset(across, along as isize),
        false => origin.offset(along as isize, across),
    };
    let copy = at(Cursor::new(tile.as_mut_ptr(), SIDE as isize), 0, SIDE as isize / 2);
    let (read, changed) = masks.reach::<IS_LUMA>();
    let (length, last) = (length.min(SIDE), beyond.min(SIDE) as isize - 1);
    let stride = if IS_VERTICAL { CELL as isize } else { 0 };
    let levels = Cursor::new(levels.as_flattened().as_ptr(), stride).right(CELL);
    let words = masks.words();
    // SAFETY: only samples that exist and that the filters reach are touched, and the copy has room
    // for any line of its length.
    unsafe {
        for across in -(read as isize)..read as isize {
            for along in 0..length {
                at(copy, along, across).write(at(line.dst, along, across.min(last)).read());
            }
        }
        Line { dst: copy, masks: words.as_ptr(), levels, cells: PADDED_CELLS, ..line }.call(entry);
        for across in -(changed as isize)..(changed as isize).min(last + 1) {
            for along in 0..length {
                at(line.dst, along, across).write(at(copy, along, across).read());
            }
        }
    }
}
