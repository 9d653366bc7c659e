//! The rearrangements of a whole vector. With one lane, results are already in order.

use core::arch::aarch64::*;

use super::Neon;
use crate::vector::{Arithmetic, Layout};

impl Layout for Neon {
    type Isa = Self;
    type Half = Self;
    const BYTES: usize = 16;

    #[cfg_attr(optimised, inline(always))]
    fn join(low: Self, high: Self) -> Self {
        low.interleave_low_64(high)
    }

    #[cfg_attr(optimised, inline(always))]
    fn low(self) -> Self {
        self
    }

    #[cfg_attr(optimised, inline(always))]
    fn high(self) -> Self {
        self.interleave_high_64(self)
    }

    #[cfg_attr(optimised, inline(always))]
    fn widen_u8(bytes: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vmovl_u8(vget_low_u8(bytes.u8())).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn straddle(self, next: Self) -> Self {
        self.align_bytes::<8>(next)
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
        // SAFETY: NEON is in the baseline.
        unsafe { vmaxvq_u32(self.u32()) == 0 }
    }

    #[cfg_attr(optimised, inline(always))]
    fn opaque(self) -> Self {
        self
    }

    #[cfg_attr(optimised, inline(always))]
    fn align_bytes<const BYTES: i32>(self, next: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vextq_u8::<BYTES>(self.u8(), next.u8()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn even_32(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vuzp1q_u32(self.u32(), other.u32()).into() }
    }
}
