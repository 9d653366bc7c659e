//! dav1d's table of film grain, and its form of the parameters.

use std::ffi::c_int;

use pelkit::BitDepth;
use pelkit::av1::grain::GrainParameters;
use pelkit_dav1d::{FilmGrainData, Table};

use super::tables::filled;
use crate::entrant::Entrant;

type Int = c_int;
type Data = *const FilmGrainData;
type ChromaNoise<S> = unsafe extern "C" fn(
    *mut S,
    *const S,
    isize,
    Data,
    usize,
    *const u8,
    *const S,
    Int,
    Int,
    *const S,
    isize,
    Int,
    Int,
    Int,
);

/// Chroma has 4:2:0, 4:2:2 and 4:4:4.
#[repr(C)]
pub struct GrainTable<S> {
    pub luma_template: unsafe extern "C" fn(*mut S, Data, Int),
    pub chroma_template: [unsafe extern "C" fn(*mut S, *const S, Data, usize, Int); 3],
    pub luma_noise: unsafe extern "C" fn(
        *mut S,
        *const S,
        isize,
        Data,
        usize,
        *const u8,
        *const S,
        Int,
        Int,
        Int,
    ),
    pub chroma_noise: [ChromaNoise<S>; 3],
}

impl<S> GrainTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::FilmGrain, entrant) }
    }
}

/// dav1d's assembly loads both aligned.
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// Without the points, which no kernel reads.
pub fn film_grain_data(parameters: &GrainParameters) -> Box<Aligned<FilmGrainData>> {
    let [y, u, v] = parameters.planes;
    let weights = 2 * usize::from(parameters.ar_lag * (parameters.ar_lag + 1));
    // dav1d's parser leaves luma's weight as 0 where the stream has none.
    let chroma_weights = weights + usize::from(y.point_count > 0);
    Box::new(Aligned(FilmGrainData {
        seed: parameters.seed.into(),
        num_y_points: y.point_count.into(),
        chroma_scaling_from_luma: parameters.chroma_scaling_from_luma.into(),
        scaling_shift: parameters.scaling_shift.into(),
        ar_coeff_lag: parameters.ar_lag.into(),
        ar_coeffs_y: std::array::from_fn(|index| y.ar_coefficients[index]),
        ar_coeffs_uv: [u, v].map(|plane| {
            std::array::from_fn(|index| {
                if index < chroma_weights { plane.ar_coefficients[index] } else { 0 }
            })
        }),
        ar_coeff_shift: parameters.ar_shift.into(),
        grain_scale_shift: parameters.grain_scale_shift.into(),
        uv_mult: [u.mult.into(), v.mult.into()],
        uv_luma_mult: [u.luma_mult.into(), v.luma_mult.into()],
        uv_offset: [u.offset.into(), v.offset.into()],
        overlap_flag: parameters.overlap.into(),
        clip_to_restricted_range: parameters.restricted_range.into(),
        ..FilmGrainData::default()
    }))
}

/// A scaling for every sample, and some more that the assembly reads.
pub fn every_scaling(lut: &[u8; 256], depth: BitDepth) -> Box<Aligned<[u8; 4160]>> {
    let shift = depth.bits() - 8;
    Box::new(Aligned(std::array::from_fn(|sample| {
        let [start, end] = [0, 1].map(|next| i32::from(lut[255.min((sample >> shift) + next)]));
        (start + (((end - start) * (sample as i32 % (1 << shift)) + (1 << shift >> 1)) >> shift))
            as u8
    })))
}
