//! A picture that a decoder gave.

use std::slice;

use libdav1d_sys::{Dav1dMatrixCoefficients, Dav1dPicture, Dav1dPixelLayout};
use pelkit::av1::grain::GrainParameters;
use pelkit::{Error, Plane, Sample, Subsampling};
use pelkit_dav1d::FilmGrainData;

pub struct Picture(pub(super) Dav1dPicture);

impl Picture {
    pub fn bits(&self) -> u32 {
        self.0.p.bpc as u32
    }

    pub fn chroma(&self) -> Option<Subsampling> {
        match self.0.p.layout {
            Dav1dPixelLayout::DAV1D_PIXEL_LAYOUT_I400 => None,
            Dav1dPixelLayout::DAV1D_PIXEL_LAYOUT_I420 => Some(Subsampling::CHROMA_420),
            Dav1dPixelLayout::DAV1D_PIXEL_LAYOUT_I422 => Some(Subsampling::CHROMA_422),
            _ => Some(Subsampling::NONE),
        }
    }

    /// Each plane's first byte, width, height and stride in bytes.
    fn layouts(&self) -> impl Iterator<Item = (*const u8, usize, usize, isize)> {
        let Dav1dPicture { data, stride, p, .. } = &self.0;
        let planes = [Some(Subsampling::NONE), self.chroma(), self.chroma()].into_iter().flatten();
        planes.enumerate().map(|(plane, Subsampling { x, y })| {
            let side =
                |luma: i32, is_halved: bool| (luma as usize).div_ceil(1 + usize::from(is_halved));
            (data[plane].cast_const().cast(), side(p.w, x), side(p.h, y), stride[plane.min(1)])
        })
    }

    /// The bytes of every row of every plane, as `dav1d --muxer md5` hashes them.
    pub fn rows(&self) -> impl Iterator<Item = &[u8]> {
        self.layouts().flat_map(|(first, width, height, stride)| {
            let bytes = width * self.bits().div_ceil(8) as usize;
            // SAFETY: the picture holds these rows for as long as it lives.
            (0..height as isize)
                .map(move |y| unsafe { slice::from_raw_parts(first.offset(y * stride), bytes) })
        })
    }

    pub fn planes<S: Sample>(&self) -> Result<Vec<Plane<'_, S>>, Error> {
        assert_eq!(size_of::<S>(), self.bits().div_ceil(8) as usize);
        // SAFETY: the picture holds these rows for as long as it lives.
        let view = |(first, width, height, stride): (*const u8, _, _, isize)| unsafe {
            Plane::from_raw_parts(first.cast(), width, height, stride / size_of::<S>() as isize)
        };
        self.layouts().map(view).collect()
    }

    pub fn grain(&self) -> GrainParameters {
        // SAFETY: a picture has both headers, and the two types are the same C struct.
        let (data, matrix) = unsafe {
            (
                &*(&raw const (*self.0.frame_hdr).film_grain.data).cast::<FilmGrainData>(),
                (*self.0.seq_hdr).mtrx,
            )
        };
        match data.scaling_shift {
            // A frame with no grain has all zeros.
            0 => GrainParameters::default(),
            _ => data.parameters(matrix == Dav1dMatrixCoefficients::DAV1D_MC_IDENTITY),
        }
    }
}
