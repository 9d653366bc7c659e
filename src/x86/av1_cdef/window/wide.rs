//! The vectors that windows are made of.

use core::arch::x86_64::*;

use crate::sample::is_byte;
use crate::vector::Layout;
use crate::x86::level::Avx512;
use crate::x86::vector::{X86Vector, Xmm, Ymm, Zmm};

pub(super) trait Wide: X86Vector {
    /// As many of the lanes as fit.
    fn from_lanes(lanes: [Xmm<Avx512>; 4]) -> Self;
    /// A permutation of the bytes of two vectors.
    #[cfg_attr(optimised, inline(always))]
    fn pick([first, second]: [Self; 2], indices: Self) -> Self {
        // SAFETY: only the AVX-512 level has these vectors.
        unsafe { first.permute_bytes_with(second, indices) }
    }
    /// The differences at the given `elements`, and zero elsewhere. Bytes saturate.
    fn sub_where<S>(self, other: Self, elements: u64) -> Self;
}

macro_rules! wide {
    ($vector:ty, $join:expr, $sub_8:ident, $sub_16:ident) => {
        impl Wide for $vector {
            #[cfg_attr(optimised, inline(always))]
            fn from_lanes([a, b, c, d]: [Xmm<Avx512>; 4]) -> Self {
                $join(Ymm::join(a, b), Ymm::join(c, d))
            }

            #[cfg_attr(optimised, inline(always))]
            fn sub_where<S>(self, other: Self, elements: u64) -> Self {
                // SAFETY: `self` proves the level.
                unsafe {
                    Self::new(match is_byte::<S>() {
                        true => $sub_8(elements as _, self.0, other.0),
                        false => $sub_16(elements as _, self.0, other.0),
                    })
                }
            }
        }
    };
}

wide! {
    Ymm<Avx512>, |low, _| low, _mm256_maskz_subs_epi8, _mm256_maskz_sub_epi16
}
wide! {
    Zmm, Zmm::join, _mm512_maskz_subs_epi8, _mm512_maskz_sub_epi16
}
