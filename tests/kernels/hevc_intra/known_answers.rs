//! Outputs of libde265 1.1.1's functions.

use pelkit::hevc::{Availability, BlockSize, Kernels, Mode, References, Settings};
use pelkit::{BitDepth, Sample};

use crate::support::{backends, block};

/// `path` runs from the bottom of the left column to the end of the row above.
fn assert_predicts<S: Sample>(
    bits: u32,
    mode: u32,
    availability: Availability,
    path: &[S],
    expected: &[S],
) {
    let (side, mode) = (path.len() / 4, Mode::new(mode).unwrap());
    let (left_upward, rest) = path.split_at(2 * side);
    let neighbours: Vec<S> = rest.iter().chain(left_upward.iter().rev()).copied().collect();
    for backend in backends() {
        let hevc = Kernels::with_backend(BitDepth::new(bits).unwrap(), backend).unwrap();
        let (mut references, size) = (References::new(), BlockSize::new(side).unwrap());
        hevc.prepare_from_neighbours(
            &mut references,
            &neighbours,
            size,
            availability,
            Settings::LUMA,
        )
        .unwrap();
        let predicted = block(side, side, |dst| hevc.predict(dst, &references, mode).unwrap());
        assert_eq!(predicted, expected, "{mode:?} on {backend}");
    }
}

#[test]
fn predictions() {
    let all = Availability::ALL;
    assert_predicts::<u8>(
        8,
        0,
        all,
        &[168, 39, 79, 191, 183, 83, 49, 27, 35, 91, 35, 221, 56, 62, 184, 123, 144],
        &[76, 59, 133, 76, 97, 84, 132, 93, 122, 112, 133, 110, 172, 157, 142, 127],
    );
    assert_predicts::<u16>(
        10,
        1,
        all,
        &[823, 42, 695, 985, 705, 1013, 403, 632, 806, 485, 752, 1015, 114, 637, 102, 79, 515],
        &[599, 668, 734, 509, 581, 640, 640, 640, 733, 640, 640, 640, 656, 640, 640, 640],
    );
    assert_predicts::<u16>(
        12,
        5,
        all,
        &[
            759, 306, 2437, 908, 2175, 1644, 1861, 2957, 650, 855, 736, 605, 2215, 146, 65, 1095,
            2610,
        ],
        &[
            2375, 1847, 1732, 1710, 1746, 1677, 1959, 2017, 1926, 2096, 1423, 1099, 1502, 1004,
            1816, 2171,
        ],
    );
    assert_predicts::<u16>(
        12,
        23,
        all,
        &[0, 4095, 0, 0, 4095, 0, 0, 0, 0, 4095, 0, 0, 4095, 4095, 4095, 0, 4095],
        &[2943, 1152, 0, 2943, 1792, 2303, 0, 1792, 640, 3455, 0, 640, 512, 3583, 512, 0],
    );
    // The boundary filter clips.
    assert_predicts::<u8>(
        8,
        10,
        all,
        &[195, 191, 73, 74, 193, 216, 24, 245, 0, 255, 241, 199, 1, 110, 234, 217, 59],
        &[255, 255, 255, 245, 24, 24, 24, 24, 216, 216, 216, 216, 193, 193, 193, 193],
    );
    // The corner is substituted, and the references are filtered.
    assert_predicts::<u8>(
        8,
        18,
        Availability::from_counts(16, false, 16),
        &[
            113, 145, 102, 168, 43, 57, 216, 47, 110, 231, 133, 63, 89, 17, 44, 214, 115, 223, 156,
            66, 44, 176, 127, 198, 64, 9, 174, 103, 137, 200, 143, 80, 5,
        ],
        &[
            216, 204, 150, 83, 83, 131, 157, 147, 172, 216, 204, 150, 83, 83, 131, 157, 80, 172,
            216, 204, 150, 83, 83, 131, 42, 80, 172, 216, 204, 150, 83, 83, 65, 42, 80, 172, 216,
            204, 150, 83, 87, 65, 42, 80, 172, 216, 204, 150, 140, 87, 65, 42, 80, 172, 216, 204,
            176, 140, 87, 65, 42, 80, 172, 216,
        ],
    );
}
