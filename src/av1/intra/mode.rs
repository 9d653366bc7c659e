//! The intra modes.

use crate::Error;
use crate::error::require;

/// An intra mode, with its angle or its filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mode(pub(super) Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Dc,
    /// `pAngle`.
    Directional(u16),
    /// The place in the table's `smooth`.
    Smooth(u8),
    Paeth,
    /// `filter_intra_mode`.
    Recursive(u8),
}

impl Mode {
    /// `DC_PRED`.
    pub const DC: Self = Self(Kind::Dc);
    /// `V_PRED`, with no change to its angle.
    pub const VERTICAL: Self = Self(Kind::Directional(90));
    /// `H_PRED`, with no change to its angle.
    pub const HORIZONTAL: Self = Self(Kind::Directional(180));
    /// `SMOOTH_PRED`.
    pub const SMOOTH: Self = Self(Kind::Smooth(0));
    /// `SMOOTH_V_PRED`.
    pub const SMOOTH_VERTICAL: Self = Self(Kind::Smooth(1));
    /// `SMOOTH_H_PRED`.
    pub const SMOOTH_HORIZONTAL: Self = Self(Kind::Smooth(2));
    /// `PAETH_PRED`.
    pub const PAETH: Self = Self(Kind::Paeth);

    /// The mode with the specification's number, from `DC_PRED` (0) to `PAETH_PRED` (12).
    ///
    /// # Errors
    /// If there is none, or `angle_delta` is not from -3 to 3 for modes 1 to 8, and 0 for the others.
    #[inline]
    pub fn new(number: u8, angle_delta: i8) -> Result<Self, Error> {
        const MODE_TO_ANGLE: [i16; 8] = [90, 180, 45, 135, 113, 157, 203, 67];
        require(number <= 12, "an intra mode", number, "0 to 12")?;
        let (reach, expected) = if (1..=8).contains(&number) {
            (3, "-3 to 3")
        } else {
            (0, "0 for a mode with no angle")
        };
        require(angle_delta.unsigned_abs() <= reach, "an angle delta", angle_delta, expected)?;
        Ok(Self(match number {
            0 => Kind::Dc,
            1..=8 => {
                let angle = MODE_TO_ANGLE[usize::from(number) - 1] + 3 * i16::from(angle_delta);
                Kind::Directional(angle as u16)
            }
            9..=11 => Kind::Smooth(number - 9),
            _ => Kind::Paeth,
        }))
    }

    /// The recursive mode with this `filter_intra_mode`, for blocks of up to 32x32.
    ///
    /// # Errors
    /// Unless it is from 0 to 4.
    #[inline]
    pub fn recursive(filter: u8) -> Result<Self, Error> {
        require(filter < 5, "a recursive intra mode", filter, "0 to 4")?;
        Ok(Self(Kind::Recursive(filter)))
    }

    /// All 66: the numbered modes in order, each with its angles, and then the recursive ones.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let numbered =
            (0..=12).flat_map(|number| (-3..=3).map(move |delta| Self::new(number, delta)));
        numbered.chain((0..5).map(Self::recursive)).flatten()
    }

    /// A directional mode's `pAngle`, in degrees.
    #[inline]
    pub const fn angle(self) -> Option<u16> {
        if let Kind::Directional(angle) = self.0 { Some(angle) } else { None }
    }

    /// Whether it is one of the three that give their neighbours [`EdgeFilter::Smooth`](super::EdgeFilter).
    #[inline]
    pub const fn is_smooth(self) -> bool {
        matches!(self.0, Kind::Smooth(_))
    }

    /// Whether it is one of the five that only luma blocks of up to 32x32 have.
    #[inline]
    pub const fn is_recursive(self) -> bool {
        matches!(self.0, Kind::Recursive(_))
    }
}
