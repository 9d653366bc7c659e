//! AV1 deblocking.

mod entries;
mod line;
mod padded;
mod strength;

pub(crate) use entries::Line;
pub use entries::LineFn;
pub(crate) use line::{CELL, LONGEST_LINE, Masks};
pub(crate) use padded::{PADDED_CELLS, filter_padded};
pub(crate) use strength::Sharpness;
