//! Which of our tables dav1d runs, and the count of their calls.

use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU64};

use anyhow::Result;
use pelkit::av1::Kernels;
use pelkit::av1::raw::Table;
use pelkit::{Backend, BitDepth, Sample};

/// What the decoders that are opened from now on run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Stock,
    Ours,
    OursCounted,
}

/// Our tables for `u8` and `u16`, or null for stock dav1d.
static TABLES: [AtomicPtr<c_void>; 2] = [const { AtomicPtr::new(ptr::null_mut()) }; 2];
static COUNTS_CALLS: AtomicBool = AtomicBool::new(false);
static CALLS: [AtomicU64; 4] = [const { AtomicU64::new(0) }; 4];

#[derive(Clone, Copy)]
pub enum Family {
    Smooth,
    Mc,
    Warp,
    Cdef,
}

/// No decoder may be open.
pub fn select(mode: Mode, backend: Backend) -> Result<()> {
    let bytes = ptr::from_ref(Kernels::<u8>::with_backend(BitDepth::Eight, backend)?.table());
    let words = ptr::from_ref(Kernels::<u16>::with_backend(BitDepth::Ten, backend)?.table());
    for (slot, table) in TABLES.iter().zip([bytes.cast::<c_void>(), words.cast()]) {
        slot.store(if mode == Mode::Stock { ptr::null_mut() } else { table.cast_mut() }, Relaxed);
    }
    COUNTS_CALLS.store(mode == Mode::OursCounted, Relaxed);
    super::limit_to(backend);
    Ok(())
}

pub fn selected() -> Mode {
    match (TABLES[0].load(Relaxed).is_null(), COUNTS_CALLS.load(Relaxed)) {
        (true, _) => Mode::Stock,
        (false, true) => Mode::OursCounted,
        (false, false) => Mode::Ours,
    }
}

/// The calls of each family since this was last asked.
pub fn take_calls() -> BTreeMap<&'static str, u64> {
    ["av1.smooth", "av1.mc", "av1.warp", "av1.cdef"]
        .into_iter()
        .zip(CALLS.iter().map(|calls| calls.swap(0, Relaxed)))
        .collect()
}

/// The selected table, for a call of `family`.
///
/// # Safety
/// A mode other than stock must be selected.
#[inline(always)]
pub unsafe fn table<S: Sample, const COUNTS: bool>(family: Family) -> &'static Table<S> {
    if COUNTS {
        CALLS[family as usize].fetch_add(1, Relaxed);
    }
    // SAFETY: the caller's duty, and `select` stored the table for this sample type here.
    unsafe { &*TABLES[size_of::<S>() - 1].load(Relaxed).cast() }
}
