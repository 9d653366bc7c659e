//! NEON's duos: a vector for each element, since its multiplies widen by themselves.

use core::arch::aarch64::*;

use super::vector::Neon;
use crate::vector::av1_transform::{Apart, Butterflies, TransformKernels, Wide};
use crate::vector::unroll;

impl TransformKernels for Neon {
    type Words4 = Apart<Self, 4>;
    type Words8 = Apart<Self, 8>;
    type Words16 = Apart<Self, 8>;
    type Wide4 = Wide<Self, 4>;
    type Wide8 = Wide<Self, 4>;
}

impl Butterflies for Neon {
    #[cfg_attr(optimised, inline(always))]
    fn weighted<const N: usize, const LANES: usize>(words: [Self; N], weights: [i16; N]) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let (mut low, mut high) = (vdupq_n_s32(0), vdupq_n_s32(0));
            unroll::<N>(
                #[cfg_attr(optimised, inline(always))]
                |index| {
                    // A weight and its negation share a register.
                    let (words, weight) = (words[index].i16(), vdupq_n_s16(weights[index].abs()));
                    let (half, half_weight) = (vget_low_s16(words), vget_low_s16(weight));
                    (low, high) = match weights[index] < 0 {
                        false => {
                            (vmlal_s16(low, half, half_weight), vmlal_high_s16(high, words, weight))
                        }
                        true => {
                            (vmlsl_s16(low, half, half_weight), vmlsl_high_s16(high, words, weight))
                        }
                    };
                },
            );
            let low = vqrshrn_n_s32::<12>(low);
            if LANES == 4 {
                vcombine_s16(low, vdup_n_s16(0)).into()
            } else {
                vqrshrn_high_n_s32::<12>(low, high).into()
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn mean_i16(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        unsafe { vrhaddq_s16(self.i16(), other.i16()).into() }
    }
}
