//! Entries for `pelkit-dav1d` to inline into functions with another signature. They are those whose
//! blocks are small enough to feel a second call.
//!
//! This is no part of the public API: that crate depends on exactly this release.

use super::raw::{AverageFn, CdefInPlaceFn, PrepFn, PutFn, SmoothFn, WeightedAverageFn};
use crate::dispatch::{own, position};
use crate::entry::{self, entry};
use crate::sample::is_byte;
use crate::standard::av1_mc::{Prep, Put};
use crate::vector::Isa;
use crate::vector::av1_cdef::CdefKernels;
use crate::vector::av1_mc::entries::{Paths, prep_by, put_by};
use crate::vector::av1_mc::leaf::{PrepLeafFn, PutLeafFn};
use crate::vector::av1_mc::paths::Leaves;
use crate::vector::av1_smooth::SmoothKernels;
use crate::{Backend, Sample, tables};

/// Each is as in [`Table`](super::raw::Table), but its caller must have the backend's CPU features
/// and name it as a constant.
#[derive(Clone, Copy)]
pub struct Inlined<S> {
    pub smooth: [SmoothFn<S>; 3],
    pub put: PutFn<S>,
    pub prep: PrepFn<S>,
    pub average: AverageFn<S>,
    pub weighted_average: WeightedAverageFn<S>,
    pub cdef_in_place: [CdefInPlaceFn<S>; 3],
}

impl<S: Sample> Inlined<S> {
    /// Those of a vector backend that is built, if the build is optimised.
    pub const fn of(backend: Backend) -> Option<Self> {
        let all = const { tables!(S, no_entries, entries, own) };
        match position(all, backend) {
            Some(index) if cfg!(optimised) => all[index].1,
            _ => None,
        }
    }
}

const fn no_entries<S>() -> Option<Inlined<S>> {
    None
}

const fn entries<I: SmoothKernels + Paths<S> + CdefKernels, S: Sample>() -> Option<Inlined<S>> {
    Some(Inlined {
        smooth: [
            entry!(entry::Inlined, I::smooth::<S, true, true>),
            entry!(entry::Inlined, I::smooth::<S, true, false>),
            entry!(entry::Inlined, I::smooth::<S, false, true>),
        ],
        put: entry!(entry::Inlined, put::<I, S>),
        prep: entry!(entry::Inlined, prep::<I, S>),
        average: entry!(entry::Inlined, I::average),
        weighted_average: entry!(entry::Inlined, I::weighted_average),
        cdef_in_place: [
            entry!(entry::Inlined, I::filter_in_place::<S, 8, 8>),
            entry!(entry::Inlined, I::filter_in_place::<S, 4, 8>),
            entry!(entry::Inlined, I::filter_in_place::<S, 4, 4>),
        ],
    })
}

/// A backend's leaves. They are kept in statics, so that the other crate does not compile them again.
type Translation<S> = Option<(Leaves<PutLeafFn<S>>, Leaves<PrepLeafFn<S>>)>;

static BYTE_LEAVES: &[(Backend, Translation<u8>)] = tables!(u8, no_leaves, leaves, own);
static WORD_LEAVES: &[(Backend, Translation<u16>)] = tables!(u16, no_leaves, leaves, own);

const fn no_leaves<S>() -> Translation<S> {
    None
}

const fn leaves<I: Paths<S>, S: Sample>() -> Translation<S> {
    Some((*I::PUT, *I::PREP))
}

#[cfg_attr(optimised, inline(always))]
fn leaves_of<I: Isa, S: Sample>() -> &'static (Leaves<PutLeafFn<S>>, Leaves<PrepLeafFn<S>>) {
    let index = const { position(BYTE_LEAVES, I::BACKEND).expect("the backend is built") };
    let all: *const (Backend, Translation<S>) =
        if is_byte::<S>() { BYTE_LEAVES.as_ptr().cast() } else { WORD_LEAVES.as_ptr().cast() };
    // SAFETY: the static is the one for `S`, both list the same backends, and a vector one has leaves.
    unsafe { (*all.add(index)).1.as_ref().unwrap_unchecked() }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn put<I: Isa, S: Sample>(put: Put<S>) {
    // SAFETY: the contract of `PutFn`.
    unsafe { put_by::<I, S>(&leaves_of::<I, S>().0, put) }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn prep<I: Isa, S: Sample>(prep: Prep<S>) {
    // SAFETY: the contract of `PrepFn`.
    unsafe { prep_by::<I, S>(&leaves_of::<I, S>().1, prep) }
}
