//! Duos of 32-bit elements, for every instruction set.

use super::duo::{Duo, Matrix, add_rows, store_sixteen, transpose_32};
use crate::Sample;
use crate::cursor::Cursor;
use crate::standard::av1_transform::angles::ROOT_HALF;
use crate::vector::{Isa, Vector, unroll_for};

/// A vector of `LANES` for each element.
#[derive(Clone, Copy)]
pub(crate) struct Wide<V, const LANES: usize>([V; 2]);

#[cfg_attr(optimised, inline(always))]
fn times<V: Vector>(vector: V, weight: i16) -> V {
    // SAFETY: `vector` proves that the CPU runs it.
    vector.mul_low_i32(unsafe { V::splat_i32(weight.into()) })
}

#[cfg_attr(optimised, inline(always))]
fn round<V: Vector>(vector: V, bits: u32) -> V {
    // SAFETY: `vector` proves that the CPU runs it.
    vector.add_i32(unsafe { V::splat_i32(1 << bits >> 1) }).shr_i32(bits)
}

impl<V: Vector, const LANES: usize> Wide<V, LANES> {
    #[cfg_attr(optimised, inline(always))]
    fn weighted(self, [first, second]: [i16; 2]) -> V {
        let Self([a, b]) = self;
        match (first, second) {
            (ROOT_HALF, ROOT_HALF) => times(a.add_i32(b), ROOT_HALF),
            _ if first == -second => times(a.sub_i32(b), first),
            _ => times(a, first).add_i32(times(b, second)),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn clip(self, [least, largest]: [V; 2]) -> Self {
        Self([self.0[0].max_i32(least).min_i32(largest), self.0[1].max_i32(least).min_i32(largest)])
    }

    /// The first four elements of each lane, and the other four.
    #[cfg_attr(optimised, inline(always))]
    fn transposed(
        [Self([a, b]), Self([c, d]), Self([e, f]), Self([g, h])]: [Self; 4],
    ) -> [[V; 4]; 2] {
        [transpose_32([a, b, c, d]), transpose_32([e, f, g, h])]
    }

    /// The words of the first element, and then those of the second.
    #[cfg_attr(optimised, inline(always))]
    fn as_rows(self) -> V {
        self.0[0].pack_i32_to_i16(self.0[1]).order_packed()
    }
}

impl<V: Vector, const LANES: usize> Duo for Wide<V, LANES> {
    type Isa = V::Isa;
    type Element = i32;
    type Range = [V; 2];
    const LANES: usize = LANES;
    const LONGEST: usize = if V::BYTES < size_of::<<V::Isa as Isa>::V256>() { 16 } else { 64 };

    #[cfg_attr(optimised, inline(always))]
    unsafe fn range(bits: u32) -> [V; 2] {
        // SAFETY: the caller's duty.
        unsafe { [V::splat_i32(-1 << (bits - 1)), V::splat_i32((1 << (bits - 1)) - 1)] }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn zero() -> Self {
        // SAFETY: the caller's duty.
        Self([unsafe { V::zero() }; 2])
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(first: *const i32, second: *const i32) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self([V::load(first), V::load(second)]) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_twice(element: *const i32) -> Self {
        // SAFETY: the caller's duty.
        Self([unsafe { V::load(element) }; 2])
    }

    #[cfg_attr(optimised, inline(always))]
    fn add(self, other: Self, range: [V; 2]) -> Self {
        Self([self.0[0].add_i32(other.0[0]), self.0[1].add_i32(other.0[1])]).clip(range)
    }

    #[cfg_attr(optimised, inline(always))]
    fn sub(self, other: Self, range: [V; 2]) -> Self {
        Self([self.0[0].sub_i32(other.0[0]), self.0[1].sub_i32(other.0[1])]).clip(range)
    }

    #[cfg_attr(optimised, inline(always))]
    fn mean(self, other: Self) -> Self {
        Self([round(self.0[0].add_i32(other.0[0]), 1), round(self.0[1].add_i32(other.0[1]), 1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn halve(self) -> Self {
        Self([self.0[0].shr_i32(1), self.0[1].shr_i32(1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn scale(self, [first, second]: [i16; 2]) -> Self {
        Self([round(times(self.0[0], first), 12), round(times(self.0[1], second), 12)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix(self, [first, second]: Matrix) -> Self {
        Self([round(self.weighted(first), 12), round(self.weighted(second), 12)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_two([a, b]: [Self; 2], [of_a, of_b]: [Matrix; 2]) -> Self {
        let first = a.weighted(of_a[0]).add_i32(b.weighted(of_b[0]));
        let second = a.weighted(of_a[1]).add_i32(b.weighted(of_b[1]));
        // A sum may take all 32 bits before it is rounded.
        Self([round(first.shr_i32(11), 1), round(second.shr_i32(11), 1)])
    }

    #[cfg_attr(optimised, inline(always))]
    fn round(mut self, bits: u32, is_negated: [bool; 2]) -> Self {
        // SAFETY: `self` proves that the CPU runs the vector.
        let half = unsafe { V::splat_i32(1 << bits >> 1) };
        unroll_for!(place in [0, 1] {
            let element = self.0[place];
            let sum = if is_negated[place] { half.sub_i32(element) } else { half.add_i32(element) };
            self.0[place] = sum.shr_i32(bits);
        });
        self
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick(first: (Self, usize), second: (Self, usize)) -> Self {
        Self([first.0.0[first.1], second.0.0[second.1]])
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed<T: Copy>(mut duos: [Self; 4], to: Cursor<T>, range: [V; 2]) {
        if const { size_of::<T>() == 4 } {
            unroll_for!(index in [0, 1, 2, 3] { duos[index] = duos[index].clip(range) });
        }
        let [left, right] = Self::transposed(duos);
        // SAFETY: the caller's duty. Each 128 bits have four of the lanes.
        unsafe {
            unroll_for!(y in [0, 1, 2, 3] {
                let row = move |quarter: usize| to.down(4 * quarter + y).pointer;
                if const { size_of::<T>() == 4 } {
                    left[y].scatter::<T, 4>(row);
                    right[y].scatter::<T, 4>(move |quarter| row(quarter).add(4));
                } else {
                    left[y].pack_i32_to_i16(right[y]).scatter::<T, 8>(row);
                }
            });
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed_16([left, right]: [[Self; 4]; 2], to: Cursor<i16>) {
        let ([a, b], [c, d]) = (Self::transposed(left), Self::transposed(right));
        unroll_for!(y in [0, 1, 2, 3] {
            let (left, right) = (a[y].pack_i32_to_i16(b[y]), c[y].pack_i32_to_i16(d[y]));
            // SAFETY: the caller's duty.
            unsafe { store_sixteen(left, right, to.down(y).with_stride(4 * to.stride)) };
        });
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn add_to<S: Sample>([upper, lower]: [Self; 2], rows: [Cursor<S>; 2], max: i16) {
        // SAFETY: the caller's duty.
        unsafe { add_rows::<S, V, LANES>([upper.as_rows(), lower.as_rows()], rows, max) }
    }
}
