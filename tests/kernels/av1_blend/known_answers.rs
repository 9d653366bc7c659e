//! Digests from the C and the tables of dav1d 1.4.3.

use pelkit::av1::blend::{InterIntra, Kernels, Wedge};
use pelkit::{BitDepth, Sample, Subsampling};

use super::LAYOUTS;
use super::trial::Trial;
use crate::support::{backends, block, on_small_stack, plane_mut};

const MODES: [InterIntra; 4] =
    [InterIntra::Dc, InterIntra::Vertical, InterIntra::Horizontal, InterIntra::Smooth];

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
