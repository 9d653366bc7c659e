//! Which cells of a line have which filter.

use super::entries::Line;

/// The side of a cell in samples, and the bytes from its level to the next column's.
pub(crate) const CELL: usize = 4;
/// In cells.
pub(crate) const LONGEST_LINE: usize = 32;

/// A bit for each cell. Each mask includes those after it.
#[derive(Clone, Copy)]
pub(crate) struct Masks {
    /// Any filter.
    pub filtered: u32,
    /// One of 6, 8 or 16 taps.
    pub wide: u32,
    /// That of 16.
    pub widest: u32,
}

impl Masks {
    /// # Safety
    /// The line must keep its entry's contract.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn of<S, const IS_LUMA: bool>(line: &Line<S>) -> Self {
        let in_line = u32::MAX.wrapping_shr((line.cells as u32).wrapping_neg());
        // SAFETY: luma has three masks, and chroma two.
        unsafe {
            let widest = if IS_LUMA { line.masks.add(2).read() & in_line } else { 0 };
            let wide = line.masks.add(1).read() & in_line | widest;
            Self { filtered: line.masks.read() & in_line | wide, wide, widest }
        }
    }

    /// The cells of `kept`, counted from `first`.
    #[cfg_attr(optimised, inline(always))]
    pub fn part(self, first: usize, kept: u32) -> Self {
        Self {
            filtered: self.filtered >> first & kept,
            wide: self.wide >> first & kept,
            widest: self.widest >> first & kept,
        }
    }

    /// As an entry takes them.
    #[cfg_attr(optimised, inline(always))]
    pub fn words(self) -> [u32; 3] {
        [self.filtered, self.wide, self.widest]
    }

    /// The samples on each side that the longest filter reads, and those that it changes.
    #[cfg_attr(optimised, inline(always))]
    pub fn reach<const IS_LUMA: bool>(self) -> (usize, usize) {
        match self {
            Self { widest: 1.., .. } => (7, 6),
            Self { wide: 1.., .. } if IS_LUMA => (4, 3),
            Self { wide: 1.., .. } => (3, 2),
            _ => (2, 2),
        }
    }
}

impl<S: Copy> Line<S> {
    /// The line from a cell on, but for its masks and its length.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn advanced<const IS_VERTICAL: bool>(self, cells: usize) -> Self {
        let Self { dst, levels, .. } = self;
        match IS_VERTICAL {
            true => Self { dst: dst.down(CELL * cells), levels: levels.down(cells), ..self },
            false => {
                Self { dst: dst.right(CELL * cells), levels: levels.right(CELL * cells), ..self }
            }
        }
    }

    /// The level of the first cell's edge (7.14.2).
    ///
    /// # Safety
    /// The line must keep its entry's contract.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) unsafe fn first_level<const IS_VERTICAL: bool>(self) -> u8 {
        let previous = if IS_VERTICAL { self.levels.left(CELL) } else { self.levels.up(1) };
        // SAFETY: both cells' levels are readable.
        unsafe {
            match self.levels.read() {
                0 => previous.read(),
                level => level,
            }
        }
    }
}
