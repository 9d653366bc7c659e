//! Arguments that are wrong, or at the integers' limits.

use pelkit::av1::blend::{InterIntra, Kernels, Mask, Wedge};
use pelkit::{BitDepth, Subsampling};

use super::LAYOUTS;
use crate::support::{backends, plane_mut, refusal};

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
