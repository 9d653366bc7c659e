//! Film grain's safe calls. `peers grain` compares them with dav1d on streams.

use pelkit::av1::grain::{Grain, GrainParameters, Kernels, PlaneGrain};
use pelkit::{Backend, BitDepth, Error, Subsampling};
use rand::RngExt;

use crate::support::{backends, noise, on_small_stack, plane, plane_mut, refusal, seeded};

fn strong() -> GrainParameters {
    let mut plane = PlaneGrain { point_count: 2, mult: 20, luma_mult: 50, ..PlaneGrain::default() };
    plane.points[..2].copy_from_slice(&[[30, 40], [200, 250]]);
    plane.ar_coefficients = std::array::from_fn(|index| index as i8 % 7 * 3 - 8);
    GrainParameters {
        seed: 99,
        planes: [plane; 3],
        ar_lag: 3,
        overlap: true,
        ..GrainParameters::default()
    }
}

/// A 4:2:0 frame with its grain, made in bands of `rows`.
fn in_bands(backend: Backend, (width, height): (usize, usize), rows: usize) -> [Vec<u16>; 3] {
    let (kernels, mut grain) =
        (Kernels::with_backend(BitDepth::Ten, backend).unwrap(), Grain::new());
    kernels.prepare(&mut grain, &strong(), Some(Subsampling::CHROMA_420)).unwrap();
    let widths = [width, width.div_ceil(2), width.div_ceil(2)];
    let heights = [height, height.div_ceil(2), height.div_ceil(2)];
    let source = [0, 1, 2].map(|i| noise::<u16>("frame", BitDepth::Ten, widths[i] * heights[i]));
    let mut result = source.clone();
    let [y, u, v] = &mut result;
    let mut bands = [
        y.chunks_mut(width * rows),
        u.chunks_mut(widths[1] * rows / 2),
        v.chunks_mut(widths[2] * rows / 2),
    ];
    for top in (0..height).step_by(rows) {
        let mut dst = [0, 1, 2].map(|i| plane_mut(bands[i].next().unwrap(), widths[i]));
        kernels
            .apply(&mut dst, &[0, 1, 2].map(|i| plane(&source[i], widths[i])), &grain, top)
            .unwrap();
    }
    assert_ne!(result, source);
    result
}

#[test]
fn bands_give_the_whole_frames_result_at_any_size() {
    for size in [(1, 1), (2, 33), (67, 65), (129, 97), (256, 64)] {
        let whole = in_bands(Backend::Scalar, size, 128);
        for backend in backends() {
            assert_eq!(in_bands(backend, size, 32), whole, "{size:?} on {backend}");
        }
    }
}

#[test]
fn refusals_name_their_cause() {
    let (kernels, mut grain) = (Kernels::<u8>::new(BitDepth::Eight).unwrap(), Grain::new());
    let source = [0; 8 * 40];
    let apply = |grain: &Grain<u8>, width, height, top| {
        refusal(width, height, |dst| {
            kernels.apply(&mut [dst.crop(0, 0, width, height)?], &[plane(&source, 8)], grain, top)
        })
    };
    assert!(apply(&grain, 8, 40, 0).starts_with("the grain's depth is 0"));
    let mut prepare = |change: fn(&mut GrainParameters)| {
        let mut parameters = strong();
        change(&mut parameters);
        kernels
            .prepare(&mut grain, &parameters, Some(Subsampling::NONE))
            .map_err(|error| error.to_string())
    };
    assert_eq!(prepare(|p| p.ar_lag = 4).unwrap_err(), "ar_lag is 4: expected 0 to 3");
    assert_eq!(
        prepare(|p| p.planes[2].point_count = 11).unwrap_err(),
        "V's point_count is 11: expected at most 10"
    );
    assert!(
        prepare(|p| p.planes[1].points[1][0] = 30)
            .unwrap_err()
            .starts_with("a point's value of U is 30")
    );
    prepare(|_| ()).unwrap();
    assert!(apply(&grain, 8, 40, 0).starts_with("the number of source planes is 1"));
    kernels.prepare(&mut grain, &strong(), None).unwrap();
    assert!(apply(&grain, 8, 8, 16).starts_with("top is 16"));
    assert!(apply(&grain, 8, 9, 32).starts_with("unsupported size 8x9"));
}

#[test]
fn hostile_arguments_give_a_result_or_an_error() {
    let mut grain = Box::new(Grain::<u16>::new());
    on_small_stack(|| {
        let (mut random, mut accepted) = (seeded("hostile grain"), 0);
        for backend in backends().into_iter().cycle().take(1500) {
            let mut parameters = strong();
            for plane in &mut parameters.planes {
                (plane.ar_coefficients, plane.mult, plane.luma_mult) = random.random();
                (plane.point_count, plane.offset) =
                    (random.random_range(0..3), random.random_range(-260..260));
            }
            let (wild, layout) = (random.random::<u8>() % 16, random.random_range(0..4));
            match random.random_range(0..12) {
                0 => parameters.ar_lag = wild,
                1 => parameters.ar_shift = wild,
                2 => parameters.scaling_shift = wild,
                3 => parameters.grain_scale_shift = wild,
                4 => parameters.planes[0].point_count = wild,
                _ => parameters.chroma_scaling_from_luma = wild < 8,
            }
            let chroma = Subsampling { x: layout & 1 != 0, y: layout & 2 != 0 };
            let (width, height) =
                (random.random_range(1..150_usize), random.random_range(1..70_usize));
            let mut side = |luma: usize, is_halved: bool| {
                luma.div_ceil(1 + usize::from(is_halved))
                    + usize::from(random.random_range(0..40) == 0)
            };
            let mut sizes = || {
                [false, true, true]
                    .map(|c| (side(width, c && chroma.x), side(height, c && chroma.y)))
            };
            let (from, to) = (sizes(), sizes());
            let source =
                from.map(|(w, h)| (0..w * h).map(|_| random.random()).collect::<Vec<u16>>());
            let mut result = to.map(|(w, h)| vec![7; w * h]);
            let top = [0, 0, 0, 0, 32, usize::MAX - 31][random.random_range(0..6)];

            let kernels = Kernels::with_backend(BitDepth::Twelve, backend).unwrap();
            let mut dst: Vec<_> =
                result.iter_mut().zip(to).map(|(samples, (w, _))| plane_mut(samples, w)).collect();
            let outcome: Result<(), Error> =
                kernels.prepare(&mut grain, &parameters, Some(chroma)).and_then(|()| {
                    kernels.apply(
                        &mut dst,
                        &[0, 1, 2].map(|i| plane(&source[i], from[i].0)),
                        &grain,
                        top,
                    )
                });
            accepted += usize::from(outcome.is_ok());
            assert!(outcome.is_ok() || result.iter().flatten().all(|&sample| sample == 7));
        }
        assert!(accepted > 200, "{accepted}");
    });
}
