//! The words of symbol decoding in NEON.

use core::arch::aarch64::*;

use super::vector::Neon;
use crate::vector::av1_symbols::BaselineWords;
use crate::vector::{Arithmetic, Memory};

#[derive(Clone, Copy)]
pub(crate) struct NeonWords(Neon);

impl BaselineWords for NeonWords {
    const SEARCHES_FOUR: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn load(words: &[u16]) -> Self {
        // SAFETY: NEON is in the baseline, and the words are there.
        Self(unsafe {
            match words.len() {
                4 => vcombine_u16(vld1_u16(words.as_ptr()), vdup_n_u16(0)).into(),
                _ => Neon::load(words[..8].as_ptr()),
            }
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, words: &mut [u16]) {
        // SAFETY: NEON is in the baseline, and the words are there.
        unsafe {
            match words.len() {
                4 => vst1_u16(words.as_mut_ptr(), vget_low_u16(self.0.u16())),
                _ => self.0.store(words[..8].as_mut_ptr()),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn splat(word: u16) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { Neon::splat_i16(word as i16) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn and(self, other: Self) -> Self {
        Self(self.0.and(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn add(self, other: Self) -> Self {
        Self(self.0.add_i16(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn sub(self, other: Self) -> Self {
        Self(self.0.sub_i16(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr(self, bits: u32) -> Self {
        Self(self.0.shr_u16(bits))
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_at_most(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { vcleq_u16(self.0.u16(), other.0.u16()).into() })
    }

    #[cfg_attr(optimised, inline(always))]
    fn share_of(self, range: u32) -> Self {
        // The multiplication is signed. The range's top bit is always set, and adds the bits as they are.
        let scale = Self::splat(range as u16 & 0x7f00);
        // SAFETY: NEON is in the baseline.
        self.add(Self(unsafe { vqdmulhq_s16(self.0.i16(), scale.0.i16()).into() }))
    }

    #[cfg_attr(optimised, inline(always))]
    fn first_set(low: Self, high: Option<Self>) -> usize {
        // SAFETY: NEON is in the baseline.
        let (bits, each) = unsafe {
            match high {
                None => (vmovn_u16(low.0.u16()), 8),
                Some(high) => {
                    (vshrn_n_u16::<4>(Neon::from(vuzp1q_u8(low.0.u8(), high.0.u8())).u16()), 4)
                }
            }
        };
        // SAFETY: NEON is in the baseline.
        unsafe { vget_lane_u64::<0>(vreinterpret_u64_u8(bits)) }.trailing_zeros() as usize / each
    }
}
