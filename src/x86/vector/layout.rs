//! The operations that move data between lanes, and so differ from one width to the next.

use core::arch::x86_64::*;

use super::{Level, Xmm, Ymm, Zmm, elements, pinned};
use crate::vector::Layout;
use crate::x86::level::Avx512;

const EVEN: i32 = elements([0, 2], [0, 2]);

impl<L: Level> Layout for Xmm<L> {
    type Isa = L;
    type Half = Self;
    const BYTES: usize = 16;

    #[cfg_attr(optimised, inline(always))]
    fn join(low: Self, high: Self) -> Self {
        // SAFETY: the arguments prove the level.
        unsafe { Self::new(_mm_unpacklo_epi64(low.0, high.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn low(self) -> Self {
        self
    }

    #[cfg_attr(optimised, inline(always))]
    fn high(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(_mm_unpackhi_epi64(self.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn widen_u8(bytes: Self) -> Self {
        // SAFETY: the argument proves the level.
        unsafe { Self::new(_mm_cvtepu8_epi16(bytes.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn straddle(self, next: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(_mm_alignr_epi8::<8>(next.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_packed(self) -> Self {
        self
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_for_interleave(self) -> Self {
        self
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_interleaved(low: Self, high: Self) -> [Self; 2] {
        [low, high]
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_zero(self) -> bool {
        // SAFETY: `self` proves the level.
        unsafe { _mm_testz_si128(self.0, self.0) != 0 }
    }

    #[cfg_attr(optimised, inline(always))]
    fn opaque(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            Self::new(if const { L::AVX512 } {
                pinned::opaque_128_of_32(self.0)
            } else {
                pinned::opaque_128(self.0)
            })
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn align_bytes<const BYTES: i32>(self, next: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(_mm_alignr_epi8::<BYTES>(next.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn even_32(self, other: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            let (a, b) = (_mm_castsi128_ps(self.0), _mm_castsi128_ps(other.0));
            Self::new(_mm_castps_si128(_mm_shuffle_ps::<EVEN>(a, b)))
        }
    }
}

impl<L: Level> Layout for Ymm<L> {
    type Isa = L;
    type Half = Xmm<L>;
    const BYTES: usize = 32;

    #[cfg_attr(optimised, inline(always))]
    fn join(low: Xmm<L>, high: Xmm<L>) -> Self {
        // SAFETY: the arguments prove the level, and only a level with AVX2 names this type.
        unsafe { Self::new(_mm256_set_m128i(high.0, low.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn low(self) -> Xmm<L> {
        // SAFETY: `self` proves the level.
        unsafe { Xmm::new(_mm256_castsi256_si128(self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn high(self) -> Xmm<L> {
        // SAFETY: `self` proves the level.
        unsafe { Xmm::new(_mm256_extracti128_si256::<1>(self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn widen_u8(bytes: Xmm<L>) -> Self {
        // SAFETY: as for `join`.
        unsafe { Self::new(_mm256_cvtepu8_epi16(bytes.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn straddle(self, next: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(_mm256_permute2x128_si256::<0x21>(self.0, next.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_packed(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(_mm256_permute4x64_epi64::<0b11_01_10_00>(self.0)) }.opaque()
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_for_interleave(self) -> Self {
        self.order_packed()
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_interleaved(low: Self, high: Self) -> [Self; 2] {
        [Self::join(low.low(), high.low()), Self::join(low.high(), high.high())]
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_zero(self) -> bool {
        // SAFETY: `self` proves the level.
        unsafe { _mm256_testz_si256(self.0, self.0) != 0 }
    }

    #[cfg_attr(optimised, inline(always))]
    fn opaque(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            Self::new(if const { L::AVX512 } {
                pinned::opaque_256_of_32(self.0)
            } else {
                pinned::opaque_256(self.0)
            })
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn align_bytes<const BYTES: i32>(self, next: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(_mm256_alignr_epi8::<BYTES>(next.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn even_32(self, other: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            let (a, b) = (_mm256_castsi256_ps(self.0), _mm256_castsi256_ps(other.0));
            Self::new(_mm256_castps_si256(_mm256_shuffle_ps::<EVEN>(a, b)))
        }
    }
}

impl Layout for Zmm {
    type Isa = Avx512;
    type Half = Ymm<Avx512>;
    const BYTES: usize = 64;

    #[cfg_attr(optimised, inline(always))]
    fn join(low: Self::Half, high: Self::Half) -> Self {
        // SAFETY: the arguments prove the level.
        unsafe { Self(_mm512_inserti64x4::<1>(_mm512_castsi256_si512(low.0), high.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn low(self) -> Self::Half {
        // SAFETY: `self` proves the level.
        unsafe { Ymm::new(_mm512_castsi512_si256(self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn high(self) -> Self::Half {
        // SAFETY: `self` proves the level.
        unsafe { Ymm::new(_mm512_extracti64x4_epi64::<1>(self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn widen_u8(bytes: Self::Half) -> Self {
        // SAFETY: the argument proves the level.
        unsafe { Self(_mm512_cvtepu8_epi16(bytes.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn straddle(self, next: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_alignr_epi64::<4>(next.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_packed(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), self.0)) }
            .opaque()
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_for_interleave(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_permutexvar_epi64(_mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7), self.0)) }
            .opaque()
    }

    #[cfg_attr(optimised, inline(always))]
    fn order_interleaved(low: Self, high: Self) -> [Self; 2] {
        // SAFETY: the arguments prove the level.
        unsafe {
            let first = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
            let second = _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15);
            [
                Self(_mm512_permutex2var_epi64(low.0, first, high.0)),
                Self(_mm512_permutex2var_epi64(low.0, second, high.0)),
            ]
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_zero(self) -> bool {
        // SAFETY: `self` proves the level.
        unsafe { _mm512_test_epi32_mask(self.0, self.0) == 0 }
    }

    #[cfg_attr(optimised, inline(always))]
    fn opaque(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(pinned::opaque_512(self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn align_bytes<const BYTES: i32>(self, next: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::new(_mm512_alignr_epi8::<BYTES>(next.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn even_32(self, other: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            let (a, b) = (_mm512_castsi512_ps(self.0), _mm512_castsi512_ps(other.0));
            Self(_mm512_castps_si512(_mm512_shuffle_ps::<EVEN>(a, b)))
        }
    }
}
