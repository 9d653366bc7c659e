//! The direction search and the filter of single blocks.

use pelkit::av1::{CdefDirection, CdefFilter, Kernels};
use pelkit::{Backend, BitDepth, Plane, Sample};
use rand::RngExt;

use super::{assert_starts, filter};
use crate::support::{av1_kernels, block, plane, plane_mut, refusal, seeded};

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
