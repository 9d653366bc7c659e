//! What deblocking needs to know of a 4x4 cell.

use crate::Error;
use crate::av1::transform_size::transform_size;
use crate::error::require;

/// A 4x4 cell of one plane. [`CellMap`](super::CellMap) checks its fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Cell {
    /// `lvl` (7.14.4) for vertical and for horizontal edges, from 0 to 63.
    pub levels: [u8; 2],
    /// The `TxSize` of the transform block that it is in, from 0 to 18.
    pub transform: u8,
    /// Any of [`SKIPPED`](Self::SKIPPED), [`LEFT_OF_BLOCK`](Self::LEFT_OF_BLOCK) and
    /// [`TOP_OF_BLOCK`](Self::TOP_OF_BLOCK).
    pub flags: u8,
}

/// For each `TxSize` the cells across and down, less 1. There is room for any five bits.
const SPANS: [[u8; 2]; 32] = {
    let widths = [4, 8, 16, 32, 64, 4, 8, 8, 16, 16, 32, 32, 64, 4, 16, 8, 32, 16, 64];
    let heights = [4, 8, 16, 32, 64, 8, 4, 16, 8, 32, 16, 64, 32, 16, 4, 32, 8, 64, 16];
    let (mut spans, mut size) = ([[0; 2]; 32], 0);
    while size < widths.len() {
        spans[size] = [widths[size] / 4 - 1, heights[size] / 4 - 1];
        size += 1;
    }
    spans
};

impl Cell {
    /// Its block is an inter block with `skip` set, and so is filtered only at its borders.
    pub const SKIPPED: u8 = 1;
    /// It is in its block's first column. This matters only if that is skipped.
    pub const LEFT_OF_BLOCK: u8 = 2;
    /// It is in its block's first row. This matters only if that is skipped.
    pub const TOP_OF_BLOCK: u8 = 4;

    /// A cell with no flags, in a transform block of this many samples.
    ///
    /// # Errors
    /// If that is none of the 19 sizes.
    #[inline]
    pub fn new(width: usize, height: usize, levels: [u8; 2]) -> Result<Self, Error> {
        Ok(Self { levels, transform: transform_size(width, height)? as u8, flags: 0 })
    }

    /// Whether [`check`](Self::check) passes, with no branch.
    #[inline]
    pub(super) fn is_valid(self) -> bool {
        ((self.levels[0] | self.levels[1]) < 64) & (self.transform < 19) & (self.flags < 8)
    }

    pub(super) fn check(self) -> Result<(), Error> {
        let level = self.levels[0].max(self.levels[1]);
        require(level < 64, "a cell's level", level, "0 to 63")?;
        require(self.transform < 19, "a cell's transform size", self.transform, "0 to 18")?;
        require(self.flags < 8, "a cell's set of flags", self.flags, "0 to 7")
    }

    /// The cells of its transform block across the edges of a pass, less 1.
    #[inline]
    pub(super) fn span(self, pass: usize) -> usize {
        SPANS[usize::from(self.transform) % 32][pass].into()
    }

    /// `applyFilter` (7.14.2), at this column in pass 0 or row in pass 1.
    #[inline]
    pub(super) fn has_edge(self, pass: usize, position: usize) -> bool {
        let flags = self.flags & (Self::SKIPPED | Self::LEFT_OF_BLOCK << pass);
        (position & self.span(pass) == 0) & (flags != Self::SKIPPED)
    }
}
