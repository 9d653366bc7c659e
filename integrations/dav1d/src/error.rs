//! Why a table was not filled.

use core::fmt;

use crate::table::Table;

/// Why there are no kernels, or a table was left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// AV1 lacks the depth, or the backend is not available.
    Kernels(pelkit::Error),
    /// The table has another size than in the versions that this crate fits.
    Slots {
        /// Which table it was said to be.
        table: Table,
        /// How many function pointers it has.
        found: usize,
    },
}

impl From<pelkit::Error> for Error {
    fn from(error: pelkit::Error) -> Self {
        Self::Kernels(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Kernels(error) => error.fmt(f),
            Self::Slots { table, found } => {
                write!(f, "the table {table:?} has {} slots, not {found}", table.slots())
            }
        }
    }
}

impl core::error::Error for Error {}
