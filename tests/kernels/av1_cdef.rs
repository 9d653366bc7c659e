//! AV1 CDEF through the safe API.

use pelkit::av1::{CdefDirection, CdefFilter, CdefFrame, CdefPreset, Kernels};
use pelkit::{Backend, BitDepth, Error, Plane, PlaneMut, Sample, Subsampling};
use pelkit_catalogue::av1_cdef::Frame;
use rand::RngExt;

use crate::support::{av1_kernels, block, plane, plane_mut, refusal, seeded};

fn filter([primary, secondary, damping, direction]: [u8; 4]) -> CdefFilter {
    CdefFilter { primary, secondary, damping, direction }
}

/// Filters the 4x4 block at (`x`, 2) of `src`, from plane to plane and in place.
fn assert_filters<S: Sample>(
    depth: BitDepth,
    src: Plane<'_, S>,
    x: usize,
    filter: CdefFilter,
    expected: [S; 16],
) {
    let width = src.width();
    for av1 in av1_kernels::<S>(depth) {
        let filtered = block(4, 4, |dst| av1.cdef_block(dst, &src, x, 2, filter).unwrap());
        assert_eq!(filtered, expected, "{av1:?}");

        let mut row: Vec<S> = src.rows().skip(2).take(4).flatten().copied().collect();
        let left: Vec<_> = row.chunks(width).map(|line| [line[0], line[1]]).collect();
        row.chunks_mut(width).for_each(|line| line[..x].fill(S::default()));
        let [above, below] = [0, 6].map(|y| src.crop(0, y, width, 2).ok());
        let (view, above, below) =
            (&mut plane_mut(&mut row, width), above.as_ref(), below.as_ref());
        av1.cdef_block_in_place(view, x..x + 4, &left, above, below, filter).unwrap();
        let filtered: Vec<S> =
            row.chunks(width).flat_map(|line| &line[x..x + 4]).copied().collect();
        assert_eq!(filtered, expected, "{av1:?} in place");
    }
}

/// The expected values are those of dav1d 1.5.3's C functions.
#[test]
fn known_answers() {
    let src: [u8; 64] = [
        248, 251, 234, 255, 255, 255, 239, 243, 255, 251, 246, 237, 235, 255, 255, 253, 255, 255,
        255, 242, 255, 255, 241, 235, 245, 255, 255, 252, 254, 255, 241, 238, 255, 236, 255, 253,
        238, 251, 255, 243, 255, 255, 255, 255, 255, 255, 235, 255, 255, 239, 234, 255, 255, 255,
        254, 255, 255, 239, 255, 235, 249, 255, 255, 236,
    ];
    let expected = [254, 243, 254, 254, 254, 255, 254, 254, 254, 255, 238, 253, 255, 254, 255, 254];
    assert_filters(BitDepth::Eight, plane(&src, 8), 2, filter([14, 4, 3, 1]), expected);

    // Only the rows above are available.
    let src: [u16; 24] = [
        1005, 1004, 1014, 1023, 1023, 1014, 1023, 999, 1023, 1023, 1023, 1010, 1011, 1023, 1002,
        1023, 994, 998, 1023, 1023, 1023, 1023, 1023, 1023,
    ];
    let expected = [
        1017, 1020, 1016, 1016, 1018, 1011, 1022, 1015, 1005, 1013, 1013, 1023, 1021, 1021, 1018,
        1017,
    ];
    assert_filters(BitDepth::Ten, plane(&src, 4), 0, filter([44, 16, 7, 3]), expected);

    let stripes: [u8; 64] =
        std::array::from_fn(|i| if (i / 8 + i % 8 / 2) % 2 == 0 { 255 } else { 0 });
    for av1 in av1_kernels(BitDepth::Eight) {
        let found = av1.cdef_direction(&plane(&stripes, 8));
        assert_eq!(found, Ok(CdefDirection { direction: 1, variance: 853_453 }), "{av1:?}");
    }
}

/// Vector kernels narrow differences to bytes where the strength and the damping allow it.
#[test]
fn a_step_of_any_height_is_filtered_alike_at_10_bits() {
    let scalar = Kernels::<u16>::with_backend(BitDepth::Ten, Backend::Scalar).unwrap();
    let vector: Vec<_> = av1_kernels::<u16>(BitDepth::Ten).collect();
    let strengths = [1, 2, 3, 15, 16, 31, 32, 60].map(|primary| [[primary, 0], [primary, 16]]);
    for step in (0..520).chain([1023]) {
        // Peaks on the left and pits on the right, so far apart that all their taps pull one way.
        let is_high = |x: usize, y: usize| (x % 3 == 2 && y % 3 == 2) == (x < 6);
        let src: Vec<u16> = (0..144).map(|i| step * u16::from(is_high(i % 12, i / 12))).collect();
        for &[primary, secondary] in strengths.iter().flatten().chain(&[[0, 4], [0, 16]]) {
            for damping in 4..=8 {
                let filter = filter([primary, secondary, damping, step as u8 % 8]);
                let filtered = |av1: &Kernels<u16>| {
                    block(8, 8, |dst| av1.cdef_block(dst, &plane(&src, 12), 2, 2, filter).unwrap())
                };
                let expected = filtered(&scalar);
                for av1 in &vector {
                    assert_eq!(filtered(av1), expected, "{av1:?}, {filter:?}, a step of {step}");
                }
            }
        }
    }
}

#[test]
fn a_run_finds_what_single_searches_do() {
    let mut random = seeded("a run");
    let samples: Vec<u16> = (0..8 * 56).map(|_| random.random_range(0..=4095)).collect();
    let blocks = plane(&samples, 56);
    for av1 in av1_kernels(BitDepth::Twelve) {
        let mut results = [CdefDirection::default(); 8];
        av1.cdef_directions(&mut results, &blocks).unwrap();
        let single = |x: usize| av1.cdef_direction(&blocks.crop(8 * x, 0, 8, 8).unwrap()).unwrap();
        assert!(results.into_iter().eq((0..7).map(single).chain([CdefDirection::default()])));
    }
}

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

fn assert_starts(message: impl ToString, start: &str) {
    let message = message.to_string();
    assert!(message.starts_with(start), "{message}");
}

#[test]
fn bad_blocks_are_refused() {
    let av1 = Kernels::<u16>::new(BitDepth::Ten).unwrap();
    let (samples, good) = ([0; 256], filter([60, 16, 8, 7]));
    let src = plane(&samples, 16);
    for (values, start) in [
        ([61, 16, 8, 7], "a primary strength is 61"),
        ([60, 12, 8, 7], "a secondary strength is 12"),
        ([60, 16, 3, 7], "the damping is 3"),
        ([60, 16, 9, 7], "the damping is 9"),
        ([60, 16, 8, 8], "the direction is 8"),
    ] {
        let bad = filter(values);
        assert_starts(refusal(8, 8, |dst| av1.cdef_block(dst, &src, 0, 0, bad)), start);
        assert_starts(refusal(8, 8, |dst| av1.cdef_block(dst, &src, 4, 4, bad)), start);
        let message = refusal(8, 8, |row| av1.cdef_block_in_place(row, 0..8, &[], None, None, bad));
        assert_starts(message, start);
    }
    let at = |height, x, y| refusal(8, height, |dst| av1.cdef_block(dst, &src, x, y, good));
    assert_starts(at(4, 0, 0), "unsupported size 8x4");
    assert_starts(at(8, 9, 0), "8x8 at (9, 0) reaches outside");
    assert_starts(at(8, 1, 0), "the block's distance from an edge is 1");
    assert_starts(at(8, 0, 7), "the block's distance from an edge is 1");
    assert_starts(at(8, 7, 4), "the block's distance from an edge is 1");
    assert_starts(at(8, 4, 1), "the block's distance from an edge is 1");
    assert_starts(at(4, 4, 4), "unsupported size 8x4");
    assert!(at(8, usize::MAX, 4).contains("reaches outside"));

    let in_place = |columns, left: &[[u16; 2]], above| {
        refusal(8, 4, |row| av1.cdef_block_in_place(row, columns, left, above, None, good))
    };
    let narrow = src.crop(0, 0, 7, 2).unwrap();
    assert_starts(in_place(4..8, &[[0; 2]; 3], None), "the slice of left pairs has 3");
    assert_starts(in_place(6..10, &[[0; 2]; 4], None), "4x4 at (6, 0) reaches outside");
    assert_starts(in_place(0..4, &[], Some(&narrow)), "unsupported size 7x2");

    assert_starts(av1.cdef_direction(&src).unwrap_err(), "unsupported size 16x16");
    let search =
        |blocks| av1.cdef_directions(&mut [CdefDirection::default()], &blocks).unwrap_err();
    assert_starts(search(src), "unsupported size 16x16");
    assert_starts(search(src.crop(0, 0, 16, 8).unwrap()), "the slice of results has 1");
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
