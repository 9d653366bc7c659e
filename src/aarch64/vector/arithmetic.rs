//! The operations on each element by itself, and the products.

use core::arch::aarch64::*;

use super::{Neon, Sums};
use crate::vector::{Arithmetic, Pair, Products};

/// Defines methods from their intrinsics, and the view that those take.
macro_rules! methods {
    (
        splats { $($splat:ident($scalar:ty): $duplicate:ident;)+ }
        binary { $($binary:ident: $intrinsic:ident, $view:ident;)+ }
        shifts { $($shift:ident: $by_vector:ident, $shifted:ident, $counts:ident($($sign:tt)?);)+ }
        packs { $($pack:ident: $low:ident, $high:ident, $wide:ident;)+ }
    ) => {
        $(
            #[cfg_attr(optimised, inline(always))]
            unsafe fn $splat(value: $scalar) -> Self {
                // SAFETY: NEON is in the baseline.
                unsafe { $duplicate(value).into() }
            }
        )+
        $(
            #[cfg_attr(optimised, inline(always))]
            fn $binary(self, other: Self) -> Self {
                // SAFETY: NEON is in the baseline.
                unsafe { $intrinsic(self.$view(), other.$view()).into() }
            }
        )+
        $(
            #[cfg_attr(optimised, inline(always))]
            fn $shift(self, bits: u32) -> Self {
                // SAFETY: NEON is in the baseline.
                unsafe { $by_vector(self.$shifted(), $counts($($sign)?(bits as i32) as _)).into() }
            }
        )+
        $(
            #[cfg_attr(optimised, inline(always))]
            fn $pack(self, other: Self) -> Self {
                // SAFETY: NEON is in the baseline.
                unsafe { $high($low(self.$wide()), other.$wide()).into() }
            }
        )+
    };
}

impl Arithmetic for Neon {
    methods! {
        splats {
            splat_i8(i8): vdupq_n_s8;
            splat_i16(i16): vdupq_n_s16;
            splat_i32(i32): vdupq_n_s32;
        }
        binary {
            and: vandq_u8, u8;
            or: vorrq_u8, u8;
            xor: veorq_u8, u8;
            add_i8: vaddq_s8, i8;
            add_i16: vaddq_s16, i16;
            add_i32: vaddq_s32, i32;
            add_saturating_i8: vqaddq_s8, i8;
            add_saturating_i16: vqaddq_s16, i16;
            add_saturating_u8: vqaddq_u8, u8;
            add_saturating_u16: vqaddq_u16, u16;
            sub_i8: vsubq_s8, i8;
            sub_i16: vsubq_s16, i16;
            sub_i32: vsubq_s32, i32;
            sub_saturating_i8: vqsubq_s8, i8;
            sub_saturating_i16: vqsubq_s16, i16;
            sub_saturating_u8: vqsubq_u8, u8;
            sub_saturating_u16: vqsubq_u16, u16;
            average_u8: vrhaddq_u8, u8;
            average_u16: vrhaddq_u16, u16;
            min_i8: vminq_s8, i8;
            min_u8: vminq_u8, u8;
            min_i16: vminq_s16, i16;
            min_u16: vminq_u16, u16;
            min_i32: vminq_s32, i32;
            min_u32: vminq_u32, u32;
            max_i8: vmaxq_s8, i8;
            max_u8: vmaxq_u8, u8;
            max_i16: vmaxq_s16, i16;
            max_u16: vmaxq_u16, u16;
            max_i32: vmaxq_s32, i32;
            max_u32: vmaxq_u32, u32;
            mul_low_i16: vmulq_s16, i16;
            mul_low_i32: vmulq_s32, i32;
            mul_round_i16: vqrdmulhq_s16, i16;
            interleave_low_8: vzip1q_u8, u8;
            interleave_high_8: vzip2q_u8, u8;
            interleave_low_16: vzip1q_u16, u16;
            interleave_high_16: vzip2q_u16, u16;
            interleave_low_32: vzip1q_u32, u32;
            interleave_high_32: vzip2q_u32, u32;
            interleave_low_64: vzip1q_u64, u64;
            interleave_high_64: vzip2q_u64, u64;
            shuffle_bytes: vqtbl1q_u8, u8;
        }
        // A shift right is one left by a negative count.
        shifts {
            shl_i16: vshlq_s16, i16, vdupq_n_s16();
            shl_i32: vshlq_s32, i32, vdupq_n_s32();
            shl_u64: vshlq_u64, u64, vdupq_n_s64();
            shr_i16: vshlq_s16, i16, vdupq_n_s16(-);
            shr_u16: vshlq_u16, u16, vdupq_n_s16(-);
            shr_i32: vshlq_s32, i32, vdupq_n_s32(-);
            shr_u32: vshlq_u32, u32, vdupq_n_s32(-);
            shr_u64: vshlq_u64, u64, vdupq_n_s64(-);
            round_i16: vrshlq_s16, i16, vdupq_n_s16(-);
        }
        packs {
            pack_i16_to_i8: vqmovn_s16, vqmovn_high_s16, i16;
            pack_i16_to_u8: vqmovun_s16, vqmovun_high_s16, i16;
            pack_i32_to_i16: vqmovn_s32, vqmovn_high_s32, i32;
            pack_i32_to_u16: vqmovun_s32, vqmovun_high_s32, i32;
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn abs_i8(self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vabsq_s8(self.i8()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn abs_i16(self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vabsq_s16(self.i16()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn select(self, other: Self, mask: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vbslq_u8(mask.u8(), self.u8(), other.u8()).into() }
    }
}

/// A pair is its two vectors as they are.
impl Products for Neon {
    #[cfg_attr(optimised, inline(always))]
    fn pair(self, second: Self) -> Pair<Self> {
        Pair([self, second])
    }

    #[cfg_attr(optimised, inline(always))]
    fn multiply_pairs(a: Pair<Self>, b: Pair<Self>) -> [Self; 2] {
        // SAFETY: NEON is in the baseline.
        Self::add_products([unsafe { Self::splat_i32(0) }; 2], a, b)
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_products([low, high]: [Self; 2], Pair(a): Pair<Self>, Pair(b): Pair<Self>) -> [Self; 2] {
        let sums = Sums(low.i32(), high.i32()).add_product(a[0].i16(), b[0].i16());
        let Sums(low, high) = sums.add_product(a[1].i16(), b[1].i16());
        [low.into(), high.into()]
    }
}
