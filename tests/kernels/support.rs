//! What the tests share.

use pelkit::{Backend, BitDepth, Plane, PlaneMut, Sample, av1};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// The backends to run. `PELKIT_EXPECT_BACKENDS` lists those that the machine must have.
pub fn backends() -> Vec<Backend> {
    let available: Vec<_> = Backend::available().collect();
    let expected = std::env::var("PELKIT_EXPECT_BACKENDS").unwrap_or_default();
    for name in expected.split_whitespace() {
        assert!(available.contains(&name.parse().unwrap()), "{name} was expected but did not run");
    }
    available
}

/// The first AV1 group on each of those.
pub fn av1_kernels<S: Sample>(depth: BitDepth) -> impl Iterator<Item = av1::Kernels<S>> {
    backends().into_iter().map(move |backend| av1::Kernels::with_backend(depth, backend).unwrap())
}

/// Random numbers that depend only on `name`.
pub fn seeded(name: &str) -> StdRng {
    let mut seed = [0; 32];
    name.bytes().enumerate().for_each(|(index, byte)| seed[index % 32] ^= byte);
    StdRng::from_seed(seed)
}

/// Samples of the whole range, which depend only on `name`.
pub fn noise<S: Sample>(name: &str, depth: BitDepth, length: usize) -> Vec<S> {
    let mut random = seeded(name);
    (0..length).map(|_| S::truncate(random.random_range(0..=depth.max_sample().into()))).collect()
}

/// A view of rows with no padding.
pub fn plane<S: Sample>(samples: &[S], width: usize) -> Plane<'_, S> {
    Plane::new(samples, width, samples.len() / width, width as isize).unwrap()
}

pub fn plane_mut<S: Sample>(samples: &mut [S], width: usize) -> PlaneMut<'_, S> {
    PlaneMut::new(samples, width, samples.len() / width, width as isize).unwrap()
}

/// The samples that `fill` writes to a block.
pub fn block<S: Sample>(
    width: usize,
    height: usize,
    fill: impl FnOnce(&mut PlaneMut<'_, S>),
) -> Vec<S> {
    let mut samples = vec![S::from(0x5a); width * height];
    fill(&mut plane_mut(&mut samples, width));
    samples
}

/// The message of a call that must fail and leave its block as it was.
pub fn refusal<S: Sample>(
    width: usize,
    height: usize,
    call: impl FnOnce(&mut PlaneMut<'_, S>) -> Result<(), pelkit::Error>,
) -> String {
    let mut message = String::new();
    let samples = block(width, height, |dst| message = call(dst).unwrap_err().to_string());
    assert_eq!(samples, block(width, height, |_| ()), "written despite: {message}");
    message
}

/// Runs `test` on the stack that the library promises to fit: 64 KiB, or a default thread's if it is
/// not optimised. An overflow aborts the process.
pub fn on_small_stack(test: impl FnOnce() + Send) {
    let builder = std::thread::Builder::new();
    let builder = if cfg!(debug_assertions) { builder } else { builder.stack_size(64 * 1024) };
    std::thread::scope(|scope| builder.spawn_scoped(scope, test).unwrap().join().unwrap());
}

/// Calls `$check::<S>(depth)` at each of AV1's depths, on the small stack.
macro_rules! at_each_depth {
    ($check:ident) => {
        $crate::support::on_small_stack(|| {
            $check::<u8>(pelkit::BitDepth::Eight);
            $check::<u16>(pelkit::BitDepth::Ten);
            $check::<u16>(pelkit::BitDepth::Twelve);
        })
    };
}
pub(crate) use at_each_depth;
