//! Affine (warped) motion: the model, its fitting, and prediction from it.

pub(crate) mod filters;
pub(crate) mod rounding;
#[cfg(vector_backends)]
pub(crate) mod walk;

mod divisor;
mod fit;
mod model;
mod predict;

pub use fit::{WarpBlock, WarpSample};
pub use model::WarpModel;
pub use predict::WarpReference;

use crate::Error;

/// `WARPEDMODEL_PREC_BITS`: the bits after the point, in a matrix and in what it projects.
const PRECISION: u32 = 16;
const ONE: i64 = 1 << PRECISION;

/// Refuses a position so far beyond AV1's 65536 that the arithmetic on it could overflow.
#[inline]
fn check_position(x: usize, y: usize) -> Result<[i64; 2], Error> {
    if x.max(y) < 1 << 24 {
        return Ok([x as i64, y as i64]);
    }
    let name = if x >= y { "the block's column" } else { "the block's row" };
    let value = i64::try_from(x.max(y)).unwrap_or(i64::MAX);
    Err(Error::Parameter { name, value, expected: "less than 2^24" })
}
