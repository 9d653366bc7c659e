//! The choice of a function for a block, for `pelkit-dav1d` to inline where the type is a constant.
//!
//! This is no part of the public API: that crate depends on exactly this release.

use super::raw::TransformFn;
use crate::av1::transform_size::size_index;
use crate::dispatch::{own, position};
use crate::entry::{Inlined, entry};
use crate::sample::is_byte;
use crate::standard::av1_transform::Transform;
use crate::standard::av1_transform::sizes::for_each_size;
use crate::vector::Isa;
use crate::vector::av1_transform::{Functions, TransformKernels};
use crate::{Backend, Sample, tables};

/// As [`Table::add_residual`](super::raw::Table::add_residual), for a vector backend that is built, if
/// the build is optimised. The CPU must run the backend.
pub const fn add_residual<S: Sample>(backend: Backend) -> Option<[TransformFn<S>; 19]> {
    let all = const { tables!(S, no_entries, entries, own) };
    match position(all, backend) {
        Some(index) if cfg!(optimised) => all[index].1,
        _ => None,
    }
}

const fn no_entries<S>() -> Option<[TransformFn<S>; 19]> {
    None
}

const fn entries<I: Isa, S: Sample>() -> Option<[TransformFn<S>; 19]> {
    macro_rules! sized {
        ($width:literal, $height:literal) => {
            entry!(Inlined, transform::<I, S, $width, $height>)
        };
    }
    Some(for_each_size!(sized))
}

/// A backend's functions. They are kept in statics, so that the other crate does not compile them again.
type BySize<S> = Option<[Functions<S>; 19]>;

static BYTE_FUNCTIONS: &[(Backend, BySize<u8>)] = tables!(u8, no_functions, functions, own);
static WORD_FUNCTIONS: &[(Backend, BySize<u16>)] = tables!(u16, no_functions, functions, own);

const fn no_functions<S>() -> BySize<S> {
    None
}

const fn functions<I: TransformKernels, S: Sample>() -> BySize<S> {
    macro_rules! sized {
        ($width:literal, $height:literal) => {
            Functions::new::<I, $width, $height>()
        };
    }
    Some(for_each_size!(sized))
}

#[cfg_attr(optimised, inline(always))]
unsafe fn transform<I: Isa, S: Sample, const W: usize, const H: usize>(block: Transform<S>) {
    let backend = const { position(BYTE_FUNCTIONS, I::BACKEND).expect("the backend is built") };
    let all: *const (Backend, BySize<S>) = if is_byte::<S>() {
        BYTE_FUNCTIONS.as_ptr().cast()
    } else {
        WORD_FUNCTIONS.as_ptr().cast()
    };
    // SAFETY: the contract of `TransformFn`. The static is the one for `S`, both list the same backends,
    // and a vector one has functions.
    unsafe {
        let by_size = (*all.add(backend)).1.as_ref().unwrap_unchecked();
        by_size[const { size_index(W, H) }].transform::<W, H>(block);
    }
}
