//! The words of symbol decoding in SSE2, which every target with the x86 backends has.

use core::arch::x86_64::*;

use crate::vector::av1_symbols::BaselineWords;

#[derive(Clone, Copy)]
pub(crate) struct Sse2(__m128i);

macro_rules! binary {
    ($($name:ident: $intrinsic:ident),+) => {$(
        #[cfg_attr(optimised, inline(always))]
        fn $name(self, other: Self) -> Self {
            // SAFETY: SSE2 is in the baseline.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )+};
}

impl BaselineWords for Sse2 {
    /// The way into a vector and back is longer than three multiplications side by side.
    const SEARCHES_FOUR: bool = false;

    binary!(and: _mm_and_si128, add: _mm_add_epi16, sub: _mm_sub_epi16);

    #[cfg_attr(optimised, inline(always))]
    fn load(words: &[u16]) -> Self {
        // SAFETY: SSE2 is in the baseline, and the words are there.
        Self(unsafe {
            match words.len() {
                4 => _mm_loadl_epi64(words.as_ptr().cast()),
                _ => _mm_loadu_si128(words[..8].as_ptr().cast()),
            }
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(self, words: &mut [u16]) {
        // SAFETY: SSE2 is in the baseline, and the words are there.
        unsafe {
            match words.len() {
                4 => _mm_storel_epi64(words.as_mut_ptr().cast(), self.0),
                _ => _mm_storeu_si128(words[..8].as_mut_ptr().cast(), self.0),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn splat(word: u16) -> Self {
        // SAFETY: SSE2 is in the baseline.
        Self(unsafe { _mm_set1_epi16(word as i16) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr(self, bits: u32) -> Self {
        // SAFETY: SSE2 is in the baseline.
        Self(unsafe { _mm_srl_epi16(self.0, _mm_cvtsi32_si128(bits as i32)) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn is_at_most(self, other: Self) -> Self {
        // SAFETY: SSE2 is in the baseline.
        Self(unsafe { _mm_cmpeq_epi16(_mm_subs_epu16(self.0, other.0), _mm_setzero_si128()) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn share_of(self, range: u32) -> Self {
        let scale = Self::splat(range as u16 & 0xff00).0;
        // SAFETY: SSE2 is in the baseline.
        Self(unsafe { _mm_mulhi_epu16(_mm_add_epi16(self.0, self.0), scale) })
    }

    /// LLVM turns the comparison round, and then needs three instructions to count.
    #[cfg_attr(optimised, inline(always))]
    fn step_if_below(
        value: u32,
        next: [u32; 2],
        [mut symbol, mut upper, mut lower]: [u32; 3],
    ) -> [u32; 3] {
        // SAFETY: these only compute in registers.
        unsafe {
            core::arch::asm!(
                "cmp {value:e}, {above:e}",
                "cmovb {upper:e}, {above:e}",
                "cmovb {lower:e}, {below:e}",
                "adc {symbol:e}, 0",
                value = in(reg) value,
                above = in(reg) next[0],
                below = in(reg) next[1],
                symbol = inout(reg) symbol,
                upper = inout(reg) upper,
                lower = inout(reg) lower,
                options(pure, nomem, nostack),
            );
        }
        [symbol, upper, lower]
    }

    #[cfg_attr(optimised, inline(always))]
    fn first_set(low: Self, high: Option<Self>) -> usize {
        // SAFETY: SSE2 is in the baseline.
        unsafe {
            match high {
                None => _mm_movemask_epi8(low.0).trailing_zeros() as usize / 2,
                Some(high) => {
                    _mm_movemask_epi8(_mm_packs_epi16(low.0, high.0)).trailing_zeros() as usize
                }
            }
        }
    }
}
