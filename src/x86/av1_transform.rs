//! x86's duos of words.
//!
//! Where a strip fills only half a vector, as all do with AVX-512, the two elements lie side by side in each 32 bits, as a
//! multiply-add takes them. A butterfly then needs no interleaving and no packing.

use super::level::{Avx2, Avx512, Sse41};
use super::vector::{X86Vector, Xmm, Ymm, Zmm};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::av1_transform::{
    Apart, Butterflies, Duo, Matrix, TransformKernels, Wide, add_rows, store_sixteen, transpose_32,
};
use crate::vector::{BySample, ByteIndices, Layout, Memory, byte_indices, inlined, unroll_for};

impl TransformKernels for Sse41 {
    type Words4 = Interleaved<Xmm<Self>, 4>;
    type Words8 = Apart<Xmm<Self>, 8>;
    type Words16 = Self::Words8;
    type Thin16 = Self::Words16;
    type Wide4 = Wide<Xmm<Self>, 4>;
    type Wide8 = Self::Wide4;
}

impl TransformKernels for Avx2 {
    type Words4 = Interleaved<Xmm<Self>, 4>;
    type Words8 = Interleaved<Ymm<Self>, 8>;
    type Words16 = Apart<Ymm<Self>, 16>;
    type Thin16 = Self::Words16;
    type Wide4 = Wide<Xmm<Self>, 4>;
    type Wide8 = Wide<Ymm<Self>, 8>;
}

// Below 512 bits, its own instructions save nothing.
impl TransformKernels for Avx512 {
    type Words4 = Interleaved<Xmm<Avx2>, 4>;
    type Words8 = Interleaved<Ymm<Avx2>, 8>;
    type Words16 = Interleaved<Zmm, 16>;
    type Thin16 = Apart<Ymm<Avx2>, 16>;
    type Wide4 = Wide<Xmm<Avx2>, 4>;
    type Wide8 = Wide<Ymm<Avx2>, 8>;
}

impl<V: X86Vector> Butterflies for V {
    #[cfg_attr(optimised, inline(always))]
    fn weighted<const N: usize, const LANES: usize>(words: [V; N], weights: [i16; N]) -> V {
        let mut sums = [words[0].both([2048, 0]); 2];
        for pair in 0..N / 2 {
            let weights = words[0].both([weights[2 * pair], weights[2 * pair + 1]]);
            let [low, high] = words[2 * pair].zip::<i16, 1>(words[2 * pair + 1]);
            sums =
                [sums[0].add_madd_constant(low, weights), sums[1].add_madd_constant(high, weights)];
        }
        sums[0].shr_i32(12).pack_i32_to_i16(sums[1].shr_i32(12))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mean_i16(self, other: V) -> V {
        self.or(other).sub_i16(self.xor(other).shr_i16(1))
    }
}

trait WordPairs: X86Vector {
    /// Two words in every 32 bits of a vector like this one.
    #[cfg_attr(optimised, inline(always))]
    fn both(self, [first, second]: [i16; 2]) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::splat_i32(i32::from(first as u16) | i32::from(second) << 16) }
    }
}

impl<V: X86Vector> WordPairs for V {}

#[derive(Clone, Copy)]
pub(crate) struct Interleaved<V, const LANES: usize>(V);

/// In each lane, the first words of the duos and then their second words.
const APART: [u8; 16] = [0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15];
const TOGETHER: [u8; 16] = [0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15];

impl<V: X86Vector, const LANES: usize> Interleaved<V, LANES> {
    /// The products, with the half that rounds them.
    #[cfg_attr(optimised, inline(always))]
    fn weighted(self, weights: [i16; 2]) -> V {
        self.0.both([2048, 0]).add_madd_constant(self.0, self.0.both(weights))
    }

    /// Whether one instruction takes a byte from anywhere in the vector.
    const PERMUTES: bool = LANES != 8;

    /// Picks bytes from the whole vector, which needs [`Self::PERMUTES`].
    #[cfg_attr(optimised, inline(always))]
    fn permute(vector: V, indices: &ByteIndices) -> V {
        // SAFETY: `vector` proves the level.
        unsafe {
            match LANES {
                4 => vector.shuffle_bytes(V::indices(indices)),
                _ => vector.permute_bytes(V::pinned_indices(indices)),
            }
        }
    }

    /// All the first elements, and then all the second ones.
    #[cfg_attr(optimised, inline(always))]
    fn as_rows(self) -> V {
        if const { !Self::PERMUTES } {
            return self.0.shuffle(&APART).order_packed();
        }
        let indices =
            const { &byte_indices!(|i| i / 2 % LANES * 4 + i / 2 / LANES % 2 * 2 + i % 2) };
        Self::permute(self.0, indices)
    }

    /// Two rows of bytes.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_bytes(rows: Cursor<u8>) -> V {
        // SAFETY: the caller's duty.
        unsafe {
            if const { LANES == 16 } {
                let both = V::join(V::Half::load_rows::<u8, LANES>(rows, 2), V::Half::zero());
                let indices = const { &byte_indices!(|i| [i / 4, 63, 16 + i / 4, 63][i % 4]) };
                return Self::permute(both, indices);
            }
            let both = match LANES {
                4 => V::load_rows::<u8, 4>(rows, 2),
                _ => V::repeat::<u8, 8>(rows.pointer)
                    .opaque()
                    .diagonal_64(V::repeat::<u8, 8>(rows.down(1).pointer).opaque()),
            };
            let indices = const { &byte_indices!(|i| [i / 4, 128, LANES + i / 4, 128][i % 4]) };
            both.shuffle_bytes(V::pinned_indices(indices))
        }
    }

    /// Turns two packed duos into their four rows.
    #[cfg_attr(optimised, inline(always))]
    fn byte_rows(packed: V) -> V {
        const fn indices(lanes: usize, span: usize) -> ByteIndices {
            byte_indices!(|i| {
                let (x, y) = (i % span % lanes, i % span / lanes);
                x / 4 * 16 + y / 2 * 8 + x % 4 * 2 + y % 2
            })
        }
        if const { Self::PERMUTES } {
            return Self::permute(packed, const { &indices(LANES, 4 * LANES) });
        }
        // SAFETY: `packed` proves the level.
        let quarters = packed.shuffle_bytes(unsafe { V::indices(const { &indices(4, 16) }) });
        let [upper, lower] = quarters.opaque().low().zip::<u32, 1>(quarters.opaque().high());
        V::join(upper.opaque(), lower.opaque())
    }
}

impl<V: X86Vector, const LANES: usize> Duo for Interleaved<V, LANES> {
    type Isa = V::Level;
    type Element = i16;
    type Range = ();
    const LANES: usize = LANES;
    const LONGEST: usize = if LANES == 4 { 16 } else { 64 };

    #[cfg_attr(optimised, inline(always))]
    unsafe fn range(_: u32) {}

    #[cfg_attr(optimised, inline(always))]
    unsafe fn zero() -> Self {
        // SAFETY: the caller's duty.
        Self(unsafe { V::zero() })
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(first: *const i16, second: *const i16) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            let row = inlined(
                #[cfg_attr(optimised, inline(always))]
                |words| V::Half::load_rows::<i16, LANES>(Cursor::new(words, 0), 1),
            );
            let (first, second) = (row(first), row(second));
            let [low, high] = first.zip::<i16, 1>(second);
            let indices = const { &byte_indices!(|i| i / 4 * 2 + i / 2 % 2 * 2 * LANES + i % 2) };
            Self(match LANES {
                8 => V::join(low.opaque(), high.opaque()),
                _ => Self::permute(V::join(first, second), indices),
            })
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_twice(element: *const i16) -> Self {
        let indices = const { &byte_indices!(|byte| byte / 4 * 2 + byte % 2) };
        // SAFETY: the caller's duty.
        Self(unsafe {
            match LANES {
                16 => Self::permute(V::load_rows::<i16, 16>(Cursor::new(element, 0), 1), indices),
                _ => V::repeat::<i16, LANES>(element).shuffle_bytes(V::pinned_indices(indices)),
            }
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn add(self, other: Self, (): ()) -> Self {
        Self(self.0.add_saturating_i16(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn sub(self, other: Self, (): ()) -> Self {
        Self(self.0.sub_saturating_i16(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mean(self, other: Self) -> Self {
        Self(self.0.mean_i16(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn halve(self) -> Self {
        Self(self.0.shr_i16(1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn scale(self, [first, second]: [i16; 2]) -> Self {
        Self(self.0.mul_round_i16(self.0.both([8 * first, 8 * second])))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix(self, [first, second]: Matrix) -> Self {
        Self(self.weighted(second).shl_i32(4).with_even_words(self.weighted(first), 12))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_two([a, b]: [Self; 2], [of_a, of_b]: [Matrix; 2]) -> Self {
        let first = a.weighted(of_a[0]).add_madd_i16(b.0, b.0.both(of_b[0])).shr_i32(12);
        let second = a.weighted(of_a[1]).add_madd_i16(b.0, b.0.both(of_b[1])).shr_i32(12);
        Self(first.pack_i32_to_i16(second).shuffle(&TOGETHER))
    }

    #[cfg_attr(optimised, inline(always))]
    fn round(self, bits: u32, is_negated: [bool; 2]) -> Self {
        if bits == 0 {
            let masks = self.0.both([-i16::from(is_negated[0]), -i16::from(is_negated[1])]);
            return Self(self.0.xor(masks).sub_saturating_i16(masks));
        }
        let factor = |place: usize| (if is_negated[place] { -32768 } else { 32768 } >> bits) as i16;
        Self(self.0.mul_round_i16(self.0.both([factor(0), factor(1)])))
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick((Self(first), from): (Self, usize), (Self(second), to): (Self, usize)) -> Self {
        Self(match (from, to) {
            (0, 0) => first.with_odd_words(second),
            (0, _) => first.blend_odd_words(second),
            (_, 1) => second.with_even_words(first, 16),
            _ => second.shl_i32(16).opaque().with_even_words(first, 16),
        })
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed<T: Copy>([a, b, c, d]: [Self; 4], to: Cursor<T>, (): ()) {
        let rows = transpose_32([a.0, b.0, c.0, d.0]);
        unroll_for!(y in [0, 1, 2, 3] {
            // SAFETY: the caller's duty. Each 128 bits have four of the lanes.
            unsafe { rows[y].scatter::<T, 8>(move |quarter| to.down(4 * quarter + y).pointer) };
        });
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed_16([[a, b, c, d], [e, f, g, h]]: [[Self; 4]; 2], to: Cursor<i16>) {
        let (left, right) =
            (transpose_32([a.0, b.0, c.0, d.0]), transpose_32([e.0, f.0, g.0, h.0]));
        unroll_for!(y in [0, 1, 2, 3] {
            // SAFETY: the caller's duty.
            unsafe { store_sixteen(left[y], right[y], to.down(y).with_stride(4 * to.stride)) };
        });
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn add_to<S: Sample>([upper, lower]: [Self; 2], rows: [Cursor<S>; 2], max: i16) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { !is_byte::<S>() } {
                return add_rows::<S, V, LANES>([upper.as_rows(), lower.as_rows()], rows, max);
            }
            let upper = upper.0.add_saturating_i16(Self::load_bytes(rows[0].cast()));
            let lower = lower.0.add_saturating_i16(Self::load_bytes(rows[1].cast()));
            Self::byte_rows(upper.pack_i16_to_u8(lower))
                .scatter::<S, LANES>(move |y| rows[y / 2].down(y % 2).pointer);
        }
    }
}
