//! The 19 sizes of a transform block, which are also those of intra prediction.

use crate::Error;

/// `TxSize`.
#[inline]
pub(super) fn transform_size(width: usize, height: usize) -> Result<usize, Error> {
    let is_side = |side: usize| side.is_power_of_two() && (4..=64).contains(&side);
    if is_side(width) && is_side(height) && width <= 4 * height && height <= 4 * width {
        return Ok(size_index(width, height));
    }
    Err(Error::Size { width, height, expected: "sides of 4, 8, 16, 32 or 64, at most 4 to 1" })
}

/// `TxSize` of one of the sizes.
#[inline]
pub(super) const fn size_index(width: usize, height: usize) -> usize {
    const NONE: u8 = u8::MAX;
    const BY_WIDTH_AND_HEIGHT: [[u8; 5]; 5] = [
        [0, 5, 13, NONE, NONE],
        [6, 1, 7, 15, NONE],
        [14, 8, 2, 9, 17],
        [NONE, 16, 10, 3, 11],
        [NONE, NONE, 18, 12, 4],
    ];
    BY_WIDTH_AND_HEIGHT[width.trailing_zeros() as usize - 2][height.trailing_zeros() as usize - 2]
        as usize
}
