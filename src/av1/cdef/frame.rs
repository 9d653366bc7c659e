//! The safe calls for frames.

use super::CdefPreset;
use super::parameters::{require, require_size};
use crate::av1::Kernels;
use crate::error::check_length;
use crate::{Error, Plane, PlaneMut, Sample, Subsampling};

/// A deblocked frame and its CDEF parameters, checked against each other. Threads can share it.
#[derive(Clone, Copy, Debug)]
pub struct CdefFrame<'a, S: Sample> {
    pub(super) luma: Plane<'a, S>,
    pub(super) chroma: Option<([Plane<'a, S>; 2], Subsampling)>,
    pub(super) damping: u8,
    pub(super) presets: &'a [CdefPreset],
    pub(super) index: &'a [i8],
    pub(super) skip: &'a [bool],
}

impl<'a, S: Sample> CdefFrame<'a, S> {
    /// A monochrome frame, until [`with_chroma`](Self::with_chroma) adds U and V.
    ///
    /// - `luma` has the coded size, whose sides are multiples of 8.
    /// - `damping` is `CdefDamping`, from 3 to 6.
    /// - `presets` has 1 to 8 entries.
    /// - `index` has the preset of each 64x64 unit, whole or not, or -1 to leave it unfiltered.
    /// - `skip` says of each 8x8 block whether to leave it unfiltered.
    ///
    /// Both maps are in raster order, with no padding.
    ///
    /// # Errors
    /// If an argument is not as described.
    pub fn new(
        luma: Plane<'a, S>,
        damping: u8,
        presets: &'a [CdefPreset],
        index: &'a [i8],
        skip: &'a [bool],
    ) -> Result<Self, Error> {
        let (width, height) = (luma.width(), luma.height());
        let is_coded_size = width.is_multiple_of(8) && height.is_multiple_of(8);
        require_size(is_coded_size, (width, height), "sides that are multiples of 8")?;
        require((3..=6).contains(&damping), "the damping", damping, "3 to 6")?;
        let count = presets.len();
        require((1..=8).contains(&count), "the number of presets", count, "1 to 8")?;
        presets.iter().try_for_each(|preset| preset.check())?;

        let (units, blocks) = (width.div_ceil(64) * height.div_ceil(64), width / 8 * (height / 8));
        check_length("the index map", index, units)?;
        require(index.len() == units, "the index map's length", index.len(), "one for each unit")?;
        check_length("the skip map", skip, blocks)?;
        require(skip.len() == blocks, "the skip map's length", skip.len(), "one for each block")?;
        for &index in index {
            let is_index = (-1..count as i8).contains(&index);
            require(is_index, "a unit's index", index, "-1, or below the number of presets")?;
        }
        Ok(Self { luma, chroma: None, damping, presets, index, skip })
    }

    /// The frame with its chroma planes.
    ///
    /// # Errors
    /// If the subsampling is vertical only, which AV1 lacks, or a plane is not of luma's size
    /// after it.
    pub fn with_chroma(
        self,
        u: Plane<'a, S>,
        v: Plane<'a, S>,
        subsampling: Subsampling,
    ) -> Result<Self, Error> {
        let is_av1 = subsampling.x || !subsampling.y;
        require(is_av1, "the vertical subsampling", 1, "0 with no horizontal subsampling")?;
        let expected = subsampled(self.luma.width(), self.luma.height(), subsampling);
        for size in [u, v].map(|plane| (plane.width(), plane.height())) {
            require_size(size == expected, size, "luma's size, subsampled")?;
        }
        Ok(Self { chroma: Some(([u, v], subsampling)), ..self })
    }

    /// Refuses planes that are not a band of this frame from luma row `top` on.
    fn check_band(&self, dst: &[PlaneMut<'_, S>], top: usize) -> Result<(), Error> {
        let planes = if self.chroma.is_some() { 3 } else { 1 };
        require(dst.len() == planes, "the number of planes", dst.len(), "that of the frame")?;
        require(top.is_multiple_of(8), "the band's first row", top, "a multiple of 8")?;
        let (width, height) = (dst[0].width(), dst[0].height());
        let is_band = width == self.luma.width() && height.is_multiple_of(8);
        require_size(is_band, (width, height), "the frame's width, and whole rows of blocks")?;
        self.luma.crop(0, top, width, height)?;
        let Some((_, subsampling)) = self.chroma else { return Ok(()) };
        dst[1..].iter().map(|plane| (plane.width(), plane.height())).try_for_each(|size| {
            let is_chroma = size == subsampled(width, height, subsampling);
            require_size(is_chroma, size, "luma's size, subsampled")
        })
    }
}

#[inline]
pub(super) fn subsampled(width: usize, height: usize, subsampling: Subsampling) -> (usize, usize) {
    (width >> u32::from(subsampling.x), height >> u32::from(subsampling.y))
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst`, which is Y or Y, U and V, with the frame after CDEF (7.15).
    ///
    /// ```
    /// use pelkit::av1::{CdefFrame, CdefPreset, Kernels};
    /// use pelkit::{BitDepth, Plane, PlaneMut};
    ///
    /// // Two flat blocks with a speck in each. The second block is skipped.
    /// let (mut deblocked, mut filtered) = ([100_u8; 16 * 8], [0_u8; 16 * 8]);
    /// let specks = [3 * 16 + 4, 3 * 16 + 12];
    /// specks.iter().for_each(|&speck| deblocked[speck] = 104);
    ///
    /// let presets = [CdefPreset { y_secondary: 4, ..CdefPreset::default() }];
    /// let luma = Plane::new(&deblocked, 16, 8, 16)?;
    /// let frame = CdefFrame::new(luma, 6, &presets, &[0], &[false, true])?;
    /// let av1 = Kernels::new(BitDepth::Eight)?;
    /// av1.cdef_frame(&mut [PlaneMut::new(&mut filtered, 16, 8, 16)?], &frame)?;
    ///
    /// assert_eq!(specks.map(|speck| filtered[speck]), [101, 104]);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the planes of `dst` differ from the frame's in number or size.
    pub fn cdef_frame(
        &self,
        dst: &mut [PlaneMut<'_, S>],
        frame: &CdefFrame<'_, S>,
    ) -> Result<(), Error> {
        if let Some(size) = dst.first().map(|luma| (luma.width(), luma.height())) {
            require_size(size.1 == frame.luma.height(), size, "the frame's size")?;
        }
        self.cdef_band(dst, frame, 0)
    }

    /// Fills `dst` with the rows of [`cdef_frame`](Self::cdef_frame)'s result from luma row `top` on.
    ///
    /// Bands do not depend on each other, so threads can filter those that
    /// [`PlaneMut::split_at_row`] gives, in any order.
    ///
    /// # Errors
    /// If the planes of `dst` are not whole rows of 8x8 luma blocks of the frame, with their chroma.
    pub fn cdef_band(
        &self,
        dst: &mut [PlaneMut<'_, S>],
        frame: &CdefFrame<'_, S>,
        top: usize,
    ) -> Result<(), Error> {
        frame.check_band(dst, top)?;
        // SAFETY: the band was just checked.
        unsafe { frame.filter_band(self, dst, top) };
        Ok(())
    }
}
