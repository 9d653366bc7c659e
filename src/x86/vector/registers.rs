//! The vector types. Each names its level, and holding one proves that the CPU runs that.

use core::arch::x86_64::{__m128i, __m256i, __m512i};
use core::marker::PhantomData;

/// A 128-bit vector at level `L`.
#[derive(Clone, Copy)]
pub(crate) struct Xmm<L>(pub __m128i, PhantomData<L>);

/// A 256-bit vector at level `L`, which is never SSE4.1.
#[derive(Clone, Copy)]
pub(crate) struct Ymm<L>(pub __m256i, PhantomData<L>);

/// A 512-bit vector.
#[derive(Clone, Copy)]
pub(crate) struct Zmm(pub __m512i);

impl<L> Xmm<L> {
    /// # Safety
    /// The CPU must run `L`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(raw: __m128i) -> Self {
        Self(raw, PhantomData)
    }
}

impl<L> Ymm<L> {
    /// # Safety
    /// The CPU must run `L`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(raw: __m256i) -> Self {
        Self(raw, PhantomData)
    }
}

impl Zmm {
    /// # Safety
    /// The CPU must run the AVX-512 level.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(raw: __m512i) -> Self {
        Self(raw)
    }
}
