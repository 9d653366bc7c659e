//! Scaled prediction and super-resolution, through the safe calls.

mod model;

use pelkit::av1::scaled::{Kernels, ScaledReference, Scaling, Upscaling};
use pelkit::av1::{self, Filter, Filters, MotionVector, Reference};
use pelkit::{BitDepth, Sample, Subsampling};
use rand::RngExt;
use rand::rngs::StdRng;

use crate::support::{at_each_depth, backends, block, noise, plane, plane_mut, refusal, seeded};

fn each_backend<S: Sample>(depth: BitDepth) -> impl Iterator<Item = Kernels<S>> {
    backends().into_iter().map(move |backend| Kernels::with_backend(depth, backend).unwrap())
}

fn wide<S: Sample>(samples: &[S]) -> Vec<i64> {
    samples.iter().map(|&sample| Into::<u16>::into(sample).into()).collect()
}

/// The diagonals of two blocks, and a row.
struct Answers {
    put: [i64; 8],
    prep: [i16; 4],
    upscaled: [i64; 11],
}

/// The answers are those of dav1d 1.4.3's C.
#[test]
fn known_answers() {
    fn check<S: Sample>(depth: BitDepth, answers: Answers) {
        let sample = |i: u32| ((i * i).wrapping_mul(2_654_435_761) >> (32 - depth.bits())) as i32;
        let samples: Vec<S> = (0..48 * 48).map(|i| S::truncate(sample(i))).collect();
        let (scaling, vector) =
            (Scaling::new((48, 48), (32, 27)).unwrap(), MotionVector { x: 3, y: -5 });
        let reference =
            ScaledReference::new(plane(&samples, 48), 8, 8, vector, Subsampling::NONE, scaling);
        for kernels in each_backend::<S>(depth) {
            let filters = Filters::new(Filter::Sharp, Filter::Smooth);
            let put = wide(&block(8, 8, |dst| kernels.put(dst, &reference, filters).unwrap()));
            assert_eq!(std::array::from_fn(|i| put[9 * i]), answers.put, "{kernels:?}");

            let mut prep = [0; 16];
            kernels.prep(&mut prep, 4, 4, &reference, Filters::BILINEAR).unwrap();
            assert_eq!(std::array::from_fn(|i| prep[5 * i]), answers.prep, "{kernels:?}");

            let upscaling = Upscaling::new(7, 11, Subsampling::NONE).unwrap();
            let row = block(11, 1, |dst| {
                kernels.upscale(dst, plane(&samples[..48], 48), upscaling).unwrap()
            });
            assert_eq!(wide(&row), answers.upscaled, "{kernels:?}");
        }
    }
    check::<u8>(
        BitDepth::Eight,
        Answers {
            put: [165, 142, 149, 161, 87, 149, 102, 90],
            prep: [2163, 2182, 3230, 2720],
            upscaled: [0, 75, 164, 141, 105, 143, 214, 212, 128, 70, 63],
        },
    );
    check::<u16>(
        BitDepth::Ten,
        Answers {
            put: [662, 569, 600, 647, 350, 597, 411, 359],
            prep: [477, 570, 4753, 2717],
            upscaled: [0, 299, 658, 567, 425, 575, 858, 849, 514, 281, 256],
        },
    );
    check::<u16>(
        BitDepth::Twelve,
        Answers {
            put: [2650, 2276, 2402, 2587, 1399, 2390, 1645, 1438],
            prep: [483, 572, 4759, 2719],
            upscaled: [0, 1197, 2635, 2271, 1702, 2303, 3434, 3397, 2058, 1126, 1025],
        },
    );
}

/// Some lie inside their reference, some across its edges, and some far from it.
fn draw_block(random: &mut StdRng, turn: usize) -> model::Block {
    let frame_size = [(); 2].map(|()| random.random_range(1..=220_usize));
    let reference_size = frame_size.map(|side| match turn % 5 {
        0 => 2 * side,
        1 => side.div_ceil(16),
        _ => random.random_range(side.div_ceil(16)..=2 * side),
    });
    let (x, y) = [(false, false), (true, false), (true, true)][turn % 3];
    let reach = if turn.is_multiple_of(11) { 1 << 14 } else { 60 };
    let [vector_x, vector_y] = [(); 2].map(|()| random.random_range(-reach..=reach));
    let tallest = if turn.is_multiple_of(4) { 64 } else { 6 };
    model::Block {
        reference_size,
        frame_size,
        subsampling: Subsampling { x, y },
        position: frame_size.map(|side| random.random_range(0..=side / 2)),
        size: [2 << (turn % 7), 2 * random.random_range(1..=tallest)],
        vector: MotionVector { x: vector_x, y: vector_y },
        filters: if turn.is_multiple_of(13) {
            [3; 2]
        } else {
            [(); 2].map(|()| random.random_range(0..3))
        },
    }
}

#[test]
fn predictions_follow_the_specification() {
    fn check<S: Sample>(depth: BitDepth) {
        let (mut random, samples) =
            (seeded(&format!("scaled {depth}")), noise::<S>("scaled", depth, 440 * 440));
        let values = wide(&samples);
        for turn in 0..210 {
            let job = draw_block(&mut random, turn);
            let (put, prep) = job.predict(&values, depth.bits());
            let picture =
                plane(&samples[..job.plane_side(0) * job.plane_side(1)], job.plane_side(0));
            let scaling = Scaling::new(job.reference_size.into(), job.frame_size.into()).unwrap();
            let ([x, y], [width, height]) = (job.position, job.size);
            let reference =
                ScaledReference::new(picture, x, y, job.vector, job.subsampling, scaling);
            let filter = |number: usize| [Filter::Regular, Filter::Smooth, Filter::Sharp][number];
            let filters = match job.filters {
                [3, _] => Filters::BILINEAR,
                [x, y] => Filters::new(filter(x), filter(y)),
            };
            let (columns, rows) = (random.random_range(1..=width), random.random_range(1..=height));
            let visible: Vec<_> =
                put.chunks(width).take(rows).flat_map(|row| &row[..columns]).copied().collect();
            for kernels in each_backend::<S>(depth) {
                let whole =
                    block(width, height, |dst| kernels.put(dst, &reference, filters).unwrap());
                assert_eq!(wide(&whole), put, "{kernels:?} {job:?}");
                let part = block(columns, rows, |dst| {
                    kernels
                        .put(&mut dst.block(0, 0, width, height).unwrap(), &reference, filters)
                        .unwrap();
                });
                assert_eq!(wide(&part), visible, "{kernels:?} {job:?} cut to {columns}x{rows}");
                let mut intermediate = vec![0; width * height];
                kernels.prep(&mut intermediate, width, height, &reference, filters).unwrap();
                assert!(
                    intermediate.into_iter().map(i64::from).eq(prep.clone()),
                    "{kernels:?} {job:?}"
                );
            }
        }
    }
    at_each_depth!(check);
}

#[test]
fn upscaling_follows_the_specification() {
    fn check<S: Sample>(depth: BitDepth) {
        let samples = noise::<S>("upscaling", depth, 3 * 700);
        let frames = (16..50)
            .chain([255, 641])
            .flat_map(|width| (9..=16).map(move |eighths| (width, eighths)));
        for (width, eighths) in frames {
            let (frame_width, sub_x) =
                ((8 * width + eighths / 2) / eighths, (width / 2 + eighths) % 2);
            let upscaling =
                Upscaling::new(frame_width, width, Subsampling { x: sub_x == 1, y: false })
                    .unwrap();
            let upscale = |row| {
                model::upscale(
                    &wide(row),
                    frame_width as i64,
                    width as i64,
                    sub_x as u32,
                    depth.bits(),
                )
            };
            let expected: Vec<_> = samples.chunks(700).flat_map(upscale).collect();
            for kernels in each_backend::<S>(depth) {
                let rows = block(upscaling.width(), 3, |dst| {
                    kernels.upscale(dst, plane(&samples, 700), upscaling).unwrap()
                });
                assert_eq!(wide(&rows), expected, "{kernels:?} {upscaling:?}");
            }
        }
    }
    at_each_depth!(check);
}

#[test]
fn a_reference_of_the_same_size_is_a_translation() {
    let (samples, vector) =
        (noise::<u8>("same", BitDepth::Eight, 40 * 40), MotionVector { x: -13, y: 22 });
    let (picture, scaling) = (plane(&samples, 40), Scaling::new((40, 40), (40, 40)).unwrap());
    assert!(!scaling.is_scaled() && Scaling::new((40, 41), (40, 40)).unwrap().is_scaled());
    let scaled = ScaledReference::new(picture, 16, 8, vector, Subsampling::NONE, scaling);
    assert_eq!(
        (scaled.start(), scaling.steps()),
        ((16 * 1024 - 13 * 128 + 32, 8 * 1024 + 22 * 128 + 32), (1024, 1024))
    );
    let unscaled = Reference::new(picture, 16, 8, vector, Subsampling::NONE);
    let av1 = av1::Kernels::new(BitDepth::Eight).unwrap();
    let expected = block(16, 16, |dst| av1.put(dst, &unscaled, Filters::REGULAR).unwrap());
    for kernels in each_backend(BitDepth::Eight) {
        assert_eq!(
            block(16, 16, |dst| kernels.put(dst, &scaled, Filters::REGULAR).unwrap()),
            expected
        );
    }
}

#[test]
fn the_farthest_positions_read_the_corners() {
    let samples = [10_u16, 20, 30, 40];
    let places = [(0, i32::MIN), (0, i32::MAX), (usize::MAX, i32::MIN), (usize::MAX, i32::MAX)];
    let pairs = places.into_iter().flat_map(|along_x| places.map(|along_y| (along_x, along_y)));
    for ((x, vector_x), (y, vector_y)) in pairs {
        let is_far = |position: usize, vector: i32| usize::from(position > 0 || vector > 0);
        let corner = samples[2 * is_far(y, vector_y) + is_far(x, vector_x)];
        for side in [1, 32] {
            let (scaling, vector) = (
                Scaling::new((2, 2), (side, side)).unwrap(),
                MotionVector { x: vector_x, y: vector_y },
            );
            let reference =
                ScaledReference::new(plane(&samples, 2), x, y, vector, Subsampling::NONE, scaling);
            for kernels in each_backend(BitDepth::Ten) {
                let predicted =
                    block(128, 10, |dst| kernels.put(dst, &reference, Filters::REGULAR).unwrap());
                assert_eq!(predicted, [corner; 1280]);
            }
        }
    }
}

#[test]
fn bad_arguments_are_refused() {
    for (reference, current) in
        [(0, 0), (8, 0), (17, 8), (1, 17), (65537, 65536), (usize::MAX, usize::MAX)]
    {
        assert!(Scaling::new((reference, 8), (current, 8)).is_err());
        assert!(Scaling::new((8, reference), (8, current)).is_err());
    }
    assert_eq!(Scaling::new((65536, 4096), (32768, 65536)).unwrap().steps(), (2048, 64));
    for (from, to) in
        [(0, 1), (8, 8), (8, 7), (8, 17), (65536, 65537), (8, usize::MAX), (usize::MAX, 8)]
    {
        assert!(Upscaling::new(from, to, Subsampling::NONE).is_err(), "{from} to {to}");
    }
    assert!(Upscaling::new(17, 18, Subsampling::CHROMA_420).is_err());

    let (kernels, samples) = (Kernels::<u8>::new(BitDepth::Eight).unwrap(), [0; 64]);
    let (scaling, still) = (Scaling::new((8, 8), (4, 4)).unwrap(), MotionVector::default());
    let reference =
        ScaledReference::new(plane(&samples, 8), 0, 0, still, Subsampling::NONE, scaling);
    for (width, height) in [(1, 2), (6, 4), (4, 3), (256, 4), (4, 130)] {
        let message = refusal(width, height, |dst| kernels.put(dst, &reference, Filters::REGULAR));
        assert!(message.starts_with(&format!("unsupported size {width}x{height}")), "{message}");
    }
    let mut intermediate = [7; 15];
    for (width, height) in [(4, 4), (0, 0), (usize::MAX, usize::MAX)] {
        assert!(
            kernels.prep(&mut intermediate, width, height, &reference, Filters::REGULAR).is_err()
        );
    }
    assert_eq!(intermediate, [7; 15]);

    let upscaling = Upscaling::new(6, 12, Subsampling::NONE).unwrap();
    for (width, height, src_width, refused) in
        [(11, 8, 8, "11x8"), (12, 7, 8, "8x8"), (12, 9, 7, "7x9")]
    {
        let message = refusal(width, height, |dst| {
            kernels.upscale(dst, plane(&samples, src_width), upscaling)
        });
        assert!(message.starts_with(&format!("unsupported size {refused}")), "{message}");
    }
    kernels.upscale(&mut plane_mut(&mut [0; 96], 12), plane(&samples, 8), upscaling).unwrap();
}
