//! Duos of words with a vector for each element, for strips that fill those.

use super::duo::{Duo, Matrix, add_rows, store_sixteen};
use crate::Sample;
use crate::cursor::Cursor;
use crate::vector::{Vector, inlined, transpose_words, unroll};

/// The steps that each instruction set has its own way to do.
pub(crate) trait Butterflies: Vector {
    /// The rounded sum of the words times their weights, in 4096ths, in at least `LANES` lanes.
    fn weighted<const N: usize, const LANES: usize>(words: [Self; N], weights: [i16; N]) -> Self;

    /// Half of the sum of signed words, rounded up.
    fn mean_i16(self, other: Self) -> Self;
}

/// With half as many lanes as the vector has words, its high half is unspecified.
#[derive(Clone, Copy)]
pub(crate) struct Apart<V, const LANES: usize>([V; 2]);

impl<V: Vector, const LANES: usize> Apart<V, LANES> {
    #[cfg_attr(optimised, inline(always))]
    fn transposed([Self([a, b]), Self([c, d]), Self([e, f]), Self([g, h])]: [Self; 4]) -> [V; 8] {
        transpose_words([a, b, c, d, e, f, g, h])
    }
}

impl<V: Butterflies, const LANES: usize> Duo for Apart<V, LANES> {
    type Isa = V::Isa;
    type Element = i16;
    type Range = ();
    const LANES: usize = LANES;

    #[cfg_attr(optimised, inline(always))]
    unsafe fn range(_: u32) {}

    #[cfg_attr(optimised, inline(always))]
    unsafe fn zero() -> Self {
        // SAFETY: the caller's duty.
        Self([unsafe { V::zero() }; 2])
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(first: *const i16, second: *const i16) -> Self {
        // SAFETY: the caller's duty.
        let row = inlined(
            #[cfg_attr(optimised, inline(always))]
            |words| unsafe { V::load_rows::<i16, LANES>(Cursor::new(words, 0), 1) },
        );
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
        Self([self.0[0].mean_i16(other.0[0]), self.0[1].mean_i16(other.0[1])])
    }

    #[cfg_attr(optimised, inline(always))]
    fn halve(self) -> Self {
        Self([self.0[0].shr_i16(1), self.0[1].shr_i16(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn scale(self, [first, second]: [i16; 2]) -> Self {
        // SAFETY: `self` proves that the CPU runs the vector.
        let weights = unsafe { [V::splat_i16(8 * first), V::splat_i16(8 * second)] };
        Self([self.0[0].mul_round_i16(weights[0]), self.0[1].mul_round_i16(weights[1])])
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix(self, [first, second]: Matrix) -> Self {
        Self([V::weighted::<2, LANES>(self.0, first), V::weighted::<2, LANES>(self.0, second)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_two([Self([a, b]), Self([c, d])]: [Self; 2], [ab, cd]: [Matrix; 2]) -> Self {
        let sum = inlined(
            #[cfg_attr(optimised, inline(always))]
            |i: usize| {
                V::weighted::<4, LANES>([a, b, c, d], [ab[i][0], ab[i][1], cd[i][0], cd[i][1]])
            },
        );
        Self([sum(0), sum(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn round(self, bits: u32, is_negated: [bool; 2]) -> Self {
        // SAFETY: `self` proves that the CPU runs the vector.
        let rounded = inlined(
            #[cfg_attr(optimised, inline(always))]
            |i: usize| unsafe {
                match (is_negated[i], bits) {
                    (false, 0) => self.0[i],
                    (false, _) => self.0[i].round_i16(bits),
                    (true, 0) => V::zero().sub_saturating_i16(self.0[i]),
                    (true, _) => self.0[i].mul_round_i16(V::splat_i16(i16::MIN >> bits)),
                }
            },
        );
        Self([rounded(0), rounded(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick(first: (Self, usize), second: (Self, usize)) -> Self {
        Self([first.0.0[first.1], second.0.0[second.1]])
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed<T: Copy>(duos: [Self; 4], to: Cursor<T>, (): ()) {
        let rows = Self::transposed(duos);
        unroll::<8>(
            #[cfg_attr(optimised, inline(always))]
            |y| {
                if y < LANES {
                    // SAFETY: the caller's duty. Each 128 bits have eight of the lanes.
                    unsafe {
                        rows[y].scatter::<T, 8>(move |eighth| to.down(8 * eighth + y).pointer)
                    };
                }
            },
        );
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed_16([left, right]: [[Self; 4]; 2], to: Cursor<i16>) {
        let (left, right) = (Self::transposed(left), Self::transposed(right));
        unroll::<8>(
            #[cfg_attr(optimised, inline(always))]
            |y| {
                if y < LANES {
                    // SAFETY: the caller's duty.
                    unsafe {
                        store_sixteen(left[y], right[y], to.down(y).with_stride(8 * to.stride))
                    }
                }
            },
        );
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn add_to<S: Sample>(
        [Self([a, b]), Self([c, d])]: [Self; 2],
        rows: [Cursor<S>; 2],
        max: i16,
    ) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { LANES < V::WORDS } {
                add_rows::<S, V, LANES>(
                    [a.interleave_low_64(b), c.interleave_low_64(d)],
                    rows,
                    max,
                );
            } else {
                add_rows::<S, V, LANES>([a, b], [rows[0], rows[0].down(1)], max);
                add_rows::<S, V, LANES>([c, d], [rows[1], rows[1].down(1)], max);
            }
        }
    }
}
