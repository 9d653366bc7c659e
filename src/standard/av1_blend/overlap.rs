//! The weights of overlapped motion compensation (7.11.3.9).

/// `Obmc_Mask_2` to `Obmc_Mask_32`: the weights of the block's own prediction. Each starts at the
/// index that is its length.
#[rustfmt::skip]
pub(crate) const OVERLAP_WEIGHTS: [u8; 64] = [
    64, 64,
    45, 64,
    39, 50, 59, 64,
    36, 42, 48, 53, 57, 61, 64, 64,
    34, 37, 40, 43, 46, 49, 52, 54, 56, 58, 60, 61, 64, 64, 64, 64,
    33, 35, 36, 38, 40, 41, 43, 44, 45, 47, 48, 50, 51, 52, 53, 55,
    56, 57, 58, 59, 60, 60, 61, 62, 64, 64, 64, 64, 64, 64, 64, 64,
];

/// How many of a mask's weights leave a share to the neighbour.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn overlap_reach(length: usize) -> usize {
    length * 3 / 4
}

/// The rows that an overlap from above may touch: its reach, in whole pairs.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn overlap_rows(height: usize) -> usize {
    (overlap_reach(height) + 1) & !1
}
