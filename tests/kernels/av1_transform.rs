//! The inverse transforms' safe calls.

use pelkit::av1::transform::{Coefficient, Kernels, TransformType};
use pelkit::{BitDepth, PlaneMut, Sample};
use pelkit_catalogue::av1_transform::{SIZES, forward, forward_lossless};
use rand::RngExt;

use crate::support::{backends, noise, on_small_stack, plane_mut, refusal, seeded};

fn narrowed<C: TryFrom<i32>>(values: Vec<i32>) -> Vec<C> {
    values.into_iter().map(|value| value.try_into().ok().unwrap()).collect()
}

fn residuals_come_back<S: Sample, C: Coefficient<S> + TryFrom<i32>>(depth: BitDepth) {
    for backend in backends() {
        let kernels = Kernels::<S>::with_backend(depth, backend).unwrap();
        // A side of 64 loses its upper frequencies.
        for (width, height) in SIZES.into_iter().filter(|&(w, h)| w.max(h) < 64) {
            let source = noise::<S>("source", depth, width * height);
            let prediction = noise::<S>("prediction", depth, width * height);
            let difference = |(&a, &b): (&S, &S)| Into::<i32>::into(a) - Into::<i32>::into(b);
            let residual: Vec<_> = source.iter().zip(&prediction).map(difference).collect();
            for kind in TransformType::ALL.into_iter().filter(|kind| kind.is_allowed(width, height))
            {
                let mut block = prediction.clone();
                let mut coefficients = narrowed::<C>(forward(&residual, width, height, kind));
                let dst = &mut plane_mut(&mut block, width);
                kernels.add_residual(dst, &mut coefficients, width * height - 1, kind).unwrap();
                let worst =
                    block.iter().zip(&source).map(|pair| difference(pair).abs()).max().unwrap();
                assert!(
                    worst <= 1 + (1 << (depth.bits() - 8)) / 4,
                    "{kind:?} {width}x{height} on {backend}: {worst}"
                );
                assert!(coefficients.iter().all(|&value| value.into() == 0));
            }
            if width * height == 16 {
                let (mut block, mut coefficients) =
                    (prediction, narrowed::<C>(forward_lossless(&residual)));
                kernels.add_lossless(&mut plane_mut(&mut block, 4), &mut coefficients).unwrap();
                assert_eq!(block, source, "{backend}");
            }
        }
    }
}

#[test]
fn every_type_undoes_its_forward_transform() {
    residuals_come_back::<u8, i16>(BitDepth::Eight);
    residuals_come_back::<u16, i32>(BitDepth::Ten);
    residuals_come_back::<u16, i32>(BitDepth::Twelve);
}

#[test]
fn the_standard_has_155_pairs_of_size_and_type() {
    let allowed = |(w, h)| TransformType::ALL.iter().filter(|kind| kind.is_allowed(w, h)).count();
    assert_eq!(SIZES.map(allowed).iter().sum::<usize>(), 155);
}

#[test]
fn an_overhanging_block_has_the_whole_ones_samples() {
    let kernels = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let coefficients: Vec<i16> = (0..1024).map(|index| index % 23 * 4 - 44).collect();
    let mut whole = noise::<u8>("whole", BitDepth::Eight, 64 * 64);
    let mut cut = whole.clone();
    let add = |dst: &mut PlaneMut<'_, u8>| {
        kernels.add_residual(dst, &mut coefficients.clone(), 1023, TransformType::DctDct).unwrap();
    };
    let is_visible = |index: usize| index % 64 < 17 && index / 64 < 9;
    let before = cut.clone();
    add(&mut plane_mut(&mut whole, 64));
    add(&mut PlaneMut::new(&mut cut, 17, 9, 64).unwrap().block(0, 0, 64, 64).unwrap());
    assert_ne!(cut, before);
    assert!((0..64 * 64).all(|i| cut[i] == if is_visible(i) { whole[i] } else { before[i] }));
}

#[test]
fn refusals_name_their_cause() {
    let kernels = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let refused = |width, height, count, last, kind| {
        let mut coefficients = vec![7_i16; count];
        let message =
            refusal(width, height, |dst| kernels.add_residual(dst, &mut coefficients, last, kind));
        assert_eq!(coefficients, vec![7; count]);
        message
    };
    use TransformType::{DctDct, VerticalAdst};
    assert!(refused(4, 32, 128, 0, DctDct).starts_with("unsupported size 4x32"));
    assert!(refused(16, 16, 256, 0, VerticalAdst).starts_with("the transform type is 12"));
    assert_eq!(
        refused(64, 64, 1023, 0, DctDct),
        "the slice of coefficients has 1023 elements but needs 1024"
    );
    assert!(refused(8, 8, 99, 64, DctDct).starts_with("the last position is 64"));
    let lossless = refusal(8, 8, |dst| kernels.add_lossless(dst, &mut [0_i16; 64]));
    assert_eq!(lossless, "unsupported size 8x8: expected 4x4");
}

#[test]
fn hostile_arguments_give_a_result_or_an_error() {
    on_small_stack(|| {
        let (mut random, mut accepted) = (seeded("hostile transforms"), 0);
        for backend in backends().into_iter().cycle().take(8000) {
            let depth = [BitDepth::Ten, BitDepth::Twelve][random.random_range(0..2)];
            let [width, height, columns, rows] =
                [(); 4].map(|()| match random.random_range(0..20) {
                    0 => random.random_range(1..200),
                    _ => 4 << random.random_range(0..5),
                });
            let count = random.random_range(0..40) * 64;
            let mut coefficients: Vec<i32> = (0..count).map(|_| random.random()).collect();
            let before: Vec<u16> = (0..columns * rows).map(|_| random.random()).collect();
            let last = random.random::<u64>() as usize >> (random.random_range(0..2) * 58);
            let kind = TransformType::ALL[random.random_range(0..16) * random.random_range(0..2)];

            let mut samples = before.clone();
            let mut picture = plane_mut(&mut samples, columns);
            let mut dst = picture.block(0, 0, width, height).unwrap();
            let kernels = Kernels::with_backend(depth, backend).unwrap();
            match kernels.add_residual(&mut dst, &mut coefficients, last, kind) {
                Ok(()) => accepted += 1,
                Err(_) => assert_eq!(samples, before),
            }
        }
        assert!(accepted > 500, "{accepted}");
    });
}
