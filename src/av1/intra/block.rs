//! A transform block: where it is, and what lies round it.

use core::ops::BitOr;

use crate::Error;
use crate::av1::transform_size::transform_size;
use crate::error::require;

/// The neighbours of a block that have been decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Neighbours(u8);

impl Neighbours {
    /// None, as for a tile's first block.
    pub const NONE: Self = Self(0);
    /// `haveAbove`.
    pub const ABOVE: Self = Self(1);
    /// `haveLeft`.
    pub const LEFT: Self = Self(2);
    /// `haveAboveRight`. It only counts together with [`ABOVE`](Self::ABOVE).
    pub const ABOVE_RIGHT: Self = Self(4);
    /// `haveBelowLeft`. It only counts together with [`LEFT`](Self::LEFT).
    pub const BELOW_LEFT: Self = Self(8);
    /// All four.
    pub const ALL: Self = Self(15);

    /// Those of the specification's four flags.
    #[inline]
    pub const fn new(left: bool, above: bool, above_right: bool, below_left: bool) -> Self {
        Self(above as u8 | (left as u8) << 1 | (above_right as u8) << 2 | (below_left as u8) << 3)
    }

    /// Whether every one of `others` is there.
    #[inline]
    pub const fn contains(self, others: Self) -> bool {
        self.0 & others.0 == others.0
    }

    /// The form of DC: none, above, left or both.
    #[inline]
    pub(super) fn sides(self) -> usize {
        usize::from(self.0 & 3)
    }
}

impl BitOr for Neighbours {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// How a directional mode filters and upsamples its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EdgeFilter {
    /// The sequence's `enable_intra_edge_filter` is 0.
    Off,
    /// `filterType` is 0.
    #[default]
    Regular,
    /// `filterType` is 1: the block above or the one to the left has a smooth mode.
    Smooth,
}

/// A transform block in a plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) neighbours: Neighbours,
    pub(super) edge_filter: EdgeFilter,
    picture_size: [usize; 2],
}

impl Block {
    /// The block whose top-left sample is at (`x`, `y`), with [`EdgeFilter::Regular`].
    ///
    /// # Errors
    /// Unless it has one of the 19 transform sizes, or if it has a neighbour before row or column 0.
    #[inline]
    pub fn new(
        x: usize,
        y: usize,
        width: usize,
        height: usize,
        neighbours: Neighbours,
    ) -> Result<Self, Error> {
        transform_size(width, height)?;
        let (has_left, has_above) =
            (neighbours.contains(Neighbours::LEFT), neighbours.contains(Neighbours::ABOVE));
        require(
            x > 0 || !has_left,
            "the column of a block with a left neighbour",
            x,
            "at least 1",
        )?;
        require(y > 0 || !has_above, "the row of a block with a neighbour above", y, "at least 1")?;
        let (edge_filter, picture_size) = (EdgeFilter::default(), [usize::MAX; 2]);
        Ok(Self { x, y, width, height, neighbours, edge_filter, picture_size })
    }

    /// The same block with another filter.
    #[inline]
    #[must_use]
    pub const fn with_edge_filter(self, edge_filter: EdgeFilter) -> Self {
        Self { edge_filter, ..self }
    }

    /// The same block in a plane that is padded beyond the specification's `maxX + 1` columns and
    /// `maxY + 1` rows. No neighbour is read from the padding, but the block is written there.
    #[inline]
    #[must_use]
    pub const fn with_picture_size(self, width: usize, height: usize) -> Self {
        Self { picture_size: [width, height], ..self }
    }

    /// The columns and the rows from the block's first to the picture's last.
    #[inline]
    pub(super) fn inside(
        &self,
        plane_width: usize,
        plane_height: usize,
    ) -> Result<[usize; 2], Error> {
        let Self { x, y, width, height, picture_size, .. } = *self;
        let (plane_width, plane_height) =
            (plane_width.min(picture_size[0]), plane_height.min(picture_size[1]));
        if x >= plane_width || y >= plane_height {
            return Err(Error::OutsidePlane { x, y, width, height, plane_width, plane_height });
        }
        Ok([plane_width - x, plane_height - y])
    }

    /// The place of its width in the table's arrays.
    #[inline]
    pub(super) fn width_index(&self) -> usize {
        self.width.trailing_zeros() as usize - 2
    }
}
