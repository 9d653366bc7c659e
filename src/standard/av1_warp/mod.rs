//! AV1 affine motion compensation: the entry, and the roundings (7.11.3.2).

pub(crate) mod filters;

use super::av1_mc::{Element, intermediate_bits};
use crate::BitDepth;
use crate::entry::entries;

entries!(
    /// The block warp process (7.11.3.5) for one 8x8 block. `T` is `S` for samples, or `i16` for a part
    /// of an intermediate, whose width is then `dst_stride`.
    ///
    /// In the specification's terms, `src` is the sample at (`ix4` - 4, `iy4` - 4), `phase_x` is
    /// `sx4 - 4 * alpha - 7 * beta`, and `phase_y` is `sy4 - 4 * gamma - 4 * delta`. The low 6 bits of the
    /// phases do not matter.
    ///
    /// # Safety
    /// It reads alpha, beta, gamma and delta at `shear`, which must be those of a
    /// [`WarpModel`](crate::av1::WarpModel). The phases must come from an `sx4` and an `sy4` from 0 to 65535.
    /// It reads the 8x8 block at `src`, 3 columns to its left and 5 to its right, and 3 rows above and 4
    /// below. The last of those columns never affects the result.
    #[arguments(Warp)]
    pub type WarpFn<S, T> = unsafe extern "C" fn(
        dst: *mut T,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        shear: *const [i16; 4],
        phase_x: i32,
        phase_y: i32,
        depth: BitDepth,
    );
);

/// `InterRound0`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn first_rounding(depth: BitDepth) -> u32 {
    7 - intermediate_bits(depth)
}

/// `InterRound1`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn second_rounding<T: Element>(depth: BitDepth) -> u32 {
    if T::IS_INTERMEDIATE { 7 } else { 7 + intermediate_bits(depth) }
}
