//! Which of our backends the decoder runs, and the count of its calls.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use pelkit::Backend;

/// An index of [`Backend::ALL`].
static BACKEND: AtomicUsize = AtomicUsize::new(0);
static COUNTS_CALLS: AtomicBool = AtomicBool::new(false);
static CALLS: AtomicU64 = AtomicU64::new(0);

/// Sets what decoders run from now on.
pub fn select(backend: Backend, counts_calls: bool) {
    let index = Backend::ALL.iter().position(|&other| other == backend);
    BACKEND.store(index.expect("every backend is listed"), Relaxed);
    COUNTS_CALLS.store(counts_calls, Relaxed);
}

/// The blocks that were predicted since this was last asked.
pub fn take_calls() -> u64 {
    CALLS.swap(0, Relaxed)
}

/// The selected backend, for one call.
pub(crate) fn backend() -> Backend {
    if COUNTS_CALLS.load(Relaxed) {
        CALLS.fetch_add(1, Relaxed);
    }
    Backend::ALL[BACKEND.load(Relaxed)]
}
