//! AV1 inverse transforms.

pub(crate) mod angles;
pub(crate) mod sizes;

mod entries;
mod types;

pub(crate) use entries::{Lossless, Transform};
pub use entries::{LosslessFn, TransformFn};
pub use types::TransformType;
pub(crate) use types::{ALONG, DOWN, Network, column_range, row_range};
