//! x86's steps of the blends.

use super::vector::{Level, X86Vector};
use crate::vector::av1_blend::{BlendKernels, BlendVector};
use crate::vector::{Arithmetic, BySample, ByteIndices, byte_indices};

impl<L: Level> BlendKernels for L {}

/// Picks the low byte of each word of a pack's first operand, and then those of its second, after
/// each pair of bytes has become a word.
const fn packed_order(lanes: usize) -> ByteIndices {
    byte_indices!(|byte| byte / 4 % lanes * 16 + byte / 4 / lanes % 2 * 8 + byte % 4 * 2)
}

impl<V: X86Vector> BlendVector for V {
    type Narrower = V::X86Half;

    const INTERLEAVES: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn factors(weights: Self::Half) -> Self {
        // SAFETY: the argument proves the level.
        let scale = unsafe { Self::splat_i16(-512) };
        // LLVM would shift and negate.
        Self::widen_u8(weights).mul_low_i16(scale.opaque())
    }

    #[cfg_attr(optimised, inline(always))]
    fn scale(self, factors: Self) -> Self {
        self.add_i16(self).mul_high_i16(factors)
    }

    #[cfg_attr(optimised, inline(always))]
    fn share(self, weights: Self) -> Self {
        self.mul_high_i16(weights.shl_i16(10))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_words(self, other: Self, weights: Self) -> Self {
        // SAFETY: `self` proves the level.
        let rest = unsafe { Self::splat_i16(64) }.sub_i16(weights);
        let [low, high] = Self::multiply_pairs(self.pair(other), weights.opaque().pair(rest));
        low.shr_i32(6).pack_i32_to_i16(high.shr_i32(6))
    }

    #[cfg_attr(optimised, inline(always))]
    fn round_and_pack(self, other: Self) -> Self {
        self.round_i16(4).pack_i16_to_u8(other.round_i16(4))
    }

    #[cfg_attr(optimised, inline(always))]
    fn subsample<const SHIFT: i32>(self, other: Self, total: Self) -> Self::Half {
        // SAFETY: `self` proves the level, and the permutation is only used at AVX-512's.
        unsafe {
            let sums = self.pack_i16_to_u8(other).madd_u8_i8(Self::splat_i8(-1));
            let words = sums.add_i16(total).shr_u16(SHIFT as u32);
            if const { Self::BYTES > 16 && <V::Level as Level>::AVX512 } {
                let order = Self::indices(const { &packed_order(Self::BYTES / 16) });
                return words.permute_bytes(order).low();
            }
            let bytes = words.pack_i16_to_u8(words);
            if const { Self::BYTES == 16 } {
                bytes.low()
            } else {
                bytes.low().interleave_low_32(bytes.high())
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn byte_weights(self) -> [Self; 2] {
        // SAFETY: `self` proves the level.
        unsafe { Self::splat_i8(64) }.sub_i8(self).zip::<u8, 1>(self)
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_bytes(self, other: Self, weights: [Self; 2]) -> Self {
        let [low, high] = self.zip::<u8, 1>(other);
        low.madd_u8_i8(weights[0]).round_i16(6).pack_i16_to_u8(high.madd_u8_i8(weights[1]).round_i16(6))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_low_bytes(self, other: Self, [weights, _]: [Self; 2]) -> Self {
        let words = self.interleave_low_8(other).madd_u8_i8(weights).round_i16(6);
        words.pack_i16_to_u8(words)
    }
}
