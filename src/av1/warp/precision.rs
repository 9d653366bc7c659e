//! The range and the precision of positions.

use crate::Error;

/// `WARPEDMODEL_PREC_BITS`: the bits after the point, in a matrix and in what it projects.
pub(super) const PRECISION: u32 = 16;
pub(super) const ONE: i64 = 1 << PRECISION;

/// Refuses a position so far beyond AV1's 65536 that the arithmetic on it could overflow.
#[inline]
pub(super) fn check_position(x: usize, y: usize) -> Result<[i64; 2], Error> {
    if x.max(y) < 1 << 24 {
        return Ok([x as i64, y as i64]);
    }
    let name = if x >= y { "the block's column" } else { "the block's row" };
    let value = i64::try_from(x.max(y)).unwrap_or(i64::MAX);
    Err(Error::Parameter { name, value, expected: "less than 2^24" })
}
