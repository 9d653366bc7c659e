//! x86's comparisons for deblocking: masks are vectors up to 256 bits, and bits at 512.

use core::arch::x86_64::*;

use super::level::{Avx2, Avx512, Sse41};
use super::vector::{Avx512Only, Level, Xmm, Ymm, Zmm};
use crate::sample::is_byte;
use crate::vector::av1_deblock::{DeblockKernels, DeblockVector};
use crate::vector::{Arithmetic, Memory};

impl DeblockKernels for Sse41 {
    type Row = Xmm<Self>;
    type Column = Xmm<Self>;
    type Narrower = Self;
}

impl DeblockKernels for Avx2 {
    type Row = Ymm<Self>;
    type Column = Ymm<Self>;
    type Narrower = Sse41;
}

impl DeblockKernels for Avx512 {
    type Row = Zmm;
    type Column = Ymm<Self>;
    type Narrower = Avx2;
}

macro_rules! vector_masks {
    ($vector:ident: $equal_8:ident, $equal_16:ident, $and_not:ident, $signs:ident, $blend:ident) => {
        impl<L: Level> DeblockVector for $vector<L> {
            type Mask = Self;

            #[cfg_attr(optimised, inline(always))]
            fn equals<S>(self, other: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe {
                    Self::new(match is_byte::<S>() {
                        true => $equal_8(self.0, other.0),
                        false => $equal_16(self.0, other.0),
                    })
                }
            }

            #[cfg_attr(optimised, inline(always))]
            fn is_at_most<S>(self, limit: Self) -> Self {
                self.larger::<S>(limit).equals::<S>(limit)
            }

            #[cfg_attr(optimised, inline(always))]
            fn both(first: Self, second: Self) -> Self {
                first.and(second)
            }

            #[cfg_attr(optimised, inline(always))]
            fn without(first: Self, second: Self) -> Self {
                // SAFETY: the masks prove the level.
                unsafe { Self::new($and_not(second.0, first.0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn is_empty(mask: Self) -> bool {
                // SAFETY: the mask proves the level.
                unsafe { $signs(mask.0) == 0 }
            }

            #[cfg_attr(optimised, inline(always))]
            fn inside<S>(self, mask: Self) -> Self {
                self.and(mask)
            }

            #[cfg_attr(optimised, inline(always))]
            fn outside<S>(self, mask: Self) -> Self {
                Self::without(self, mask)
            }

            #[cfg_attr(optimised, inline(always))]
            fn replaced<S>(self, new: Self, mask: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($blend(self.0, new.0, mask.0)) }
            }
        }
    };
}

vector_masks!(Xmm: _mm_cmpeq_epi8, _mm_cmpeq_epi16, _mm_andnot_si128, _mm_movemask_epi8, _mm_blendv_epi8);
vector_masks!(Ymm: _mm256_cmpeq_epi8, _mm256_cmpeq_epi16, _mm256_andnot_si256, _mm256_movemask_epi8, _mm256_blendv_epi8);

impl DeblockVector for Zmm {
    type Mask = u64;

    #[cfg_attr(optimised, inline(always))]
    fn equals<S>(self, other: Self) -> u64 {
        // SAFETY: `self` proves the level.
        unsafe {
            match is_byte::<S>() {
                true => _mm512_cmpeq_epi8_mask(self.0, other.0),
                false => _mm512_cmpeq_epi16_mask(self.0, other.0).into(),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_at_most<S>(self, limit: Self) -> u64 {
        // SAFETY: `self` proves the level.
        unsafe {
            match is_byte::<S>() {
                true => _mm512_cmple_epu8_mask(self.0, limit.0),
                false => _mm512_cmple_epu16_mask(self.0, limit.0).into(),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn both(first: u64, second: u64) -> u64 {
        first & second
    }

    #[cfg_attr(optimised, inline(always))]
    fn without(first: u64, second: u64) -> u64 {
        first & !second
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_empty(mask: u64) -> bool {
        mask == 0
    }

    #[cfg_attr(optimised, inline(always))]
    fn inside<S>(self, mask: u64) -> Self {
        self.bytes(0).replaced::<S>(self, mask)
    }

    #[cfg_attr(optimised, inline(always))]
    fn outside<S>(self, mask: u64) -> Self {
        self.replaced::<S>(self.bytes(0), mask)
    }

    #[cfg_attr(optimised, inline(always))]
    fn replaced<S>(self, new: Self, mask: u64) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            Self(match is_byte::<S>() {
                true => _mm512_mask_blend_epi8(mask, self.0, new.0),
                false => _mm512_mask_blend_epi16(mask as u32, self.0, new.0),
            })
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr_u8(self, bits: u32) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { self.transform_bits(Self::repeat::<u64, 1>(&shift_matrix(bits, false))) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr_i8(self, bits: u32) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { self.transform_bits(Self::repeat::<u64, 1>(&shift_matrix(bits, true))) }
    }
}

/// The bit matrix that shifts a byte right. Its byte `7 - n` picks the source of bit `n`.
#[cfg_attr(optimised, inline(always))]
fn shift_matrix(bits: u32, is_signed: bool) -> u64 {
    const IDENTITY: u64 = 0x0102_0408_1020_4080;
    let signs = if is_signed { 0x8080_8080_8080_8080 >> (64 - 8 * bits) } else { 0 };
    IDENTITY << (8 * bits) | signs
}
