//! The rows that the self-guided filter keeps between its steps.

use super::operations::{RestorationVector, Wide};
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::standard::av1_restoration::MAX_WIDTH;

/// Two of the widest vectors hold the two further boxes, and what is read beyond those.
const COLUMNS: usize = MAX_WIDTH + 96;

pub(super) type Workspace = Scratch<u16, COLUMNS, { 3 * (Row::Partial3Next as usize + 1) }>;

/// A word and 32 bits for each column: sums and sums of squares, or `256 - A` and `B`.
#[derive(Clone, Copy)]
pub(super) struct Cells<V> {
    pub words: V,
    pub wide: Wide<V>,
}

impl<V: RestorationVector> Cells<V> {
    #[cfg_attr(optimised, inline(always))]
    pub fn add(self, other: Self) -> Self {
        let wide = [self.wide[0].add_i32(other.wide[0]), self.wide[1].add_i32(other.wide[1])];
        Self { words: self.words.add_i16(other.words), wide }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn sub(self, other: Self) -> Self {
        let wide = [self.wide[0].sub_i32(other.wide[0]), self.wide[1].sub_i32(other.wide[1])];
        Self { words: self.words.sub_i16(other.words), wide }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn times_4(self) -> Self {
        Self {
            words: self.words.shl_i16(2),
            wide: [self.wide[0].shl_i32(2), self.wide[1].shl_i32(2)],
        }
    }
}

/// A row of [`Cells`]. The digit is the side of the box.
#[derive(Clone, Copy)]
pub(super) enum Row {
    /// The sums across of the latest line.
    Latest5,
    /// Those of the latest three lines, added up.
    Recent5,
    /// The latest odd row of `A` and `B`.
    Boxes5,
    /// The odd row before, with its weights.
    Partial5,
    Latest3,
    /// The sums across of the latest two lines, added up.
    Recent3,
    /// The latest two rows of `A` and `B`.
    Boxes3,
    Boxes3Next,
    /// What earlier boxes add to each of the next two rows of output.
    Partial3,
    Partial3Next,
}

/// One place in every row. Its methods need a CPU that runs the vector, a place below the width
/// plus 64, and cells that were stored before they are loaded.
#[derive(Clone, Copy)]
pub(super) struct Column(Cursor<u16>);

impl Column {
    #[cfg_attr(optimised, inline(always))]
    pub fn first(workspace: &mut Workspace) -> Self {
        Self(workspace.cursor())
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn right(self, columns: usize) -> Self {
        Self(self.0.right(columns))
    }

    #[cfg_attr(optimised, inline(always))]
    fn part(self, row: Row, part: usize) -> *mut u16 {
        self.0.down(3 * row as usize + part).pointer
    }

    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn load<V: RestorationVector>(self, row: Row) -> Cells<V> {
        // SAFETY: the caller's duty.
        unsafe {
            let wide = [V::load(self.part(row, 1)), V::load(self.part(row, 2))];
            Cells { words: V::load(self.part(row, 0)), wide }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store<V: RestorationVector>(self, row: Row, cells: Cells<V>) {
        // SAFETY: the caller's duty.
        unsafe {
            cells.words.store(self.part(row, 0));
            cells.wide[0].store(self.part(row, 1));
            cells.wide[1].store(self.part(row, 2));
        }
    }

    /// The cells one place on, and the sum of those on either side of them.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn middle_and_sides<V: RestorationVector>(self, row: Row) -> [Cells<V>; 2] {
        let words = self.part(row, 0);
        // SAFETY: the caller's duty.
        unsafe {
            let [left, middle, right] = V::neighbours([self.part(row, 1), self.part(row, 2)]);
            let left = Cells { words: V::load(words), wide: left };
            let right = Cells { words: V::load(words.add(2)), wide: right };
            [Cells { words: V::load(words.add(1)), wide: middle }, left.add(right)]
        }
    }
}
