//! The three x86 backends, as types.

use crate::Backend;
use crate::entry::Target;

#[derive(Clone, Copy)]
pub(crate) enum Sse41 {}

impl Target for Sse41 {
    const BACKEND: Backend = Backend::Sse41;
}

#[derive(Clone, Copy)]
pub(crate) enum Avx2 {}

impl Target for Avx2 {
    const BACKEND: Backend = Backend::Avx2;
}

#[derive(Clone, Copy)]
pub(crate) enum Avx512 {}

impl Target for Avx512 {
    const BACKEND: Backend = Backend::Avx512;
}
