//! Blocks that reach past the picture: each predictor writes the visible part of the whole block.

use std::sync::Mutex;

use pelkit::{BitDepth, Error, PlaneMut, Subsampling, av1, avs3, hevc};

use crate::support::{
    av1_kernels, backends, block, noise, on_small_stack, plane, plane_mut, refusal,
};

const DEPTH: BitDepth = BitDepth::Ten;
const SIDE: usize = 160;
const UNTOUCHED: u16 = 0xa5a5;

/// Runs `predict` on a whole block, and on views that show less and less of it.
#[track_caller]
fn assert_overhangs(
    (width, height): (usize, usize),
    predict: impl Fn(&mut PlaneMut<'_, u16>) -> Result<(), Error> + Sync,
) {
    let whole = block(width, height, |dst| predict(dst).unwrap());
    for (columns, rows) in
        [(width, height - 1), (width - 1, height), (width / 2, height / 2), (1, 1)]
    {
        let mut found = vec![UNTOUCHED; (width + 1) * (height + 1)];
        on_small_stack(|| {
            let mut memory = plane_mut(&mut found, width + 1);
            let mut picture = memory.crop(0, 0, 1 + columns, 1 + rows).unwrap();
            predict(&mut picture.block(1, 1, width, height).unwrap()).unwrap();
        });
        let expected = (0..=height).flat_map(|y| (0..=width).map(move |x| (x, y))).map(|(x, y)| {
            let is_visible = (1..=columns).contains(&x) && (1..=rows).contains(&y);
            if is_visible { whole[(y - 1) * width + x - 1] } else { UNTOUCHED }
        });
        assert!(expected.eq(found), "{columns}x{rows} of {width}x{height}");
    }
}

#[test]
fn av1_smooth() {
    let edge = noise("edge", DEPTH, 64);
    for av1 in av1_kernels(DEPTH) {
        for mode in [av1::SmoothMode::Both, av1::SmoothMode::Vertical, av1::SmoothMode::Horizontal]
        {
            for (width, height) in [(4, 4), (16, 16), (16, 64), (64, 64)] {
                assert_overhangs((width, height), |dst| {
                    av1.smooth(dst, &edge[..width], &edge[64 - height..], mode)
                });
            }
        }
    }
}

#[test]
fn av1_translation() {
    let picture = noise("picture", DEPTH, SIDE * SIDE);
    let references = [(-36, -36), (85, 69)].map(|(x, y)| {
        av1::Reference::new(
            plane(&picture, SIDE),
            4,
            4,
            av1::MotionVector { x, y },
            Subsampling::NONE,
        )
    });
    let (filters, weights) = (av1::Filters::REGULAR, av1::Weights::new(5).unwrap());
    for av1 in av1_kernels(DEPTH) {
        // A last band of 2 or 4 rows must keep the long filter.
        for size @ (width, height) in [(2, 2), (8, 8), (64, 66), (128, 36), (128, 128)] {
            references
                .iter()
                .for_each(|it| assert_overhangs(size, |dst| av1.put(dst, it, filters)));
            assert_overhangs(size, |dst| av1.compound(dst, &references, filters, weights));
            assert_overhangs(size, |dst| {
                av1.compound(dst, &references, filters, av1::Weights::EQUAL)
            });

            let [first, second] = references.map(|reference| {
                let mut values = vec![0; width * height];
                av1.prep(&mut values, width, height, &reference, filters).unwrap();
                values
            });
            assert_overhangs(size, |dst| av1.average(dst, &first, &second, weights));
        }
    }
}

#[test]
fn av1_warp_and_cdef() {
    let picture = noise("picture", DEPTH, SIDE * SIDE);
    let model = av1::WarpModel::new([90000, -70000, 66000, 900, -700, 65000]).unwrap();
    let reference = av1::WarpReference::new(plane(&picture, SIDE), 8, 8, &model, Subsampling::NONE);
    let filter = av1::CdefFilter { primary: 60, secondary: 16, damping: 8, direction: 3 };
    for av1 in av1_kernels(DEPTH) {
        for size in [(8, 8), (32, 16), (128, 128)] {
            assert_overhangs(size, |dst| av1.warp(dst, reference.as_ref().unwrap()));
        }
        for size in [(8, 8), (4, 8), (4, 4)] {
            assert_overhangs(size, |dst| av1.cdef_block(dst, &plane(&picture, SIDE), 8, 0, filter));
        }
    }
}

#[test]
fn hevc_intra() {
    let picture = noise("picture", DEPTH, SIDE * SIDE);
    for backend in backends() {
        let hevc = hevc::Kernels::with_backend(DEPTH, backend).unwrap();
        for size in hevc::BlockSize::ALL {
            let (mut references, settings) = (hevc::References::new(), hevc::Settings::LUMA);
            let place = hevc::Block::new(1, 1, size, hevc::Availability::ALL);
            hevc.prepare(&mut references, &plane(&picture, SIDE), &place, settings).unwrap();
            for mode in [0, 1, 7, 26].map(|mode| hevc::Mode::new(mode).unwrap()) {
                assert_overhangs((size.side(), size.side()), |dst| {
                    hevc.predict(dst, &references, mode)
                });
            }
        }
    }
}

#[test]
fn hevc_predicts_in_place_as_far_as_its_plane_overhangs() {
    let hevc = hevc::Kernels::new(DEPTH).unwrap();
    let availability = hevc::Availability::from_counts(1, true, 5);
    let place = hevc::Block::new(8, 8, hevc::BlockSize::Eight, availability);
    let predict = |plane: &mut PlaneMut<'_, u16>| {
        hevc.predict_in_place(plane, &place, hevc::Mode::PLANAR, hevc::Settings::LUMA)
    };
    let [mut whole, mut cut] = ["picture"; 2].map(|name| noise(name, DEPTH, 16 * 16));
    let before = cut.clone();
    predict(&mut plane_mut(&mut whole, 16)).unwrap();
    let mut picture = PlaneMut::new(&mut cut, 13, 9, 16).unwrap();
    assert!(matches!(predict(&mut picture), Err(Error::OutsidePlane { .. })));
    predict(&mut picture.block(0, 0, 16, 16).unwrap()).unwrap();
    let expected =
        (0..256).map(|at| if at % 16 < 13 && at / 16 < 9 { whole[at] } else { before[at] });
    assert!(expected.eq(cut));
}

#[test]
fn avs3_prediction_and_flow() {
    let picture = noise("picture", DEPTH, SIDE * SIDE);
    let references = [(-5, -7), (45, 38)]
        .map(|(x, y)| avs3::Reference::at_quarters(plane(&picture, SIDE), x, y));
    for backend in backends() {
        let avs3 = avs3::Kernels::with_backend(DEPTH, backend).unwrap();
        for size @ (width, height) in [(4, 4), (16, 12), (64, 68), (128, 128)] {
            assert_overhangs(size, |dst| avs3.put(dst, &references[1]));
            assert_overhangs(size, |dst| avs3.average(dst, &references));

            let steps = references.map(|reference| {
                let (all, zeros) = (Mutex::new(Vec::new()), vec![0; width * height]);
                let gradients = |dst: &mut PlaneMut<'_, u16>| {
                    let [mut x, mut y] = [zeros.clone(), zeros.clone()];
                    avs3.gradients(dst, [&mut x, &mut y], width, &reference)?;
                    all.lock().unwrap().push([x, y]);
                    Ok(())
                };
                assert_overhangs(size, gradients);
                (block(width, height, |dst| gradients(dst).unwrap()), the_one_value(all))
            });
            let predictions = steps.each_ref().map(|(samples, [x, y])| {
                avs3::Prediction::new(plane(samples, width), [x, y], width).unwrap()
            });
            for window in [avs3::Window::Four, avs3::Window::Six] {
                let flows = Mutex::new(Vec::new());
                for is_one_step in [true, false] {
                    assert_overhangs(size, |dst| {
                        let mut flow = vec![avs3::Flow::default(); width * height / 16];
                        match is_one_step {
                            true => avs3.bio(dst, &references, window, Some(&mut flow))?,
                            false => avs3.refine(dst, &predictions, window, Some(&mut flow))?,
                        }
                        flows.lock().unwrap().push(flow);
                        Ok(())
                    });
                }
                assert!(the_one_value(flows).iter().any(|flow| flow.x != 0));
            }
        }
    }
}

/// What is not a sample is given for the whole block, however much of it is visible.
fn the_one_value<T: PartialEq>(values: Mutex<Vec<T>>) -> T {
    let mut values = values.into_inner().unwrap();
    assert!(values.iter().all(|value| *value == values[0]));
    values.swap_remove(0)
}

#[test]
fn a_block_must_start_in_the_plane() {
    for (x, y) in [(17, 0), (0, 9), (usize::MAX, 0)] {
        let message = refusal::<u8>(17, 9, |picture| picture.block(x, y, 8, 8).map(drop));
        assert_eq!(message, format!("8x8 at ({x}, {y}) reaches outside the 17x9 plane"));
    }
    let av1 = av1::Kernels::<u8>::new(BitDepth::Eight).unwrap();
    let message = refusal(8, 8, |picture| {
        av1.smooth(
            &mut picture.block(0, 0, usize::MAX, 8)?,
            &[0; 8],
            &[0; 8],
            av1::SmoothMode::Both,
        )
    });
    assert!(message.starts_with("unsupported size"), "{message}");
}
