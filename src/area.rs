//! The geometry that both kinds of view have.

use core::fmt;

use crate::cursor::Cursor;
use crate::{Error, Sample};

/// A rectangle of samples in memory. It is never empty, and its rows do not overlap.
#[derive(Clone, Copy)]
pub(crate) struct Area<S> {
    pub origin: Cursor<S>,
    pub width: usize,
    pub height: usize,
}

// SAFETY: an area is only reached through a view, which shares or owns it as a slice would.
unsafe impl<S: Sample> Send for Area<S> {}
// SAFETY: as for `Send`.
unsafe impl<S: Sample> Sync for Area<S> {}

impl<S: Sample> Area<S> {
    #[inline]
    pub fn new(origin: Cursor<S>, width: usize, height: usize) -> Result<Self, Error> {
        if width == 0 || height == 0 {
            return Err(Error::Size { width, height, expected: "at least 1x1" });
        }
        if origin.stride.unsigned_abs() < width {
            return Err(Error::Stride { stride: origin.stride, width });
        }
        Ok(Self { origin, width, height })
    }

    /// The number of elements from the lowest address to the highest, or `usize::MAX`.
    #[inline]
    pub fn span(self) -> usize {
        let step = self.origin.stride.unsigned_abs();
        step.saturating_mul(self.height - 1).saturating_add(self.width)
    }

    /// Takes the origin as the lowest address, which the last row has if the stride is negative.
    #[inline]
    pub fn counted_from_lowest_address(self) -> Self {
        let rows = if self.origin.stride < 0 { self.height - 1 } else { 0 };
        Self { origin: self.origin.up(rows), ..self }
    }

    #[inline]
    pub fn crop(self, x: usize, y: usize, width: usize, height: usize) -> Result<Self, Error> {
        if x.saturating_add(width) > self.width || y.saturating_add(height) > self.height {
            let (plane_width, plane_height) = (self.width, self.height);
            return Err(Error::OutsidePlane { x, y, width, height, plane_width, plane_height });
        }
        Self::new(self.origin.at(x, y), width, height)
    }

    /// Checks an area whose memory the caller vouches for.
    pub fn from_raw_parts(origin: Cursor<S>, width: usize, height: usize) -> Result<Self, Error> {
        let area = Self::new(origin, width, height)?;
        if area.span() > isize::MAX as usize / size_of::<S>() {
            return Err(Error::Size { width, height, expected: "a plane that fits in memory" });
        }
        Ok(area)
    }

    pub fn debug(self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{name}({}x{}, stride {})", self.width, self.height, self.origin.stride)
    }
}
