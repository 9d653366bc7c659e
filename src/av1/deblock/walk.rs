//! Turns a map into lines of edges, and filters them.

use core::ops::Range;

use super::kernels::Kernels;
use super::map::CellMap;
use crate::cursor::Cursor;
use crate::standard::av1_deblock::{CELL, LONGEST_LINE, Line, Masks, PADDED_CELLS, filter_padded};
use crate::{PlaneMut, Sample};

/// A view, and the map of the plane that it is part of.
pub(super) struct Walk<'a, 'p, S: Sample> {
    kernels: &'a Kernels<S>,
    dst: &'a mut PlaneMut<'p, S>,
    map: &'a CellMap<'a>,
    /// The column and the row of the view's first cell.
    origin: [usize; 2],
}

impl<'a, 'p, S: Sample> Walk<'a, 'p, S> {
    pub fn new(
        kernels: &'a Kernels<S>,
        dst: &'a mut PlaneMut<'p, S>,
        map: &'a CellMap<'a>,
        origin: [usize; 2],
    ) -> Self {
        Self { kernels, dst, map, origin }
    }

    /// Filters the edges before the columns or rows of cells at `positions`, over the cells `along` them.
    ///
    /// Each of those cells must start inside the view, which must start with the plane across the edges.
    pub fn pass<const IS_VERTICAL: bool>(&mut self, positions: Range<usize>, along: Range<usize>) {
        for position in positions.start.max(1)..positions.end {
            for first in along.clone().step_by(LONGEST_LINE) {
                let cells = LONGEST_LINE.min(along.end - first);
                match self.map.is_luma {
                    true => self.line::<IS_VERTICAL, true>(position, first, cells),
                    false => self.line::<IS_VERTICAL, false>(position, first, cells),
                }
            }
        }
    }

    #[inline]
    fn line<const IS_VERTICAL: bool, const IS_LUMA: bool>(
        &mut self,
        position: usize,
        first: usize,
        cells: usize,
    ) {
        // Each level has already fallen back, so the cells across the edge can be any of these.
        let mut levels = [[0; CELL]; 1 + LONGEST_LINE];
        let masks =
            describe::<IS_VERTICAL, IS_LUMA>(self.map, position, first, &mut levels[1..=cells]);
        if masks.filtered == 0 {
            return;
        }
        let [column, row] = if IS_VERTICAL { [position, first] } else { [first, position] };
        let (x, y) = (CELL * (column - self.origin[0]), CELL * (row - self.origin[1]));
        let (right, below) = (self.dst.width() - x, self.dst.height() - y);
        let (length, beyond) = if IS_VERTICAL { (below, right) } else { (right, below) };

        let table = self.kernels.table;
        let entry = if IS_LUMA { table.luma } else { table.chroma }[usize::from(!IS_VERTICAL)];
        let (words, stride) = (masks.words(), if IS_VERTICAL { CELL as isize } else { 0 });
        let line = Line {
            dst: self.dst.cursor().at(x, y),
            masks: words.as_ptr(),
            levels: Cursor::new(levels.as_flattened().as_ptr(), stride).right(CELL),
            cells,
            sharpness: self.map.sharpness.into(),
            depth: self.kernels.depth,
        };
        let has_room = beyond >= masks.reach::<IS_LUMA>().0.next_power_of_two();
        let whole = if has_room { cells.min(length / CELL) } else { 0 };
        // SAFETY: these cells are inside the view, with room after the edge. There is room before it,
        // since its position is a multiple of a transform size that is no less than the filter's length.
        // The others go through a copy of what the view has.
        unsafe {
            if whole > 0 {
                Line { cells: whole, ..line }.call(entry);
            }
            for first in (whole..cells).step_by(PADDED_CELLS) {
                let (words, cells) =
                    (masks.part(first, !0).words(), PADDED_CELLS.min(cells - first));
                let rest =
                    Line { masks: words.as_ptr(), cells, ..line.advanced::<IS_VERTICAL>(first) };
                let length = (length - CELL * first).min(CELL * cells);
                filter_padded::<S, IS_VERTICAL, IS_LUMA>(rest, length, beyond, entry);
            }
        }
    }
}

/// The filter sizes (7.14.3) of a line with a cell for each of `levels`, which it fills.
#[inline]
fn describe<const IS_VERTICAL: bool, const IS_LUMA: bool>(
    map: &CellMap<'_>,
    position: usize,
    first: usize,
    levels: &mut [[u8; CELL]],
) -> Masks {
    let pass = usize::from(!IS_VERTICAL);
    let (along, across) = if IS_VERTICAL { (map.columns(), 1) } else { (1, map.columns()) };
    let mut masks = Masks { filtered: 0, wide: 0, widest: 0 };
    for (bit, level) in levels.iter_mut().enumerate() {
        let index = position * across + (first + bit) * along;
        let cell = map.cells[index];
        if !cell.has_edge(pass, position) {
            continue;
        }
        let previous = map.cells[index - across];
        level[0] = if cell.levels[pass] == 0 { previous.levels[pass] } else { cell.levels[pass] };
        // Spans are runs of ones, so this is the lesser.
        let span = (cell.span(pass) & previous.span(pass)) as u32;
        let is_filtered = u32::from(level[0] != 0);
        masks.filtered |= is_filtered << bit;
        masks.wide |= (is_filtered & span) << bit;
        masks.widest |= (is_filtered & span >> 1 & u32::from(IS_LUMA)) << bit;
    }
    masks
}
