//! The filter's operations.

use core::arch::aarch64::*;

use crate::aarch64::vector::{load_bytes, window};
use crate::av1::cdef::vector::Lanes;
use crate::sample::is_byte;

/// A vector of bytes or of words, as each operation's `S` says.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Neon(int8x16_t);

/// Converts to and from each type that the intrinsics take.
macro_rules! views {
    ($($view:ident: $vector:ty),+) => {$(
        impl Neon {
            #[inline(always)]
            pub fn $view(self) -> $vector {
                // SAFETY: both are 128 plain bits.
                unsafe { core::mem::transmute::<Self, $vector>(self) }
            }
        }

        impl From<$vector> for Neon {
            #[inline(always)]
            fn from(vector: $vector) -> Self {
                // SAFETY: both are 128 plain bits.
                unsafe { core::mem::transmute::<$vector, Self>(vector) }
            }
        }
    )+};
}
views!(i8: int8x16_t, u8: uint8x16_t, i16: int16x8_t, u16: uint16x8_t, u32: uint32x4_t, u64: uint64x2_t);

/// Defines methods that are one instruction, from its forms for bytes and for words.
macro_rules! binary {
    ($($name:ident: $bytes:ident, $words:ident;)+) => {$(
        #[inline(always)]
        fn $name<S>(self, other: Self) -> Self {
            // SAFETY: NEON is in the baseline.
            unsafe {
                match is_byte::<S>() {
                    true => $bytes(self.i8(), other.i8()).into(),
                    false => $words(self.i16(), other.i16()).into(),
                }
            }
        }
    )+};
}

impl Lanes for Neon {
    /// The strength, and the shift as a negative shift left.
    type Constraint = [Self; 2];

    binary! {
        add: vaddq_s8, vaddq_s16;
        add_saturating: vqaddq_s8, vqaddq_s16;
        min: vminq_s8, vminq_s16;
        max: vmaxq_s8, vmaxq_s16;
    }

    #[inline(always)]
    unsafe fn splat<S>(value: i16) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            if is_byte::<S>() { vdupq_n_s8(value as i8).into() } else { vdupq_n_s16(value).into() }
        }
    }

    #[inline(always)]
    unsafe fn constraint<S>(strength: u8, damping: u8) -> [Self; 2] {
        // Minus `dampingAdj`, in fewer instructions than negating it takes.
        let shift =
            (31 - i32::from(damping) - (u32::from(strength) | 1).leading_zeros() as i32).min(0);
        // SAFETY: NEON is in the baseline.
        unsafe { [Self::splat::<S>(strength.into()), Self::splat::<S>(shift as i16)] }
    }

    #[inline(always)]
    unsafe fn gather<S, const W: usize>(segment: impl Fn(usize) -> *mut S + Copy) -> Self {
        // SAFETY: the caller vouches for each segment.
        unsafe {
            match const { W * size_of::<S>() } {
                4 => {
                    let word = |i| segment(i).cast::<u32>().read_unaligned();
                    let segments = [word(0), word(1), word(2), word(3)];
                    let low = vsetq_lane_u32::<1>(segments[1], vdupq_n_u32(segments[0]));
                    vsetq_lane_u32::<3>(segments[3], vsetq_lane_u32::<2>(segments[2], low)).into()
                }
                8 => vcombine_u8(vld1_u8(segment(0).cast()), vld1_u8(segment(1).cast())).into(),
                _ => vld1q_u8(segment(0).cast()).into(),
            }
        }
    }

    #[inline(always)]
    unsafe fn scatter<S, const W: usize>(self, segment: impl Fn(usize) -> *mut S + Copy) {
        // SAFETY: the caller vouches for each segment, and any bits are an integer.
        unsafe {
            match const { W * size_of::<S>() } {
                4 => {
                    let segments = core::mem::transmute::<Self, [u32; 4]>(self);
                    (0..4).for_each(|i| segment(i).cast::<u32>().write_unaligned(segments[i]));
                }
                8 => {
                    segment(0).cast::<u64>().write_unaligned(vgetq_lane_u64::<0>(self.u64()));
                    segment(1).cast::<u64>().write_unaligned(vgetq_lane_u64::<1>(self.u64()));
                }
                _ => vst1q_u8(segment(0).cast(), self.u8()),
            }
        }
    }

    #[inline(always)]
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

    #[inline(always)]
    fn zip<S, const W: usize>(self, other: Self) -> [Self; 2] {
        // SAFETY: NEON is in the baseline.
        unsafe {
            match const { W * size_of::<S>() } {
                4 => [
                    vzip1q_u32(self.u32(), other.u32()).into(),
                    vzip2q_u32(self.u32(), other.u32()).into(),
                ],
                _ => [
                    vzip1q_u64(self.u64(), other.u64()).into(),
                    vzip2q_u64(self.u64(), other.u64()).into(),
                ],
            }
        }
    }

    #[inline(always)]
    fn unzip<S, const W: usize>(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            match const { W * size_of::<S>() } {
                4 => vuzp1q_u32(self.u32(), other.u32()).into(),
                _ => vuzp1q_u64(self.u64(), other.u64()).into(),
            }
        }
    }

    #[inline(always)]
    fn words_from(self, later: Self, offset: usize) -> Self {
        window(self.i16(), window(later.i16(), later.i16(), 4), offset).into()
    }

    #[inline(always)]
    fn slide<S, const W: usize>(self, places: isize) -> Self {
        let bits = 8 * size_of::<S>() as isize * places;
        // SAFETY: NEON is in the baseline.
        unsafe {
            match const { W * size_of::<S>() } {
                4 => vshlq_u32(self.u32(), vdupq_n_s32(bits as i32)).into(),
                8 => vshlq_u64(self.u64(), vdupq_n_s64(bits as i64)).into(),
                _ if places > 0 => window(vdupq_n_s16(0), self.i16(), 8 - places as usize).into(),
                _ => window(self.i16(), vdupq_n_s16(0), places.unsigned_abs()).into(),
            }
        }
    }

    #[inline(always)]
    fn shuffle(self, indices: &[u8; 16]) -> Self {
        // SAFETY: the indices fill a vector.
        unsafe { vqtbl1q_u8(self.u8(), vld1q_u8(indices.as_ptr())).into() }
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        // SAFETY: NEON is in the baseline.
        unsafe {
            [vzip1q_u16(self.u16(), other.u16()).into(), vzip2q_u16(self.u16(), other.u16()).into()]
        }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vandq_u8(self.u8(), other.u8()).into() }
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vorrq_u8(self.u8(), other.u8()).into() }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { veorq_u8(self.u8(), other.u8()).into() }
    }

    #[inline(always)]
    fn select(self, other: Self, mask: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vbslq_u8(mask.u8(), self.u8(), other.u8()).into() }
    }

    #[inline(always)]
    fn min_unsigned_words(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vminq_u16(self.u16(), other.u16()).into() }
    }

    #[inline(always)]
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

    #[inline(always)]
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
}
