//! The standard's masks.

use pelkit::Subsampling;
use pelkit::av1::blend::{InterIntra, Wedge};

use crate::arguments::{flag, subsampling};
use crate::pointers::{read, room};
use crate::status::{Outcome, Refusal, Status, guarded};

/// The inter-intra mask of `II_DC_PRED`.
pub const PELKIT_AV1_MASK_DC: u32 = 0;
/// The inter-intra mask of `II_V_PRED`.
pub const PELKIT_AV1_MASK_VERTICAL: u32 = 1;
/// The inter-intra mask of `II_H_PRED`.
pub const PELKIT_AV1_MASK_HORIZONTAL: u32 = 2;
/// The inter-intra mask of `II_SMOOTH_PRED`.
pub const PELKIT_AV1_MASK_SMOOTH: u32 = 3;
/// A wedge, for a compound block or an inter-intra one.
pub const PELKIT_AV1_MASK_WEDGE: u32 = 4;

/// One of the standard's masks, for a block of one plane. Each side of the luma block is 8, 16 or 32.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1Mask {
    /// One of the `PELKIT_AV1_MASK_` constants.
    pub kind: u32,
    /// For a wedge, 0 to 15.
    pub wedge_index: u32,
    /// For a wedge, 0 or 1. An inter-intra block's is 0.
    pub wedge_sign: u32,
    /// 1 if the plane has half as many columns as luma, or else 0.
    pub subsampling_x: u32,
    /// 1 if it has half as many rows, or else 0.
    pub subsampling_y: u32,
}

impl Av1Mask {
    pub(crate) fn resolve(self) -> Outcome<(InterIntra, Subsampling)> {
        let kind = match self.kind {
            PELKIT_AV1_MASK_DC => InterIntra::Dc,
            PELKIT_AV1_MASK_VERTICAL => InterIntra::Vertical,
            PELKIT_AV1_MASK_HORIZONTAL => InterIntra::Horizontal,
            PELKIT_AV1_MASK_SMOOTH => InterIntra::Smooth,
            PELKIT_AV1_MASK_WEDGE => InterIntra::Wedge(Wedge::new(
                self.wedge_index,
                flag("the wedge sign", self.wedge_sign)?,
            )?),
            kind => return Err(Refusal::parameter("the mask's kind", kind, "0 to 4")),
        };
        Ok((kind, subsampling(self.subsampling_x, self.subsampling_y)?))
    }
}

/// Writes the weights of a mask for a plane's block, as the tables' entries take them.
///
/// # Safety
/// `weights` has `width * height` elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_write_mask(
    weights: *mut u8,
    width: usize,
    height: usize,
    mask: *const Av1Mask,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let ((kind, subsampling), mut copy) = (read("mask", mask)?.resolve()?, [0; 32 * 32]);
        kind.write_mask(&mut copy, width, height, subsampling)?;
        for (to, weight) in room("weights", weights, width * height)?.iter_mut().zip(copy) {
            to.write(weight);
        }
        Ok(())
    })
}
