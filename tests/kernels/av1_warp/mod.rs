//! AV1 affine motion through the safe API.

mod models;

use pelkit::av1::{Filters, Kernels, Reference, WarpModel, WarpReference, Weights};
use pelkit::{BitDepth, Sample, Subsampling};

use crate::support::{av1_kernels, block, noise, plane, refusal};

const ONE: i32 = 1 << 16;
const SKEWED: [i32; 6] = [90_000, -50_000, ONE + 2900, -1750, 2300, ONE - 3400];

/// An 8x8 block from a window of a picture.
struct Known<S: 'static> {
    depth: BitDepth,
    position: (usize, usize),
    subsampling: Subsampling,
    matrix: [i32; 6],
    origin: (i64, i64),
    window_width: usize,
    window: &'static [S],
    expected: [S; 64],
}

impl<S: Sample> Known<S> {
    fn check(self) {
        let (window, model) =
            (plane(self.window, self.window_width), WarpModel::new(self.matrix).unwrap());
        let reference =
            WarpReference::new(window, self.position.0, self.position.1, &model, self.subsampling);
        let reference = reference.unwrap().with_origin(self.origin.0, self.origin.1);
        for av1 in av1_kernels(self.depth) {
            assert_eq!(
                block(8, 8, |dst| av1.warp(dst, &reference).unwrap()),
                self.expected,
                "{av1:?}"
            );
        }
    }
}

/// The expected samples are those of dav1d 1.5.3's C functions.
#[test]
fn known_predictions() {
    Known::<u8> {
        depth: BitDepth::Eight,
        position: (0, 16),
        subsampling: Subsampling::CHROMA_422,
        matrix: [-8388608, 44920, 65470, 6009, 3230, 61998],
        origin: (0, 13),
        window_width: 3,
        window: &[
            40, 158, 128, 20, 183, 182, 217, 66, 136, 208, 234, 128, 157, 17, 39, 207, 106, 114,
            118, 38, 177, 79, 104, 207, 183, 214, 75, 56, 243, 59, 117, 140, 62, 120, 215, 160,
            131, 69, 24, 91, 201, 245, 150, 7, 43,
        ],
        expected: [
            204, 201, 194, 188, 184, 180, 176, 170, 157, 158, 160, 163, 166, 168, 172, 174, 206,
            207, 206, 207, 206, 204, 203, 201, 135, 129, 124, 117, 110, 102, 97, 91, 69, 71, 74,
            76, 80, 84, 91, 99, 172, 176, 179, 180, 183, 182, 181, 177, 96, 89, 82, 76, 68, 62, 58,
            55, 81, 85, 90, 96, 100, 105, 109, 115,
        ],
    }
    .check();
    Known::<u16> {
        depth: BitDepth::Ten,
        position: (16, 0),
        subsampling: Subsampling::CHROMA_422,
        matrix: [-22576, -2345603, 66037, 634, 671, 64707],
        origin: (11, 0),
        window_width: 20,
        window: &[
            1004, 504, 299, 255, 933, 394, 238, 702, 905, 506, 724, 882, 133, 581, 488, 970, 609,
            482, 451, 558, 849, 148, 626, 93, 893, 344, 828, 644, 463, 21, 842, 393, 4, 836, 448,
            856, 634, 630, 26, 486, 480, 218, 515, 394, 395, 496, 270, 51, 744, 377, 783, 381, 900,
            30, 209, 770, 249, 297, 336, 376,
        ],
        expected: [
            439, 224, 679, 911, 515, 716, 886, 138, 433, 225, 682, 913, 512, 720, 880, 136, 427,
            228, 684, 908, 510, 722, 875, 135, 425, 236, 687, 902, 509, 729, 875, 134, 408, 236,
            700, 902, 506, 726, 864, 136, 404, 239, 704, 901, 507, 737, 861, 132, 400, 242, 704,
            901, 501, 745, 858, 130, 388, 242, 716, 898, 493, 745, 844, 132,
        ],
    }
    .check();
    Known::<u16> {
        depth: BitDepth::Twelve,
        position: (32, 16),
        subsampling: Subsampling::CHROMA_420,
        matrix: [7181358, 68312, 64610, 279, -826, 65315],
        origin: (34, 13),
        window_width: 3,
        window: &[
            3290, 2203, 132, 1994, 888, 588, 3425, 1594, 4085, 3353, 3494, 592, 3769, 3244, 187,
            2194, 3891, 3223, 2775, 505, 3951, 412, 483, 2476, 993, 3004, 1630, 935, 1215, 3031,
            2073, 1187, 3219, 3144, 1661, 784, 3773, 1791, 2100, 1481, 130, 2403, 1563, 330, 294,
        ],
        expected: [
            367, 422, 483, 483, 558, 589, 650, 731, 348, 303, 262, 231, 231, 211, 170, 127, 3375,
            3354, 3296, 3258, 3229, 3229, 3170, 3126, 3910, 3910, 3922, 3934, 3939, 3951, 3951,
            3974, 2382, 2418, 2418, 2451, 2469, 2506, 2540, 2540, 1649, 1641, 1645, 1645, 1641,
            1632, 1618, 1614, 3118, 3093, 3045, 3032, 3032, 3008, 2970, 2958, 3111, 3146, 3182,
            3200, 3235, 3235, 3274, 3297,
        ],
    }
    .check();
}

#[test]
fn a_block_is_its_8x8_blocks_from_a_padded_picture() {
    let (picture, model) =
        (noise::<u16>("warp", BitDepth::Ten, 40 * 36), WarpModel::new(SKEWED).unwrap());
    let picture = plane(&picture, 40);
    for av1 in av1_kernels::<u16>(BitDepth::Ten) {
        let padded = block(128, 128, |dst| av1.emulate_edges(dst, picture, -32, -32));
        for subsampling in [Subsampling::NONE, Subsampling::CHROMA_422, Subsampling::CHROMA_420] {
            let reference =
                |plane, x, y| WarpReference::new(plane, x, y, &model, subsampling).unwrap();
            let pieces = block(48, 40, |dst| {
                for (x, y) in (0..30).map(|index| (index % 6 * 8, index / 6 * 8)) {
                    let piece = reference(plane(&padded, 128), x, y).with_origin(-32, -32);
                    av1.warp(&mut dst.crop(x, y, 8, 8).unwrap(), &piece).unwrap();
                }
            });
            assert_eq!(
                block(48, 40, |dst| av1.warp(dst, &reference(picture, 0, 0)).unwrap()),
                pieces
            );
        }
    }
}

#[test]
fn distant_projections_read_the_corners() {
    let (picture, last) = (noise::<u8>("warp", BitDepth::Eight, 20 * 20), (1 << 24) - 1);
    for (shift, position, origin, corner) in [
        ([i32::MIN, i32::MAX], 0, (0, 0), 380),
        ([i32::MAX; 2], last, (0, 0), 399),
        ([0; 2], last, (i64::MIN, i64::MAX), 19),
    ] {
        let model = WarpModel::new([shift[0], shift[1], ONE + 16_000, 0, 0, ONE + 16_000]).unwrap();
        let reference = WarpReference::new(
            plane(&picture, 20),
            position,
            position,
            &model,
            Subsampling::CHROMA_420,
        );
        let reference = reference.unwrap().with_origin(origin.0, origin.1);
        for av1 in av1_kernels(BitDepth::Eight) {
            assert_eq!(
                block(16, 16, |dst| av1.warp(dst, &reference).unwrap()),
                [picture[corner]; 256]
            );
        }
    }
}

fn assert_compounds_with_translation<S: Sample>(depth: BitDepth) {
    let (picture, model) = (noise::<S>("warp", depth, 48 * 48), WarpModel::new(SKEWED).unwrap());
    let warped =
        WarpReference::new(plane(&picture, 48), 16, 16, &model, Subsampling::NONE).unwrap();
    let moved = Reference::at_sixteenths(plane(&picture, 48), 165, 75);
    for av1 in av1_kernels::<S>(depth) {
        let (mut first, mut second) = ([0; 128], [0; 128]);
        av1.warp_prep(&mut first, 16, 8, &warped).unwrap();
        av1.prep(&mut second, 16, 8, &moved, Filters::REGULAR).unwrap();
        let compound =
            block(16, 8, |dst| av1.average(dst, &first, &second, Weights::EQUAL).unwrap());
        let a = block(16, 8, |dst| av1.warp(dst, &warped).unwrap());
        let b = block(16, 8, |dst| av1.put(dst, &moved, Filters::REGULAR).unwrap());

        // Where neither half is clipped, only the roundings differ.
        let samples = (0..128).map(|i| [a[i], b[i], compound[i]].map(Into::<i32>::into));
        let legal = 1..i32::from(depth.max_sample());
        let unclipped: Vec<_> =
            samples.filter(|[a, b, _]| legal.contains(a) && legal.contains(b)).collect();
        assert!(unclipped.len() > 100);
        assert!(unclipped.iter().all(|[a, b, both]| (a + b - 2 * both).abs() <= 2), "{av1:?}");
    }
}

#[test]
fn a_warped_half_compounds_with_a_translational_one() {
    assert_compounds_with_translation::<u8>(BitDepth::Eight);
    assert_compounds_with_translation::<u16>(BitDepth::Ten);
    assert_compounds_with_translation::<u16>(BitDepth::Twelve);
}

#[test]
fn bad_sizes_and_positions_are_refused() {
    let (av1, model) =
        (Kernels::<u8>::new(BitDepth::Eight).unwrap(), WarpModel::new(SKEWED).unwrap());
    let at = |x, y| WarpReference::new(plane(&[0], 1), x, y, &model, Subsampling::NONE);
    let reference = at(0, 0).unwrap();
    for (width, height) in [(4, 8), (8, 12), (136, 8), (8, 256)] {
        let message = refusal(width, height, |dst| av1.warp(dst, &reference));
        assert!(message.starts_with(&format!("unsupported size {width}x{height}")), "{message}");
    }
    let mut short = [7; 127];
    let message = av1.warp_prep(&mut short, 16, 8, &reference).unwrap_err().to_string();
    assert_eq!(message, "the intermediate has 127 elements but needs 128");
    assert!(av1.warp_prep(&mut short, 0, usize::MAX, &reference).is_err());
    assert_eq!(short, [7; 127]);
    assert_eq!(
        at(0, 1 << 24).unwrap_err().to_string(),
        "the block's row is 16777216: expected less than 2^24"
    );
}
