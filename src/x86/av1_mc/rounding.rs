//! The roundings of AV1 7.11.3.2, each one bit shorter because the taps are halved.

use super::sink::Sink;
use crate::BitDepth;
use crate::av1::interpolation::{intermediate_bias, intermediate_bits};
use crate::x86::vector::Vector;

/// `(sum + offset) >> shift`.
#[derive(Clone, Copy)]
pub(super) struct Rounding {
    pub offset: i32,
    pub shift: u32,
}

impl Rounding {
    #[inline(always)]
    pub fn by(shift: u32) -> Self {
        Self { offset: 1 << (shift - 1), shift }
    }

    /// From a sum over samples to the intermediate's precision.
    #[inline(always)]
    pub fn first_pass(depth: BitDepth) -> Self {
        Self::by(6 - intermediate_bits(depth))
    }

    /// Also takes off the intermediate's bias.
    #[inline(always)]
    pub fn biased(self, depth: BitDepth) -> Self {
        Self { offset: self.offset - (intermediate_bias(depth) << self.shift), ..self }
    }

    /// Carries a first pass on to the sink, with no second filter. Two roundings in a row are one
    /// shift with both offsets.
    #[inline(always)]
    pub fn then<S, K: Sink<S>>(self, depth: BitDepth) -> Self {
        if K::IS_INTERMEDIATE {
            self.biased(depth)
        } else {
            Self { offset: self.offset + 32, shift: 6 }
        }
    }

    /// The offset, for 32-bit sums to start from.
    ///
    /// # Safety
    /// The CPU must run the vector's level.
    #[inline(always)]
    pub unsafe fn offset<V: Vector>(self) -> V {
        // SAFETY: the caller's duty.
        unsafe { V::splat_i32(self.offset) }
    }

    /// Rounds 16-bit sums. At 8 bits the fields are constants, so only one branch is compiled.
    #[inline(always)]
    pub fn words<V: Vector>(self, sums: V) -> V {
        if self.offset == Self::by(self.shift).offset {
            return sums.round_i16(self.shift);
        }
        // SAFETY: `sums` proves the level.
        sums.add_i16(unsafe { V::splat_i16(self.offset as i16) }).shr_i16(self.shift)
    }

    /// Shifts 32-bit sums of even and odd columns, which have the offset, into words in order.
    #[inline(always)]
    pub fn even_and_odd<V: Vector>(self, [even, odd]: [V; 2]) -> V {
        even.shr_i32(self.shift).blend_odd_words(odd.shl_i32(16 - self.shift))
    }

    /// Shifts the low and high halves of 32-bit sums, which have the offset, into words for the sink.
    #[inline(always)]
    pub fn narrow<S, K: Sink<S>, V: Vector>(self, low: V, high: V) -> V {
        K::narrow(low.shr_i32(self.shift), high.shr_i32(self.shift))
    }
}
