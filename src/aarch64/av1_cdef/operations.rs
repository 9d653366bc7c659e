//! The operations of [`CdefVector`].

use core::arch::aarch64::*;

use crate::aarch64::vector::{Neon, load_bytes, window};
use crate::sample::is_byte;
use crate::vector::av1_cdef::CdefVector;
use crate::vector::{Arithmetic, BySample};

impl CdefVector for Neon {
    /// The strength, and the shift as a negative shift left.
    type Constraint = [Self; 2];

    #[cfg_attr(optimised, inline(always))]
    unsafe fn constraint<S>(strength: u8, damping: u8) -> [Self; 2] {
        // Minus `dampingAdj`, in fewer instructions than negating it takes.
        let shift =
            (31 - i32::from(damping) - (u32::from(strength) | 1).leading_zeros() as i32).min(0);
        // SAFETY: NEON is in the baseline.
        unsafe { [Self::splat::<S>(strength.into()), Self::splat::<S>(shift as i16)] }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_pairs<S, const W: usize>(pairs: *const [S; 2]) -> Self {
        // SAFETY: the caller vouches for a pair for each segment.
        unsafe {
            let widen_16 = |pairs: Self| Self::from(vmovl_u16(vget_low_u16(pairs.u16())));
            let widen_32 = |pairs: Self| Self::from(vmovl_u32(vget_low_u32(pairs.u32())));
            match const { (is_byte::<S>(), W) } {
                (true, 4) => widen_16(load_bytes::<8>(pairs.cast()).into()),
                (true, _) => widen_32(widen_16(load_bytes::<4>(pairs.cast()).into())),
                (false, 4) => widen_32(load_bytes::<8>(pairs.cast()).into()),
                (false, _) => {
                    vsetq_lane_u32::<0>(pairs.cast::<u32>().read_unaligned(), vdupq_n_u32(0)).into()
                }
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn words_from(self, later: Self, offset: usize) -> Self {
        window(self.i16(), window(later.i16(), later.i16(), 4), offset).into()
    }

    #[cfg_attr(optimised, inline(always))]
    fn slide_words(self, places: isize) -> Self {
        let zero = self.xor(self).i16();
        match places > 0 {
            true => window(zero, self.i16(), 8 - places as usize).into(),
            false => window(self.i16(), zero, places.unsigned_abs()).into(),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn constrain<S>(self, centre: Self, [strength, shift]: [Self; 2]) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let (difference, limit, negative): (Self, Self, Self) = if const { is_byte::<S>() } {
                let magnitude = Self::from(vabdq_s8(self.i8(), centre.i8()));
                let limit =
                    Self::from(vqsubq_u8(strength.u8(), vshlq_u8(magnitude.u8(), shift.i8())));
                (vqsubq_s8(self.i8(), centre.i8()).into(), limit, vnegq_s8(limit.i8()).into())
            } else {
                let magnitude = vabdq_u16(self.u16(), centre.u16());
                let limit =
                    Self::from(vqsubq_u16(strength.u16(), vshlq_u16(magnitude, shift.i16())));
                (vsubq_s16(self.i16(), centre.i16()).into(), limit, vnegq_s16(limit.i16()).into())
            };
            difference.min::<S>(limit).max::<S>(negative)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn weigh<S>(self, weight: u8, rest: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let toward_negative = |sum: int16x8_t| vsraq_n_s16::<15>(sum, sum);
            let weight = Self::splat::<S>(weight.into());
            if const { !is_byte::<S>() } {
                let sum = vmlaq_s16(rest.i16(), self.i16(), weight.i16());
                return vrshrq_n_s16::<4>(toward_negative(sum)).into();
            }
            let (sums, weight, rest) = (self.i8(), weight.i8(), rest.i8());
            let low = vmlal_s8(vmovl_s8(vget_low_s8(rest)), vget_low_s8(sums), vget_low_s8(weight));
            let high = vmlal_high_s8(vmovl_high_s8(rest), sums, weight);
            let low = vrshrn_n_s16::<4>(toward_negative(low));
            vrshrn_high_n_s16::<4>(low, toward_negative(high)).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn weighted_squares(self, other: Self, weights: &[i32; 8]) -> Self {
        let (a, b, weights) = (self.u16(), other.u16(), weights.as_ptr().cast::<u32>());
        // SAFETY: the weights fill two vectors.
        unsafe {
            let (a_low, b_low) = (vget_low_u16(a), vget_low_u16(b));
            let low = vmlal_u16(vmull_u16(a_low, a_low), b_low, b_low);
            let high = vmlal_high_u16(vmull_high_u16(a, a), b, b);
            vmlaq_u32(vmulq_u32(low, vld1q_u32(weights)), high, vld1q_u32(weights.add(4))).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn squares(self, weight: i32) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let (all, low) = (self.u16(), vget_low_u16(self.u16()));
            vmulq_n_u32(vmlal_high_u16(vmull_u16(low, low), all, all), weight as u32).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn totals(parts: [Self; 4]) -> Self {
        let [a, b, c, d] = parts.map(Self::u32);
        // SAFETY: NEON is in the baseline.
        unsafe { vpaddq_u32(vpaddq_u32(a, b), vpaddq_u32(c, d)).into() }
    }
}
