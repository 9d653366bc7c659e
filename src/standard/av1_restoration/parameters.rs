//! The values that loop restoration's calls take, and their ranges.

use core::ops::BitOr;

use super::tables::scales;
use crate::Error;
use crate::error::require;

/// A Wiener filter: the first three taps in each direction, from the outermost in.
///
/// They are from -5 to 10, from -23 to 8, and from -17 to 46. The first is 0 in a filter of 5 taps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Wiener {
    /// Those of pass 0.
    pub vertical: [i8; 3],
    /// Those of pass 1.
    pub horizontal: [i8; 3],
}

impl Wiener {
    pub(crate) fn check(self) -> Result<(), Error> {
        [self.vertical, self.horizontal].into_iter().try_for_each(|[first, second, third]| {
            require((-5..=10).contains(&first), "a first Wiener tap", first, "-5 to 10")?;
            require((-23..=8).contains(&second), "a second Wiener tap", second, "-23 to 8")?;
            require((-17..=46).contains(&third), "a third Wiener tap", third, "-17 to 46")
        })
    }
}

/// A self-guided filter, as a stream codes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct SelfGuided {
    /// `LrSgrSet`. Sets 0 to 9 use both boxes, 10 to 13 the 3x3 one, and 14 and 15 the 5x5 one.
    pub set: u8,
    /// `LrSgrXqd`: from -96 to 31, and from -32 to 95.
    pub weights: [i8; 2],
}

impl SelfGuided {
    /// The filter as the raw entries take it.
    ///
    /// # Errors
    /// If the set or a weight is out of range.
    #[inline]
    pub fn projection(self) -> Result<Projection, Error> {
        let [w0, w1] = self.weights.map(i16::from);
        require(self.set < 16, "a self-guided set", self.set, "0 to 15")?;
        require((-96..=31).contains(&w0), "a first self-guided weight", w0, "-96 to 31")?;
        require((-32..=95).contains(&w1), "a second self-guided weight", w1, "-32 to 95")?;
        Ok(Projection { scales: scales(self.set), weights: [w0, 128 - w0 - w1] })
    }
}

/// A self-guided filter, as the raw entries take it: values for the 5x5 box, and for the 3x3 one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Projection {
    /// The box filter process's `s`: at most 140 and 3236. It is 0 for a box that the set lacks.
    pub scales: [u16; 2],
    /// The specification's `w0` and `w2`: from -96 to 31, and from 2 to 256.
    pub weights: [i16; 2],
}

/// The sides of a block beyond which the plane has samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Edges(u32);

impl Edges {
    /// Bit 0.
    pub const LEFT: Self = Self(1);
    /// Bit 1.
    pub const RIGHT: Self = Self(2);
    /// Bit 2.
    pub const TOP: Self = Self(4);
    /// Bit 3.
    pub const BOTTOM: Self = Self(8);
    /// A block in the plane's interior.
    pub const ALL: Self = Self(15);

    /// The sides in the low four bits, which are those of dav1d's `LrEdgeFlags`.
    #[inline]
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits & Self::ALL.0)
    }

    /// Whether every one of `sides` is present.
    #[cfg_attr(optimised, inline(always))]
    pub const fn contains(self, sides: Self) -> bool {
        self.0 & sides.0 == sides.0
    }

    #[inline]
    pub(crate) const fn new([left, right]: [bool; 2], [top, bottom]: [bool; 2]) -> Self {
        Self(left as u32 | (right as u32) << 1 | (top as u32) << 2 | (bottom as u32) << 3)
    }
}

impl BitOr for Edges {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
