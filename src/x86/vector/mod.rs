//! One interface to 128, 256 and 512-bit integer vectors.
//!
//! A vector's type names its level, and holding a value proves that the CPU runs that level. So
//! whatever makes a vector from nothing is `unsafe`, and whatever computes on vectors is safe.
//!
//! A *lane* is 128 bits: packs, interleaves and byte shuffles work on each lane by itself.
//!
//! Everything here is always inlined, since an intrinsic only inlines into a function that has its
//! features. For the same reason, a closure that uses vectors needs `#[inline(always)]`.

mod arithmetic;
mod avx512;
mod layout;
mod memory;
mod pinned;

use core::arch::x86_64::{__m128i, __m256i, __m512i};
use core::marker::PhantomData;

pub(super) use arithmetic::Arithmetic;
pub(super) use avx512::Avx512Only;
pub(super) use layout::{Layout, elements};
pub(super) use memory::{ByteIndices, byte_indices, prefetch_right};
pub(super) use pinned::align_spills;

use super::level::Level;
use crate::cursor::Cursor;

/// A 128-bit vector at level `L`.
#[derive(Clone, Copy)]
pub(super) struct Xmm<L>(pub __m128i, PhantomData<L>);

/// A 256-bit vector at level `L`, which is never SSE4.1.
#[derive(Clone, Copy)]
pub(super) struct Ymm<L>(pub __m256i, PhantomData<L>);

/// A 512-bit vector.
#[derive(Clone, Copy)]
pub(super) struct Zmm(pub __m512i);

impl<L> Xmm<L> {
    /// # Safety
    /// The CPU must run `L`.
    #[inline(always)]
    pub unsafe fn new(raw: __m128i) -> Self {
        Self(raw, PhantomData)
    }
}

impl<L> Ymm<L> {
    /// # Safety
    /// The CPU must run `L`.
    #[inline(always)]
    pub unsafe fn new(raw: __m256i) -> Self {
        Self(raw, PhantomData)
    }
}

impl Zmm {
    /// # Safety
    /// The CPU must run the AVX-512 level.
    #[inline(always)]
    pub unsafe fn new(raw: __m512i) -> Self {
        Self(raw)
    }
}

/// A vector of any width.
///
/// Every `unsafe` method needs a CPU that runs [`Layout::Level`], and memory that is valid for
/// exactly the elements that it names. Nothing needs alignment.
pub(super) trait Vector: Arithmetic + Layout + Avx512Only {
    /// The number of 16-bit elements.
    const WORDS: usize = Self::BYTES / 2;

    /// Loads a whole vector.
    #[inline(always)]
    unsafe fn load<T>(from: *const T) -> Self {
        // SAFETY: the caller's duty, and any bits are a vector.
        unsafe { from.cast::<Self>().read_unaligned() }
    }

    /// Stores the whole vector.
    #[inline(always)]
    unsafe fn store<T>(self, to: *mut T) {
        // SAFETY: the caller's duty.
        unsafe { to.cast::<Self>().write_unaligned(self) }
    }

    /// Loads `rows` rows of `COLUMNS` elements, each straight after the last. A row is 2, 4, 8 …
    /// bytes. `rows` is a power of two, and is cut to what fits. Any rest is unspecified.
    unsafe fn load_rows<T: Copy, const COLUMNS: usize>(from: Cursor<T>, rows: usize) -> Self;

    /// The reverse of [`load_rows`](Self::load_rows).
    unsafe fn store_rows<T: Copy, const COLUMNS: usize>(self, to: Cursor<T>, rows: usize);

    /// Fills the vector with copies of `COUNT` elements, or of as many as fit.
    unsafe fn repeat<T, const COUNT: usize>(from: *const T) -> Self;

    /// Loads the first `bytes` bytes, fewer than a vector, and zeroes the rest. AVX-512 level only.
    unsafe fn load_masked<T>(from: *const T, bytes: usize) -> Self;

    /// The first [`Layout::BYTES`] of the indices.
    #[inline(always)]
    unsafe fn indices(table: &ByteIndices) -> Self {
        // SAFETY: the table is as long as the widest vector.
        unsafe { Self::load(table.0.as_ptr()) }
    }

    /// [`indices`](Self::indices) for a shuffle that LLVM would split in two.
    #[inline(always)]
    unsafe fn pinned_indices(table: &ByteIndices) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::indices(table) }.opaque()
    }

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::splat_i32(0) }
    }

    /// `self` plus [`madd_i16`](Arithmetic::madd_i16) of the two: one instruction with AVX-512.
    #[inline(always)]
    fn add_madd_i16(self, a: Self, b: Self) -> Self {
        if const { <Self::Level as Level>::AVX512 } {
            // SAFETY: the level was just checked.
            unsafe { self.dot_i16(a, b) }
        } else {
            self.add_i32(a.madd_i16(b))
        }
    }

    /// `Round2(x, bits)` of each signed word, for `bits` from 1 to 15.
    #[inline(always)]
    fn round_i16(self, bits: u32) -> Self {
        // SAFETY: `self` proves the level.
        self.mul_round_i16(unsafe { Self::splat_i16(1 << (15 - bits)) })
    }

    /// The high word of each 32-bit element of `even` and of `odd`, alternately. A two-source byte
    /// permutation would be one instruction, but it measures slower.
    #[inline(always)]
    fn high_words(even: Self, odd: Self) -> Self {
        even.shr_u32(16).opaque().blend_odd_words(odd)
    }
}
