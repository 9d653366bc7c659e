//! x86's steps of the blends.

use super::vector::{Level, X86Vector, elements};
use crate::vector::av1_blend::{BlendVector, Finish, subsample_four_rows};
use crate::vector::{Arithmetic, BySample, ByteIndices, Layout, byte_indices};

/// Picks the high byte of each word of a pack's first operand, and then those of its second, after
/// each pair of bytes has become a word.
const fn packed_order(lanes: usize) -> ByteIndices {
    byte_indices!(|byte| byte / 4 % lanes * 16 + byte / 4 / lanes % 2 * 8 + byte % 4 * 2 + 1)
}

/// Puts a pack of two packs in order, where each of the four has 4 bytes in a lane.
const fn twice_packed_order(lanes: usize) -> ByteIndices {
    byte_indices!(|byte| byte / 4 % lanes * 16 + byte / 4 / lanes % 4 * 4 + byte % 4)
}

/// Gathers the low bytes of each 2x2 words, from rows of `width`, into 32 bits.
const fn squares(width: usize) -> ByteIndices {
    byte_indices!(|byte| {
        let (x, y) = (byte / 4 * 2 % width + byte % 2, byte / 4 * 2 / width * 2 + byte / 2 % 2);
        2 * (y * width + x)
    })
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
    fn mix_words(self, other: Self, weights: Self, finish: Finish<Self>) -> Self {
        // SAFETY: `self` proves the level.
        let rest = unsafe { Self::splat_i16(64) }.sub_i16(weights);
        let (values, weights) = (self.pair(other), weights.opaque().pair(rest));
        if const { <V::Level as Level>::AVX512 } {
            // The offset costs nothing here. With two bits to spare, the pack clips at both ends.
            let [low, high] = Self::add_products([finish.sum_offset; 2], values, weights);
            return low
                .shr_i32(4)
                .pack_i32_to_u16(high.shr_i32(4))
                .shr_varying_u16(finish.bits + 2);
        }
        let [low, high] = Self::multiply_pairs(values, weights);
        finish.apply::<u16>(low.shr_i32(6).pack_i32_to_i16(high.shr_i32(6)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn round_and_pack(self, other: Self) -> Self {
        self.round_i16(4).pack_i16_to_u8(other.round_i16(4))
    }

    #[cfg_attr(optimised, inline(always))]
    fn subsample<const SHIFT: i32>(self, other: Self, total: Self) -> Self::Half {
        // SAFETY: `self` proves the level, and the permutation is only used at AVX-512's.
        unsafe {
            // Scaled so that each result is the high byte of a word.
            let sums = self.pack_i16_to_u8(other).madd_u8_i8(Self::splat_i8((-256 >> SHIFT) as i8));
            let words = sums.add_i16(total.shl_i16(8 - SHIFT as u32));
            if const { Self::BYTES > 16 && <V::Level as Level>::AVX512 } {
                let order = Self::pinned_indices(const { &packed_order(Self::BYTES / 16) });
                return words.permute_bytes(order).low();
            }
            let bytes = words
                .shuffle_bytes(Self::indices(const { &byte_indices!(|byte| byte % 8 * 2 + 1) }));
            if const { Self::BYTES == 16 } {
                bytes.low()
            } else {
                bytes.low().interleave_low_32(bytes.high())
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn subsample_rows<const W: usize>(
        self,
        other: Self,
        total: Self,
    ) -> <Self::Half as Layout>::Half {
        if const { !<V::Level as Level>::AVX512 } {
            return subsample_four_rows(self, other, total);
        }
        // SAFETY: `self` proves the level, which was just checked.
        unsafe {
            let weights = self.permute_bytes_with(other, Self::indices(const { &squares(W) }));
            let words = total.shl_i16(6).dot_u8_i8(weights, Self::splat_i8(-64));
            words
                .permute_bytes(Self::pinned_indices(const { &byte_indices!(|byte| 4 * byte + 1) }))
                .low()
                .low()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn pair_sums([a, b, c, d]: [Self; 4]) -> Self {
        // SAFETY: the arguments prove the level, and the permutation is only used at AVX-512's.
        unsafe {
            let ones = Self::splat_i8(1);
            let (first, second) = (a.pack_i16_to_u8(b), c.pack_i16_to_u8(d));
            let sums = first.madd_u8_i8(ones).pack_i16_to_u8(second.madd_u8_i8(ones));
            if const { Self::BYTES == 16 } {
                sums
            } else if const { <V::Level as Level>::AVX512 } {
                sums.permute_bytes(Self::indices(const { &twice_packed_order(Self::BYTES / 16) }))
            } else {
                let halves = sums.order_packed();
                halves.pick_32::<{ elements([0, 2], [1, 3]) }>(halves)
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
        low.madd_u8_i8(weights[0])
            .round_i16(6)
            .pack_i16_to_u8(high.madd_u8_i8(weights[1]).round_i16(6))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_low_bytes(self, other: Self, [weights, _]: [Self; 2]) -> Self {
        let words = self.interleave_low_8(other).madd_u8_i8(weights).round_i16(6);
        words.pack_i16_to_u8(words)
    }
}
