//! NEON's duos: a vector for each element, since its multiplies widen by themselves.

use core::arch::aarch64::*;
use core::arch::asm;
use core::mem::transmute;

use super::vector::Neon;
use crate::standard::av1_transform::angles::{brev, cos_sin};
use crate::vector::av1_transform::{Apart, Butterflies, TransformKernels, Wide};
use crate::vector::{tabulate, unroll};

impl TransformKernels for Neon {
    type Words4 = Apart<Self, 4>;
    type Words8 = Apart<Self, 8>;
    type Words16 = Apart<Self, 8>;
    type Thin16 = Apart<Self, 8>;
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
                    let (words, weight) = (words[index].i16(), splat_weight(weights[index].abs()));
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

/// The cosines, with those of the shorter networks first, so that a network needs few of the vectors.
const COSINES: &[[i16; 8]; 8] =
    &tabulate!(8, |vector| tabulate!(8, |lane| cos_sin(brev(6, 8 * vector + lane)).0));

/// Where each weight is in [`COSINES`], if it is.
const PLACES: &[Option<u8>; 4097] = &{
    let (mut places, mut place) = ([None; 4097], 0);
    while place < 64 {
        places[COSINES[place / 8][place % 8] as usize] = Some(place as u8);
        place += 1;
    }
    places
};

/// A weight in every lane. A cosine costs nothing, since a multiply can take one lane of a register.
#[cfg_attr(optimised, inline(always))]
fn splat_weight(weight: i16) -> int16x8_t {
    // SAFETY: NEON is in the baseline, a vector is eight words, and the assembly is empty.
    unsafe {
        let Some(&Some(place)) = PLACES.get(weight as usize) else { return vdupq_n_s16(weight) };
        let mut cosines = vld1q_s16(COSINES[usize::from(place / 8)].as_ptr());
        // A weight that the compiler knows would take two instructions and a register of its own.
        asm!("/* {:v} */", inout(vreg) cosines, options(pure, nomem, nostack, preserves_flags));
        vdupq_n_s16(transmute::<int16x8_t, [i16; 8]>(cosines)[usize::from(place % 8)])
    }
}
