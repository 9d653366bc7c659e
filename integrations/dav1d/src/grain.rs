//! `Dav1dFilmGrainDSPContext`.

use core::ffi::{c_int, c_uint, c_void};

use pelkit::av1::grain::raw::{self, NoiseSource};
use pelkit::av1::grain::{GrainParameters, PlaneGrain};

use crate::adapter::{Entry, adapters, each, joined};
use crate::level::{Level, table};
use crate::pixel::Pixel;
use crate::table::Table;

/// `Dav1dFilmGrainData`, as dav1d's public header has it.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
#[expect(missing_docs, reason = "they are dav1d's")]
pub struct FilmGrainData {
    pub seed: c_uint,
    pub num_y_points: c_int,
    pub y_points: [[u8; 2]; 14],
    pub chroma_scaling_from_luma: c_int,
    pub num_uv_points: [c_int; 2],
    pub uv_points: [[[u8; 2]; 10]; 2],
    pub scaling_shift: c_int,
    pub ar_coeff_lag: c_int,
    pub ar_coeffs_y: [i8; 24],
    pub ar_coeffs_uv: [[i8; 28]; 2],
    pub ar_coeff_shift: u64,
    pub grain_scale_shift: c_int,
    pub uv_mult: [c_int; 2],
    pub uv_luma_mult: [c_int; 2],
    pub uv_offset: [c_int; 2],
    pub overlap_flag: c_int,
    pub clip_to_restricted_range: c_int,
}

impl FilmGrainData {
    /// The same for pelkit, given whether the sequence's matrix is the identity.
    pub fn parameters(&self, identity_matrix: bool) -> GrainParameters {
        let mut planes = [PlaneGrain::default(); 3];
        (planes[0].point_count, planes[0].points) = (self.num_y_points as u8, self.y_points);
        planes[0].ar_coefficients[..24].copy_from_slice(&self.ar_coeffs_y);
        for (uv, plane) in planes[1..].iter_mut().enumerate() {
            plane.point_count = self.num_uv_points[uv] as u8;
            plane.points[..10].copy_from_slice(&self.uv_points[uv]);
            plane.ar_coefficients.copy_from_slice(&self.ar_coeffs_uv[uv][..25]);
            (plane.mult, plane.luma_mult) = (self.uv_mult[uv] as i8, self.uv_luma_mult[uv] as i8);
            plane.offset = self.uv_offset[uv] as i16;
        }
        GrainParameters {
            seed: self.seed as u16,
            planes,
            chroma_scaling_from_luma: self.chroma_scaling_from_luma != 0,
            scaling_shift: self.scaling_shift as u8,
            ar_lag: self.ar_coeff_lag as u8,
            ar_shift: self.ar_coeff_shift as u8,
            grain_scale_shift: self.grain_scale_shift as u8,
            overlap: self.overlap_flag != 0,
            restricted_range: self.clip_to_restricted_range != 0,
            identity_matrix,
        }
    }
}

/// Chroma has 4:2:0, 4:2:2 and 4:4:4.
pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; Table::FilmGrain.slots()] {
    joined(&[
        &[luma_template::<L, S>()],
        each!(chroma_template: 0 1 2),
        &[luma_noise::<L, S>()],
        each!(chroma_noise: 0 1 2),
    ])
}

/// `ScalingLut`, from dav1d's table with a scaling for every sample.
///
/// # Safety
/// That must be readable.
#[inline(always)]
unsafe fn scaling_lut<S: Pixel>(scaling: *const u8, max: S::Max) -> [u8; 256] {
    let shift = S::depth(max).bits() - 8;
    // SAFETY: the caller's duty.
    core::array::from_fn(|index| unsafe { scaling.add(index << shift).read() })
}

adapters! {
    unsafe fn luma_template<L, S>(dst: *mut S, data: &FilmGrainData, max: S::Max) {
        // SAFETY: the decoder has checked the parameters.
        unsafe {
            let make = table::<L, S, raw::Table<S>>().make_template;
            make(dst, dst, &data.parameters(false), 0, false, false, S::depth(max));
        }
    }

    unsafe fn chroma_template<L, S, const LAYOUT: usize>(
        dst: *mut S, luma: *const S, data: &FilmGrainData, uv: usize, max: S::Max,
    ) {
        // SAFETY: the decoder has checked the parameters.
        unsafe {
            let make = table::<L, S, raw::Table<S>>().make_template;
            make(dst, luma, &data.parameters(false), 1 + uv, LAYOUT < 2, LAYOUT < 1, S::depth(max));
        }
    }

    unsafe fn luma_noise<L, S>(
        dst: *mut S, src: *const S, stride: isize, data: &FilmGrainData, width: usize,
        scaling: *const u8, grain: *const c_void, height: c_uint, stripe: c_uint, max: S::Max,
    ) {
        let stride = S::stride(stride);
        // SAFETY: the decoder has checked the parameters.
        unsafe {
            let noise = NoiseSource {
                parameters: &data.parameters(false),
                plane: 0,
                stripe: stripe as usize,
                grain,
                scaling: &scaling_lut::<S>(scaling, max),
                luma: src.cast(),
                luma_stride: stride,
                luma_width: width,
            };
            let add = table::<L, S, raw::Table<S>>().luma_noise;
            add(dst, stride, src, stride, width, height as usize, &noise, S::depth(max));
        }
    }

    unsafe fn chroma_noise<L, S, const LAYOUT: usize>(
        dst: *mut S, src: *const S, stride: isize, data: &FilmGrainData, width: usize,
        scaling: *const u8, grain: *const c_void, height: c_uint, stripe: c_uint,
        luma: *const c_void, luma_stride: isize, uv: c_uint, is_identity: c_uint, max: S::Max,
    ) {
        let stride = S::stride(stride);
        // SAFETY: the decoder has checked the parameters, and repeated the last of an odd number of
        // luma's columns.
        unsafe {
            let noise = NoiseSource {
                parameters: &data.parameters(is_identity != 0),
                plane: 1 + uv as usize,
                stripe: stripe as usize,
                grain,
                scaling: &scaling_lut::<S>(scaling, max),
                luma,
                luma_stride: S::stride(luma_stride),
                luma_width: if LAYOUT < 2 { 2 * width } else { width },
            };
            let add = table::<L, S, raw::Table<S>>().chroma_noise[LAYOUT];
            add(dst, stride, src, stride, width, height as usize, &noise, S::depth(max));
        }
    }
}
