//! Our kernels with x265's signatures. They only rearrange arguments.

use std::ffi::c_int;
use std::ptr::null_mut;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicPtr, AtomicU64};

use pelkit::hevc::raw::Table;
use pelkit::hevc::{Kernels, Mode};
use pelkit::{Backend, BitDepth, Error, Sample};

use super::primitives::Intra;

/// The table behind the adapters, for each sample type.
static TABLES: [AtomicPtr<()>; 2] = [const { AtomicPtr::new(null_mut()) }; 2];
static CALLS: AtomicU64 = AtomicU64::new(0);

/// The depth of x265's build for `S`.
pub const fn depth<S>() -> BitDepth {
    if size_of::<S>() == 1 { BitDepth::Eight } else { BitDepth::Ten }
}

/// The entries of each size. Those of earlier calls change to this backend too.
pub fn entries<S: Sample, const COUNTS: bool>(backend: Backend) -> Result<[Intra<S>; 4], Error> {
    let table: *const Table<S> = Kernels::<S>::with_backend(depth::<S>(), backend)?.table();
    TABLES[size_of::<S>() - 1].store(table.cast_mut().cast(), Relaxed);
    Ok([
        of_size::<S, 0, COUNTS>(),
        of_size::<S, 1, COUNTS>(),
        of_size::<S, 2, COUNTS>(),
        of_size::<S, 3, COUNTS>(),
    ])
}

/// The calls of counting entries since this was last asked.
pub fn take_calls() -> u64 {
    CALLS.swap(0, Relaxed)
}

fn of_size<S: Sample, const SIZE: usize, const COUNTS: bool>() -> Intra<S> {
    let mut entries = Intra {
        all_angles: Some(all_angles::<S, SIZE, COUNTS>),
        filter: filter::<S, SIZE, COUNTS>,
        predict: [predict::<S, SIZE, COUNTS>; 35],
    };
    entries.predict[Mode::DC.number() as usize] = dc::<S, SIZE, COUNTS>;
    entries
}

fn table<S: Sample, const COUNTS: bool>() -> &'static Table<S> {
    if COUNTS {
        CALLS.fetch_add(1, Relaxed);
    }
    // SAFETY: `entries` stores a static table of this type before it hands out an adapter.
    unsafe { &*TABLES[size_of::<S>() - 1].load(Relaxed).cast() }
}

unsafe extern "C" fn predict<S: Sample, const SIZE: usize, const COUNTS: bool>(
    dst: *mut S,
    stride: isize,
    references: *const S,
    mode: c_int,
    filter_edges: c_int,
) {
    let predict = table::<S, COUNTS>().predict[SIZE][mode as usize];
    // SAFETY: x265 passes a block and references of this size.
    unsafe { predict(dst, stride, references, mode as u32, filter_edges != 0, depth::<S>()) }
}

/// x265 passes 0 as the mode of DC.
unsafe extern "C" fn dc<S: Sample, const SIZE: usize, const COUNTS: bool>(
    dst: *mut S,
    stride: isize,
    references: *const S,
    _: c_int,
    filter_edges: c_int,
) {
    // SAFETY: the same contract.
    unsafe {
        predict::<S, SIZE, COUNTS>(
            dst,
            stride,
            references,
            Mode::DC.number() as c_int,
            filter_edges,
        )
    }
}

unsafe extern "C" fn filter<S: Sample, const SIZE: usize, const COUNTS: bool>(
    references: *const S,
    dst: *mut S,
) {
    // SAFETY: x265 passes two separate buffers for references of this size.
    unsafe { table::<S, COUNTS>().filter[SIZE](dst, references, depth::<S>()) }
}

unsafe extern "C" fn all_angles<S: Sample, const SIZE: usize, const COUNTS: bool>(
    dst: *mut S,
    unfiltered: *const S,
    filtered: *const S,
    filter_edges: c_int,
) {
    let all_angles = table::<S, COUNTS>().all_angles[SIZE];
    // SAFETY: x265 passes room for 33 blocks, and references of this size.
    unsafe { all_angles(dst, unfiltered, filtered, filter_edges != 0, depth::<S>()) }
}
