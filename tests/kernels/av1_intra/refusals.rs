//! Arguments that are wrong, or at the integers' limits.

use pelkit::av1::intra::{Block, Kernels, LumaDetail, Mode, Neighbours};
use pelkit::{BitDepth, Subsampling};

use super::{all_kernels, sizes};
use crate::support::{plane, plane_mut, refusal};

fn intra() -> Kernels<u8> {
    Kernels::new(BitDepth::Eight).unwrap()
}

fn alone(width: usize, height: usize) -> Block {
    Block::new(0, 0, width, height, Neighbours::NONE).unwrap()
}

#[test]
fn only_the_standards_modes_can_be_made() {
    let numbered =
        (0..=255).flat_map(|number| (-128..=127).map(move |delta| Mode::new(number, delta)));
    assert!(numbered.chain((0..=255).map(Mode::recursive)).flatten().eq(Mode::all()));
    assert_eq!(Mode::all().count(), 66);
    let constants = [
        (0, Mode::DC),
        (1, Mode::VERTICAL),
        (2, Mode::HORIZONTAL),
        (9, Mode::SMOOTH),
        (10, Mode::SMOOTH_VERTICAL),
        (11, Mode::SMOOTH_HORIZONTAL),
        (12, Mode::PAETH),
    ];
    constants.into_iter().for_each(|(number, mode)| assert_eq!(Mode::new(number, 0), Ok(mode)));
    assert_eq!(
        Mode::new(0, 1).unwrap_err().to_string(),
        "an angle delta is 1: expected 0 for a mode with no angle"
    );
}

#[test]
fn bad_blocks_are_refused() {
    for (width, height) in [(0, 4), (2, 4), (4, 32), (128, 128), (12, 8), (usize::MAX, 1 << 30)] {
        assert!(Block::new(0, 0, width, height, Neighbours::NONE).is_err());
    }
    assert!(
        Block::new(0, 4, 4, 4, Neighbours::LEFT).is_err()
            && Block::new(4, 0, 4, 4, Neighbours::ABOVE).is_err()
    );

    let at = |x, y| Block::new(x, y, 4, 4, Neighbours::ALL).unwrap();
    let outside = [
        at(8, 1),
        at(1, 8),
        at(usize::MAX, usize::MAX),
        at(4, 4).with_picture_size(4, 8),
        at(1, 1).with_picture_size(0, 0),
    ];
    for block in outside {
        let message = refusal(8, 8, |dst| intra().predict_in_place(dst, &block, Mode::PAETH));
        assert!(message.contains("reaches outside"), "{message}");
    }
    let message =
        refusal(64, 16, |dst| intra().predict_in_place(dst, &alone(64, 16), Mode::recursive(0)?));
    assert_eq!(message, "unsupported size 64x16: expected at most 32x32 for a recursive mode");
    let message =
        refusal(8, 4, |dst| intra().predict(dst, &plane(&[0; 64], 8), &alone(4, 8), Mode::DC));
    assert_eq!(message, "unsupported size 8x4: expected the block's size");
}

#[test]
fn bad_chroma_from_luma_is_refused() {
    let (luma, mut detail) = ([7; 64 * 64], LumaDetail::new());
    let message = refusal(4, 4, |dst| intra().chroma_from_luma(dst, &alone(4, 4), &detail, 1));
    assert!(message.ends_with("the size of the luma's detail"), "{message}");

    let luma = plane(&luma, 64);
    intra().luma_detail(&mut detail, &luma, &alone(4, 4), Subsampling::NONE).unwrap();
    let mut attempt = |luma, block, layout| intra().luma_detail(&mut detail, &luma, &block, layout);
    assert!(attempt(luma, alone(64, 16), Subsampling::NONE).is_err());
    assert!(attempt(luma, alone(8, 8), Subsampling { x: false, y: true }).is_err());
    for (width, height) in [(1, 1), (12, 16), (16, 4)] {
        assert!(
            attempt(luma.crop(0, 0, width, height).unwrap(), alone(8, 8), Subsampling::CHROMA_420)
                .is_err()
        );
    }
    assert_eq!(detail.values(), [0; 16]);
    for alpha in [17, -17, i8::MIN] {
        let message =
            refusal(4, 4, |dst| intra().chroma_from_luma(dst, &alone(4, 4), &detail, alpha));
        assert_eq!(message, format!("alpha is {alpha}: expected -16 to 16"));
    }
}

#[test]
fn bad_palettes_are_refused() {
    let mut map = [0; 32];
    let attempt = |width, colours: &[u8], map: &[u8]| {
        refusal(width, 4, |dst| intra().palette(dst, colours, &plane(map, 8)))
    };
    assert_eq!(
        attempt(4, &[1, 2], &map),
        "unsupported size 8x4: expected a map of the block's size"
    );
    assert!(attempt(6, &[1, 2], &map).starts_with("unsupported size 6x4"));
    assert_eq!(attempt(8, &[], &map), "the number of colours is 0: expected 1 to 8");
    assert_eq!(attempt(8, &[0; 9], &map), "the number of colours is 9: expected 1 to 8");
    for index in [2, 255] {
        map[31] = index;
        assert_eq!(
            attempt(8, &[1, 2], &map),
            format!("a colour's index is {index}: expected one in the palette")
        );
    }
}

#[test]
fn a_block_in_the_last_sample_of_illegal_values_writes_only_that() {
    for intra in all_kernels::<u16>(BitDepth::Ten) {
        for ([width, height], mode) in
            sizes(32).flat_map(|size| Mode::all().map(move |mode| (size, mode)))
        {
            let mut samples = [0xffff, 0x8000, 0x7fff, 0];
            let block = Block::new(1, 1, width, height, Neighbours::ALL).unwrap();
            intra.predict_in_place(&mut plane_mut(&mut samples, 2), &block, mode).unwrap();
            assert_eq!(samples[..3], [0xffff, 0x8000, 0x7fff]);
        }
    }
}
