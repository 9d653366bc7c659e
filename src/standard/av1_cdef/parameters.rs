//! The values that CDEF's calls take and return, and their ranges.

use core::ops::BitOr;

use crate::error::require;
use crate::{BitDepth, Error};

/// What the direction search finds in an 8x8 luma block.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct CdefDirection {
    /// From 0 to 7, clockwise from the rising diagonal: 2 is horizontal and 6 is vertical.
    pub direction: u32,
    /// How much better that direction fits than the one at right angles to it.
    pub variance: u32,
}

/// The inputs of the CDEF filter process (7.15.3) for one block, already scaled to the bit depth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct CdefFilter {
    /// At most `15 << (depth - 8)`. For luma, this is after the adjustment by the variance.
    pub primary: u8,
    /// 0, 1, 2 or 4, shifted left by `depth - 8`.
    pub secondary: u8,
    /// From 2 to 6, plus `depth - 8`.
    pub damping: u8,
    /// From 0 to 7.
    pub direction: u8,
}

impl CdefFilter {
    #[inline]
    pub(crate) fn check(self, depth: BitDepth) -> Result<(), Error> {
        let Self { primary, secondary, damping, direction } = self;
        let scale = depth.bits() as u8 - 8;
        check_strengths(primary, secondary, scale)?;
        let is_damping = (2 + scale..=6 + scale).contains(&damping);
        require(is_damping, "the damping", damping, "2 to 6, plus 1 for each bit above 8")?;
        require(direction < 8, "the direction", direction, "0 to 7")
    }

    /// The fields as the bytes of a number, from the lowest up.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn to_bits(self) -> u32 {
        u32::from_le_bytes([self.primary, self.secondary, self.damping, self.direction])
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn from_bits(bits: u32) -> Self {
        // SAFETY: the type is four plain bytes. Filling in its fields would store them one by one.
        unsafe { core::mem::transmute(bits.to_le()) }
    }

    /// The low bit of the primary strength at the scale of 8 bits, which chooses its weights.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn parity<S>(self, depth: BitDepth) -> u8 {
        let scale = if crate::sample::is_byte::<S>() { 0 } else { depth.bits() - 8 };
        (u32::from(self.primary) >> scale & 1) as u8
    }

    /// Whether the filter can change a sample.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn has_strength(self) -> bool {
        self.primary | self.secondary != 0
    }
}

/// One of a frame's sets of strengths, at the scale of 8 bits whatever the depth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct CdefPreset {
    /// From 0 to 15.
    pub y_primary: u8,
    /// 0, 1, 2 or 4. The bitstream codes 4 as 3.
    pub y_secondary: u8,
    /// From 0 to 15.
    pub uv_primary: u8,
    /// 0, 1, 2 or 4.
    pub uv_secondary: u8,
}

impl CdefPreset {
    pub(crate) fn check(self) -> Result<(), Error> {
        check_strengths(self.y_primary, self.y_secondary, 0)?;
        check_strengths(self.uv_primary, self.uv_secondary, 0)
    }
}

/// The sides of a block beyond which there are samples, for the raw entries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct CdefEdges(u32);

impl CdefEdges {
    /// Bit 0.
    pub const LEFT: Self = Self(1);
    /// Bit 1.
    pub const RIGHT: Self = Self(2);
    /// Bit 2.
    pub const TOP: Self = Self(4);
    /// Bit 3.
    pub const BOTTOM: Self = Self(8);
    /// A block in the picture's interior.
    pub const ALL: Self = Self(15);

    /// The sides in the low four bits, which are those of dav1d's `CdefEdgeFlags`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits & Self::ALL.0)
    }

    /// Whether every one of `sides` is present.
    #[cfg_attr(optimised, inline(always))]
    pub const fn contains(self, sides: Self) -> bool {
        self.0 & sides.0 == sides.0
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn new([left, right]: [bool; 2], [top, bottom]: [bool; 2]) -> Self {
        Self(left as u32 | (right as u32) << 1 | (top as u32) << 2 | (bottom as u32) << 3)
    }

    /// The place of this set in a table of all 16.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize % 16
    }

    /// The sides that a block needs to have the sample at (`x`, `y`) from its border's corner.
    pub(crate) const fn needed_at(x: usize, y: usize, width: usize, height: usize) -> Self {
        Self::new([x < 2, x >= width + 2], [y < 2, y >= height + 2])
    }

    /// The edges of one block in a run of `count` that has these.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn of_block(self, index: usize, count: usize) -> Self {
        self | Self::new([index > 0, index + 1 < count], [false; 2])
    }
}

impl BitOr for CdefEdges {
    type Output = Self;

    #[cfg_attr(optimised, inline(always))]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[inline]
fn check_strengths(primary: u8, secondary: u8, scale: u8) -> Result<(), Error> {
    let expected = "0 to 15, at the scale of 8 bits";
    require(primary <= 15 << scale, "a primary strength", primary, expected)?;
    // At most one bit is set, and it is one of three.
    let is_secondary = secondary & !(7 << scale) == 0 && secondary & secondary.wrapping_sub(1) == 0;
    require(is_secondary, "a secondary strength", secondary, "0, 1, 2 or 4, at the scale of 8 bits")
}
