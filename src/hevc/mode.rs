//! The 35 intra prediction modes.

use crate::Error;

/// `predModeIntra`: the final mode, after chroma derivation and the 4:2:2 mapping.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mode(u8);

impl Mode {
    /// Mode 0.
    pub const PLANAR: Self = Self(0);
    /// Mode 1.
    pub const DC: Self = Self(1);
    /// Mode 10: each row repeats the sample on its left.
    pub const HORIZONTAL: Self = Self(10);
    /// Mode 26: each column repeats the sample above it.
    pub const VERTICAL: Self = Self(26);

    /// The mode with this number. Modes 2 to 34 are angular.
    ///
    /// # Errors
    /// If `number` is above 34.
    #[inline]
    pub const fn new(number: u32) -> Result<Self, Error> {
        if number > 34 {
            let value = number as i64;
            return Err(Error::Parameter { name: "the intra mode", value, expected: "0 to 34" });
        }
        Ok(Self(number as u8))
    }

    /// Every mode, in order.
    #[inline]
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..35).map(Self)
    }

    /// The mode's number, from 0 to 34.
    #[inline]
    pub const fn number(self) -> u32 {
        // SAFETY: no constructor makes a larger one.
        unsafe { core::hint::assert_unchecked(self.0 <= 34) };
        self.0 as u32
    }
}
