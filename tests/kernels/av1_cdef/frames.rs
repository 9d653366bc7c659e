//! Whole frames, and bands of them.

use pelkit::av1::{CdefDirection, CdefFrame, CdefPreset, Kernels};
use pelkit::{Backend, BitDepth, Error, Plane, PlaneMut, Subsampling};
use pelkit_catalogue::av1_cdef::Frame;
use rand::RngExt;

use super::{assert_starts, filter};
use crate::support::{av1_kernels, block, plane, plane_mut, refusal, seeded};

/// A 10-bit frame of three by three units, the last ones partial, which use -1 and all 8 presets.
struct Picture {
    format: Frame,
    planes: Vec<Vec<u16>>,
    skip: Vec<bool>,
}

impl Picture {
    const INDEX: [i8; 9] = [7, 0, 1, 2, -1, 3, 4, 5, 6];

    fn new(chroma: Option<Subsampling>) -> Self {
        let format = Frame { width: 144, height: 136, chroma, damping: 4 };
        let mut random = seeded("a picture");
        // The noise grows from none at the top, so that the variance takes many values.
        let mut noise = |(width, height): (usize, usize)| {
            let sample =
                |i: usize| 400 + random.random_range(0..=(i / width / 8).pow(2) as i32) as u16;
            (0..width * height).map(sample).collect()
        };
        let planes = format.sizes().map(&mut noise).collect();
        Self {
            format,
            planes,
            skip: (0..18 * 17).map(|_| random.random_range(0..=3) == 0).collect(),
        }
    }

    fn views(&self) -> Vec<Plane<'_, u16>> {
        self.planes.iter().zip(self.format.sizes()).map(|(p, size)| plane(p, size.0)).collect()
    }

    /// The planes that `fill` writes, given the frame.
    fn filtered(
        &self,
        fill: impl FnOnce(Vec<PlaneMut<'_, u16>>, &CdefFrame<'_, u16>),
    ) -> Vec<Vec<u16>> {
        let src = self.views();
        let mut frame =
            CdefFrame::new(src[0], 4, Frame::PRESETS, &Self::INDEX, &self.skip).unwrap();
        if let Some(subsampling) = self.format.chroma {
            frame = frame.with_chroma(src[1], src[2], subsampling).unwrap();
        }
        let mut planes: Vec<_> = self.planes.iter().map(|plane| vec![0; plane.len()]).collect();
        fill(
            planes.iter_mut().zip(&src).map(|(p, src)| plane_mut(p, src.width())).collect(),
            &frame,
        );
        planes
    }

    /// The block process of 7.15.1, step by step over the calls for blocks.
    fn block_by_block(&self) -> Vec<Vec<u16>> {
        let av1 = Kernels::with_backend(BitDepth::Ten, Backend::Scalar).unwrap();
        let (src, mut planes) = (self.views(), self.planes.clone());
        for (column, row) in (0..18 * 17).filter(|&i| !self.skip[i]).map(|i| (i % 18, i / 18)) {
            let Ok(index) = usize::try_from(Self::INDEX[row / 8 * 3 + column / 8]) else {
                continue;
            };
            let CdefPreset { y_primary, y_secondary, uv_primary, uv_secondary } =
                Frame::PRESETS[index];
            let luma = src[0].crop(8 * column, 8 * row, 8, 8).unwrap();
            let CdefDirection { direction, variance } = av1.cdef_direction(&luma).unwrap();
            let var_str = (variance >> 6).checked_ilog2().map_or(0, |log| log.min(12));
            let adjusted = (u32::from(y_primary << 2) * (4 + var_str) + 8) >> 4;
            let y_pri = if variance == 0 { 0 } else { adjusted as u8 };
            let y_dir = if y_primary == 0 { 0 } else { direction as u8 };
            let uv_dir = match self.format.chroma {
                _ if uv_primary == 0 => 0,
                Some(Subsampling::CHROMA_422) => [7, 0, 2, 4, 5, 6, 6, 6][direction as usize],
                _ => direction as u8,
            };
            let chroma = [uv_primary << 2, uv_secondary << 2, 5, uv_dir];
            let filters = [[y_pri, y_secondary << 2, 6, y_dir], chroma, chroma].map(filter);
            for ((samples, src), filter) in planes.iter_mut().zip(&src).zip(filters) {
                let (width, height) = (src.width() / 18, src.height() / 17);
                let (mut dst, x, y) =
                    (plane_mut(samples, src.width()), width * column, height * row);
                av1.cdef_block(&mut dst.crop(x, y, width, height).unwrap(), src, x, y, filter)
                    .unwrap();
            }
        }
        planes
    }
}

#[test]
fn a_frame_is_its_blocks_in_every_format() {
    let formats = [Subsampling::CHROMA_420, Subsampling::CHROMA_422, Subsampling::NONE];
    for chroma in formats.map(Some).into_iter().chain([None]) {
        let picture = Picture::new(chroma);
        let expected = picture.block_by_block();
        assert!(expected.iter().zip(&picture.planes).all(|(after, before)| after != before));
        for av1 in av1_kernels(BitDepth::Ten) {
            let found = picture.filtered(|mut dst, frame| av1.cdef_frame(&mut dst, frame).unwrap());
            assert!(found == expected, "{chroma:?} on {av1:?}");
        }
    }
}

#[test]
fn bands_on_threads_make_the_same_frame() {
    let picture = Picture::new(Some(Subsampling::CHROMA_420));
    let av1 = Kernels::new(BitDepth::Ten).unwrap();
    for top in [8, 64, 88] {
        let banded = picture.filtered(|dst, frame| {
            let halves = dst.into_iter().zip([top, top / 2, top / 2]);
            let (mut upper, mut lower): (Vec<_>, Vec<_>) =
                halves.map(|(plane, y)| plane.split_at_row(y).unwrap()).unzip();
            std::thread::scope(|scope| {
                scope.spawn(|| av1.cdef_band(&mut lower, frame, top).unwrap());
                av1.cdef_band(&mut upper, frame, 0).unwrap();
            });
        });
        assert!(banded == picture.block_by_block(), "split at {top}");
    }
}

#[test]
fn index_minus_one_skipping_and_no_strength_each_copy() {
    let samples: Vec<u8> = (0..64).map(|i| 100 + i % 5).collect();
    let presets = [CdefPreset::default(), Frame::PRESETS[1]];
    for av1 in av1_kernels(BitDepth::Eight) {
        let is_copied = |index: i8, skip: bool| {
            let (index, skip) = ([index], [skip]);
            let frame = CdefFrame::new(plane(&samples, 8), 6, &presets, &index, &skip).unwrap();
            samples == block(8, 8, |dst| av1.cdef_frame(std::slice::from_mut(dst), &frame).unwrap())
        };
        assert!(is_copied(-1, false) && is_copied(1, true) && is_copied(0, false), "{av1:?}");
        assert!(!is_copied(1, false), "{av1:?}");
    }
}

#[test]
fn bad_frames_are_refused() -> Result<(), Error> {
    let samples = [0_u8; 256];
    let (luma, presets, skip) = (plane(&samples, 16), &Frame::PRESETS[..2], &[false; 4]);
    let strong = [CdefPreset { uv_primary: 16, ..presets[0] }];
    let coded = [CdefPreset { y_secondary: 3, ..presets[0] }];
    let frame = CdefFrame::new(luma, 3, presets, &[1], skip)?;
    let (half, vertical) = (luma.crop(0, 0, 8, 8)?, Subsampling { x: false, y: true });
    for (result, start) in [
        (
            CdefFrame::new(luma.crop(0, 0, 16, 12)?, 3, presets, &[0], skip),
            "unsupported size 16x12",
        ),
        (CdefFrame::new(luma, 2, presets, &[0], skip), "the damping is 2"),
        (CdefFrame::new(luma, 7, presets, &[0], skip), "the damping is 7"),
        (CdefFrame::new(luma, 3, &[], &[-1], skip), "the number of presets is 0"),
        (CdefFrame::new(luma, 3, &[presets[0]; 9], &[0], skip), "the number of presets is 9"),
        (CdefFrame::new(luma, 3, &strong, &[0], skip), "a primary strength is 16"),
        (CdefFrame::new(luma, 3, &coded, &[0], skip), "a secondary strength is 3"),
        (CdefFrame::new(luma, 3, presets, &[], skip), "the index map has 0"),
        (CdefFrame::new(luma, 3, presets, &[0, 0], skip), "the index map's length is 2"),
        (CdefFrame::new(luma, 3, presets, &[2], skip), "a unit's index is 2"),
        (CdefFrame::new(luma, 3, presets, &[-2], skip), "a unit's index is -2"),
        (CdefFrame::new(luma, 3, presets, &[0], &[false; 3]), "the skip map has 3"),
        (CdefFrame::new(luma, 3, presets, &[0], &[false; 5]), "the skip map's length is 5"),
        (frame.with_chroma(half, luma, Subsampling::CHROMA_420), "unsupported size 16x16"),
        (frame.with_chroma(half, half, vertical), "the vertical subsampling is 1"),
    ] {
        assert_starts(result.unwrap_err(), start);
    }

    let av1 = Kernels::new(BitDepth::Eight)?;
    let band = |width, height, top| {
        refusal(width, height, |dst| av1.cdef_band(std::slice::from_mut(dst), &frame, top))
    };
    assert_starts(band(16, 8, 4), "the band's first row is 4");
    assert_starts(band(16, 16, 8), "16x16 at (0, 8) reaches outside");
    assert_starts(band(8, 8, 0), "unsupported size 8x8");
    assert_starts(band(16, 4, 0), "unsupported size 16x4");
    let part = refusal(16, 8, |dst| av1.cdef_frame(std::slice::from_mut(dst), &frame));
    assert_starts(part, "unsupported size 16x8");

    let colour = frame.with_chroma(half, half, Subsampling::CHROMA_420)?;
    assert_starts(av1.cdef_frame(&mut [], &colour).unwrap_err(), "the number of planes is 0");
    let (mut u, mut v) = ([0; 64], [0; 32]);
    let message = refusal(16, 16, |y| {
        let mut dst = [y.crop(0, 0, 16, 16)?, plane_mut(&mut u, 8), plane_mut(&mut v, 8)];
        av1.cdef_frame(&mut dst, &colour)
    });
    assert_starts(message, "unsupported size 8x4");
    Ok(())
}
