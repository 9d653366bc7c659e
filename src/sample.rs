//! Sample types and bit depths.

use core::fmt;

use crate::Error;

/// The number of bits in use in each sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u32)]
#[non_exhaustive]
pub enum BitDepth {
    /// 8 bits, stored as `u8`.
    Eight = 8,
    /// 10 bits, stored as `u16`.
    Ten = 10,
    /// 12 bits, stored as `u16`.
    Twelve = 12,
}

impl BitDepth {
    /// The depth with this many bits.
    ///
    /// # Errors
    /// [`Error::BitDepth`] unless `bits` is 8, 10 or 12.
    pub const fn new(bits: u32) -> Result<Self, Error> {
        match bits {
            8 => Ok(Self::Eight),
            10 => Ok(Self::Ten),
            12 => Ok(Self::Twelve),
            _ => Err(Error::BitDepth { bits, expected: "8, 10 or 12" }),
        }
    }

    /// The number of bits.
    #[inline]
    pub const fn bits(self) -> u32 {
        self as u32
    }

    /// The largest legal sample.
    #[inline]
    pub const fn max_sample(self) -> u16 {
        ((1_u32 << self.bits()) - 1) as u16
    }

    /// Refuses a depth that is not stored as `S`.
    pub(crate) fn check_stored_as<S: Sample>(self) -> Result<Self, Error> {
        if is_byte::<S>() == (self == Self::Eight) {
            return Ok(self);
        }
        let expected = if is_byte::<S>() { "8 for u8 samples" } else { "above 8 for u16 samples" };
        Err(Error::BitDepth { bits: self.bits(), expected })
    }

    /// The depth, narrowed for the compiler to those that `S` stores. So `u8` kernels never read theirs.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn of<S: Sample>(self) -> Self {
        match self {
            _ if is_byte::<S>() => Self::Eight,
            Self::Twelve => Self::Twelve,
            _ => Self::Ten,
        }
    }
}

impl fmt::Display for BitDepth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.bits().fmt(f)
    }
}

/// The type that samples are stored in: `u8` at 8 bits, `u16` at 10 and 12. It is sealed.
pub trait Sample:
    Copy + Default + Ord + fmt::Debug + From<u8> + Into<u16> + Into<i32> + Send + Sync + Sealed
{
    /// The low bits of `value`, as `as` would give them.
    fn truncate(value: i32) -> Self;
}

impl Sample for u8 {
    #[cfg_attr(optimised, inline(always))]
    fn truncate(value: i32) -> Self {
        value as Self
    }
}

impl Sample for u16 {
    #[cfg_attr(optimised, inline(always))]
    fn truncate(value: i32) -> Self {
        value as Self
    }
}

/// Unnameable outside the crate, which lets kernels rely on `Sample` being `u8` or `u16`.
pub trait Sealed: 'static {}
impl Sealed for u8 {}
impl Sealed for u16 {}

/// Whether `S` is `u8`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn is_byte<S>() -> bool {
    size_of::<S>() == 1
}
