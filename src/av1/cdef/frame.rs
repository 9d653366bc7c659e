//! A frame and its parameters, checked against each other.

use crate::av1::subsampling::check_subsampling;
use crate::error::{check_length, require, require_size};
use crate::standard::av1_cdef::CdefPreset;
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
        check_subsampling(subsampling)?;
        let expected = subsampled(self.luma.width(), self.luma.height(), subsampling);
        for size in [u, v].map(|plane| (plane.width(), plane.height())) {
            require_size(size == expected, size, "luma's size, subsampled")?;
        }
        Ok(Self { chroma: Some(([u, v], subsampling)), ..self })
    }

    /// Refuses planes that are not a band of this frame from luma row `top` on.
    pub(super) fn check_band(&self, dst: &[PlaneMut<'_, S>], top: usize) -> Result<(), Error> {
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
