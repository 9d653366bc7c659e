//! The one error type, and the checks that several calls share.

use core::fmt;
use core::str::FromStr;

use crate::Backend;

/// Why a call was refused. A call that returns one has written nothing.
///
/// The `&'static str` fields are for people to read; their wording may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// No backend has the name.
    UnknownBackend,
    /// This CPU does not run the backend, or the build has left it out.
    BackendUnavailable(Backend),
    /// The codec or the sample type does not have this bit depth.
    #[non_exhaustive]
    BitDepth {
        /// The depth that was asked for.
        bits: u32,
        /// The depths that would do.
        expected: &'static str,
    },
    /// The kernel does not take a block or plane of this size.
    #[non_exhaustive]
    Size {
        /// The width that was given.
        width: usize,
        /// The height that was given.
        height: usize,
        /// The sizes that would do.
        expected: &'static str,
    },
    /// A plane's rows would overlap.
    #[non_exhaustive]
    Stride {
        /// The stride that was given, in samples.
        stride: isize,
        /// The plane's width.
        width: usize,
    },
    /// A slice has too few elements.
    #[non_exhaustive]
    TooShort {
        /// Which argument.
        name: &'static str,
        /// Its length.
        length: usize,
        /// The least length that would do.
        needed: usize,
    },
    /// A rectangle reaches outside its plane.
    #[non_exhaustive]
    OutsidePlane {
        /// The rectangle's left column.
        x: usize,
        /// The rectangle's top row.
        y: usize,
        /// The rectangle's width.
        width: usize,
        /// The rectangle's height.
        height: usize,
        /// The plane's width.
        plane_width: usize,
        /// The plane's height.
        plane_height: usize,
    },
    /// A parameter has a value that the standard, or another argument, rules out.
    #[non_exhaustive]
    Parameter {
        /// Which parameter.
        name: &'static str,
        /// Its value.
        value: i64,
        /// The values that would do.
        expected: &'static str,
    },
    /// The samples do not determine a warp model: the specification's `LocalValid` is 0.
    NoWarpFit,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnknownBackend => {
                f.write_str("unknown backend; the names are")?;
                Backend::ALL.iter().try_for_each(|backend| write!(f, " {backend}"))
            }
            Self::BackendUnavailable(backend) if backend.is_left_out() => {
                write!(f, "this build leaves out the {backend} backend")
            }
            Self::BackendUnavailable(backend) => {
                write!(f, "this CPU does not run the {backend} backend")
            }
            Self::BitDepth { bits, expected } => {
                write!(f, "unsupported bit depth {bits}: expected {expected}")
            }
            Self::Size { width, height, expected } => {
                write!(f, "unsupported size {width}x{height}: expected {expected}")
            }
            Self::Stride { stride, width } => {
                write!(f, "a stride of {stride} samples makes rows of {width} overlap")
            }
            Self::TooShort { name, length, needed } => {
                write!(f, "{name} has {length} elements but needs {needed}")
            }
            Self::OutsidePlane { x, y, width, height, plane_width, plane_height } => write!(
                f,
                "{width}x{height} at ({x}, {y}) reaches outside the \
                 {plane_width}x{plane_height} plane"
            ),
            Self::Parameter { name, value, expected } => {
                write!(f, "{name} is {value}: expected {expected}")
            }
            Self::NoWarpFit => f.write_str("the samples do not determine a warp model"),
        }
    }
}

impl core::error::Error for Error {}

impl FromStr for Backend {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::named(name).ok_or(Error::UnknownBackend)
    }
}

/// Refuses a slice with fewer than `needed` elements.
#[inline]
pub(crate) fn check_length<T>(name: &'static str, slice: &[T], needed: usize) -> Result<(), Error> {
    let length = slice.len();
    if length < needed { Err(Error::TooShort { name, length, needed }) } else { Ok(()) }
}

/// An [`Error::Parameter`] unless the value `is_valid`.
#[inline]
pub(crate) fn require(
    is_valid: bool,
    name: &'static str,
    value: impl TryInto<i64>,
    expected: &'static str,
) -> Result<(), Error> {
    let value = value.try_into().unwrap_or(i64::MAX);
    if is_valid { Ok(()) } else { Err(Error::Parameter { name, value, expected }) }
}

/// An [`Error::Size`] unless the size `is_valid`.
#[inline]
pub(crate) fn require_size(
    is_valid: bool,
    (width, height): (usize, usize),
    expected: &'static str,
) -> Result<(), Error> {
    if is_valid { Ok(()) } else { Err(Error::Size { width, height, expected }) }
}
