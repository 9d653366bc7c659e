//! AV1 loop restoration, as a user calls it.

mod model;

use std::array::from_fn;

use pelkit::av1::restoration::{Kernels, RestorationPlane, SelfGuided, Unit, Wiener};
use pelkit::{BitDepth, Sample, Subsampling};
use rand::RngExt;
use rand::rngs::StdRng;

use self::model::{Model, count_units};
use crate::support::{at_each_depth, backends, block, plane, plane_mut, refusal, seeded};

fn wiener(vertical: [i8; 3], horizontal: [i8; 3]) -> Unit {
    Unit::Wiener(Wiener { vertical, horizontal })
}

fn self_guided(set: u8, weights: [i8; 2]) -> Unit {
    Unit::SelfGuided(SelfGuided { set, weights })
}

fn any_unit(random: &mut StdRng) -> Unit {
    let kind = random.random_range(0..7);
    let mut taps = |first| [first, -23..=8, -17..=46].map(|range| random.random_range(range));
    match kind {
        0 => Unit::None,
        1 => wiener(taps(-5..=10), taps(-5..=10)),
        2 => wiener(taps(0..=0), taps(-5..=10)),
        3 => wiener(taps(0..=0), taps(0..=0)),
        _ => self_guided(
            random.random_range(0..16),
            [-96..=31, -32..=95].map(|range| random.random_range(range)),
        ),
    }
}

fn planes_match_the_model<S: Sample>(depth: BitDepth) {
    let (mut random, bits) = (seeded("restored planes"), depth.bits());
    let small = [(1, 1), (1, 9), (2, 3), (7, 1), (33, 2), (5, 57), (6, 58), (3, 29)];
    let small = small.into_iter().flat_map(|size| [(size, false, 64), (size, true, 32)]).cycle();
    let large = [
        ((95, 121), false, 64),
        ((97, 97), false, 64),
        ((113, 93), true, 32),
        ((70, 130), true, 64),
    ];
    let wide = [((639, 3), false, 256), ((192, 5), false, 128), ((9, 400), false, 256)];
    for ((width, height), is_halved, unit_size) in small.take(64).chain(large).chain(wide) {
        let mut picture = || -> Vec<i64> {
            let contrast = |index: usize| 1 << (bits as usize - index / 7 % 6);
            (0..width * height)
                .map(|index| (1 << bits) - 1 - random.random_range(0..contrast(index)))
                .collect()
        };
        let (before_cdef, after_cdef, size) = (picture(), picture(), [width as i64, height as i64]);
        let count: i64 = size.iter().map(|&length| count_units(unit_size, length)).product();
        let units = (0..count).map(|_| any_unit(&mut random)).collect();
        let model = Model {
            before_cdef,
            after_cdef,
            size,
            sub_y: is_halved.into(),
            bits,
            unit_size,
            units,
        };
        let restored =
            (0..size[0] * size[1]).map(|i| model.restored(i % size[0], i / size[0])).collect();
        let [before, after, expected] =
            [&model.before_cdef, &model.after_cdef, &restored].map(|values| {
                values.iter().map(|&value| S::truncate(value as i32)).collect::<Vec<_>>()
            });

        let subsampling = Subsampling { x: is_halved, y: is_halved };
        let (before, after) = (plane(&before, width), plane(&after, width));
        let input =
            RestorationPlane::new(before, after, subsampling, unit_size as usize, &model.units)
                .unwrap();
        for backend in backends() {
            let kernels = Kernels::<S>::with_backend(depth, backend).unwrap();
            let whole = block(width, height, |dst| kernels.restore(dst, &input).unwrap());
            assert!(whole == expected, "{width}x{height} on {backend} at {depth} bits");
            let bands = input.stripes().flat_map(|rows| {
                block(width, rows.len(), |dst| {
                    kernels.restore_band(dst, &input, rows.start).unwrap()
                })
            });
            assert!(bands.eq(whole), "bands of {width}x{height} on {backend} at {depth} bits");
        }
    }
}

#[test]
fn planes_and_bands_are_the_standards() {
    at_each_depth!(planes_match_the_model);
}

fn assert_answers<S: Sample>(depth: BitDepth, answers: [[i32; 8]; 5]) {
    let excess = depth.bits() - 8;
    let sample = |i: i32| ((100 + i * i * 59 % 23) << excess) + if excess > 0 { i } else { 0 };
    let samples: [S; 8] = from_fn(|i| S::truncate(sample(i as i32)));
    let units = [
        wiener([10, -23, -17], [-5, 8, 46]),
        wiener([0, 8, 30], [0, -7, 15]),
        self_guided(15, [-96, 95]),
        self_guided(13, [0, -32]),
        self_guided(9, [31, -32]),
    ];
    for (unit, answer) in units.chunks(1).zip(answers) {
        let picture = plane(&samples, 4);
        let input = RestorationPlane::new(picture, picture, Subsampling::NONE, 64, unit).unwrap();
        for backend in backends() {
            let kernels = Kernels::<S>::with_backend(depth, backend).unwrap();
            let restored = block(4, 2, |dst| kernels.restore(dst, &input).unwrap());
            assert_eq!(restored, answer.map(S::truncate), "{unit:?} on {backend}");
        }
    }
}

/// They come from the C of dav1d 1.4.3.
#[test]
fn each_entry_gives_dav1ds_answers() {
    let bytes = [
        [106, 105, 106, 102, 101, 104, 110, 115],
        [101, 109, 107, 106, 101, 105, 108, 112],
        [97, 119, 106, 98, 99, 101, 109, 121],
        [101, 109, 106, 104, 102, 104, 108, 114],
        [102, 108, 106, 105, 102, 104, 108, 113],
    ];
    let words = [
        [1692, 1687, 1702, 1636, 1618, 1672, 1761, 1847],
        [1619, 1750, 1720, 1700, 1618, 1692, 1731, 1792],
        [1556, 1904, 1692, 1579, 1591, 1627, 1745, 1939],
        [1627, 1750, 1700, 1668, 1635, 1670, 1727, 1824],
        [1639, 1723, 1702, 1681, 1643, 1673, 1725, 1808],
    ];
    assert_answers::<u8>(BitDepth::Eight, bytes);
    assert_answers::<u16>(BitDepth::Twelve, words);
}

#[test]
fn refusals_name_their_cause() {
    let (samples, kernels) = ([0_u8; 8 * 100], Kernels::new(BitDepth::Eight).unwrap());
    let (picture, luma, none) = (plane(&samples, 8), Subsampling::NONE, [Unit::None; 3]);
    let bad = |before, subsampling, size, units: &[Unit]| {
        RestorationPlane::new(before, picture, subsampling, size, units).unwrap_err().to_string()
    };
    let bad_unit = |unit| bad(picture, luma, 64, &[Unit::None, unit]);
    let input = RestorationPlane::new(picture, picture, luma, 64, &none[..2]).unwrap();
    let bad_band =
        |width, height, top| refusal(width, height, |dst| kernels.restore_band(dst, &input, top));
    for (message, start) in [
        (bad(plane(&samples, 4), luma, 64, &none), "unsupported size 4x200"),
        (bad(picture, Subsampling { x: false, y: true }, 64, &none), "the vertical subsampling"),
        (bad(picture, Subsampling::CHROMA_422, 32, &none), "the unit size is 32"),
        (bad(picture, luma, 96, &none), "the unit size is 96"),
        (bad(picture, luma, 64, &none[..1]), "the unit map has 1 elements but needs 2"),
        (bad(picture, luma, 64, &none), "the unit map's length is 3"),
        (bad_unit(wiener([11, 0, 0], [0; 3])), "a first Wiener tap is 11"),
        (bad_unit(wiener([0; 3], [0, -24, 0])), "a second Wiener tap is -24"),
        (bad_unit(wiener([0; 3], [0, 0, 47])), "a third Wiener tap is 47"),
        (bad_unit(self_guided(16, [0, 0])), "a self-guided set is 16"),
        (bad_unit(self_guided(0, [32, 0])), "a first self-guided weight is 32"),
        (bad_unit(self_guided(0, [0, -33])), "a second self-guided weight is -33"),
        (refusal(8, 56, |dst| kernels.restore(dst, &input)), "unsupported size 8x56"),
        (bad_band(7, 56, 0), "unsupported size 7x56"),
        (bad_band(8, 64, 0), "unsupported size 8x64: expected whole stripes"),
        (bad_band(8, 36, 64), "the band's first row is 64"),
        (bad_band(8, 64, 56), "8x64 at (0, 56) reaches outside"),
    ] {
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn hostile_arguments_give_a_result_or_an_error() {
    const NUMBERS: [usize; 10] = [0, 1, 28, 32, 56, 64, 256, 1 << 31, usize::MAX - 7, usize::MAX];
    let (mut random, mut accepted) = (seeded("hostile restoration"), 0);
    let samples: Vec<u16> = (0..40 * 60).map(|_| random.random()).collect();
    for backend in backends().into_iter().cycle().take(40_000) {
        let unit = match random.random_range(0..4) {
            0 => wiener(from_fn(|_| random.random()), from_fn(|_| random.random())),
            1 => self_guided(random.random(), from_fn(|_| random.random())),
            _ => any_unit(&mut random),
        };
        let [size, top] = from_fn(|_| NUMBERS[random.random_range(0..NUMBERS.len())]);
        let subsampling = Subsampling { x: random.random(), y: random.random() };
        let (units, picture) = (vec![unit; random.random_range(0..3)], plane(&samples, 40));
        let Ok(input) = RestorationPlane::new(picture, picture, subsampling, size, &units) else {
            continue;
        };
        let depth = if random.random() { BitDepth::Ten } else { BitDepth::Twelve };
        let mut band = vec![7; 40 * [1, 4, 28, 32, 56, 60, 61][random.random_range(0..7)]];
        let kernels = Kernels::with_backend(depth, backend).unwrap();
        match kernels.restore_band(&mut plane_mut(&mut band, 40), &input, top) {
            Ok(()) => accepted += 1,
            Err(error) => assert!(band.iter().all(|&sample| sample == 7), "{error}"),
        }
    }
    assert!(accepted > 20, "{accepted}");
}
