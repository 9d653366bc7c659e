//! x86's steps of scaled prediction and super-resolution. A column's pair is its own two words.

mod by_width;
mod permuted;

use by_width::ByWidth;
use permuted::Permuted;

use super::level::{Avx2, Avx512, Sse41};
use super::vector::{Level, X86Vector, Xmm, Ymm, Zmm};
use crate::vector::Memory;
use crate::vector::av1_scaled::{ByLane, Halves, ScaledVector};

macro_rules! implement {
    ($($vector:ty),+: $windows:ty, $short:ty, $upscaling:ty) => {$(
        impl ScaledVector for $vector {
            type Windows = $windows;
            type ShortWindows = $short;
            type UpscalingWindows = $upscaling;

            #[cfg_attr(optimised, inline(always))]
            fn look_up(self, table: &[[i8; 4]; 16]) -> Self {
                self.pick_from(table)
            }

            #[cfg_attr(optimised, inline(always))]
            fn to_pairs(self) -> Self {
                self
            }

            #[cfg_attr(optimised, inline(always))]
            fn pair_high_words(self, second: Self) -> Self {
                Self::high_words(self, second)
            }

            #[cfg_attr(optimised, inline(always))]
            fn add_pair_products(self, pairs: Self, taps: Self) -> Self {
                self.add_madd_i16(pairs, taps)
            }

            #[cfg_attr(optimised, inline(always))]
            fn add_weighted_pairs(self, pairs: Self, taps: &[i16; 2]) -> Self {
                // SAFETY: `self` proves the level, and there are two taps.
                self.add_madd_i16(pairs, unsafe { Self::repeat::<i16, 2>(taps.as_ptr()) })
            }

            #[cfg_attr(optimised, inline(always))]
            fn add_byte_products<const GROUPS: usize>(
                self,
                samples: [Self; 4],
                taps: [Self; 4],
                _: i32,
                bits: u32,
            ) -> Self {
                add_byte_products::<Self, GROUPS>(self, samples, taps, bits)
            }
        }
    )+};
}

implement!(Xmm<Sse41>, Xmm<Avx2>, Ymm<Avx2>: ByLane<Self>, Halves<Self>, ByLane<Self>);
implement!(Xmm<Avx512>, Ymm<Avx512>, Zmm: Permuted<Self, 2>, Permuted<Self, 1>, Permuted<Self, 1>);

#[cfg_attr(optimised, inline(always))]
fn add_byte_products<V: X86Vector, const GROUPS: usize>(
    start: V,
    samples: [V; 4],
    taps: [V; 4],
    bits: u32,
) -> V {
    // SAFETY: `start` proves the level, which is checked for the dot products.
    unsafe {
        if const { V::Level::AVX512 } {
            let sums = start.dot_u8_i8(samples[0], taps[0]);
            return if GROUPS == 2 { sums.dot_u8_i8(samples[1], taps[1]) } else { sums }
                .shl_i32(bits);
        }
        let mut halves = samples[0].madd_u8_i8(taps[0]);
        if GROUPS == 2 {
            halves = halves.add_i16(samples[1].madd_u8_i8(taps[1]));
        }
        // The multiply that joins the halves shifts them too.
        halves.madd_i16(V::splat_i16(1 << bits)).add_i32(start.shl_i32(bits))
    }
}
