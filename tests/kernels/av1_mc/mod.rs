//! AV1 motion compensation and compound prediction through the safe API.

mod known_answers;

use pelkit::av1::{Filter, Filters, Kernels, MotionVector, Reference, Weights};
use pelkit::{BitDepth, Subsampling};
use rand::RngExt;

use crate::support::{backends, block, on_small_stack, plane, refusal, seeded};

#[test]
fn the_intermediate_has_the_format_of_dav1d() {
    for (depth, sample, expected) in
        [(BitDepth::Ten, 1000, 16_000 - 8192), (BitDepth::Twelve, 4000, 16_000 - 8192)]
    {
        let (samples, mut intermediate) = ([sample], [0; 4]);
        let reference = Reference::at_sixteenths(plane::<u16>(&samples, 1), 3, 5);
        Kernels::new(depth)
            .unwrap()
            .prep(&mut intermediate, 2, 2, &reference, Filters::REGULAR)
            .unwrap();
        assert_eq!(intermediate, [expected; 4]);
    }
}

#[test]
fn a_block_over_the_edge_equals_one_in_a_padded_picture() {
    const PAD: usize = 24;
    let (width, height, mut random) = (21, 13, seeded("edges"));
    let picture: Vec<u8> = (0..width * height).map(|_| random.random_range(0..=255)).collect();
    let nearest = |position: usize, side: usize| position.saturating_sub(PAD).min(side - 1);
    let padded_width = width + 2 * PAD;
    let padded: Vec<u8> = (0..padded_width * (height + 2 * PAD))
        .map(|i| {
            picture[nearest(i / padded_width, height) * width + nearest(i % padded_width, width)]
        })
        .collect();
    let sharp = Filters::new(Filter::Sharp, Filter::Sharp);
    for backend in backends() {
        let av1 = Kernels::with_backend(BitDepth::Eight, backend).unwrap();
        let put = |plane, x, y| {
            block(8, 6, |dst| av1.put(dst, &Reference::at_sixteenths(plane, x, y), sharp).unwrap())
        };
        for (x, y) in (-14 * 16..26 * 16)
            .step_by(8)
            .flat_map(|x| (-12 * 16..18 * 16).step_by(8).map(move |y| (x, y)))
        {
            let expected =
                put(plane(&padded, padded_width), x + 16 * PAD as i64, y + 16 * PAD as i64);
            assert_eq!(put(plane(&picture, width), x, y), expected, "({x}, {y}) on {backend}");
        }
    }
}

#[test]
fn the_farthest_vectors_give_the_corners() {
    let picture = plane::<u8>(&[1, 2, 3, 4], 2);
    for backend in backends() {
        let av1 = Kernels::with_backend(BitDepth::Eight, backend).unwrap();
        let put =
            |reference| block(128, 128, |dst| av1.put(dst, &reference, Filters::REGULAR).unwrap());
        let (least, most) = (i32::MIN, i32::MAX);
        for (x, y, corner) in
            [(least, least, 1), (most, least, 2), (least, most, 3), (most, most, 4)]
        {
            assert_eq!(
                put(Reference::new(picture, 0, 0, MotionVector { x, y }, Subsampling::NONE)),
                [corner; 128 * 128]
            );
        }
        assert_eq!(put(Reference::at_sixteenths(picture, i64::MAX, i64::MIN)), [2; 128 * 128]);
        let back = MotionVector { x: least, y: least };
        assert_eq!(
            put(Reference::new(picture, 0, usize::MAX, back, Subsampling::NONE)),
            [3; 128 * 128]
        );
    }
}

#[test]
fn the_fused_compound_equals_its_steps_anywhere_and_fits_a_small_stack() {
    let mut random = seeded("compound");
    let picture: Vec<u16> = (0..200 * 150).map(|_| random.random_range(0..=4095)).collect();
    let (backends, filters) = (backends(), Filters::new(Filter::Sharp, Filter::Smooth));
    on_small_stack(|| {
        for trial in 0..200 {
            let av1 =
                Kernels::with_backend(BitDepth::Twelve, backends[trial % backends.len()]).unwrap();
            let (width, height) =
                (1 << random.random_range(1..=7), 2 * random.random_range(1..=64));
            let mut position = || i64::from(random.random_range(-60..=400)) * 8;
            let references = [(); 2]
                .map(|()| Reference::at_sixteenths(plane(&picture, 200), position(), position()));
            let weights = Weights::new(random.random_range(0..=16)).unwrap();
            let [first, second] = references.map(|reference| {
                let mut intermediate = vec![0; width * height];
                av1.prep(&mut intermediate, width, height, &reference, filters).unwrap();
                intermediate
            });
            let fused = block(width, height, |dst| {
                av1.compound(dst, &references, filters, weights).unwrap()
            });
            assert!(
                fused
                    == block(width, height, |dst| av1
                        .average(dst, &first, &second, weights)
                        .unwrap()),
                "{references:?}"
            );
        }
    });
}

#[test]
fn a_vector_moves_subsampled_chroma_half_as_far() {
    let ramp: Vec<u8> = (0..16 * 16).map(|i| (i % 16 * 2 + i / 16 * 8) as u8).collect();
    let av1 = Kernels::new(BitDepth::Eight).unwrap();
    let first_sample = |subsampling| {
        let reference =
            Reference::new(plane(&ramp, 16), 4, 4, MotionVector { x: 16, y: -8 }, subsampling);
        block(2, 2, |dst| av1.put(dst, &reference, Filters::BILINEAR).unwrap())[0]
    };
    assert_eq!(first_sample(Subsampling::NONE), 6 * 2 + 3 * 8);
    assert_eq!(first_sample(Subsampling::CHROMA_422), 5 * 2 + 3 * 8);
    assert_eq!(first_sample(Subsampling::CHROMA_420), 5 * 2 + 28);
}

#[test]
fn edge_emulation_repeats_the_nearest_sample() {
    for backend in backends() {
        let av1 = Kernels::<u8>::with_backend(BitDepth::Eight, backend).unwrap();
        let copy = block(5, 3, |dst| av1.emulate_edges(dst, plane(&[1, 2, 3, 4], 2), -2, -1));
        assert_eq!(copy, [1, 1, 1, 2, 2, 1, 1, 1, 2, 2, 3, 3, 3, 4, 4]);
    }
}

/// 7.11.3.15 as the specification words it.
#[test]
fn distance_weights_follow_the_specification() {
    let (weight, lookup) = ([[2, 3], [2, 5], [2, 7]], [[9, 7], [11, 5], [12, 4], [13, 3]]);
    let distances = || (-40..=40).chain([i32::MIN, i32::MAX]);
    for (first, second) in distances().flat_map(|a| distances().map(move |b| (a, b))) {
        let (d0, d1) = (second.unsigned_abs().min(31), first.unsigned_abs().min(31));
        let order = usize::from(d0 <= d1);
        let stops = |&i: &usize| {
            let (left, right) = (d0 * weight[i][order], d1 * weight[i][1 - order]);
            d0 != 0 && d1 != 0 && if order == 1 { left > right } else { left < right }
        };
        let expected = lookup[(0..3).find(stops).unwrap_or(3)][order];
        assert_eq!(Weights::from_distances(first, second).first(), expected, "{first}, {second}");
    }
}

#[test]
fn bad_sizes_lengths_and_weights_are_refused() {
    let av1 = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let reference = Reference::at_sixteenths(plane(&[0], 1), 0, 0);
    for (width, height) in [(1, 2), (6, 2), (256, 2), (4, 3), (4, 130)] {
        let message = refusal(width, height, |dst| av1.put(dst, &reference, Filters::REGULAR));
        assert!(message.starts_with(&format!("unsupported size {width}x{height}")), "{message}");
    }
    let error = av1.prep(&mut [0; 15], 4, 4, &reference, Filters::REGULAR).unwrap_err();
    assert_eq!(error.to_string(), "the intermediate has 15 elements but needs 16");
    assert!(av1.prep(&mut [], usize::MAX, usize::MAX, &reference, Filters::REGULAR).is_err());
    let message = refusal(4, 4, |dst| av1.average(dst, &[0; 16], &[0; 15], Weights::EQUAL));
    assert_eq!(message, "the second intermediate has 15 elements but needs 16");
    assert_eq!(Weights::new(17).unwrap_err().to_string(), "the weight is 17: expected 0 to 16");
}
