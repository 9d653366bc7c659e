//! The masks that the safe calls take.

use core::mem::MaybeUninit;

use crate::error::{check_length, require, require_size};
use crate::standard::av1_blend::{Window, has_wedges, smooth_mask, wedge_mask};
use crate::{Error, Subsampling};

/// The weights of a compound block's first prediction, in sixty-fourths, row after row.
#[derive(Clone, Copy, Debug)]
pub struct Mask<'a> {
    pub(super) weights: &'a [u8],
    pub(super) is_inverse: bool,
}

impl<'a> Mask<'a> {
    /// A mask of the caller's own. A weight above 64 gives an unspecified sample.
    #[inline]
    pub const fn new(weights: &'a [u8]) -> Self {
        Self { weights, is_inverse: false }
    }

    /// The mask that gives each prediction the other's weights.
    #[inline]
    #[must_use]
    pub const fn inverse(self) -> Self {
        Self { is_inverse: !self.is_inverse, ..self }
    }
}

/// One of the wedges (7.11.3.11), for a block of any size that has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wedge {
    index: u8,
    sign: bool,
}

impl Wedge {
    /// From `wedge_index` and `wedge_sign`. An inter-intra block's sign is `false`.
    ///
    /// # Errors
    /// If the index is above 15.
    #[inline]
    pub fn new(index: u32, sign: bool) -> Result<Self, Error> {
        require(index < 16, "the wedge index", index, "0 to 15")?;
        Ok(Self { index: index as u8, sign })
    }

    /// Writes the mask of a plane's block to the start of `weights`, for a raw entry or a search.
    ///
    /// # Errors
    /// Unless each side of the luma block is 8, 16 or 32, the subsampling is one of AV1's, and
    /// `weights` has room.
    pub fn write_mask(
        self,
        weights: &mut [u8],
        width: usize,
        height: usize,
        subsampling: Subsampling,
    ) -> Result<(), Error> {
        InterIntra::Wedge(self).write_mask(weights, width, height, subsampling)
    }
}

/// The mask of an inter-intra block: that of its `interintra_mode` (7.11.3.13), or a wedge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InterIntra {
    /// `II_DC_PRED`.
    Dc,
    /// `II_V_PRED`.
    Vertical,
    /// `II_H_PRED`.
    Horizontal,
    /// `II_SMOOTH_PRED`.
    Smooth,
    /// Any mode, with `wedge_interintra`.
    Wedge(Wedge),
}

impl InterIntra {
    /// Writes the intra prediction's weights for a plane's block to the start of `weights`.
    ///
    /// # Errors
    /// As for [`Wedge::write_mask`].
    pub fn write_mask(
        self,
        weights: &mut [u8],
        width: usize,
        height: usize,
        subsampling: Subsampling,
    ) -> Result<(), Error> {
        let mut room = MaskRoom::new();
        let mask = room.fill(self, (width, height), subsampling)?;
        check_length("the mask", weights, mask.len())?;
        weights[..mask.len()].copy_from_slice(mask);
        Ok(())
    }
}

/// Refuses the one subsampling that AV1 lacks.
#[inline]
pub(super) fn check_subsampling(Subsampling { x, y }: Subsampling) -> Result<(), Error> {
    require(x || !y, "the vertical subsampling", 1, "0 where the horizontal one is")
}

/// Room for any mask that comes from a table.
#[repr(align(64))]
pub(super) struct MaskRoom([MaybeUninit<u8>; 32 * 32]);

impl MaskRoom {
    #[inline]
    pub fn new() -> Self {
        Self([const { MaybeUninit::uninit() }; 32 * 32])
    }

    /// The mask of a plane's block, whose sides are then each 4, 8, 16 or 32.
    pub fn fill(
        &mut self,
        kind: InterIntra,
        (width, height): (usize, usize),
        subsampling: Subsampling,
    ) -> Result<&[u8], Error> {
        check_subsampling(subsampling)?;
        let in_luma = |side: usize, is_halved| side.saturating_mul(1 + usize::from(is_halved));
        let luma = (in_luma(width, subsampling.x), in_luma(height, subsampling.y));
        let expected = "sides of 8, 16 or 32 in luma";
        require_size(has_wedges(luma.0, luma.1), (width, height), expected)?;
        let window = match kind {
            InterIntra::Dc => smooth_mask(0, width.max(height)),
            InterIntra::Vertical => smooth_mask(1, width.max(height)),
            InterIntra::Horizontal => smooth_mask(2, width.max(height)),
            InterIntra::Smooth => smooth_mask(3, width.max(height)),
            InterIntra::Wedge(Wedge { index, sign }) => {
                wedge_mask(luma, sign, index.into(), subsampling)
            }
        };
        Ok(match width {
            _ if width == window.stride => &window.weights[..width * height],
            4 => self.copy::<4>(window, height),
            8 => self.copy::<8>(window, height),
            16 => self.copy::<16>(window, height),
            _ => self.copy::<32>(window, height),
        })
    }

    #[inline]
    fn copy<const W: usize>(&mut self, Window { weights, stride }: Window, height: usize) -> &[u8] {
        let (weights, room) = (&weights[..(height - 1) * stride + W], &mut self.0[..W * height]);
        let to = room.as_mut_ptr().cast::<u8>();
        // SAFETY: both slices were just cut to the rows, and every one of those is written.
        unsafe {
            for y in 0..height {
                to.add(y * W).copy_from_nonoverlapping(weights.as_ptr().add(y * stride), W);
            }
            core::slice::from_raw_parts(to, W * height)
        }
    }
}
