//! x86's steps of intra prediction.
//!
//! At 8 bits an interval is its two ends in one word, which one multiply-add of bytes interpolates.

use core::arch::asm;
use core::arch::x86_64::*;

use crate::sample::is_byte;
use crate::vector::av1_intra::{IntraLane, IntraVector};
use crate::vector::{Arithmetic, Layout, Memory};
use crate::x86::vector::{Level, X86Arithmetic, X86Vector, Xmm, Ymm, Zmm};

/// The operations that have an intrinsic for each width.
trait Compare: X86Vector {
    fn if_greater_i16(self, other: Self, a: Self, b: Self) -> Self;
    fn if_at_most_u8(self, other: Self, a: Self, b: Self) -> Self;
    /// The sum of each eight bytes.
    fn sum_eights(self) -> Self;
    /// `self` plus `magnitude` with the sign of `a * b`. It is 0 if either is.
    fn add_signed(self, magnitude: Self, a: Self, b: Self) -> Self;
}

macro_rules! narrow_compare {
    ($vector:ident: $blend:ident, $greater:ident, $equal:ident, $sum:ident, $sign:ident) => {
        impl<L: Level> Compare for $vector<L> {
            #[cfg_attr(optimised, inline(always))]
            fn if_greater_i16(self, other: Self, a: Self, b: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($blend(other.0, self.0, $greater(a.0, b.0))) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn if_at_most_u8(self, other: Self, a: Self, b: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($blend(other.0, self.0, $equal(a.min_u8(b).0, a.0))) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn sum_eights(self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($sum(self.0, Self::zero().0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn add_signed(self, magnitude: Self, a: Self, b: Self) -> Self {
                // SAFETY: `self` proves the level.
                self.add_i16(unsafe { Self::new($sign($sign(magnitude.0, a.0), b.0)) })
            }
        }
    };
}

narrow_compare!(Xmm: _mm_blendv_epi8, _mm_cmpgt_epi16, _mm_cmpeq_epi8, _mm_sad_epu8, _mm_sign_epi16);
narrow_compare!(
    Ymm: _mm256_blendv_epi8, _mm256_cmpgt_epi16, _mm256_cmpeq_epi8, _mm256_sad_epu8, _mm256_sign_epi16
);

impl Compare for Zmm {
    #[cfg_attr(optimised, inline(always))]
    fn if_greater_i16(self, other: Self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_mask_blend_epi16(_mm512_cmpgt_epi16_mask(a.0, b.0), other.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn if_at_most_u8(self, other: Self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_mask_blend_epi8(_mm512_cmple_epu8_mask(a.0, b.0), other.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn sum_eights(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_sad_epu8(self.0, Self::zero().0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_signed(self, magnitude: Self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves the level.
        let zero = unsafe { Self::zero() };
        self.sub_i16(magnitude).if_greater_i16(self.add_i16(magnitude), zero, a.xor(b))
    }
}

impl<V: Compare> IntraVector for V {
    const PAIRS_BYTES: bool = true;
    const PICKS_ANYWHERE: bool = V::Level::AVX512;

    #[cfg_attr(optimised, inline(always))]
    fn freeze<T>(buffer: *mut T) {
        // SAFETY: it has no instructions.
        unsafe { asm!("/* {} */", in(reg) buffer as u64, options(nostack, preserves_flags)) };
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick(self, indices: V) -> V {
        if V::Level::AVX512 {
            // SAFETY: the level was just checked.
            unsafe { self.permute_bytes(indices) }
        } else {
            self.shuffle_bytes(indices)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn where_greater_i16(self, other: V, a: V, b: V) -> V {
        self.if_greater_i16(other, a, b)
    }

    #[cfg_attr(optimised, inline(always))]
    fn where_at_most_u8(self, other: V, a: V, b: V) -> V {
        self.if_at_most_u8(other, a, b)
    }

    #[cfg_attr(optimised, inline(always))]
    fn sum_bytes(self) -> V {
        self.sum_eights()
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_byte_pairs(self, shift: u32) -> V {
        // SAFETY: `self` proves the level.
        self.madd_u8_i8(unsafe { V::splat_i8(1 << shift) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_word_pairs(self, next: V) -> V {
        // SAFETY: `self` proves the level.
        let ones = unsafe { V::splat_i16(1) }.opaque();
        self.madd_i16(ones).pack_i32_to_i16(next.madd_i16(ones))
    }

    #[cfg_attr(optimised, inline(always))]
    fn accumulate(self, words: V) -> V {
        // SAFETY: `self` proves the level.
        self.add_i32(words.madd_i16(unsafe { V::splat_i16(1) }.opaque()))
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_scaled<S>(self, detail: V, alpha: V) -> V {
        self.add_signed(detail.abs_i16().mul_round_i16(alpha.abs_i16().shl_i16(9)), detail, alpha)
    }

    #[cfg_attr(optimised, inline(always))]
    fn weights<S>(fractions: V) -> V {
        // SAFETY: the argument proves the level.
        let whole = unsafe { V::splat_i16(32) };
        if is_byte::<S>() {
            fractions.shl_i16(8).or(whole.sub_i16(fractions))
        } else {
            fractions.shl_i16(10)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn interpolate<S>([first, rise]: [V; 2], weights: V) -> V {
        match is_byte::<S>() {
            true => first.madd_u8_i8(weights).round_i16(5),
            false => first.add_i16(rise.mul_round_i16(weights)),
        }
    }
}

impl<L: Level> IntraLane for Xmm<L> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_only(from: *const u8, bytes: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => Self::new(_mm_loadu_si32(from)),
                8 => Self::new(_mm_loadu_si64(from)),
                _ => Self::load(from),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn total_of_words<S>(self, words: usize) -> Self {
        if is_byte::<S>() {
            return if words <= 4 { self } else { self.add_i32(self.high()) };
        }
        // SAFETY: `self` proves the level.
        self.shr_u32(16).add_i32(self.blend_odd_words(unsafe { Self::zero() })).total_i32()
    }

    #[cfg_attr(optimised, inline(always))]
    fn total_i32(self) -> Self {
        let halves = self.add_i32(self.high());
        halves.add_i32(halves.shr_u64(32))
    }
}
