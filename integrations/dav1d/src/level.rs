//! The backends as types, and how an adapter reaches its backend's kernels.

use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};

use pelkit::{Backend, BitDepth, Error, Sample, av1};

/// A backend that adapters are compiled for.
pub(crate) trait Level {
    const BACKEND: Backend;
}

macro_rules! levels {
    ($($(#[$only:meta])? $level:ident),+) => {$(
        $(#[$only])?
        pub(crate) enum $level {}

        $(#[$only])?
        impl Level for $level {
            const BACKEND: Backend = Backend::$level;
        }
    )+};
}
levels! {
    Scalar,
    #[cfg(target_arch = "x86_64")] Sse41,
    #[cfg(target_arch = "x86_64")] Avx2,
    #[cfg(target_arch = "x86_64")] Avx512,
    #[cfg(target_arch = "aarch64")] Neon
}

/// One of pelkit's tables.
pub(crate) trait Group: 'static {
    /// Its place among the groups.
    const INDEX: usize;
}

/// Numbers the groups, given the module of each.
macro_rules! groups {
    ($($index:literal $($module:ident)::+),+) => {
        $(impl<S: Sample> Group for $($module)::+::raw::Table<S> {
            const INDEX: usize = $index;
        })+

        const GROUPS: usize = [$($index),+].len();

        /// Looks up the tables for [`table`].
        pub(crate) fn remember<S: Sample>(depth: BitDepth, backend: Backend) -> Result<(), Error> {
            $(store::<S, _>(backend, $($module)::+::Kernels::<S>::with_backend(depth, backend)?.table());)+
            Ok(())
        }
    };
}
groups!(0 av1, 1 av1::transform, 2 av1::deblock, 3 av1::restoration, 4 av1::grain, 5 av1::blend, 6 av1::intra, 7 av1::scaled);

/// The address of each of pelkit's tables, since dav1d's signatures have no room for it. A cell is
/// only ever given one value, before any adapter that reads it is handed out.
static TABLES: [[[AtomicPtr<()>; GROUPS]; 2]; Backend::ALL.len()] =
    [const { [const { [const { AtomicPtr::new(ptr::null_mut()) }; GROUPS] }; 2] };
        Backend::ALL.len()];

#[inline(always)]
fn cell<S, G: Group>(backend: Backend) -> &'static AtomicPtr<()> {
    &TABLES[backend as usize][size_of::<S>() - 1][G::INDEX]
}

fn store<S, G: Group>(backend: Backend, table: &'static G) {
    cell::<S, G>(backend).store(ptr::from_ref(table).cast_mut().cast(), Ordering::Relaxed);
}

/// # Safety
/// [`remember`] must have succeeded for the level and the sample type, and `G` must be for `S`.
#[inline(always)]
pub(crate) unsafe fn table<L: Level, S, G: Group>() -> &'static G {
    // SAFETY: the caller's duty.
    unsafe { &*cell::<S, G>(L::BACKEND).load(Ordering::Relaxed).cast() }
}

/// An entry of the first group: inlined where that is possible, or else from the table. It has the
/// duties of [`table`].
macro_rules! inlined {
    (|$entries:pat_param| $inlined:expr, |$table:ident| $called:expr) => {
        match const {
            match pelkit::av1::inlined::Inlined::<S>::of(L::BACKEND) {
                // A debug build would gain only size from it.
                Some($entries) if !cfg!(debug_assertions) => Some($inlined),
                _ => None,
            }
        } {
            Some(entry) => entry,
            None => {
                let $table = $crate::level::table::<L, S, pelkit::av1::raw::Table<S>>();
                $called
            }
        }
    };
}
pub(crate) use inlined;
