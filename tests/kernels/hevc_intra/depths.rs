//! HEVC in `u16` at the depths that other codecs lack, which the catalogue does not cover.

use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, References, Settings};
use pelkit::{Backend, BitDepth, Sample};

use crate::support::{backends, block, noise, plane};

const SIDE: usize = 65;

/// The samples of every mode and size, one by one and from the call for all angles.
fn everything<S: Sample>(hevc: &Kernels<S>, picture: &[u16]) -> Vec<u16> {
    let picture: Vec<S> = picture.iter().map(|&sample| S::truncate(sample.into())).collect();
    let holes = Availability::from_samples(0xf0f0_00ff_0ff0, false, 0xff00_f0f0_0f00);
    let (mut all, mut references) = (Vec::new(), References::new());
    for availability in [Availability::ALL, Availability::NONE, holes] {
        for size in BlockSize::ALL {
            let (side, place) = (size.side(), Block::new(1, 1, size, availability));
            let settings = Settings::LUMA.with_strong_smoothing(true);
            hevc.prepare(&mut references, &plane(&picture, SIDE), &place, settings).unwrap();
            let mut angles = vec![S::default(); 33 * side * side];
            hevc.predict_all_angles(&mut angles, &references).unwrap();
            all.extend(angles);
            for mode in Mode::all() {
                all.extend(block(side, side, |dst| hevc.predict(dst, &references, mode).unwrap()));
            }
        }
    }
    all.into_iter().map(Into::into).collect()
}

/// Noise, the extremes, white, and noise on each side of the limit for strong smoothing.
fn pictures(depth: BitDepth) -> [Vec<u16>; 5] {
    let (noise, max) = (noise::<u16>("depths", depth, SIDE * SIDE), depth.max_sample());
    let each = |change: &dyn Fn(u16) -> u16| noise.iter().map(|&sample| change(sample)).collect();
    [
        each(&|it| it),
        each(&|it| it % 2 * max),
        each(&|_| max),
        each(&|it| max - it / 64),
        each(&|it| it / 12),
    ]
}

#[test]
fn eight_bits_are_the_same_in_either_type() {
    for picture in pictures(BitDepth::Eight) {
        let expected = everything(&Kernels::<u8>::new(BitDepth::Eight).unwrap(), &picture);
        for backend in backends() {
            let hevc = Kernels::<u16>::with_backend(BitDepth::Eight, backend).unwrap();
            assert!(everything(&hevc, &picture) == expected, "{hevc:?}");
        }
    }
}

#[test]
fn backends_agree_at_odd_depths() {
    for depth in [BitDepth::Nine, BitDepth::Eleven] {
        for picture in pictures(depth) {
            let on = |backend| {
                everything(&Kernels::<u16>::with_backend(depth, backend).unwrap(), &picture)
            };
            let expected = on(Backend::Scalar);
            backends()
                .into_iter()
                .for_each(|backend| assert!(on(backend) == expected, "{depth} bits on {backend}"));
        }
    }
}

#[test]
fn grey_white_and_flatness_follow_the_depth() {
    for (bits, grey, white, least_bend) in
        [(8, 128, 255, 8), (9, 256, 511, 16), (11, 1024, 2047, 64)]
    {
        for backend in backends() {
            let hevc = Kernels::<u16>::with_backend(BitDepth::new(bits).unwrap(), backend).unwrap();
            let predict = |neighbours: &[u16], availability, mode| {
                let (mut references, side) = (References::new(), neighbours.len() / 4);
                let (size, settings) =
                    (BlockSize::new(side).unwrap(), Settings::LUMA.with_strong_smoothing(true));
                hevc.prepare_from_neighbours(
                    &mut references,
                    neighbours,
                    size,
                    availability,
                    settings,
                )
                .unwrap();
                block(side, side, |dst| {
                    hevc.predict(dst, &references, Mode::new(mode).unwrap()).unwrap()
                })
            };
            assert_eq!(predict(&[0; 17], Availability::NONE, 1), [grey; 16]);

            // Under a black corner, the edge filter overshoots.
            let mut neighbours = [white; 17];
            neighbours[0] = 0;
            assert_eq!(predict(&neighbours, Availability::ALL, 26), [white; 16]);

            // Strong smoothing wipes out a peak in the middle of a side, unless that bends it.
            for (peak, expected) in [(least_bend / 2 - 1, 0), (least_bend / 2, least_bend / 4)] {
                let mut neighbours = [0; 129];
                neighbours[32] = peak;
                assert_eq!(predict(&neighbours, Availability::ALL, 34)[30], expected, "{hevc:?}");
            }
        }
    }
}
