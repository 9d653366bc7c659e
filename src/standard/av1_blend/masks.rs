//! The masks of 7.11.3.12 and 7.11.3.13, and how one is cut from a table.

use crate::BitDepth;
use crate::standard::av1_mc::intermediate_bits;

/// The precision of a difference of intermediates beyond that of 8-bit samples.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn difference_bits(depth: BitDepth) -> u32 {
    depth.bits() - 8 + intermediate_bits(depth)
}

/// A mask as a part of a table, from its top-left weight on.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub weights: &'static [u8],
    pub stride: usize,
}

/// Every fourth of `Ii_Weights_1d`. No block is large enough to use the others.
const SMOOTH_WEIGHTS: [u8; 32] = [
    60, 52, 45, 39, 34, 30, 26, 22, 19, 17, 15, 13, 11, 10, 8, 7, 6, 6, 5, 4, 4, 3, 3, 2, 2, 2, 2,
    1, 1, 1, 1, 1,
];

/// The mask of each `interintra_mode` for a square. That of an oblong is a part of it.
const fn smooth_masks<const SIDE: usize>() -> [[[u8; SIDE]; SIDE]; 4] {
    let (mut masks, scale, mut index) = ([[[32; SIDE]; SIDE]; 4], 32 / SIDE, 0);
    while index < SIDE * SIDE {
        let (i, j) = (index / SIDE, index % SIDE);
        masks[1][i][j] = SMOOTH_WEIGHTS[i * scale];
        masks[2][i][j] = SMOOTH_WEIGHTS[j * scale];
        masks[3][i][j] = SMOOTH_WEIGHTS[if i < j { i } else { j } * scale];
        index += 1;
    }
    masks
}

/// The intra mode variant mask process (7.11.3.13), for a longer side of 4, 8, 16 or 32.
#[inline]
pub(crate) fn smooth_mask(mode: usize, longer_side: usize) -> Window {
    static MASKS_4: [[[u8; 4]; 4]; 4] = smooth_masks();
    static MASKS_8: [[[u8; 8]; 8]; 4] = smooth_masks();
    static MASKS_16: [[[u8; 16]; 16]; 4] = smooth_masks();
    static MASKS_32: [[[u8; 32]; 32]; 4] = smooth_masks();
    let weights = match longer_side {
        4 => MASKS_4[mode].as_flattened(),
        8 => MASKS_8[mode].as_flattened(),
        16 => MASKS_16[mode].as_flattened(),
        _ => MASKS_32[mode].as_flattened(),
    };
    Window { weights, stride: longer_side }
}
