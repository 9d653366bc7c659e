//! HEVC intra prediction through the safe API.

mod depths;
mod known_answers;

use pelkit::BitDepth;
use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, References, Settings, Sides};
use rand::RngExt;

use crate::support::{backends, block, noise, plane, plane_mut, refusal, seeded};

/// The decoder's call gathers only what its mode uses, which must make no difference.
#[test]
fn every_way_to_predict_agrees() {
    const WIDTH: usize = 65;
    let hevc = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let (mut random, mut references) = (seeded("every way"), References::new());
    let settings = [
        Settings::LUMA,
        Settings::LUMA.with_strong_smoothing(true),
        Settings::LUMA.with_smoothing_disabled(true).with_boundary_filter_disabled(true),
        Settings::LUMA.with_edge_filters_disabled(true),
        Settings::CHROMA_444,
        Settings::CHROMA_SUBSAMPLED,
    ];
    for round in 0..120 {
        let (size, settings) = (BlockSize::ALL[round % 4], settings[round / 4 % 6]);
        // Faint noise is flat enough for strong smoothing.
        let largest = if round % 3 == 0 { 5 } else { 255 };
        let mut picture: Vec<u8> =
            (0..WIDTH * WIDTH).map(|_| random.random_range(0..=largest) as u8).collect();
        let mut mask =
            || (0..64).fold(0, |mask, _| mask << 1 | u64::from(random.random_range(0..=2) != 0));
        let holes = Availability::from_samples(mask(), mask() & 1 == 1, mask());
        let (n, place) = (
            size.side(),
            Block::new(1, 1, size, if round < 60 { Availability::ALL } else { holes }),
        );

        hevc.prepare(&mut references, &plane(&picture, WIDTH), &place, settings).unwrap();
        let mut angles = vec![0; 33 * n * n];
        hevc.predict_all_angles(&mut angles, &references).unwrap();
        for mode in Mode::all() {
            let expected = block(n, n, |dst| hevc.predict(dst, &references, mode).unwrap());
            hevc.predict_in_place(&mut plane_mut(&mut picture, WIDTH), &place, mode, settings)
                .unwrap();
            let in_place: Vec<_> =
                plane(&picture, WIDTH).crop(1, 1, n, n).unwrap().rows().collect();
            assert_eq!(in_place.concat(), expected, "{place:?}, {mode:?}, {settings:?}");

            let Some(index) = (mode.number() as usize).checked_sub(2) else { continue };
            let order =
                (0..n * n).map(|at| if mode.number() < 18 { at % n * n + at / n } else { at });
            assert!(order.map(|at| angles[index * n * n + at]).eq(expected), "{size:?}, {mode:?}");
        }
    }
}

#[test]
fn neighbours_give_the_same_references_wherever_they_are_kept() {
    const WIDTH: usize = 70;
    let picture: Vec<u16> = noise("sides", BitDepth::Ten, WIDTH * WIDTH);
    let (row_above, band) = picture.split_at(WIDTH);
    let holes = Availability::from_samples(0x0f0f_0ff0, false, 0x00ff_f0f0);
    for backend in backends() {
        let hevc = Kernels::with_backend(BitDepth::Ten, backend).unwrap();
        for size in BlockSize::ALL {
            for (availability, reach) in
                [(Availability::ALL, 64), (holes, 28), (Availability::NONE, 0)]
            {
                let [mut expected, mut from_sides, mut below] = [(); 3].map(|()| References::new());
                let (place, settings) = (|y| Block::new(3, y, size, availability), Settings::LUMA);
                hevc.prepare(&mut expected, &plane(&picture, WIDTH), &place(1), settings).unwrap();

                let left: Vec<_> = (0..reach).map(|y| band[y * WIDTH + 2]).collect();
                let sides =
                    Sides { left: &left, corner: row_above[2], above: &row_above[3..][..reach] };
                hevc.prepare_from_sides(&mut from_sides, sides, size, availability, settings)
                    .unwrap();
                hevc.prepare_below(
                    &mut below,
                    &row_above[..3 + reach],
                    &plane(band, WIDTH),
                    &place(0),
                    settings,
                )
                .unwrap();
                let planar = |references| {
                    block(size.side(), size.side(), |dst| {
                        hevc.predict(dst, references, Mode::PLANAR).unwrap()
                    })
                };
                for found in [&from_sides, &below] {
                    assert_eq!(
                        (found.samples(), planar(found)),
                        (expected.samples(), planar(&expected))
                    );
                }
            }
        }
    }
}

#[test]
fn a_side_must_reach_its_last_available_sample() {
    let (hevc, mut references) = (Kernels::<u8>::new(BitDepth::Eight).unwrap(), References::new());
    let (size, availability) = (BlockSize::Four, Availability::from_counts(4, true, 6));
    let sides = Sides { left: &[1; 3], corner: 1, above: &[1; 6] };
    let error = hevc.prepare_from_sides(&mut references, sides, size, availability, Settings::LUMA);
    assert_eq!(error.unwrap_err().to_string(), "the left column has 3 elements but needs 4");
    let (band, place) = (plane(&[1; 64], 16), Block::new(4, 0, size, availability));
    let error = hevc.prepare_below(&mut references, &[1; 9], &band, &place, Settings::LUMA);
    assert_eq!(error.unwrap_err().to_string(), "the row above has 9 elements but needs 10");
    assert_eq!(references.samples(), [0; 17]);
}

#[test]
fn each_switch_turns_off_its_own_edge_filters() {
    // The corner, the row above and the left column differ, so each filter changes its edge.
    let neighbours = [[40].as_slice(), &[80; 8], &[160; 8]].concat();
    for backend in backends() {
        let hevc = Kernels::<u8>::with_backend(BitDepth::Eight, backend).unwrap();
        for (settings, expected) in [
            (Settings::LUMA, [110, 180, 140]),
            (Settings::LUMA.with_boundary_filter_disabled(true), [110, 160, 80]),
            (Settings::LUMA.with_edge_filters_disabled(true), [120, 160, 80]),
        ] {
            let (mut references, all) = (References::new(), Availability::ALL);
            hevc.prepare_from_neighbours(
                &mut references,
                &neighbours,
                BlockSize::Four,
                all,
                settings,
            )
            .unwrap();
            let found = [(1, 1), (10, 0), (26, 0)].map(|(mode, at)| {
                block(4, 4, |dst| hevc.predict(dst, &references, Mode::new(mode).unwrap()).unwrap())
                    [at]
            });
            assert_eq!(found, expected, "{settings:?} on {backend}");
        }
    }
}

#[test]
fn availability_is_the_same_however_it_is_built() {
    let (left, above) = (0x8000_0000_8000_8185, 0x0000_0001_0001_0172);
    for (width, height) in [(1, 1), (2, 4), (4, 4), (8, 2)] {
        let widen =
            |units: u64, unit: usize| (0..64).map(|bit| (units >> (bit / unit) & 1) << bit).sum();
        let expected = Availability::from_samples(widen(left, height), true, widen(above, width));
        assert_eq!(Availability::from_units(left, true, above, width, height), Ok(expected));
    }
    assert_eq!(Availability::from_counts(3, false, 0), Availability::from_samples(7, false, 0));
    assert_eq!(Availability::from_counts(64, true, 1000), Availability::ALL);
}

#[test]
fn only_available_neighbours_must_be_in_the_plane() {
    let hevc = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let alone = Block::new(0, 0, BlockSize::Four, Availability::NONE);
    let grey =
        block(4, 4, |dst| hevc.predict_in_place(dst, &alone, Mode::DC, Settings::LUMA).unwrap());
    assert_eq!(grey, [128; 16]);

    for (x, y, left, corner, above, expected) in [
        (0, 4, 4, false, 0, "the column of an available neighbour is -1"),
        (0, 4, 0, true, 0, "the column of an available neighbour is -1"),
        (4, 0, 0, false, 1, "the row of an available neighbour is -1"),
        (8, 4, 4, true, 5, "the column of an available neighbour is 12"),
        (4, 8, 8, true, 4, "the row of an available neighbour is 15"),
        (9, 4, 0, false, 0, "4x4 at (9, 4) reaches outside"),
        (4, usize::MAX, 0, false, 0, "4x4 at (4, "),
    ] {
        let place =
            Block::new(x, y, BlockSize::Four, Availability::from_counts(left, corner, above));
        let message =
            refusal(12, 12, |dst| hevc.predict_in_place(dst, &place, Mode::DC, Settings::LUMA));
        assert!(message.starts_with(expected), "{message}");
        let prepared =
            hevc.prepare(&mut References::new(), &plane(&[0; 144], 12), &place, Settings::LUMA);
        assert_eq!(prepared.unwrap_err().to_string(), message);
    }
}

#[test]
fn bad_sizes_and_short_buffers_are_refused() {
    let (hevc, mut references) = (Kernels::<u8>::new(BitDepth::Eight).unwrap(), References::new());
    let message = refusal(4, 8, |dst| hevc.predict(dst, &references, Mode::PLANAR));
    assert!(message.starts_with("unsupported size 4x8"), "{message}");
    let error = hevc.predict_all_angles(&mut [0; 527], &references).unwrap_err();
    assert_eq!(error.to_string(), "the buffer of predictions has 527 elements but needs 528");

    let (size, all) = (BlockSize::Eight, Availability::ALL);
    let error = hevc.prepare_from_neighbours(&mut references, &[9; 32], size, all, Settings::LUMA);
    assert_eq!(
        error.unwrap_err().to_string(),
        "the array of neighbours has 32 elements but needs 33"
    );
    assert_eq!(references.samples(), [0; 17]);

    assert_eq!(Mode::new(35).unwrap_err().to_string(), "the intra mode is 35: expected 0 to 34");
    assert!([0, 2, 12, 64].into_iter().all(|side| BlockSize::new(side).is_err()));
    assert!(Availability::from_units(1, true, 1, 4, 3).is_err());
}
