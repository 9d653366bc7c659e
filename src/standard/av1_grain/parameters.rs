//! A frame's film grain parameters, and what follows from them.

use crate::BitDepth;

pub(crate) const TEMPLATE_COLUMNS: usize = 82;
pub(crate) const TEMPLATE_ROWS: usize = 73;

/// `film_grain_params` (5.9.30), with the offsets in the elements' names taken off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct GrainParameters {
    /// `grain_seed`.
    pub seed: u16,
    /// Y, U and V.
    pub planes: [PlaneGrain; 3],
    /// `chroma_scaling_from_luma`.
    pub chroma_scaling_from_luma: bool,
    /// `grain_scaling_minus_8 + 8`, from 8 to 11.
    pub scaling_shift: u8,
    /// `ar_coeff_lag`, from 0 to 3.
    pub ar_lag: u8,
    /// `ar_coeff_shift_minus_6 + 6`, from 6 to 9.
    pub ar_shift: u8,
    /// `grain_scale_shift`, from 0 to 3.
    pub grain_scale_shift: u8,
    /// `overlap_flag`.
    pub overlap: bool,
    /// `clip_to_restricted_range`.
    pub restricted_range: bool,
    /// Whether the sequence's `matrix_coefficients` is `MC_IDENTITY`.
    pub identity_matrix: bool,
}

/// One plane's part of the parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct PlaneGrain {
    /// At most 14 for luma, and 10 for chroma.
    pub point_count: u8,
    /// Each point's value and scaling. The values increase.
    pub points: [[u8; 2]; 14],
    /// `ar_coeffs_*_plus_128 - 128`, in the stream's order.
    pub ar_coefficients: [i8; 25],
    /// For chroma, `c*_mult - 128`.
    pub mult: i8,
    /// For chroma, `c*_luma_mult - 128`.
    pub luma_mult: i8,
    /// For chroma, `c*_offset - 256`, from -256 to 255.
    pub offset: i16,
}

/// No grain.
impl Default for GrainParameters {
    fn default() -> Self {
        Self {
            seed: 0,
            planes: [PlaneGrain::default(); 3],
            chroma_scaling_from_luma: false,
            scaling_shift: 8,
            ar_lag: 0,
            ar_shift: 6,
            grain_scale_shift: 0,
            overlap: false,
            restricted_range: false,
            identity_matrix: false,
        }
    }
}

impl GrainParameters {
    /// The bits that are rounded off the Gaussian sequence.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn noise_shift(&self, depth: BitDepth) -> u32 {
        12 - depth.bits() + u32::from(self.grain_scale_shift)
    }

    /// The weight of luma's grain in a plane's, if it has one.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn luma_weight(&self, plane: usize) -> Option<i8> {
        let lag = usize::from(self.ar_lag);
        let weight = self.planes[plane].ar_coefficients[2 * lag * (lag + 1)];
        (plane > 0 && self.planes[0].point_count > 0).then_some(weight)
    }

    /// The least and the largest sample that a plane may get.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn sample_range(&self, plane: usize, depth: BitDepth) -> (i16, i16) {
        let largest = if plane == 0 || self.identity_matrix { 235 } else { 240 };
        match self.restricted_range {
            true => (16 << (depth.bits() - 8), largest << (depth.bits() - 8)),
            false => (0, depth.max_sample() as i16),
        }
    }
}

/// `GrainMin` and `GrainMax`.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn grain_range(depth: BitDepth) -> (i16, i16) {
    let centre = 128 << (depth.bits() - 8);
    (-centre, centre - 1)
}

/// The columns and the rows that a template has grain in.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn template_size(subsampled_x: bool, subsampled_y: bool) -> (usize, usize) {
    (
        if subsampled_x { 44 } else { TEMPLATE_COLUMNS },
        if subsampled_y { 38 } else { TEMPLATE_ROWS },
    )
}
