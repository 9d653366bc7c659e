//! Many threads make the process's first call together. It is alone in its program, to be first.

use std::sync::Barrier;

use pelkit::av1::{Kernels, SmoothMode};
use pelkit::{Backend, BitDepth, PlaneMut};

#[test]
fn racing_first_calls_agree() {
    const THREADS: usize = 32;
    let start = Barrier::new(THREADS);
    let first_call = || {
        start.wait();
        let (av1, mut block) = (Kernels::<u8>::new(BitDepth::Eight).unwrap(), [0; 16]);
        let mut dst = PlaneMut::new(&mut block, 4, 4, 4).unwrap();
        av1.smooth(&mut dst, &[200; 4], &[0; 4], SmoothMode::Vertical).unwrap();
        (av1.backend(), block[15])
    };
    let results: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> = (0..THREADS).map(|_| scope.spawn(first_call)).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    assert_eq!(results, [(Backend::best(), 50); THREADS]);
}
