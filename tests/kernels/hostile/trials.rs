//! Draws the arguments, lays out the planes, and checks what a family's calls did to them.

use std::sync::atomic::{AtomicU32, Ordering};

use pelkit::{BitDepth, Error, Plane, PlaneMut, Sample};
use pelkit_catalogue::{
    Anchor, Arena, Content, Generator, Layout, Placement, Random, Shape, Spacing,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::support::{backends, on_small_stack};

/// A plane's slice is exactly as long as this needs.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub width: usize,
    pub height: usize,
    gap: usize,
    is_bottom_up: bool,
}

/// Raw material, which each test turns into the arguments of its calls.
#[derive(Clone, Debug)]
pub struct Trial {
    pub dst: Geometry,
    src: Geometry,
    pub positions: [usize; 2],
    pub numbers: [i32; 8],
    pub masks: [u64; 2],
    pub choices: [usize; 4],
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
pub trait Calls {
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

pub fn survives<C: Calls>() {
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
