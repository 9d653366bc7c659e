//! Which of a block's neighbours may be predicted from.

use core::ops::BitAnd;

use crate::Error;
use crate::standard::hevc_intra::low_bits;

/// Which neighbours of a block are available for intra prediction.
///
/// Both sides count from the corner: down the left column, and rightwards along the row above. A
/// block of side *n* looks at the first 2*n* samples of each, and ignores the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Availability {
    pub(super) left: u64,
    pub(super) corner: bool,
    pub(super) above: u64,
}

impl Availability {
    /// No neighbour, as for a picture's first block.
    pub const NONE: Self = Self::from_samples(0, false, 0);
    /// Every neighbour.
    pub const ALL: Self = Self::from_samples(u64::MAX, true, u64::MAX);

    /// The first `left` samples on the left and the first `above` above, with no holes.
    #[inline]
    pub const fn from_counts(left: usize, corner: bool, above: usize) -> Self {
        Self { left: low_bits(left), corner, above: low_bits(above) }
    }

    /// One bit for each sample, from the lowest bit.
    #[inline]
    pub const fn from_samples(left: u64, corner: bool, above: u64) -> Self {
        Self { left, corner, above }
    }

    /// One bit for each unit, from the lowest bit. A unit is `unit_height` samples of the left
    /// column or `unit_width` of the row above: 4 for luma, and 2 where chroma is subsampled.
    ///
    /// ```
    /// use pelkit::hevc::Availability;
    ///
    /// let chroma_422 = Availability::from_units(0b101, true, 0b011, 2, 4)?;
    /// assert_eq!(chroma_422, Availability::from_samples(0xf0f, true, 0xf));
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a unit is not 1, 2, 4 or 8 samples.
    #[inline]
    pub fn from_units(
        left: u64,
        corner: bool,
        above: u64,
        unit_width: usize,
        unit_height: usize,
    ) -> Result<Self, Error> {
        let to_samples = |units: u64, unit: usize| match unit {
            1 => Ok(units),
            2 => Ok(double_bits(units)),
            4 => Ok(double_bits(double_bits(units))),
            8 => Ok(double_bits(double_bits(double_bits(units)))),
            _ => Err(Error::Size {
                width: unit_width,
                height: unit_height,
                expected: "a unit with sides of 1, 2, 4 or 8",
            }),
        };
        let (left, above) = (to_samples(left, unit_height)?, to_samples(above, unit_width)?);
        Ok(Self { left, corner, above })
    }
}

/// The neighbours that both have: those that are decoded and those that are intra, say.
impl BitAnd for Availability {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self::from_samples(
            self.left & other.left,
            self.corner && other.corner,
            self.above & other.above,
        )
    }
}

/// Each of the low 32 bits twice.
#[inline]
fn double_bits(bits: u64) -> u64 {
    let spread = |bits: u64, gap: u32| (bits | bits << gap) & (u64::MAX / ((1 << gap) + 1));
    3 * [16, 8, 4, 2, 1].into_iter().fold(bits & low_bits(32), spread)
}
