//! NEON's steps of the blends.

use core::arch::aarch64::*;
use core::arch::asm;

use super::vector::Neon;
use crate::vector::av1_blend::{BlendVector, Finish};
use crate::vector::{Arithmetic, Products};

/// The same value. LLVM would split a multiply by a constant in two, and extract the high half of a
/// vector whose origin it knows.
#[cfg_attr(optimised, inline(always))]
fn pinned(vector: Neon) -> Neon {
    let mut bytes = vector.u8();
    // SAFETY: it has no instructions.
    unsafe {
        asm!("/* {:v} */", inout(vreg) bytes, options(pure, nomem, nostack, preserves_flags))
    };
    bytes.into()
}

impl BlendVector for Neon {
    type Narrower = Self;

    const INTERLEAVES: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn factors(weights: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let scale = vget_low_s8(pinned(Self::splat_i8(-2)).i8());
            vshll_n_s8::<8>(vmul_s8(vget_low_s8(weights.i8()), scale)).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn scale(self, factors: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vqdmulhq_s16(self.i16(), factors.i16()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn share(self, weights: Self) -> Self {
        self.scale(weights.shl_i16(9))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_words(self, other: Self, weights: Self, finish: Finish<Self>) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let rest = Self::splat_i16(64).sub_i16(weights);
            let [low, high] = Self::multiply_pairs(self.pair(other), weights.pair(rest));
            finish
                .apply::<u16>(vshrn_high_n_s32::<6>(vshrn_n_s32::<6>(low.i32()), high.i32()).into())
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn round_and_pack(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vqrshrun_high_n_s16::<4>(vqrshrun_n_s16::<4>(self.i16()), other.i16()).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn subsample<const SHIFT: i32>(self, other: Self, total: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let bytes =
                vshrn_n_u16::<SHIFT>(vsubq_u16(total.u16(), vpaddq_u16(self.u16(), other.u16())));
            vcombine_u8(bytes, bytes).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn pair_sums([a, b, c, d]: [Self; 4]) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vpaddq_u8(vpaddq_u8(a.u8(), b.u8()), vpaddq_u8(c.u8(), d.u8())).into() }
    }

    #[cfg_attr(optimised, inline(always))]
    fn byte_weights(self) -> [Self; 2] {
        // SAFETY: NEON is in the baseline.
        [unsafe { Self::splat_i8(64) }.sub_i8(self), self]
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_bytes(self, other: Self, [rest, weights]: [Self; 2]) -> Self {
        let (own, rest, weights) = (pinned(self), pinned(rest), pinned(weights));
        // SAFETY: NEON is in the baseline.
        unsafe {
            let low = vget_low_u8(own.mix_low_bytes(other, [rest, weights]).u8());
            let high = vmlal_high_u8(vmull_high_u8(own.u8(), rest.u8()), other.u8(), weights.u8());
            vrshrn_high_n_u16::<6>(low, high).into()
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_low_bytes(self, other: Self, [rest, weights]: [Self; 2]) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let own = vmull_u8(vget_low_u8(self.u8()), vget_low_u8(rest.u8()));
            let bytes = vrshrn_n_u16::<6>(vmlal_u8(
                own,
                vget_low_u8(other.u8()),
                vget_low_u8(weights.u8()),
            ));
            vcombine_u8(bytes, bytes).into()
        }
    }
}
