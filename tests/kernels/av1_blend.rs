//! AV1's blends, as a user calls them. The digests come from the C and the tables of dav1d 1.4.3.

use pelkit::av1::blend::{InterIntra, Kernels, Mask, Wedge};
use pelkit::{BitDepth, Error, PlaneMut, Sample, Subsampling};

use crate::support::{backends, block, noise, on_small_stack, plane_mut, refusal};

const LAYOUTS: [Subsampling; 3] =
    [Subsampling::NONE, Subsampling::CHROMA_422, Subsampling::CHROMA_420];
const MODES: [InterIntra; 4] =
    [InterIntra::Dc, InterIntra::Vertical, InterIntra::Horizontal, InterIntra::Smooth];

/// The inputs of a known answer, and the digest of its outputs: FNV-1a over whole values.
struct Trial {
    random: u32,
    digest: u32,
}

impl Trial {
    fn new() -> Self {
        Self { random: 1, digest: 2_166_136_261 }
    }

    fn below(&mut self, limit: u32) -> u32 {
        self.random = self.random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.random >> 8) % limit
    }

    fn intermediates(&mut self, depth: BitDepth, length: usize) -> [Vec<i16>; 2] {
        let (least, count) =
            if depth == BitDepth::Eight { (-5132, 14345) } else { (-28780, 57545) };
        [(); 2].map(|()| (0..length).map(|_| (least + self.below(count) as i32) as i16).collect())
    }

    fn samples<S: Sample>(&mut self, depth: BitDepth, length: usize) -> [Vec<S>; 2] {
        [(); 2].map(|()| {
            (0..length).map(|_| S::truncate(self.below(1 << depth.bits()) as i32)).collect()
        })
    }

    fn record<S: Sample>(&mut self, values: &[S]) {
        for &value in values {
            let value: u16 = value.into();
            self.digest = (self.digest ^ u32::from(value)).wrapping_mul(16_777_619);
        }
    }
}

/// Each subsampling with each luma size that has wedges, and the size in that plane.
fn blocks() -> impl Iterator<Item = (Subsampling, [usize; 2], [usize; 2])> {
    LAYOUTS.into_iter().flat_map(|layout| {
        (0..9).map(move |n| {
            let [width, height] = [8 << (n / 3), 8 << (n % 3)];
            (layout, [width, height], [width >> u8::from(layout.x), height >> u8::from(layout.y)])
        })
    })
}

fn inter_intra_blocks() -> impl Iterator<Item = (Subsampling, [usize; 2])> {
    blocks().filter_map(|(layout, [width, height], size)| {
        let tallest = if layout == Subsampling::CHROMA_422 { width } else { 2 * width };
        (width <= 2 * height && height <= tallest).then_some((layout, size))
    })
}

#[test]
fn the_masks_are_dav1ds() {
    let (mut wedges, mut modes, mut weights) = (Trial::new(), Trial::new(), [0; 1024]);
    for (layout, _, [width, height]) in blocks() {
        for n in 0..32 {
            let wedge = Wedge::new(n % 16, n >= 16).unwrap();
            wedge.write_mask(&mut weights, width, height, layout).unwrap();
            wedges.record(&weights[..width * height]);
        }
    }
    for (layout, [width, height]) in inter_intra_blocks() {
        for mode in MODES {
            mode.write_mask(&mut weights, width, height, layout).unwrap();
            modes.record(&weights[..width * height]);
        }
    }
    assert_eq!([wedges.digest, modes.digest], [0xbf2c_619d, 0xb0e3_dad1]);
}

/// The digests of wedges, difference weights, inter-intra blends and overlaps.
fn digests<S: Sample>(kernels: Kernels<S>) -> [u32; 4] {
    let depth = kernels.bit_depth();
    let [mut wedges, mut differences, mut intras, mut overlaps] = [(); 4].map(|()| Trial::new());
    for (layout, [luma_width, luma_height], [width, height]) in blocks() {
        for sign in [false, true] {
            let wedge = Wedge::new(wedges.below(16), sign).unwrap();
            let [a, b] = wedges.intermediates(depth, width * height);
            wedges.record(&block(width, height, |dst| {
                kernels.wedge(dst, &a, &b, wedge, layout).unwrap()
            }));

            let (mut luma, mut room) =
                (vec![S::from(0); luma_width * luma_height], vec![0; width * height]);
            let [a, b] = differences.intermediates(depth, luma.len());
            let dst = &mut plane_mut(&mut luma, luma_width);
            let mask = kernels.difference_weighted(dst, &a, &b, sign, layout, &mut room).unwrap();
            differences.record(&luma);
            let [a, b] = differences.intermediates(depth, width * height);
            differences
                .record(&block(width, height, |dst| kernels.masked(dst, &a, &b, mask).unwrap()));
        }
    }
    for (layout, [width, height]) in inter_intra_blocks() {
        for mask in MODES.into_iter().chain([InterIntra::Wedge(Wedge::new(9, false).unwrap())]) {
            let [mut inter, intra] = intras.samples(depth, width * height);
            kernels.inter_intra(&mut plane_mut(&mut inter, width), &intra, mask, layout).unwrap();
            intras.record(&inter);
        }
    }
    for (length, reach) in (0..30).map(|n| (2 << (n / 5), 2 << (n % 5))) {
        let [mut own, other] = overlaps.samples(depth, length * reach);
        let rows = if reach >= 8 { reach / 4 * 3 } else { reach };
        kernels.overlap_above(&mut plane_mut(&mut own, length), &other[..length * rows]).unwrap();
        overlaps.record(&own);
        kernels.overlap_left(&mut plane_mut(&mut own, reach), &other).unwrap();
        overlaps.record(&own);
    }
    [wedges, differences, intras, overlaps].map(|trial| trial.digest)
}

#[test]
fn each_job_gives_dav1ds_answers() {
    on_small_stack(|| {
        for backend in backends() {
            let bytes = Kernels::<u8>::with_backend(BitDepth::Eight, backend).unwrap();
            let words = |depth| Kernels::<u16>::with_backend(depth, backend).unwrap();
            assert_eq!(
                [digests(bytes), digests(words(BitDepth::Ten)), digests(words(BitDepth::Twelve))],
                [
                    [0x4e98_90f6, 0x819e_4e95, 0x21d6_3976, 0x039e_9b45],
                    [0xe11f_6aac, 0x08a8_acaf, 0xfc77_4426, 0x43ac_3462],
                    [0xf61b_0878, 0xc24b_5aac, 0x7351_feb6, 0x5362_cf71],
                ],
                "{backend}"
            );
        }
    });
}

/// Each difference up to beyond the last step of the weight, with both signs.
fn assert_difference_weights<S: Sample>(depth: BitDepth, bits: u32, middle: i32) {
    let differences: Vec<i32> = (0..28 << (bits + 4)).flat_map(|size| [size, -size]).collect();
    for backend in backends() {
        let kernels = Kernels::<S>::with_backend(depth, backend).unwrap();
        for differences in differences.chunks_exact(64 * 32) {
            let first: Vec<_> = differences.iter().map(|d| (middle + d - d / 2) as i16).collect();
            let second: Vec<_> = differences.iter().map(|d| (middle - d / 2) as i16).collect();
            let expected: Vec<_> = (differences.iter())
                .map(|d| (38 + ((d.abs() + (1 << (bits - 1))) >> bits) / 16).min(64) as u8)
                .collect();
            let mut weights = vec![0; expected.len()];
            let luma = block(64, 32, |dst| {
                kernels
                    .difference_weighted(
                        dst,
                        &first,
                        &second,
                        false,
                        Subsampling::NONE,
                        &mut weights,
                    )
                    .unwrap();
            });
            assert!(weights == expected, "{backend} at {depth} bits");
            let masked = block(64, 32, |dst| {
                kernels.masked(dst, &first, &second, Mask::new(&expected)).unwrap()
            });
            assert!(luma == masked, "{backend} at {depth} bits");
        }
    }
}

#[test]
fn every_difference_has_the_standards_weight() {
    assert_difference_weights::<u8>(BitDepth::Eight, 4, 2040);
    assert_difference_weights::<u16>(BitDepth::Ten, 6, 0);
    assert_difference_weights::<u16>(BitDepth::Twelve, 6, 0);
}

/// A block that overhangs its plane must get the part of the whole block's result that is inside.
fn assert_overhang(
    width: usize,
    height: usize,
    mut call: impl FnMut(&mut PlaneMut<'_, u16>) -> Result<(), Error>,
) {
    let (columns, rows) = (width - 1, height / 2 + 1);
    let inside = |all: &[u16]| -> Vec<u16> {
        all.chunks(width).take(rows).flat_map(|row| &row[..columns]).copied().collect()
    };
    let mut whole = noise("overhang", BitDepth::Ten, width * height);
    let mut part = inside(&whole);
    call(&mut plane_mut(&mut whole, width)).unwrap();
    call(&mut plane_mut(&mut part, columns).block(0, 0, width, height).unwrap()).unwrap();
    assert!(part == inside(&whole), "{width}x{height}");
}

#[test]
fn blocks_may_overhang() {
    let ([a, b], [other, _]) = (
        Trial::new().intermediates(BitDepth::Ten, 128 * 128),
        Trial::new().samples::<u16>(BitDepth::Ten, 64 * 32),
    );
    on_small_stack(|| {
        let (kernels, wedge) = (Kernels::new(BitDepth::Ten).unwrap(), Wedge::new(3, true).unwrap());
        for layout in LAYOUTS {
            let mut masks = Vec::new();
            assert_overhang(128, 128, |dst| {
                masks.push(vec![0; 128 * 128]);
                kernels
                    .difference_weighted(dst, &a, &b, true, layout, masks.last_mut().unwrap())
                    .map(drop)
            });
            assert!(masks[0] == masks[1]);
            assert_overhang(128, 128, |dst| {
                kernels.masked(dst, &a, &b, Mask::new(&masks[0]).inverse())
            });
            assert_overhang(16, 8, |dst| kernels.wedge(dst, &a, &b, wedge, layout));
            assert_overhang(8, 16, |dst| {
                kernels.inter_intra(dst, &other, InterIntra::Smooth, layout)
            });
        }
        assert_overhang(64, 32, |dst| kernels.overlap_above(dst, &other));
        assert_overhang(2, 64, |dst| kernels.overlap_left(dst, &other));
    });
}

#[test]
fn refusals_name_the_value_and_write_nothing() {
    let (kernels, wedge) =
        (Kernels::<u8>::new(BitDepth::Eight).unwrap(), Wedge::new(0, false).unwrap());
    let (values, bytes, luma) = ([0; 64], [0; 64], Subsampling::NONE);
    let messages = [
        Wedge::new(16, false).unwrap_err().to_string(),
        wedge.write_mask(&mut [0; 63], 8, 8, luma).unwrap_err().to_string(),
        refusal(4, 4, |dst| kernels.wedge(dst, &values, &values, wedge, luma)),
        refusal(8, 4, |dst| {
            kernels.wedge(dst, &values, &values, wedge, Subsampling { x: false, y: true })
        }),
        refusal(8, 8, |dst| kernels.wedge(dst, &values[1..], &values, wedge, luma)),
        refusal(8, 8, |dst| kernels.masked(dst, &values, &values[1..], Mask::new(&bytes))),
        refusal(8, 8, |dst| kernels.masked(dst, &values, &values, Mask::new(&bytes[1..]))),
        refusal(8, 8, |dst| {
            kernels
                .difference_weighted(dst, &values, &values, false, LAYOUTS[2], &mut [0; 15])
                .map(drop)
        }),
        refusal(8, 8, |dst| kernels.inter_intra(dst, &bytes[1..], InterIntra::Dc, luma)),
        refusal(8, 8, |dst| kernels.overlap_above(dst, &bytes[..47])),
        refusal(8, 8, |dst| kernels.overlap_left(dst, &bytes[1..])),
    ];
    let expected = [
        "the wedge index is 16: expected 0 to 15",
        "the mask has 63 elements but needs 64",
        "unsupported size 4x4: expected sides of 8, 16 or 32 in luma",
        "the vertical subsampling is 1: expected 0 where the horizontal one is",
        "the first intermediate has 63 elements but needs 64",
        "the second intermediate has 63 elements but needs 64",
        "the mask has 63 elements but needs 64",
        "the mask has 15 elements but needs 16",
        "the intra prediction has 63 elements but needs 64",
        "the prediction has 47 elements but needs 48",
        "the prediction has 63 elements but needs 64",
    ];
    assert_eq!(messages, expected);
}

#[test]
fn only_the_documented_sizes_are_taken() {
    const SIDES: [usize; 15] =
        [1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 128, 132, 256, usize::MAX / 2 + 9, usize::MAX];
    let (values, samples, weights) =
        (vec![i16::MIN; 1 << 16], vec![u16::MAX; 1 << 16], vec![255; 1 << 16]);
    let (mut room, wedge) = (weights.clone(), Wedge::new(15, true).unwrap());
    let is_power =
        |side: usize, least, largest| side.is_power_of_two() && (least..=largest).contains(&side);
    for backend in backends() {
        let kernels = Kernels::<u16>::with_backend(BitDepth::Twelve, backend).unwrap();
        for (width, height) in
            SIDES.into_iter().flat_map(|width| SIDES.map(|height| (width, height)))
        {
            let is_compound = is_power(width, 4, 128) && height % 4 == 0 && height <= 128;
            let has_wedges = is_power(width, 4, 16) && is_power(height, 4, 16);
            assert_eq!(wedge.write_mask(&mut room, width, height, LAYOUTS[2]).is_ok(), has_wedges);

            let mut corner = [7];
            let mut plane = plane_mut(&mut corner, 1);
            let Ok(dst) = &mut plane.block(0, 0, width, height) else { continue };
            let results = [
                kernels.masked(dst, &values, &values, Mask::new(&weights)),
                kernels
                    .difference_weighted(dst, &values, &values, true, LAYOUTS[2], &mut room)
                    .map(drop),
                kernels.wedge(dst, &values, &values, wedge, LAYOUTS[2]),
                kernels.inter_intra(dst, &samples, InterIntra::Smooth, LAYOUTS[2]),
                kernels.overlap_above(dst, &samples),
                kernels.overlap_left(dst, &samples),
            ];
            let is_above = is_power(width, 2, 64) && is_power(height, 2, 32);
            let is_left = is_power(width, 2, 32) && is_power(height, 2, 64);
            let expected = [is_compound, is_compound, has_wedges, has_wedges, is_above, is_left];
            assert_eq!(results.map(|result| result.is_ok()), expected, "{width}x{height}");
            assert!(expected.contains(&true) || corner == [7]);
        }
    }
}
