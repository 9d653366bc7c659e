//! The operations that only the AVX-512 level has, at each width.

use core::arch::x86_64::*;

use super::pinned::{dot_i16_128, dot_i16_256, dot_i16_512};
use super::{Avx512Only, Level, Xmm, Ymm, Zmm};

macro_rules! implement {
    (
        [$($generics:tt)*] $vector:ty: $dot_u8:ident, $dot_i16:ident, $permute:ident,
        $permute_two:ident, $affine:ident, $load_masked:ident
    ) => {
        impl<$($generics)*> Avx512Only for $vector {
            #[cfg_attr(optimised, inline(always))]
            unsafe fn dot_u8_i8(self, unsigned: Self, signed: Self) -> Self {
                // SAFETY: the caller's duty.
                unsafe { Self::new($dot_u8(self.0, unsigned.0, signed.0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn dot_i16(self, a: Self, b: Self) -> Self {
                // SAFETY: the caller's duty.
                unsafe { Self::new($dot_i16(self.0, a.0, b.0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn permute_bytes(self, indices: Self) -> Self {
                // SAFETY: the caller's duty.
                unsafe { Self::new($permute(indices.0, self.0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn permute_bytes_with(self, next: Self, indices: Self) -> Self {
                // SAFETY: the caller's duty.
                unsafe { Self::new($permute_two(self.0, indices.0, next.0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn transform_bits(self, matrix: Self) -> Self {
                // SAFETY: the caller's duty.
                unsafe { Self::new($affine::<0>(self.0, matrix.0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn load_masked<T>(from: *const T, bytes: usize) -> Self {
                // SAFETY: the caller's duty. Bytes outside the mask are not accessed.
                unsafe { Self::new($load_masked((1 << bytes) - 1, from.cast())) }
            }
        }
    };
}

implement! {
    [L: Level] Xmm<L>: _mm_dpbusd_epi32, dot_i16_128, _mm_permutexvar_epi8,
    _mm_permutex2var_epi8, _mm_gf2p8affine_epi64_epi8, _mm_maskz_loadu_epi8
}
implement! {
    [L: Level] Ymm<L>: _mm256_dpbusd_epi32, dot_i16_256, _mm256_permutexvar_epi8,
    _mm256_permutex2var_epi8, _mm256_gf2p8affine_epi64_epi8, _mm256_maskz_loadu_epi8
}
implement! {
    [] Zmm: _mm512_dpbusd_epi32, dot_i16_512, _mm512_permutexvar_epi8,
    _mm512_permutex2var_epi8, _mm512_gf2p8affine_epi64_epi8, _mm512_maskz_loadu_epi8
}
