//! NEON's comparisons and shifts of bytes, for deblocking.

use core::arch::aarch64::*;

use super::vector::Neon;
use crate::sample::is_byte;
use crate::vector::av1_deblock::{DeblockKernels, DeblockVector};
use crate::vector::{Arithmetic, Layout};

impl DeblockKernels for Neon {
    type Row = Self;
    type Column = Self;
    type Narrower = Self;
}

/// Methods that are one intrinsic for bytes and another for words.
macro_rules! by_sample {
    ($($method:ident: $bytes:ident, $words:ident;)+) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $method<S>(self, other: Self) -> Self {
            // SAFETY: NEON is in the baseline.
            unsafe {
                match is_byte::<S>() {
                    true => $bytes(self.u8(), other.u8()).into(),
                    false => $words(self.u16(), other.u16()).into(),
                }
            }
        }
    )+};
}

impl DeblockVector for Neon {
    type Mask = Self;
    const HAS_DISTANCE: bool = true;

    by_sample! {
        equals: vceqq_u8, vceqq_u16;
        is_at_most: vcleq_u8, vcleq_u16;
        distance: vabdq_u8, vabdq_u16;
        inside: vandq_u8, vandq_u16;
        outside: vbicq_u8, vbicq_u16;
    }

    #[cfg_attr(optimised, inline(always))]
    fn both(first: Self, second: Self) -> Self {
        first.and(second)
    }

    #[cfg_attr(optimised, inline(always))]
    fn without(first: Self, second: Self) -> Self {
        first.outside::<u8>(second)
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_empty(mask: Self) -> bool {
        mask.is_zero()
    }

    #[cfg_attr(optimised, inline(always))]
    fn replaced<S>(self, new: Self, mask: Self) -> Self {
        new.select(self, mask)
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr_u8(self, bits: u32) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vshlq_u8(self.u8(), vdupq_n_s8(-(bits as i8))).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr_i8(self, bits: u32) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vshlq_s8(self.i8(), vdupq_n_s8(-(bits as i8))).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn halve_i8(self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vrshrq_n_s8::<1>(self.i8()).into() }
    }
}
