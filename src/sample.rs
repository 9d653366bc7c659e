//! Sample types and bit depths.

use core::any::TypeId;
use core::{fmt, slice};

use crate::Error;

/// The number of bits in use in each sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u32)]
#[non_exhaustive]
pub enum BitDepth {
    /// 8 bits, stored as `u8`. HEVC also takes them as `u16`.
    Eight = 8,
    /// 9 bits, stored as `u16`. Only HEVC has them.
    Nine = 9,
    /// 10 bits, stored as `u16`.
    Ten = 10,
    /// 11 bits, stored as `u16`. Only HEVC has them.
    Eleven = 11,
    /// 12 bits, stored as `u16`.
    Twelve = 12,
}

impl BitDepth {
    /// The depth with this many bits.
    ///
    /// # Errors
    /// [`Error::BitDepth`] unless `bits` is from 8 to 12.
    pub const fn new(bits: u32) -> Result<Self, Error> {
        match bits {
            8 => Ok(Self::Eight),
            9 => Ok(Self::Nine),
            10 => Ok(Self::Ten),
            11 => Ok(Self::Eleven),
            12 => Ok(Self::Twelve),
            _ => Err(Error::BitDepth { bits, expected: "8 to 12" }),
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

    /// Any depth that fits `S`, as a constant for `u8`, whose kernels then never read theirs.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn within<S: Sample>(self) -> Self {
        if is_byte::<S>() { Self::Eight } else { self }
    }

    /// As [`within`](Self::within), for a codec whose `u16` samples have 10 or 12 bits.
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

/// The type that samples are stored in: `u8` at 8 bits, `u16` above that. It is sealed.
///
/// Code that is generic over a pixel trait of its own can add this as a supertrait, or use
/// [`as_samples`].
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

/// A slice of a generic pixel type as one of `S`, if that is what the type is. The test costs
/// nothing at run time.
///
/// ```
/// use pelkit::{Error, PlaneMut, Sample, as_samples_mut};
///
/// fn paint<S: Sample>(samples: &mut [S]) -> Result<(), Error> {
///     let mut picture = PlaneMut::new(samples, 2, 2, 2)?;
///     picture.rows_mut().for_each(|row| row.fill(S::from(7)));
///     Ok(())
/// }
///
/// fn codec<Pixel: Copy + 'static>(pixels: &mut [Pixel]) -> Result<(), Error> {
///     match as_samples_mut::<u8, _>(pixels) {
///         Some(bytes) => paint(bytes),
///         None => paint(as_samples_mut::<u16, _>(pixels).expect("a pixel is u8 or u16")),
///     }
/// }
///
/// let mut pixels = [0_u16; 4];
/// codec(&mut pixels)?;
/// assert_eq!(pelkit::as_samples::<u16, _>(&pixels), Some(&[7; 4][..]));
/// assert_eq!(pelkit::as_samples::<u8, _>(&pixels), None);
/// # Ok::<(), Error>(())
/// ```
#[inline]
pub fn as_samples<S: Sample, Pixel: 'static>(pixels: &[Pixel]) -> Option<&[S]> {
    // SAFETY: the two types are the same.
    let cast = || unsafe { slice::from_raw_parts(pixels.as_ptr().cast(), pixels.len()) };
    (TypeId::of::<Pixel>() == TypeId::of::<S>()).then(cast)
}

/// The writable form of [`as_samples`].
#[inline]
pub fn as_samples_mut<S: Sample, Pixel: 'static>(pixels: &mut [Pixel]) -> Option<&mut [S]> {
    // SAFETY: the two types are the same.
    let cast = || unsafe { slice::from_raw_parts_mut(pixels.as_mut_ptr().cast(), pixels.len()) };
    (TypeId::of::<Pixel>() == TypeId::of::<S>()).then(cast)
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

/// A sample as a signed word, which every legal one fits.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn to_word<S: Sample>(sample: S) -> i16 {
    Into::<u16>::into(sample) as i16
}
