//! AV1 smooth intra prediction through the safe API.

use pelkit::av1::{Kernels, SmoothMode};
use pelkit::{BitDepth, Sample};

use crate::support::{backends, block, refusal};

/// `left` runs from the top.
fn assert_predicts<S: Sample>(
    bits: u32,
    mode: SmoothMode,
    above: &[S],
    left: &[S],
    expected: &[S],
) {
    let left_upward: Vec<_> = left.iter().rev().copied().collect();
    for backend in backends() {
        let av1 = Kernels::with_backend(BitDepth::new(bits).unwrap(), backend).unwrap();
        let predicted = block(above.len(), left.len(), |dst| {
            av1.smooth(dst, above, &left_upward, mode).unwrap()
        });
        assert_eq!(predicted, expected, "{mode:?} on {backend}");
    }
}

/// The expected samples are those of dav1d 1.5.3's C functions.
#[test]
fn known_answers() {
    assert_predicts::<u8>(
        8,
        SmoothMode::Both,
        &[33, 20, 174, 15, 72, 24, 69, 230],
        &[199, 170, 175, 255],
        &[
            116, 114, 193, 117, 147, 124, 148, 228, 148, 151, 202, 160, 181, 169, 184, 231, 178,
            182, 213, 191, 204, 199, 208, 235, 227, 223, 240, 218, 223, 216, 221, 241,
        ],
    );
    assert_predicts::<u16>(
        10,
        SmoothMode::Vertical,
        &[38, 145, 36, 562],
        &[962, 914, 1021, 276],
        &[39, 146, 37, 561, 137, 200, 136, 442, 197, 233, 196, 371, 217, 243, 216, 348],
    );
    assert_predicts::<u16>(
        12,
        SmoothMode::Horizontal,
        &[406, 3037, 653, 1591],
        &[3215, 1313, 1324, 1096, 3018, 1274, 257, 369],
        &[
            3209, 2536, 2130, 1997, 1314, 1429, 1499, 1522, 1325, 1436, 1502, 1524, 1098, 1303,
            1427, 1467, 3012, 2422, 2065, 1948, 1275, 1406, 1486, 1512, 262, 815, 1148, 1258, 374,
            880, 1185, 1286,
        ],
    );
    assert_predicts::<u16>(
        12,
        SmoothMode::Both,
        &[300, 1976, 3336, 794],
        &[1677, 2175, 329, 2431],
        &[
            991, 1643, 2210, 908, 1680, 1882, 2105, 1309, 1027, 1402, 1686, 1283, 2161, 2032, 1997,
            1613,
        ],
    );
}

#[test]
fn edges_may_go_on_beyond_the_block() {
    let av1 = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let predict = |above: &[u8], left: &[u8]| {
        block(4, 4, |dst| av1.smooth(dst, above, left, SmoothMode::Both).unwrap())
    };
    assert_eq!(
        predict(&[10, 20, 30, 40, 255], &[255, 80, 70, 60, 50]),
        predict(&[10, 20, 30, 40], &[80, 70, 60, 50])
    );
}

#[test]
fn bad_sizes_and_short_edges_are_refused() {
    let av1 = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let edge = [0; 128];
    for (width, height) in [(2, 4), (4, 32), (64, 8), (128, 128), (12, 8)] {
        let message = refusal(width, height, |dst| av1.smooth(dst, &edge, &edge, SmoothMode::Both));
        assert!(message.starts_with(&format!("unsupported size {width}x{height}")), "{message}");
    }
    let message = refusal(8, 4, |dst| av1.smooth(dst, &edge[..7], &edge, SmoothMode::Both));
    assert_eq!(message, "the row above has 7 elements but needs 8");
    let message = refusal(8, 4, |dst| av1.smooth(dst, &edge, &edge[..3], SmoothMode::Both));
    assert_eq!(message, "the left column has 3 elements but needs 4");
}
