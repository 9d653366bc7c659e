//! The operations that are one instruction, and the same in every lane, at each width.

use core::arch::x86_64::*;

use super::pinned::*;
use super::{Xmm, Ymm, Zmm};
use crate::x86::level::Level;

/// Declares [`Arithmetic`] and implements it, from a table of each width's intrinsic.
macro_rules! arithmetic {
    (
        splats { $($splat:ident($scalar:ty): $splat_with:tt;)* }
        binary { $($(#[$doc:meta])* $binary:ident: $binary_with:tt;)* }
        shifts { $($shift:ident: $shift_with:tt;)* }
    ) => {
        /// A suffix names the elements that an operation reads. A shift by a constant compiles to
        /// its immediate form.
        pub(in crate::x86) trait Arithmetic: Copy {
            $(
                /// # Safety
                /// The CPU must run the vector's level.
                unsafe fn $splat(value: $scalar) -> Self;
            )*
            $($(#[$doc])* fn $binary(self, other: Self) -> Self;)*
            $(fn $shift(self, bits: u32) -> Self;)*
        }

        arithmetic!(@impl [L: Level] Xmm<L>, 0,
            [$($splat $scalar, $splat_with)*] [$($binary $binary_with)*] [$($shift $shift_with)*]);
        arithmetic!(@impl [L: Level] Ymm<L>, 1,
            [$($splat $scalar, $splat_with)*] [$($binary $binary_with)*] [$($shift $shift_with)*]);
        arithmetic!(@impl [] Zmm, 2,
            [$($splat $scalar, $splat_with)*] [$($binary $binary_with)*] [$($shift $shift_with)*]);
    };
    (
        @impl [$($generics:tt)*] $vector:ty, $column:tt,
        [$($splat:ident $scalar:ty, $splat_with:tt)*]
        [$($binary:ident $binary_with:tt)*]
        [$($shift:ident $shift_with:tt)*]
    ) => {
        impl<$($generics)*> Arithmetic for $vector {
            $(
                #[inline(always)]
                unsafe fn $splat(value: $scalar) -> Self {
                    // SAFETY: the caller's duty.
                    unsafe { Self::new(pick!($column $splat_with)(value)) }
                }
            )*
            $(
                #[inline(always)]
                fn $binary(self, other: Self) -> Self {
                    // SAFETY: `self` proves the level.
                    unsafe { Self::new(pick!($column $binary_with)(self.0, other.0)) }
                }
            )*
            $(
                #[inline(always)]
                fn $shift(self, bits: u32) -> Self {
                    // SAFETY: `self` proves the level.
                    unsafe {
                        Self::new(pick!($column $shift_with)(self.0, _mm_cvtsi32_si128(bits as i32)))
                    }
                }
            )*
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

arithmetic! {
    splats {
        splat_i8(i8): [_mm_set1_epi8, _mm256_set1_epi8, _mm512_set1_epi8];
        splat_i16(i16): [_mm_set1_epi16, _mm256_set1_epi16, _mm512_set1_epi16];
        splat_i32(i32): [_mm_set1_epi32, _mm256_set1_epi32, _mm512_set1_epi32];
    }
    binary {
        add_i16: [_mm_add_epi16, _mm256_add_epi16, _mm512_add_epi16];
        add_i32: [_mm_add_epi32, _mm256_add_epi32, _mm512_add_epi32];
        add_saturating_i16: [_mm_adds_epi16, _mm256_adds_epi16, _mm512_adds_epi16];
        sub_i16: [_mm_sub_epi16, _mm256_sub_epi16, _mm512_sub_epi16];
        min_u16: [_mm_min_epu16, _mm256_min_epu16, _mm512_min_epu16];
        max_i16: [_mm_max_epi16, _mm256_max_epi16, _mm512_max_epi16];
        add_i8: [_mm_add_epi8, _mm256_add_epi8, _mm512_add_epi8];
        sub_i8: [_mm_sub_epi8, _mm256_sub_epi8, _mm512_sub_epi8];
        sub_i32: [_mm_sub_epi32, _mm256_sub_epi32, _mm512_sub_epi32];
        sub_saturating_u8: [_mm_subs_epu8, _mm256_subs_epu8, _mm512_subs_epu8];
        sub_saturating_u16: [_mm_subs_epu16, _mm256_subs_epu16, _mm512_subs_epu16];
        average_u8: [_mm_avg_epu8, _mm256_avg_epu8, _mm512_avg_epu8];
        average_u16: [_mm_avg_epu16, _mm256_avg_epu16, _mm512_avg_epu16];
        min_u8: [_mm_min_epu8, _mm256_min_epu8, _mm512_min_epu8];
        min_i16: [_mm_min_epi16, _mm256_min_epi16, _mm512_min_epi16];
        min_i32: [_mm_min_epi32, _mm256_min_epi32, _mm512_min_epi32];
        max_i32: [_mm_max_epi32, _mm256_max_epi32, _mm512_max_epi32];
        mul_low_i16: [_mm_mullo_epi16, _mm256_mullo_epi16, _mm512_mullo_epi16];
        mul_low_i32: [_mm_mullo_epi32, _mm256_mullo_epi32, _mm512_mullo_epi32];
        pack_i16_to_i8: [_mm_packs_epi16, _mm256_packs_epi16, _mm512_packs_epi16];
        interleave_high_32: [_mm_unpackhi_epi32, _mm256_unpackhi_epi32, _mm512_unpackhi_epi32];
        interleave_low_64: [_mm_unpacklo_epi64, _mm256_unpacklo_epi64, _mm512_unpacklo_epi64];
        interleave_high_64: [_mm_unpackhi_epi64, _mm256_unpackhi_epi64, _mm512_unpackhi_epi64];
        and: [_mm_and_si128, _mm256_and_si256, _mm512_and_si512];
        or: [_mm_or_si128, _mm256_or_si256, _mm512_or_si512];
        xor: [_mm_xor_si128, _mm256_xor_si256, _mm512_xor_si512];
        /// `(a * b) >> 16`.
        mul_high_i16: [mul_high_i16_128::<L>, mul_high_i16_256, mul_high_i16_512];
        /// `Round2(a * b, 15)`.
        mul_round_i16: [_mm_mulhrs_epi16, _mm256_mulhrs_epi16, _mm512_mulhrs_epi16];
        /// Multiplies words, and adds each pair of products into 32 bits.
        madd_i16: [_mm_madd_epi16, _mm256_madd_epi16, _mm512_madd_epi16];
        /// Multiplies unsigned bytes by signed ones, and adds each pair into a saturated word.
        madd_u8_i8: [_mm_maddubs_epi16, _mm256_maddubs_epi16, _mm512_maddubs_epi16];
        pack_i16_to_u8: [_mm_packus_epi16, _mm256_packus_epi16, _mm512_packus_epi16];
        pack_i32_to_i16: [_mm_packs_epi32, _mm256_packs_epi32, _mm512_packs_epi32];
        pack_i32_to_u16: [_mm_packus_epi32, _mm256_packus_epi32, _mm512_packus_epi32];
        interleave_low_8: [_mm_unpacklo_epi8, _mm256_unpacklo_epi8, _mm512_unpacklo_epi8];
        interleave_high_8: [_mm_unpackhi_epi8, _mm256_unpackhi_epi8, _mm512_unpackhi_epi8];
        interleave_low_16: [_mm_unpacklo_epi16, _mm256_unpacklo_epi16, _mm512_unpacklo_epi16];
        interleave_high_16: [_mm_unpackhi_epi16, _mm256_unpackhi_epi16, _mm512_unpackhi_epi16];
        interleave_low_32: [_mm_unpacklo_epi32, _mm256_unpacklo_epi32, _mm512_unpacklo_epi32];
        /// Picks bytes within each lane. An index with its top bit set gives 0.
        shuffle_bytes: [_mm_shuffle_epi8, _mm256_shuffle_epi8, _mm512_shuffle_epi8];
        /// The even words of `self` and the odd words of `other`.
        blend_odd_words: [_mm_blend_epi16::<0xaa>, _mm256_blend_epi16::<0xaa>, blend_odd_words_512];
    }
    shifts {
        shl_i16: [_mm_sll_epi16, _mm256_sll_epi16, _mm512_sll_epi16];
        shl_i32: [_mm_sll_epi32, _mm256_sll_epi32, _mm512_sll_epi32];
        shr_i16: [_mm_sra_epi16, _mm256_sra_epi16, _mm512_sra_epi16];
        shr_i32: [_mm_sra_epi32, _mm256_sra_epi32, _mm512_sra_epi32];
        shr_u16: [_mm_srl_epi16, _mm256_srl_epi16, _mm512_srl_epi16];
        shl_u64: [_mm_sll_epi64, _mm256_sll_epi64, _mm512_sll_epi64];
        shr_u32: [_mm_srl_epi32, _mm256_srl_epi32, _mm512_srl_epi32];
        shr_u64: [_mm_srl_epi64, _mm256_srl_epi64, _mm512_srl_epi64];
    }
}

#[inline]
#[target_feature(enable = "avx512bw")]
fn blend_odd_words_512(even: __m512i, odd: __m512i) -> __m512i {
    _mm512_mask_blend_epi16(0xaaaa_aaaa, even, odd)
}
