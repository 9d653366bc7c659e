//! AV1's blends, as a user calls them.

mod known_answers;
mod refusals;
mod trial;

use pelkit::av1::blend::{InterIntra, Kernels, Mask, Wedge};
use pelkit::{BitDepth, Error, PlaneMut, Sample, Subsampling};

use self::trial::Trial;
use crate::support::{backends, block, noise, on_small_stack, plane_mut};

const LAYOUTS: [Subsampling; 3] =
    [Subsampling::NONE, Subsampling::CHROMA_422, Subsampling::CHROMA_420];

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
