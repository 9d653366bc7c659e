//! The operations that are one instruction, and the same in every lane, at each width.

use core::arch::x86_64::*;

use super::pinned::{mul_high_i16_128, mul_high_i16_256, mul_high_i16_512, opaque_256};
use super::{Level, X86Arithmetic, Xmm, Ymm, Zmm};
use crate::vector::Arithmetic;

/// Implements a trait from a table of each width's intrinsic.
macro_rules! by_width {
    ($trait:ident $table:tt) => {
        by_width!(@impl [L: Level] Xmm<L>, 0, $trait $table);
        by_width!(@impl [L: Level] Ymm<L>, 1, $trait $table);
        by_width!(@impl [] Zmm, 2, $trait $table);
    };
    (@impl [$($generics:tt)*] $vector:ty, $column:tt, $trait:ident {
        $(splats { $($splat:ident($scalar:ty): $splat_with:tt;)* })?
        $(unary { $($unary:ident: $unary_with:tt;)* })?
        binary { $($binary:ident: $binary_with:tt;)* }
        $(shifts { $($shift:ident: $shift_with:tt;)* })?
    }) => {
        impl<$($generics)*> $trait for $vector {
            $($(
                #[cfg_attr(optimised, inline(always))]
                unsafe fn $splat(value: $scalar) -> Self {
                    // SAFETY: the caller's duty.
                    unsafe { Self::new(pick!($column $splat_with)(value)) }
                }
            )*)?
            $($(
                #[cfg_attr(optimised, inline(always))]
                fn $unary(self) -> Self {
                    // SAFETY: `self` proves the level.
                    unsafe { Self::new(pick!($column $unary_with)(self.0)) }
                }
            )*)?
            $(
                #[cfg_attr(optimised, inline(always))]
                fn $binary(self, other: Self) -> Self {
                    // SAFETY: `self` proves the level.
                    unsafe { Self::new(pick!($column $binary_with)(self.0, other.0)) }
                }
            )*
            $($(
                #[cfg_attr(optimised, inline(always))]
                fn $shift(self, bits: u32) -> Self {
                    // SAFETY: `self` proves the level.
                    unsafe {
                        Self::new(pick!($column $shift_with)(self.0, _mm_cvtsi32_si128(bits as i32)))
                    }
                }
            )*)?
        }
    };
}

macro_rules! pick {
    (0 [$xmm:expr, $ymm:expr, $zmm:expr]) => {
        $xmm
    };
    (1 [$xmm:expr, $ymm:expr, $zmm:expr]) => {
        $ymm
    };
    (2 [$xmm:expr, $ymm:expr, $zmm:expr]) => {
        $zmm
    };
}

by_width! { Arithmetic {
    splats {
        splat_i8(i8): [_mm_set1_epi8, _mm256_set1_epi8, _mm512_set1_epi8];
        splat_i16(i16): [_mm_set1_epi16, _mm256_set1_epi16, _mm512_set1_epi16];
        splat_i32(i32): [_mm_set1_epi32, _mm256_set1_epi32, _mm512_set1_epi32];
    }
    unary {
        abs_i8: [_mm_abs_epi8, _mm256_abs_epi8, _mm512_abs_epi8];
        abs_i16: [_mm_abs_epi16, _mm256_abs_epi16, _mm512_abs_epi16];
    }
    binary {
        and: [_mm_and_si128, _mm256_and_si256, _mm512_and_si512];
        or: [_mm_or_si128, _mm256_or_si256, _mm512_or_si512];
        xor: [_mm_xor_si128, _mm256_xor_si256, _mm512_xor_si512];
        add_i8: [_mm_add_epi8, _mm256_add_epi8, _mm512_add_epi8];
        add_i16: [_mm_add_epi16, _mm256_add_epi16, _mm512_add_epi16];
        add_i32: [_mm_add_epi32, _mm256_add_epi32, _mm512_add_epi32];
        add_saturating_i8: [_mm_adds_epi8, _mm256_adds_epi8, _mm512_adds_epi8];
        add_saturating_i16: [_mm_adds_epi16, _mm256_adds_epi16, _mm512_adds_epi16];
        add_saturating_u8: [_mm_adds_epu8, _mm256_adds_epu8, _mm512_adds_epu8];
        add_saturating_u16: [_mm_adds_epu16, _mm256_adds_epu16, _mm512_adds_epu16];
        sub_i8: [_mm_sub_epi8, _mm256_sub_epi8, _mm512_sub_epi8];
        sub_i16: [_mm_sub_epi16, _mm256_sub_epi16, _mm512_sub_epi16];
        sub_i32: [_mm_sub_epi32, _mm256_sub_epi32, _mm512_sub_epi32];
        sub_saturating_i8: [_mm_subs_epi8, _mm256_subs_epi8, _mm512_subs_epi8];
        sub_saturating_i16: [_mm_subs_epi16, _mm256_subs_epi16, _mm512_subs_epi16];
        sub_saturating_u8: [_mm_subs_epu8, _mm256_subs_epu8, _mm512_subs_epu8];
        sub_saturating_u16: [_mm_subs_epu16, _mm256_subs_epu16, _mm512_subs_epu16];
        average_u8: [_mm_avg_epu8, _mm256_avg_epu8, _mm512_avg_epu8];
        average_u16: [_mm_avg_epu16, _mm256_avg_epu16, _mm512_avg_epu16];
        min_i8: [_mm_min_epi8, _mm256_min_epi8, _mm512_min_epi8];
        min_u8: [_mm_min_epu8, _mm256_min_epu8, _mm512_min_epu8];
        min_i16: [_mm_min_epi16, _mm256_min_epi16, _mm512_min_epi16];
        min_u16: [_mm_min_epu16, _mm256_min_epu16, _mm512_min_epu16];
        min_i32: [_mm_min_epi32, _mm256_min_epi32, _mm512_min_epi32];
        min_u32: [_mm_min_epu32, _mm256_min_epu32, _mm512_min_epu32];
        max_i8: [_mm_max_epi8, _mm256_max_epi8, _mm512_max_epi8];
        max_u8: [_mm_max_epu8, _mm256_max_epu8, _mm512_max_epu8];
        max_i16: [_mm_max_epi16, _mm256_max_epi16, _mm512_max_epi16];
        max_u16: [_mm_max_epu16, _mm256_max_epu16, _mm512_max_epu16];
        max_i32: [_mm_max_epi32, _mm256_max_epi32, _mm512_max_epi32];
        max_u32: [_mm_max_epu32, _mm256_max_epu32, _mm512_max_epu32];
        mul_low_i16: [_mm_mullo_epi16, _mm256_mullo_epi16, _mm512_mullo_epi16];
        mul_low_i32: [_mm_mullo_epi32, _mm256_mullo_epi32, _mm512_mullo_epi32];
        mul_round_i16: [_mm_mulhrs_epi16, _mm256_mulhrs_epi16, _mm512_mulhrs_epi16];
        pack_i16_to_i8: [_mm_packs_epi16, _mm256_packs_epi16, _mm512_packs_epi16];
        pack_i16_to_u8: [_mm_packus_epi16, _mm256_packus_epi16, _mm512_packus_epi16];
        pack_i32_to_i16: [_mm_packs_epi32, _mm256_packs_epi32, _mm512_packs_epi32];
        pack_i32_to_u16: [_mm_packus_epi32, _mm256_packus_epi32, _mm512_packus_epi32];
        interleave_low_8: [_mm_unpacklo_epi8, _mm256_unpacklo_epi8, _mm512_unpacklo_epi8];
        interleave_high_8: [_mm_unpackhi_epi8, _mm256_unpackhi_epi8, _mm512_unpackhi_epi8];
        interleave_low_16: [_mm_unpacklo_epi16, _mm256_unpacklo_epi16, _mm512_unpacklo_epi16];
        interleave_high_16: [_mm_unpackhi_epi16, _mm256_unpackhi_epi16, _mm512_unpackhi_epi16];
        interleave_low_32: [_mm_unpacklo_epi32, _mm256_unpacklo_epi32, _mm512_unpacklo_epi32];
        interleave_high_32: [_mm_unpackhi_epi32, _mm256_unpackhi_epi32, _mm512_unpackhi_epi32];
        interleave_low_64: [_mm_unpacklo_epi64, _mm256_unpacklo_epi64, _mm512_unpacklo_epi64];
        interleave_high_64: [_mm_unpackhi_epi64, _mm256_unpackhi_epi64, _mm512_unpackhi_epi64];
        shuffle_bytes: [_mm_shuffle_epi8, _mm256_shuffle_epi8, _mm512_shuffle_epi8];
    }
    shifts {
        shl_i16: [_mm_sll_epi16, _mm256_sll_epi16, _mm512_sll_epi16];
        shl_i32: [_mm_sll_epi32, _mm256_sll_epi32, _mm512_sll_epi32];
        shl_u64: [_mm_sll_epi64, _mm256_sll_epi64, _mm512_sll_epi64];
        shr_i16: [_mm_sra_epi16, _mm256_sra_epi16, _mm512_sra_epi16];
        shr_u16: [_mm_srl_epi16, _mm256_srl_epi16, _mm512_srl_epi16];
        shr_i32: [_mm_sra_epi32, _mm256_sra_epi32, _mm512_sra_epi32];
        shr_u32: [_mm_srl_epi32, _mm256_srl_epi32, _mm512_srl_epi32];
        shr_u64: [_mm_srl_epi64, _mm256_srl_epi64, _mm512_srl_epi64];
    }
}}

by_width! { X86Arithmetic {
    binary {
        mul_high_i16: [mul_high_i16_128::<L>, mul_high_i16_256, mul_high_i16_512];
        madd_i16: [_mm_madd_epi16, _mm256_madd_epi16, _mm512_madd_epi16];
        madd_u8_i8: [_mm_maddubs_epi16, _mm256_maddubs_epi16, _mm512_maddubs_epi16];
        diagonal_64: [diagonal_128, diagonal_256, diagonal_512];
        blend_odd_words: [_mm_blend_epi16::<0xaa>, _mm256_blend_epi16::<0xaa>, blend_odd_words_512];
    }
}}

#[inline]
#[target_feature(enable = "avx512bw")]
fn blend_odd_words_512(even: __m512i, odd: __m512i) -> __m512i {
    _mm512_mask_blend_epi16(0xaaaa_aaaa, even, odd)
}

#[inline]
#[target_feature(enable = "sse2")]
fn diagonal_128(a: __m128i, b: __m128i) -> __m128i {
    _mm_unpacklo_epi64(a, b)
}

#[inline]
#[target_feature(enable = "avx")]
fn diagonal_256(a: __m256i, b: __m256i) -> __m256i {
    let (a, b) = (_mm256_castsi256_pd(a), _mm256_castsi256_pd(b));
    opaque_256(_mm256_castpd_si256(_mm256_shuffle_pd::<0b1100>(a, b)))
}

#[inline]
#[target_feature(enable = "avx512f")]
fn diagonal_512(a: __m512i, b: __m512i) -> __m512i {
    _mm512_castpd_si512(_mm512_shuffle_pd::<0xcc>(_mm512_castsi512_pd(a), _mm512_castsi512_pd(b)))
}
