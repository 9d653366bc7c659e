//! AVS3 luma prediction and BIO through the safe API.

mod known_answers;
mod refinement;

use pelkit::avs3::{BioConditions, Flow, Kernels, MotionVector, Prediction, Reference, Window};
use pelkit::{Backend, BitDepth, Sample};
use rand::RngExt;

use crate::support::{self, backends, block, on_small_stack, plane, plane_mut, refusal, seeded};

const WINDOWS: [Window; 2] = [Window::Four, Window::Six];

fn depth<S>() -> BitDepth {
    if size_of::<S>() == 1 { BitDepth::Eight } else { BitDepth::Ten }
}

fn kernels<S: Sample>() -> impl Iterator<Item = Kernels<S>> {
    backends().into_iter().map(|backend| Kernels::with_backend(depth::<S>(), backend).unwrap())
}

fn noise<S: Sample>(name: &str, length: usize) -> Vec<S> {
    support::noise(name, depth::<S>(), length)
}

/// The samples and the flow of BIO.
fn bio<S: Sample>(
    avs3: &Kernels<S>,
    (width, height): (usize, usize),
    references: &[Reference<'_, S>; 2],
    window: Window,
) -> (Vec<S>, Vec<Flow>) {
    let mut flow = vec![Flow::default(); width * height / 16];
    (block(width, height, |dst| avs3.bio(dst, references, window, Some(&mut flow)).unwrap()), flow)
}

#[test]
fn the_flow_follows_a_small_motion_and_lowers_the_error() {
    const SIDE: usize = 48;
    // Waves whose features are moved by (`dx`, `dy`).
    let picture = |dx: f64, dy: f64| -> Vec<u16> {
        let wave = |position: usize, shift: f64| 220.0 * ((position as f64 - shift) * 0.7).sin();
        (0..SIDE * SIDE)
            .map(|at| (512.5 + wave(at % SIDE, dx) + wave(at / SIDE, dy)) as u16)
            .collect()
    };
    let truth = picture(0.0, 0.0);
    let error = |found: &[u16]| -> u32 {
        let expected = plane(&truth, SIDE).crop(8, 8, 32, 32).unwrap().rows().flatten();
        expected.zip(found).map(|(a, b)| u32::from(a.abs_diff(*b)).pow(2)).sum()
    };
    for (dx, dy) in [(0.5, 0.4), (-0.5, 0.4), (0.4, -0.5)] {
        let pictures = [picture(dx, dy), picture(-dx, -dy)];
        let references = pictures
            .each_ref()
            .map(|samples| Reference::new(plane(samples, SIDE), 8, 8, MotionVector::default()));
        for (avs3, window) in kernels::<u16>().flat_map(|avs3| WINDOWS.map(|window| (avs3, window)))
        {
            let (refined, flow) = bio(&avs3, (32, 32), &references, window);
            let agreeing = flow
                .iter()
                .filter(|v| f64::from(v.x) * dx > 0.0 && f64::from(v.y) * dy > 0.0)
                .count();
            assert!(4 * agreeing > 3 * flow.len(), "{avs3:?}, {window:?}: {agreeing} of {flow:?}");
            let plain = block(32, 32, |dst| avs3.average(dst, &references).unwrap());
            assert!(error(&refined) < error(&plain), "{avs3:?}, {window:?}");
        }
    }
}

/// Kernels cut a block into strips, bands and pairs of rows of clusters, which must not show.
fn assert_every_height_matches_scalar<S: Sample>() {
    const SIDE: usize = 144;
    let max = i32::from(depth::<S>().max_sample());
    // Only black and white, for the steepest gradients.
    let mut random = seeded("heights");
    let samples: Vec<S> =
        (0..SIDE * SIDE).map(|_| S::truncate(random.random_range(0..=1) * max)).collect();
    let scalar = Kernels::<S>::with_backend(depth::<S>(), Backend::Scalar).unwrap();
    for size in (4..=128).step_by(4).flat_map(|height| [(8, height), (64, height)]) {
        let references = [(); 2].map(|()| {
            let [x, y] = [(); 2].map(|()| random.random_range(16..=31).into());
            Reference::at_quarters(plane(&samples, SIDE), x, y)
        });
        for window in WINDOWS {
            let expected = bio(&scalar, size, &references, window);
            for avs3 in kernels::<S>() {
                let found = bio(&avs3, size, &references, window);
                assert!(found == expected, "{avs3:?}, {size:?}, {window:?}");
            }
        }
    }
}

#[test]
fn every_height_matches_scalar() {
    assert_every_height_matches_scalar::<u8>();
    assert_every_height_matches_scalar::<u16>();
}

/// Every call gives the same from a small picture as from a copy with its edges drawn out.
fn assert_edges_repeat<S: Sample>() {
    const SIDE: usize = 140;
    const BORDER: usize = 150;
    const PADDED: usize = SIDE + 2 * BORDER;
    let small = noise::<S>("edges", SIDE * SIDE);
    let nearest = |position: usize| position.saturating_sub(BORDER).min(SIDE - 1);
    let large: Vec<S> = (0..PADDED * PADDED)
        .map(|at| small[nearest(at / PADDED) * SIDE + nearest(at % PADDED)])
        .collect();
    let places =
        [[(-9, -6), (50, 533)], [(13, 14), (-530, 3)], [(32, 8), (12, 12)], [(29, 0), (0, 35)]];
    for (avs3, places) in kernels::<S>().flat_map(|avs3| places.map(|places| (avs3, places))) {
        let clamped = places.map(|(x, y)| Reference::at_quarters(plane(&small, SIDE), x, y));
        let shift = 4 * BORDER as i64;
        let direct = places
            .map(|(x, y)| Reference::at_quarters(plane(&large, PADDED), x + shift, y + shift));
        for size @ (width, height) in [(4, 16), (64, 68), (128, 128)] {
            let results = |references: &[Reference<'_, S>; 2]| {
                let average = block(width, height, |dst| avs3.average(dst, references).unwrap());
                (average, WINDOWS.map(|window| bio(&avs3, size, references, window)))
            };
            assert!(results(&clamped) == results(&direct), "{avs3:?}, {size:?}, {places:?}");
        }
    }
}

#[test]
fn edges_repeat_and_the_largest_block_fits_a_small_stack() {
    on_small_stack(assert_edges_repeat::<u8>);
    on_small_stack(assert_edges_repeat::<u16>);
}

#[test]
fn positions_may_reach_the_integer_limits() {
    let picture = plane(&[10_u8, 20, 30, 40], 2);
    let corners = [
        (Reference::at_quarters(picture, i64::MIN, i64::MIN), 10),
        (Reference::at_quarters(picture, i64::MAX, i64::MIN + 1), 20),
        (Reference::new(picture, 0, usize::MAX, MotionVector { x: i32::MIN, y: i32::MAX }), 30),
        (Reference::at_quarters(picture, i64::MAX, i64::MAX), 40),
    ];
    for (avs3, (reference, corner)) in
        kernels::<u8>().flat_map(|avs3| corners.map(|corner| (avs3, corner)))
    {
        assert_eq!(block(8, 64, |dst| avs3.put(dst, &reference).unwrap()), [corner; 512]);
        assert_eq!(bio(&avs3, (8, 64), &[reference; 2], Window::Six).0, [corner; 512]);
    }
}

#[test]
fn predictions_made_in_parts_refine_as_the_whole_block() {
    let samples = noise::<u16>("parts", 128 * 128);
    let reference = |list: usize, x: usize| {
        Reference::new(
            plane(&samples, 128),
            x,
            0,
            [MotionVector { x: -7, y: 8 }, MotionVector { x: 2, y: 1 }][list],
        )
    };
    on_small_stack(|| {
        for avs3 in kernels::<u16>() {
            let buffers = [0, 1].map(|list| {
                let (mut samples, mut gx, mut gy) =
                    (vec![0; 128 * 128], vec![0; 130 * 128], vec![0; 130 * 128]);
                for x in [0, 64] {
                    let mut whole = plane_mut(&mut samples, 128);
                    let mut part = whole.crop(x, 0, 64, 128).unwrap();
                    avs3.gradients(
                        &mut part,
                        [&mut gx[x..], &mut gy[x..]],
                        130,
                        &reference(list, x),
                    )
                    .unwrap();
                }
                (samples, gx, gy)
            });
            let predictions = buffers.each_ref().map(|(samples, gx, gy)| {
                Prediction::new(plane(samples, 128), [gx, gy], 130).unwrap()
            });
            for window in WINDOWS {
                let refined =
                    block(128, 128, |dst| avs3.refine(dst, &predictions, window, None).unwrap());
                let whole = bio(&avs3, (128, 128), &[reference(0, 0), reference(1, 0)], window).0;
                assert!(refined == whole, "{avs3:?}, {window:?}");
            }
        }
    });
}

#[test]
fn the_conditions_differ_by_window() {
    let allowed = |block: BioConditions| WINDOWS.map(|window| block.allow(window));
    let sized = |width, height| BioConditions::new(width, height, [Some(2), Some(-1)]);
    assert_eq!(allowed(sized(64, 32)), [true, true]);
    assert_eq!(allowed(sized(64, 64)), [true, false]);
    assert_eq!(allowed(sized(128, 128)), [true, false]);
    assert_eq!(allowed(sized(usize::MAX, 128)), [false, false]);

    let block = sized(16, 16);
    for other_tool in [
        block.with_amvr_index(1),
        block.with_affine(true),
        block.with_awp(true),
        block.with_ipc(true),
    ] {
        assert_eq!(allowed(other_tool), [false, true], "{other_tool:?}");
    }
    assert_eq!(allowed(block.with_chroma(true)), [false, false]);
    assert_eq!(allowed(block.with_enabled(false)), [false, false]);
    assert_eq!(allowed(BioConditions::new(8, 8, [Some(i32::MIN), Some(i32::MAX)])), [true, true]);
    for distances in
        [[Some(-1), None], [Some(-1), Some(-2)], [Some(1), Some(1)], [Some(0), Some(1)]]
    {
        assert_eq!(allowed(BioConditions::new(8, 8, distances)), [false, false], "{distances:?}");
    }
}

#[test]
fn bad_arguments_are_refused() {
    let message = Kernels::<u16>::new(BitDepth::Twelve).unwrap_err().to_string();
    assert_eq!(message, "unsupported bit depth 12: expected 8 or 10 for AVS3");
    assert_eq!(Window::new(5).unwrap_err().to_string(), "the window is 5: expected 4 or 6");

    let avs3 = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let (picture, slopes) = (plane(&[0; 64], 8), [0; 64]);
    let references = [Reference::at_quarters(picture, 0, 0); 2];
    for (width, height) in [(2, 4), (4, 6), (12, 8), (256, 4), (4, 132)] {
        let message = refusal(width, height, |dst| avs3.bio(dst, &references, Window::Four, None));
        assert!(message.starts_with(&format!("unsupported size {width}x{height}")), "{message}");
        assert_eq!(refusal(width, height, |dst| avs3.average(dst, &references)), message);
    }
    let message = refusal(8, 8, |dst| {
        avs3.bio(dst, &references, Window::Six, Some(&mut [Flow::default(); 3]))
    });
    assert_eq!(message, "the flow has 3 elements but needs 4");
    let message =
        refusal(8, 8, |dst| avs3.gradients(dst, [&mut [0; 64], &mut [0; 63]], 8, &references[0]));
    assert_eq!(message, "the gradient along y has 63 elements but needs 64");

    for stride in [7, 9, usize::MAX] {
        assert!(Prediction::new(picture, [&slopes; 2], stride).is_err(), "{stride}");
    }
    let prediction = Prediction::new(picture, [&slopes; 2], 8).unwrap();
    let message = refusal(8, 16, |dst| avs3.refine(dst, &[prediction; 2], Window::Four, None));
    assert_eq!(message, "unsupported size 8x8: expected a prediction of the block's size");
}
