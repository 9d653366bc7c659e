//! A block's size, and its place among its neighbours.

use super::Availability;
use crate::standard::hevc_intra::{low_bits, reach};
use crate::{Error, Plane, Sample};

/// The size of a transform block, which is what HEVC predicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BlockSize {
    /// 4x4.
    Four,
    /// 8x8.
    Eight,
    /// 16x16.
    Sixteen,
    /// 32x32.
    ThirtyTwo,
}

impl BlockSize {
    /// Every size, the smallest first.
    pub const ALL: [Self; 4] = [Self::Four, Self::Eight, Self::Sixteen, Self::ThirtyTwo];

    /// The size with this side.
    ///
    /// # Errors
    /// Unless `side` is 4, 8, 16 or 32.
    #[inline]
    pub const fn new(side: usize) -> Result<Self, Error> {
        match side {
            4 | 8 | 16 | 32 => Ok(Self::ALL[side.ilog2() as usize - 2]),
            _ => {
                Err(Error::Size { width: side, height: side, expected: "a side of 4, 8, 16 or 32" })
            }
        }
    }

    /// The width, which is also the height.
    #[inline]
    pub const fn side(self) -> usize {
        4 << self.index()
    }

    /// The size's place in the arrays of [`raw::Table`](super::raw::Table): log2 of its side, less 2.
    #[inline]
    pub const fn index(self) -> usize {
        self as usize
    }
}

/// A block in a plane, and which of its neighbours are available.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) size: BlockSize,
    pub(super) availability: Availability,
}

impl Block {
    /// The block whose top-left sample is at (`x`, `y`), in its own plane's samples.
    #[inline]
    pub const fn new(x: usize, y: usize, size: BlockSize, availability: Availability) -> Self {
        let (Availability { left, corner, above }, used) =
            (availability, low_bits(2 * size.side()));
        Self {
            x,
            y,
            size,
            availability: Availability::from_samples(left & used, corner, above & used),
        }
    }

    /// Refuses a block that lies outside the plane, or whose available neighbours do.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn check<S: Sample>(&self, plane: &Plane<'_, S>) -> Result<(), Error> {
        let is_clear =
            |at: usize, end: usize| at.wrapping_sub(1) < end.saturating_sub(2 * self.size.side());
        if is_clear(self.x, plane.width()) && is_clear(self.y, plane.height()) {
            return Ok(());
        }
        self.check_near_edge(plane.width(), plane.height(), (plane.width(), plane.height()))
    }

    /// As [`check`](Self::check), where the block may overhang as far as `limit`.
    #[cold]
    pub(super) fn check_near_edge(
        &self,
        plane_width: usize,
        plane_height: usize,
        limit: (usize, usize),
    ) -> Result<(), Error> {
        let Self { x, y, size, availability: Availability { left, corner, above } } = *self;
        let (width, height) = (size.side(), size.side());
        let fits = x.saturating_add(width) <= limit.0 && y.saturating_add(height) <= limit.1;
        if !fits || x >= plane_width || y >= plane_height {
            return Err(Error::OutsidePlane { x, y, width, height, plane_width, plane_height });
        }
        let (column, row) =
            ("the column of an available neighbour", "the row of an available neighbour");
        let (name, value) = if x == 0 && (corner || left != 0) {
            (column, -1)
        } else if y == 0 && (corner || above != 0) {
            (row, -1)
        } else if x + reach(above) > plane_width {
            (column, (x + reach(above) - 1) as i64)
        } else if y + reach(left) > plane_height {
            (row, (y + reach(left) - 1) as i64)
        } else {
            return Ok(());
        };
        Err(Error::Parameter { name, value, expected: "one inside the plane" })
    }
}
