//! NEON's duos of words: a vector for each element, since its multiplies widen by themselves.

use core::arch::aarch64::*;

use super::vector::Neon;
use crate::Sample;
use crate::cursor::Cursor;
use crate::vector::av1_transform::{Duo, Matrix, TransformKernels, Wide, add_rows};
use crate::vector::{Arithmetic, Layout, Memory, inlined, transpose_words, unroll};

impl TransformKernels for Neon {
    type Words4 = Apart<4>;
    type Words8 = Apart<8>;
    type Words16 = Apart<8>;
    type Wide4 = Wide<Self, 4>;
    type Wide8 = Wide<Self, 4>;
}

/// With four lanes, the high half of each vector is unspecified.
#[derive(Clone, Copy)]
pub(crate) struct Apart<const LANES: usize>([Neon; 2]);

impl<const LANES: usize> Apart<LANES> {
    /// The rounded sum of the elements times their weights.
    #[cfg_attr(optimised, inline(always))]
    fn weighted<const N: usize>(elements: [Neon; N], weights: [i16; N]) -> Neon {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let (mut low, mut high) = (vdupq_n_s32(0), vdupq_n_s32(0));
            unroll::<N>(
                #[cfg_attr(optimised, inline(always))]
                |index| {
                    let (element, (weights, sign)) = (elements[index].i16(), table(weights[index]));
                    let half = vget_low_s16(element);
                    (low, high) = match sign {
                        1 => (
                            vmlal_s16(low, half, vget_low_s16(weights)),
                            vmlal_high_s16(high, element, weights),
                        ),
                        _ => (
                            vmlsl_s16(low, half, vget_low_s16(weights)),
                            vmlsl_high_s16(high, element, weights),
                        ),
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
}

/// A weight's magnitude in every lane, and its sign. A weight and its negation then share a register.
#[cfg_attr(optimised, inline(always))]
fn table(weight: i16) -> (int16x8_t, i16) {
    // SAFETY: NEON is in the baseline.
    (unsafe { vdupq_n_s16(weight.abs()) }, if weight < 0 { -1 } else { 1 })
}

impl<const LANES: usize> Duo for Apart<LANES> {
    type Isa = Neon;
    type Element = i16;
    type Range = ();
    const LANES: usize = LANES;
    const LONGEST: usize = if LANES == 4 { 16 } else { 64 };

    #[cfg_attr(optimised, inline(always))]
    unsafe fn range(_: u32) {}

    #[cfg_attr(optimised, inline(always))]
    unsafe fn zero() -> Self {
        // SAFETY: NEON is in the baseline.
        Self([unsafe { Neon::zero() }; 2])
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(first: *const i16, second: *const i16) -> Self {
        // SAFETY: the caller's duty.
        let row = |words| unsafe { Neon::load_rows::<i16, LANES>(Cursor::new(words, 0), 1) };
        Self([row(first), row(second)])
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_twice(element: *const i16) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::load(element, element) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add(self, other: Self, (): ()) -> Self {
        Self([self.0[0].add_saturating_i16(other.0[0]), self.0[1].add_saturating_i16(other.0[1])])
    }

    #[cfg_attr(optimised, inline(always))]
    fn sub(self, other: Self, (): ()) -> Self {
        Self([self.0[0].sub_saturating_i16(other.0[0]), self.0[1].sub_saturating_i16(other.0[1])])
    }

    #[cfg_attr(optimised, inline(always))]
    fn mean(self, other: Self) -> Self {
        // SAFETY: NEON is in the baseline.
        let mean = |i: usize| unsafe { vrhaddq_s16(self.0[i].i16(), other.0[i].i16()).into() };
        Self([mean(0), mean(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn halve(self) -> Self {
        Self([self.0[0].shr_i16(1), self.0[1].shr_i16(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn scale(self, weights: [i16; 2]) -> Self {
        // SAFETY: NEON is in the baseline.
        let scaled = |i: usize| self.0[i].mul_round_i16(unsafe { Neon::splat_i16(8 * weights[i]) });
        Self([scaled(0), scaled(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix(self, [first, second]: Matrix) -> Self {
        Self([Self::weighted(self.0, first), Self::weighted(self.0, second)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_two([Self([a, b]), Self([c, d])]: [Self; 2], [of_a, of_b]: [Matrix; 2]) -> Self {
        let sum = inlined(
            #[cfg_attr(optimised, inline(always))]
            |i: usize| {
                Self::weighted([a, b, c, d], [of_a[i][0], of_a[i][1], of_b[i][0], of_b[i][1]])
            },
        );
        Self([sum(0), sum(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn round(self, bits: u32, is_negated: [bool; 2]) -> Self {
        // SAFETY: NEON is in the baseline.
        let rounded = |i: usize| unsafe {
            match (is_negated[i], bits) {
                (false, _) => self.0[i].round_i16(bits),
                (true, 0) => vqnegq_s16(self.0[i].i16()).into(),
                (true, _) => self.0[i].mul_round_i16(Neon::splat_i16(i16::MIN >> bits)),
            }
        };
        Self([rounded(0), rounded(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick(first: (Self, usize), second: (Self, usize)) -> Self {
        Self([first.0.0[first.1], second.0.0[second.1]])
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed<T: Copy>(duos: [Self; 4], to: Cursor<T>, (): ()) {
        let [Self([a, b]), Self([c, d]), Self([e, f]), Self([g, h])] = duos;
        let rows = transpose_words([a, b, c, d, e, f, g, h]);
        // SAFETY: the caller's duty.
        unroll::<LANES>(
            #[cfg_attr(optimised, inline(always))]
            |y| unsafe { rows[y].store(to.down(y).pointer) },
        );
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn add_to<S: Sample>([Self([a, b]), Self([c, d])]: [Self; 2], dst: Cursor<S>, max: i16) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { LANES == 4 } {
                add_rows::<S, Neon, LANES>([Neon::join(a, b), Neon::join(c, d)], dst, max);
            } else {
                add_rows::<S, Neon, LANES>([a, b], dst, max);
                add_rows::<S, Neon, LANES>([c, d], dst.down(2), max);
            }
        }
    }
}
