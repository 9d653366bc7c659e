//! The operations that only CDEF needs, at each vector width.

use core::arch::asm;
use core::arch::x86_64::*;

use crate::sample::is_byte;
use crate::x86::level::Level;
use crate::x86::vector::{Arithmetic, Layout, Vector, Xmm, Ymm, Zmm};

/// Loads and stores of segments, as [`Lanes`](crate::av1::cdef::vector::Lanes) describes them.
pub(super) trait Segments: Vector {
    /// The first segment has the index `first`.
    unsafe fn gather_from<S, const W: usize>(
        at: impl Fn(usize) -> *mut S + Copy,
        first: usize,
    ) -> Self;
    unsafe fn scatter_from<S, const W: usize>(
        self,
        at: impl Fn(usize) -> *mut S + Copy,
        first: usize,
    );
}

impl<L: Level> Segments for Xmm<L> {
    #[inline(always)]
    unsafe fn gather_from<S, const W: usize>(
        at: impl Fn(usize) -> *mut S + Copy,
        first: usize,
    ) -> Self {
        let at = |index: usize| at(first + index);
        // SAFETY: the caller vouches for the level and for each segment.
        unsafe {
            let (int, long) = (
                |i| at(i).cast::<i32>().read_unaligned(),
                |i| at(i).cast::<i64>().read_unaligned(),
            );
            match const { W * size_of::<S>() } {
                4 => Self::new(_mm_setr_epi32(int(0), int(1), int(2), int(3))),
                8 => Self::new(_mm_set_epi64x(long(1), long(0))),
                _ => Self::load(at(0)),
            }
        }
    }

    #[inline(always)]
    unsafe fn scatter_from<S, const W: usize>(
        self,
        at: impl Fn(usize) -> *mut S + Copy,
        first: usize,
    ) {
        // SAFETY: the caller vouches for each segment, and any bits are an integer or a float.
        unsafe {
            match const { W * size_of::<S>() } {
                4 => {
                    let segments: [u32; 4] = core::mem::transmute(self.0);
                    (0..4).for_each(|i| at(first + i).cast::<u32>().write_unaligned(segments[i]));
                }
                // As floats, because only `movhps` stores the high half with no shuffle.
                8 => {
                    let segments: [f64; 2] = core::mem::transmute(self.0);
                    (0..2).for_each(|i| at(first + i).cast::<f64>().write_unaligned(segments[i]));
                }
                _ => self.store(at(first)),
            }
        }
    }
}

macro_rules! segments_by_halves {
    ([$($generics:tt)*] $vector:ty) => {
        impl<$($generics)*> Segments for $vector {
            #[inline(always)]
            unsafe fn gather_from<S, const W: usize>(
                at: impl Fn(usize) -> *mut S + Copy,
                first: usize,
            ) -> Self {
                let middle = first + Self::BYTES / 2 / (W * size_of::<S>());
                // SAFETY: the caller's duty. The halves share out the segments.
                unsafe {
                    let low = Self::Half::gather_from::<S, W>(at, first);
                    Self::join(low, Self::Half::gather_from::<S, W>(at, middle))
                }
            }

            #[inline(always)]
            unsafe fn scatter_from<S, const W: usize>(
                self,
                at: impl Fn(usize) -> *mut S + Copy,
                first: usize,
            ) {
                let middle = first + Self::BYTES / 2 / (W * size_of::<S>());
                // SAFETY: the caller's duty. The halves share out the segments.
                unsafe {
                    self.low().scatter_from::<S, W>(at, first);
                    self.high().scatter_from::<S, W>(at, middle);
                }
            }
        }
    };
}

segments_by_halves!([L: Level] Ymm<L>);
segments_by_halves!([] Zmm);

/// Operations that are the same in every lane. Those with a parameter `S` have elements of its
/// size.
pub(super) trait Extras: Segments {
    fn min_i8(self, other: Self) -> Self;
    fn max_i8(self, other: Self) -> Self;
    fn max_u32(self, other: Self) -> Self;
    fn min_u32(self, other: Self) -> Self;
    fn add_saturating_i8(self, other: Self) -> Self;
    fn sub_saturating_i8(self, other: Self) -> Self;
    /// Each byte times the bit matrix in `matrix`. The level must be AVX-512.
    unsafe fn transform_bits(self, matrix: Self) -> Self;
    fn abs<S>(self) -> Self;
    /// The lane's bytes from `BYTES` on, and then those of `next`.
    fn align<const BYTES: i32>(self, next: Self) -> Self;
    /// The lane's even 32-bit elements, and then those of `other`.
    fn even_32(self, other: Self) -> Self;
    /// `self` limited to `-limit..=limit`, given its `magnitude`.
    fn limit<S>(self, magnitude: Self, limit: Self) -> Self;
    /// `self` where the 32-bit `a` and `b` are equal, and 0 elsewhere.
    fn where_equal(self, a: Self, b: Self) -> Self;

    /// Shifts words right by a count that is not a constant.
    #[inline(always)]
    fn damp_words(self, bits: u32) -> Self {
        self.shr_u16(bits)
    }
}

/// The methods of [`Extras`] that differ between widths only in their intrinsics.
macro_rules! extras {
    ($affine:ident, $abs_8:ident, $abs_16:ident, $align:ident,
     $as_floats:ident, $shuffle:ident, $as_integers:ident, $($name:ident: $with:ident),+) => {
        $(
            #[inline(always)]
            fn $name(self, other: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($with(self.0, other.0)) }
            }
        )+

        #[inline(always)]
        unsafe fn transform_bits(self, matrix: Self) -> Self {
            // SAFETY: the caller's duty.
            unsafe { Self::new($affine::<0>(self.0, matrix.0)) }
        }

        #[inline(always)]
        fn abs<S>(self) -> Self {
            // SAFETY: `self` proves the level.
            unsafe { Self::new(if is_byte::<S>() { $abs_8(self.0) } else { $abs_16(self.0) }) }
        }

        #[inline(always)]
        fn even_32(self, other: Self) -> Self {
            // SAFETY: `self` proves the level.
            unsafe {
                let floats = $shuffle::<0b10_00_10_00>($as_floats(self.0), $as_floats(other.0));
                Self::new($as_integers(floats))
            }
        }

        #[inline(always)]
        fn align<const BYTES: i32>(self, next: Self) -> Self {
            // SAFETY: `self` proves the level.
            unsafe { Self::new($align::<BYTES>(next.0, self.0)) }
        }
    };
}

/// The other methods, for the widths that can copy a sign and that compare into vectors.
macro_rules! narrow_extras {
    ($sign_8:ident, $sign_16:ident, $equal:ident) => {
        #[inline(always)]
        fn limit<S>(self, magnitude: Self, limit: Self) -> Self {
            // SAFETY: `self` proves the level.
            unsafe {
                Self::new(match is_byte::<S>() {
                    true => $sign_8(magnitude.min_u8(limit).0, self.0),
                    false => $sign_16(magnitude.min_u16(limit).0, self.0),
                })
            }
        }

        #[inline(always)]
        fn where_equal(self, a: Self, b: Self) -> Self {
            // SAFETY: `self` proves the level.
            self.and(unsafe { Self::new($equal(a.0, b.0)) })
        }
    };
}

impl<L: Level> Extras for Xmm<L> {
    extras! {
        _mm_gf2p8affine_epi64_epi8, _mm_abs_epi8, _mm_abs_epi16, _mm_alignr_epi8,
        _mm_castsi128_ps, _mm_shuffle_ps, _mm_castps_si128,
        min_i8: _mm_min_epi8, max_i8: _mm_max_epi8, min_u32: _mm_min_epu32, max_u32: _mm_max_epu32,
        add_saturating_i8: _mm_adds_epi8, sub_saturating_i8: _mm_subs_epi8
    }
    narrow_extras!(_mm_sign_epi8, _mm_sign_epi16, _mm_cmpeq_epi32);
}

impl<L: Level> Extras for Ymm<L> {
    extras! {
        _mm256_gf2p8affine_epi64_epi8, _mm256_abs_epi8, _mm256_abs_epi16, _mm256_alignr_epi8,
        _mm256_castsi256_ps, _mm256_shuffle_ps, _mm256_castps_si256,
        min_i8: _mm256_min_epi8, max_i8: _mm256_max_epi8,
        min_u32: _mm256_min_epu32, max_u32: _mm256_max_epu32,
        add_saturating_i8: _mm256_adds_epi8, sub_saturating_i8: _mm256_subs_epi8
    }
    narrow_extras!(_mm256_sign_epi8, _mm256_sign_epi16, _mm256_cmpeq_epi32);
}

/// On Zen 4, a shift by one count competes with the magnitudes and the saturating subtractions for
/// two pipes, and this does not. LLVM would turn the intrinsic back into that, or add a comparison.
#[inline]
#[target_feature(enable = "avx512bw")]
fn shift_each_word(mut words: __m512i, counts: __m512i) -> __m512i {
    // SAFETY: the function has the instruction's features, and it only touches registers.
    unsafe {
        asm!(
            "vpsrlvw {}, {}, {}", lateout(zmm_reg) words, in(zmm_reg) words, in(zmm_reg) counts,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    words
}

impl Extras for Zmm {
    extras! {
        _mm512_gf2p8affine_epi64_epi8, _mm512_abs_epi8, _mm512_abs_epi16, _mm512_alignr_epi8,
        _mm512_castsi512_ps, _mm512_shuffle_ps, _mm512_castps_si512,
        min_i8: _mm512_min_epi8, max_i8: _mm512_max_epi8,
        min_u32: _mm512_min_epu32, max_u32: _mm512_max_epu32,
        add_saturating_i8: _mm512_adds_epi8, sub_saturating_i8: _mm512_subs_epi8
    }

    #[inline(always)]
    fn damp_words(self, bits: u32) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(shift_each_word(self.0, Self::splat_i16(bits as i16).0)) }
    }

    #[inline(always)]
    fn limit<S>(self, _: Self, limit: Self) -> Self {
        // SAFETY: `self` proves the level.
        let zero = unsafe { Self::zero() };
        match is_byte::<S>() {
            true => self.min_i8(limit).max_i8(zero.sub_i8(limit)),
            false => self.min_i16(limit).max_i16(zero.sub_i16(limit)),
        }
    }

    #[inline(always)]
    fn where_equal(self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_maskz_mov_epi32(_mm512_cmpeq_epi32_mask(a.0, b.0), self.0)) }
    }
}
