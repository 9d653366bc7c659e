//! NEON's steps of loop restoration. A [`Wide`] is the first four columns and then the others.

use core::arch::aarch64::*;

use super::vector::{Neon, Sums};
use crate::sample::is_byte;
use crate::standard::av1_restoration::COMPLEMENTS;
use crate::vector::av1_restoration::{
    BYTE_BIAS, RestorationVector, WORD_BIAS, Wide, coarse_complements,
};
use crate::vector::{Arithmetic, Layout, Memory, unroll_for};

impl RestorationVector for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn horizontal_weights<S, const TAPS: usize>([a, b, c, d]: [i16; 4]) -> [[Self; 4]; 2] {
        // A sum of bytes only fits a word if 128 of the middle tap are added apart.
        let d = if is_byte::<S>() { d - 128 } else { d };
        // SAFETY: NEON is in the baseline.
        unsafe {
            [[Self::splat_i16(a), Self::splat_i16(b), Self::splat_i16(c), Self::splat_i16(d)]; 2]
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn across<S, const TAPS: usize>(
        line: *const S,
        [weights, _]: &[[Self; 4]; 2],
    ) -> [Self; 2] {
        // SAFETY: the caller's duty.
        unsafe {
            let middle = Self::load(line);
            if !is_byte::<S>() {
                let mut sums = add_product([Self::splat_i32(WORD_BIAS); 2], middle, weights[3]);
                unroll_for!(reach in [1, 2, 3] {
                    if reach <= TAPS / 2 {
                        let both = Self::load(line.sub(reach)).add_i16(Self::load(line.add(reach)));
                        sums = add_product(sums, both, weights[3 - reach]);
                    }
                });
                let doubled =
                    vqshrn_high_n_s32::<4>(vqshrn_n_s32::<4>(sums[0].i32()), sums[1].i32());
                return [Self::from(doubled).shr_i16(1); 2];
            }
            let middle: [Self; 2] = [Self::widen_u8(middle), vmovl_high_u8(middle.u8()).into()];
            let mut sums = [middle[0].mul_low_i16(weights[3]), middle[1].mul_low_i16(weights[3])];
            unroll_for!(reach in [1, 2, 3] {
                if reach <= TAPS / 2 {
                    let (a, b) = (Self::load(line.sub(reach)).u8(), Self::load(line.add(reach)).u8());
                    let both = [vaddl_u8(vget_low_u8(a), vget_low_u8(b)), vaddl_high_u8(a, b)];
                    unroll_for!(half in [0, 1] {
                        sums[half] = sums[half].add_i16(weights[3 - reach].mul_low_i16(both[half].into()));
                    });
                }
            });
            unroll_for!(half in [0, 1] {
                let rest = middle[half].shl_i16(7).add_i16(Self::splat_i16(BYTE_BIAS));
                sums[half] = sums[half].add_saturating_i16(rest).shr_i16(3);
            });
            sums
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn clip_to_bytes([low, high]: [[Self; 2]; 2]) -> Self {
        Self::narrow(low, 16).pack_i16_to_u8(Self::narrow(high, 16))
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn sums_of_squares(line: *const u16) -> [Wide<Self>; 2] {
        // SAFETY: the caller's duty.
        unsafe {
            let mut sums = [[Self::zero(); 2]; 2];
            unroll_for!(x in [0, -1, 1, -2, 2] {
                let words = Self::load(line.offset(x));
                sums[1] = add_product(sums[1], words, words);
                if x == 1 {
                    sums[0] = sums[1];
                }
            });
            sums
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn widen(self) -> Wide<Self> {
        // SAFETY: NEON is in the baseline.
        unsafe { [vmovl_u16(vget_low_u16(self.u16())).into(), vmovl_high_u16(self.u16()).into()] }
    }

    #[cfg_attr(optimised, inline(always))]
    fn multiply(self, other: Self) -> Wide<Self> {
        let (a, b) = (self.u16(), other.u16());
        // SAFETY: NEON is in the baseline.
        unsafe { [vmull_u16(vget_low_u16(a), vget_low_u16(b)).into(), vmull_high_u16(a, b).into()] }
    }

    #[cfg_attr(optimised, inline(always))]
    fn narrow([low, high]: Wide<Self>, bits: u32) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            match bits {
                ..16 => {
                    vmovn_high_u32(vmovn_u32(low.shr_u32(bits).u32()), high.shr_u32(bits).u32())
                        .into()
                }
                _ => Self::from(vuzp2q_u16(low.u16(), high.u16())).shr_u16(bits - 16),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn neighbours([low, high]: [*const u16; 2]) -> [Wide<Self>; 3] {
        // SAFETY: the caller's duty.
        let (a, b, c) = unsafe { (Self::load(low), Self::load(high), Self::load(low.add(8))) };
        [[a, b], [a.align_bytes::<4>(b), b.align_bytes::<4>(c)], [a.straddle(b), b.straddle(c)]]
    }

    #[cfg_attr(optimised, inline(always))]
    fn complements(self) -> Self {
        // SAFETY: NEON is in the baseline, and the table has 48 bytes and more.
        unsafe {
            let table = vld1q_u8_x3(const { &COMPLEMENTS }.as_ptr());
            vqtbx3q_u8(coarse_complements(self).u8(), table, self.u8()).into()
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn add_product([low, high]: Wide<Neon>, a: Neon, b: Neon) -> Wide<Neon> {
    let Sums(low, high) = Sums(low.i32(), high.i32()).add_product(a.i16(), b.i16());
    [low.into(), high.into()]
}
