//! Why a call was refused.

use core::fmt;

use crate::table::Table;

/// Why there are no kernels, or a call did nothing.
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
    /// A block of coefficients is not one that AV1 has, or has too little room.
    #[non_exhaustive]
    Block {
        /// What is wrong, for people to read.
        name: &'static str,
        /// Its value.
        value: usize,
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
            Self::Block { name, value } => {
                write!(f, "this block cannot have {value} as its {name}")
            }
        }
    }
}

impl core::error::Error for Error {}
