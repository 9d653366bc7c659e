//! The rest of [`X86Vector`] at each width, and the products that are made from it.

use core::arch::x86_64::*;

use super::interface::Signs;
use super::{Level, X86Arithmetic, X86Vector, Xmm, Ymm, Zmm, pinned};
use crate::sample::is_byte;
use crate::vector::{Arithmetic, BySample, Memory, Pair, Products};
use crate::x86::level::Avx512;

impl<L: Level> X86Vector for Xmm<L> {
    type Level = L;
    type X86Half = Self;

    #[cfg_attr(optimised, inline(always))]
    fn pick_32<const ELEMENTS: i32>(self, other: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            let (a, b) = (_mm_castsi128_ps(self.0), _mm_castsi128_ps(other.0));
            Self::new(_mm_castps_si128(_mm_shuffle_ps::<ELEMENTS>(a, b)))
        }
    }
}

impl<L: Level> X86Vector for Ymm<L> {
    type Level = L;
    type X86Half = Xmm<L>;

    #[cfg_attr(optimised, inline(always))]
    fn align_pinned<const BYTES: i32>(self, next: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(pinned::align_bytes_256::<BYTES>(self.0, next.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick_32<const ELEMENTS: i32>(self, other: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            let (a, b) = (_mm256_castsi256_ps(self.0), _mm256_castsi256_ps(other.0));
            Self::new(_mm256_castps_si256(_mm256_shuffle_ps::<ELEMENTS>(a, b)))
        }
    }
}

impl X86Vector for Zmm {
    type Level = Avx512;
    type X86Half = Ymm<Avx512>;

    #[cfg_attr(optimised, inline(always))]
    fn pick_32<const ELEMENTS: i32>(self, other: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(pinned::pick_32_512::<ELEMENTS>(self.0, other.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr_varying_u16(self, bits: u32) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(pinned::shift_each_word(self.0, Self::splat_i16(bits as i16).0)) }
    }
}

macro_rules! narrow_signs {
    ($vector:ident: $sign_8:ident, $sign_16:ident, $equal:ident) => {
        impl<L: Level> Signs for $vector<L> {
            #[cfg_attr(optimised, inline(always))]
            fn limit<S>(self, magnitude: Self, limit: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe {
                    Self::new(match is_byte::<S>() {
                        true => $sign_8(magnitude.min_u8(limit).0, self.0),
                        false => $sign_16(magnitude.min_u16(limit).0, self.0),
                    })
                }
            }

            #[cfg_attr(optimised, inline(always))]
            fn where_equal(self, a: Self, b: Self) -> Self {
                // SAFETY: `self` proves the level.
                self.and(unsafe { Self::new($equal(a.0, b.0)) })
            }
        }
    };
}

narrow_signs!(Xmm: _mm_sign_epi8, _mm_sign_epi16, _mm_cmpeq_epi32);
narrow_signs!(Ymm: _mm256_sign_epi8, _mm256_sign_epi16, _mm256_cmpeq_epi32);

impl Signs for Zmm {
    #[cfg_attr(optimised, inline(always))]
    fn limit<S>(self, _: Self, limit: Self) -> Self {
        // SAFETY: `self` proves the level.
        let zero = unsafe { Self::zero() };
        match is_byte::<S>() {
            true => self.min_i8(limit).max_i8(zero.sub_i8(limit)),
            false => self.min_i16(limit).max_i16(zero.sub_i16(limit)),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn where_equal(self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_maskz_mov_epi32(_mm512_cmpeq_epi32_mask(a.0, b.0), self.0)) }
    }
}

/// A pair is interleaved: the low half of each lane, and the high half.
macro_rules! products {
    ([$($generics:tt)*] $vector:ty) => {
        impl<$($generics)*> Products for $vector {
            #[cfg_attr(optimised, inline(always))]
            fn pair(self, second: Self) -> Pair<Self> {
                Pair(self.zip::<i16, 1>(second))
            }

            #[cfg_attr(optimised, inline(always))]
            fn multiply_pairs(Pair(a): Pair<Self>, Pair(b): Pair<Self>) -> [Self; 2] {
                [a[0].madd_i16(b[0]), a[1].madd_i16(b[1])]
            }

            #[cfg_attr(optimised, inline(always))]
            fn add_products(sums: [Self; 2], Pair(a): Pair<Self>, Pair(b): Pair<Self>) -> [Self; 2] {
                [sums[0].add_madd_i16(a[0], b[0]), sums[1].add_madd_i16(a[1], b[1])]
            }
        }
    };
}

products!([L: Level] Xmm<L>);
products!([L: Level] Ymm<L>);
products!([] Zmm);
