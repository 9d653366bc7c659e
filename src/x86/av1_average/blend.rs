//! The arithmetic of the averages. All but the weighted one at high depth stay in 16 bits.

use crate::sample::is_byte;
use crate::standard::av1_mc::{intermediate_bias, intermediate_bits};
use crate::vector::by_depth;
use crate::x86::vector::X86Vector;
use crate::{BitDepth, Sample};

/// A way to turn two vectors of intermediates into samples. Words for `u8` are left to the pack to
/// clip.
pub(in crate::x86) trait Blend: Copy {
    fn blend<S: Sample, V: X86Vector>(self, first: V, second: V, depth: BitDepth) -> V;
}

#[derive(Clone, Copy)]
pub(in crate::x86) struct Equal;

impl Blend for Equal {
    #[cfg_attr(optimised, inline(always))]
    fn blend<S: Sample, V: X86Vector>(self, first: V, second: V, depth: BitDepth) -> V {
        if const { is_byte::<S>() } {
            return first.add_i16(second).round_i16(intermediate_bits(BitDepth::Eight) + 1);
        }
        let (offset, lowest, shift) = by_depth!(S, depth, |depth| {
            let offset = (2 * intermediate_bias(depth) + (1 << intermediate_bits(depth))) as i16;
            (offset, -offset, intermediate_bits(depth) + 1)
        });
        // SAFETY: the arguments prove the level.
        let (offset, lowest) = unsafe { (V::splat_i16(offset), V::splat_i16(lowest)) };
        // Saturation only touches sums that clip anyway, and 32767 shifts to the largest sample.
        first.add_saturating_i16(second).max_i16(lowest).add_saturating_i16(offset).shr_i16(shift)
    }
}

/// One of the [`factors`](Self::factors). For `u8`, the intermediate with the smaller share is first.
#[derive(Clone, Copy)]
pub(super) struct Weighted(pub i32);

impl Weighted {
    /// The pair of words to multiply by, for each weight.
    pub const fn factors<S>() -> [i32; 17] {
        let (mut table, mut weight) = ([0; 17], 0_i32);
        while weight <= 16 {
            let smaller = 8 - (weight - 8).abs();
            table[weight as usize] = if is_byte::<S>() {
                // Negated, since -8 << 12 fits a word and 8 << 12 does not.
                ((-smaller << 12) & 0xffff).wrapping_mul(0x1_0001)
            } else {
                weight + ((16 - weight) << 16)
            };
            weight += 1;
        }
        table
    }
}

impl Blend for Weighted {
    #[cfg_attr(optimised, inline(always))]
    fn blend<S: Sample, V: X86Vector>(self, first: V, second: V, depth: BitDepth) -> V {
        let (offset, shift, max) = by_depth!(S, depth, |depth| {
            let shift = intermediate_bits(depth) + 4;
            (16 * intermediate_bias(depth) + (1 << (shift - 1)), shift, depth.max_sample() as i16)
        });
        // SAFETY: the arguments prove the level.
        unsafe {
            let weights = V::splat_i32(self.0);
            if const { is_byte::<S>() } {
                // second + floor((first - second) * weight / 16): the bits that the floor drops are
                // below the rounding.
                let step = second.sub_i16(first).mul_high_i16(weights);
                return second.add_i16(step).round_i16(shift - 4);
            }
            let offset = V::splat_i32(offset);
            let low = offset.add_madd_i16(first.interleave_low_16(second), weights);
            let high = offset.add_madd_i16(first.interleave_high_16(second), weights);
            let words = low.shr_i32(shift).pack_i32_to_u16(high.shr_i32(shift));
            words.min_u16(V::splat_i16(max))
        }
    }
}
