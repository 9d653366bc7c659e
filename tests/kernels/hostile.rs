//! The safe API with arbitrary geometry, positions, vectors and samples.
//!
//! Every call gives a result or an error: no panic, no access beyond its slices, which lie against
//! guard pages, and on an error no write at all.

use std::sync::atomic::{AtomicU32, Ordering};

use pelkit::{BitDepth, Error, Plane, PlaneMut, Sample, Subsampling, av1, avs3, hevc};
use pelkit_catalogue::{
    Anchor, Arena, Content, Generator, Layout, Placement, Random, Shape, Spacing,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::support::{backends, on_small_stack};

/// A plane's slice is exactly as long as this needs.
#[derive(Clone, Copy, Debug)]
struct Geometry {
    width: usize,
    height: usize,
    gap: usize,
    is_bottom_up: bool,
}

/// Raw material, which each test turns into the arguments of its calls.
#[derive(Clone, Debug)]
struct Trial {
    dst: Geometry,
    src: Geometry,
    positions: [usize; 2],
    numbers: [i32; 8],
    masks: [u64; 2],
    choices: [usize; 4],
    guards_the_end: bool,
    overhangs: bool,
}

fn trials() -> impl Strategy<Value = Trial> {
    let geometry = |sides: BoxedStrategy<(usize, usize)>| {
        (sides, 0..3_usize, any::<bool>()).prop_map(|((width, height), gap, is_bottom_up)| {
            Geometry { width, height, gap, is_bottom_up }
        })
    };
    let side =
        || prop_oneof![8 => select(&[4, 4, 8, 8, 8, 16, 32, 64, 128][..]), 1 => 1..140_usize];
    let any_sides = prop_oneof![(1..20_usize, 1..20_usize), (100..170_usize, 100..170_usize)];
    let far = select(&[(1 << 24) - 1, isize::MAX as usize, usize::MAX - 3, usize::MAX][..]);
    let position = prop_oneof![6 => 0..40_usize, 2 => 0..200_usize, 1 => far];
    let limits = select(&[i32::MIN, i32::MAX][..]);
    let number = prop_oneof![4 => -40..40, 3 => -3000..3000, 1 => any::<i32>(), 1 => limits];
    let mask = prop_oneof![
        Just(0),
        Just(u64::MAX),
        any::<u64>(),
        (0..64_u32).prop_map(|bits| (1 << bits) - 1)
    ];
    (
        (geometry((side(), side()).boxed()), geometry(any_sides.boxed())),
        prop::array::uniform2(position),
        prop::array::uniform8(number),
        prop::array::uniform2(mask),
        prop::array::uniform4(0..1000_usize),
        any::<[bool; 2]>(),
    )
        .prop_map(
            |((dst, src), positions, numbers, masks, choices, [guards_the_end, overhangs])| Trial {
                dst,
                src,
                positions,
                numbers,
                masks,
                choices,
                guards_the_end,
                overhangs,
            },
        )
}

impl Geometry {
    fn length(self) -> usize {
        (self.height - 1) * (self.width + self.gap) + self.width
    }

    fn stride(self) -> isize {
        (self.width + self.gap) as isize * if self.is_bottom_up { -1 } else { 1 }
    }
}

/// The calls of one family. `Self::call` gets a destination and a source of the trial's geometry.
trait Calls {
    fn call<S: Sample>(
        trial: &Trial,
        target: (BitDepth, pelkit::Backend),
        dst: &mut PlaneMut<'_, S>,
        src: Plane<'_, S>,
    ) -> Result<(), Error>;
}

/// Whether the call succeeded.
fn attempt<C: Calls, S: Sample>(trial: &Trial, depth: BitDepth) -> bool {
    let anchor = match trial.guards_the_end {
        _ if !cfg!(unix) => Anchor::Offset(1),
        true => Anchor::BeforeGuard,
        false => Anchor::AfterGuard,
    };
    let placement = Placement { anchor, spacing: Spacing::Tight, is_bottom_up: false };
    let generator =
        Generator { depth, content: Content::Illegal, random: Random::named("hostile") };
    let mut arena = Arena::new(generator, Layout { inputs: placement, outputs: placement });
    let [dst, src] = [trial.dst, trial.src].map(|geometry| {
        let buffer = arena.input(Shape::packed(geometry.length(), 1), |generator, _, _| {
            generator.sample::<S>(true)
        });
        // SAFETY: the arena outlives the slice, which is all of one buffer.
        unsafe { std::slice::from_raw_parts_mut(buffer.pointer, geometry.length()) }
    });
    let src = Plane::new(src, trial.src.width, trial.src.height, trial.src.stride()).unwrap();

    let outcomes = backends().into_iter().map(|backend| {
        let (before, Geometry { width, height, gap, .. }) = (dst.to_vec(), trial.dst);
        let mut plane = PlaneMut::new(dst, width, height, trial.dst.stride()).unwrap();
        let [x, y] = if trial.overhangs { trial.masks.map(|mask| mask as usize) } else { [0; 2] };
        let mut block = plane.block(x % width, y % height, width, height).unwrap();
        let outcome = C::call(trial, (depth, backend), &mut block, src);
        let may_change = |index: usize| outcome.is_ok() && index % (width + gap) < width;
        assert!(
            (0..dst.len()).all(|index| may_change(index) || dst[index] == before[index]),
            "{outcome:?} on {backend}"
        );
        outcome
    });
    let outcomes: Vec<_> = outcomes.collect();
    assert!(outcomes.iter().all(|outcome| *outcome == outcomes[0]));
    outcomes[0].is_ok()
}

fn survives<C: Calls>() {
    const TRIALS: u32 = 900;
    let config = Config { cases: TRIALS, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let successes = AtomicU32::new(0);
    let test = |trial: Trial| {
        on_small_stack(|| {
            let succeeded = match trial.choices[3] % 3 {
                0 => attempt::<C, u8>(&trial, BitDepth::Eight),
                1 => attempt::<C, u16>(&trial, BitDepth::Ten),
                _ => attempt::<C, u16>(&trial, BitDepth::Twelve),
            };
            successes.fetch_add(succeeded.into(), Ordering::Relaxed);
        });
        Ok(())
    };
    runner.run(&trials(), test).unwrap();
    let successes = successes.into_inner();
    assert!((20..TRIALS).contains(&successes), "{successes} trials were legal");
}

/// Declares a test whose body makes the calls.
macro_rules! hostile {
    ($name:ident, $codec:ident, |$kernels:ident, $trial:ident, $dst:ident, $src:ident| $body:expr) => {
        #[test]
        fn $name() {
            struct These;
            impl Calls for These {
                fn call<S: Sample>(
                    trial: &Trial,
                    (depth, backend): (BitDepth, pelkit::Backend),
                    $dst: &mut PlaneMut<'_, S>,
                    $src: Plane<'_, S>,
                ) -> Result<(), Error> {
                    let ($kernels, $trial) =
                        ($codec::Kernels::<S>::with_backend(depth, backend)?, trial.clone());
                    $body
                }
            }
            survives::<These>();
        }
    };
}

fn subsampling(choice: usize) -> Subsampling {
    Subsampling { x: choice & 1 == 1, y: choice & 2 == 2 }
}

hostile!(av1_smooth, av1, |av1, trial, dst, src| {
    let Trial { choices, .. } = trial;
    let (above, left) = (src.rows().next().unwrap(), src.rows().next_back().unwrap());
    let modes = [av1::SmoothMode::Both, av1::SmoothMode::Vertical, av1::SmoothMode::Horizontal];
    av1.smooth(dst, above, left, modes[choices[0] % 3])
});

hostile!(av1_translation, av1, |av1, trial, dst, src| {
    let Trial { positions: [x, y], numbers: n, choices, .. } = trial;
    let filter =
        |choice: usize| [av1::Filter::Regular, av1::Filter::Smooth, av1::Filter::Sharp][choice % 3];
    let filters = if choices[1] < 100 {
        av1::Filters::BILINEAR
    } else {
        av1::Filters::new(filter(choices[1]), filter(choices[1] / 3))
    };
    let first = av1::Reference::new(
        src,
        x,
        y,
        av1::MotionVector { x: n[0], y: n[1] },
        subsampling(choices[2]),
    );
    let second = av1::Reference::at_sixteenths(src, x as i64, n[2].into());
    match choices[0] % 4 {
        0 => av1.put(dst, &first, filters),
        1 => {
            av1.compound(dst, &[first, second], filters, av1::Weights::new(choices[2] as u32 % 18)?)
        }
        2 => {
            let Geometry { width, height, .. } = trial.dst;
            let mut values = vec![n[3] as i16; width * height];
            let arbitrary = values.clone();
            av1.prep(&mut values, width, height, &second, filters)?;
            av1.average(dst, &values, &arbitrary, av1::Weights::from_distances(n[4], n[5]))
        }
        _ => {
            av1.emulate_edges(dst, src, x as i64, i64::from(n[0]) << (choices[2] % 33));
            Ok(())
        }
    }
});

hostile!(av1_block_copy, av1, |av1, trial, dst, _src| {
    let Trial { positions: [x, y], numbers: n, choices, .. } = trial;
    let [columns, rows] = [(x, choices[0]), (y, choices[1])]
        .map(|(at, choice)| at..at.saturating_add(2 << (choice % 4)));
    av1.copy_block(
        dst,
        columns,
        rows,
        av1::MotionVector { x: n[0], y: n[1] },
        subsampling(choices[2]),
    )
});

hostile!(av1_warp, av1, |av1, trial, dst, src| {
    let Trial { positions: [x, y], numbers: n, choices, .. } = trial;
    let model = if choices[0] % 3 == 0 {
        let vector = |i: usize| av1::MotionVector { x: n[i], y: n[i + 1] };
        let neighbour = av1::WarpBlock::new(x.wrapping_sub(8), y, 8, 8, vector(2))?;
        av1::WarpModel::fit(
            &av1::WarpBlock::new(x, y, dst.width(), dst.height(), vector(0))?,
            &[neighbour],
        )?
    } else {
        av1::WarpModel::new([
            n[0],
            n[1],
            n[2].wrapping_add(1 << 16),
            n[3],
            n[4],
            n[5].wrapping_add(1 << 16),
        ])?
    };
    let reference = av1::WarpReference::new(src, x, y, &model, subsampling(choices[1]))?;
    av1.warp(
        dst,
        &if choices[2] < 800 {
            reference
        } else {
            reference.with_origin(i64::from(n[6]) << 32, n[7].into())
        },
    )
});

hostile!(av1_cdef_block, av1, |av1, trial, dst, src| {
    let Trial { positions: [x, y], choices, .. } = trial;
    let scale = av1.bit_depth().bits() - 8;
    let [primary, secondary, damping] = [
        (choices[0] % 17) << scale,
        (choices[1] % 5) << scale,
        2 + choices[2] % 6 + scale as usize,
    ]
    .map(|value| value as u8);
    let filter = av1::CdefFilter { primary, secondary, damping, direction: (choices[1] % 9) as u8 };
    let height = dst.height().min(8);
    av1.cdef_block(&mut dst.crop(0, 0, height, height)?, &src, x, y, filter)
});

hostile!(av1_cdef_frame, av1, |av1, trial, dst, src| {
    let Trial { positions: [top, _], masks, choices, .. } = trial;
    let (width, height) = (dst.width(), src.height() / 8 * 8);
    let luma = src.crop(src.width().saturating_sub(width), src.height() - height, width, height)?;
    let preset = av1::CdefPreset {
        y_primary: (choices[0] % 17) as u8,
        y_secondary: 4,
        ..Default::default()
    };
    let index = vec![
        if choices[1] < 900 { 0 } else { choices[1] as i8 };
        width.div_ceil(64) * height.div_ceil(64)
    ];
    let skip: Vec<_> =
        (0..width / 8 * height / 8).map(|block| masks[0] >> (block % 64) & 1 == 1).collect();
    let presets = [preset];
    let frame = av1::CdefFrame::new(luma, 3 + (choices[2] % 5) as u8, &presets, &index, &skip)?;
    av1.cdef_band(&mut [dst.crop(0, 0, width, dst.height())?], &frame, top & !7)
});

hostile!(hevc_intra, hevc, |hevc, trial, dst, src| {
    let Trial { positions: [x, y], masks, choices, .. } = trial;
    let availability = hevc::Availability::from_samples(masks[0], choices[0] % 2 == 0, masks[1]);
    let block = |side: usize| Ok(hevc::Block::new(x, y, hevc::BlockSize::new(side)?, availability));
    let (mode, settings) = (
        hevc::Mode::new(choices[1] as u32 % 36)?,
        hevc::Settings::LUMA.with_strong_smoothing(true),
    );
    if choices[2] < 600 {
        return hevc.predict_in_place(dst, &block(4 << (choices[2] % 3))?, mode, settings);
    }
    let (mut references, side) = (hevc::References::new(), dst.width().min(dst.height()));
    let row = src.rows().next().unwrap();
    match choices[2] % 3 {
        0 => hevc.prepare(&mut references, &src, &block(side)?, settings)?,
        1 => {
            let first_row = hevc::Block::new(x, 0, hevc::BlockSize::new(side)?, availability);
            hevc.prepare_below(&mut references, row, &src, &first_row, settings)?;
        }
        _ => {
            let (sides, size) = (
                hevc::Sides { left: row, corner: row[0], above: row },
                hevc::BlockSize::new(side)?,
            );
            hevc.prepare_from_sides(&mut references, sides, size, availability, settings)?;
        }
    }
    hevc.predict_all_angles(&mut vec![S::default(); 33 * side * side], &references)?;
    hevc.predict(&mut dst.crop(0, 0, side, side)?, &references, mode)
});

hostile!(avs3_bio, avs3, |avs3, trial, dst, src| {
    let Trial { positions: [x, y], numbers: n, choices, .. } = trial;
    let vector = |i: usize| avs3::MotionVector { x: n[i], y: n[i + 1] };
    let first = match choices[2] % 3 {
        0 => avs3::Reference::refined(src, x, y, y, x, vector(5), vector(0)),
        _ => avs3::Reference::new(src, x, y, vector(0)),
    };
    let references = [first, avs3::Reference::at_quarters(src, n[2].into(), y as i64)];
    let window = avs3::Window::new(4 + 2 * (choices[1] as u32 % 2))?;
    let Geometry { width, height, .. } = trial.dst;
    let mut flow = vec![avs3::Flow::default(); width * height / 16];
    match choices[0] % 4 {
        0 => avs3.average(dst, &references),
        1 => {
            let gradients = [3, 4].map(|i| vec![n[i] as i16; width * height]);
            let prediction = avs3::Prediction::new(
                src.crop(0, 0, width, height)?,
                [&gradients[0], &gradients[1]],
                width,
            )?;
            avs3.refine(dst, &[prediction; 2], window, Some(&mut flow))
        }
        _ => avs3.bio(dst, &references, window, Some(&mut flow)),
    }
});
