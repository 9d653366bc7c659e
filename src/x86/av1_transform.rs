//! x86's duos of words: the two elements side by side in each 32 bits, as a multiply-add takes them.
//!
//! A butterfly then needs no interleaving and no packing, and four lanes fill the narrowest vector.

use super::level::{Avx2, Avx512, Sse41};
use super::vector::{Level, X86Vector, Xmm, Ymm, Zmm};
use crate::Sample;
use crate::cursor::Cursor;
use crate::vector::av1_transform::{Duo, Matrix, TransformKernels, Wide, add_rows, transpose_32};
use crate::vector::{BySample, Isa, Memory, byte_indices, inlined, unroll_for};

macro_rules! duos {
    ($level:ident: $eight:ty, $sixteen:ty, $wide:ident) => {
        impl TransformKernels for $level {
            type Words4 = Interleaved<Xmm<Self>, 4>;
            type Words8 = Interleaved<$eight, { size_of::<$eight>() / 4 }>;
            type Words16 = Interleaved<$sixteen, { size_of::<$sixteen>() / 4 }>;
            type Wide4 = Wide<Xmm<$wide>, 4>;
            type Wide8 = Wide<<$wide as Isa>::V256, { size_of::<$eight>() / 4 }>;
        }
    };
}
duos!(Sse41: Xmm<Sse41>, Xmm<Sse41>, Sse41);
duos!(Avx2: Ymm<Avx2>, Ymm<Avx2>, Avx2);
duos!(Avx512: Ymm<Avx512>, Zmm, Avx2);

#[derive(Clone, Copy)]
pub(crate) struct Interleaved<V, const LANES: usize>(V);

/// In each lane, the first words of the duos and then their second words.
const APART: [u8; 16] = [0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15];
const TOGETHER: [u8; 16] = [0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15];

impl<V: X86Vector, const LANES: usize> Interleaved<V, LANES> {
    const IS_AVX512: bool = <V::Level as Level>::AVX512;

    #[cfg_attr(optimised, inline(always))]
    fn both(self, [first, second]: [i16; 2]) -> V {
        // SAFETY: `self` proves the level.
        unsafe { V::splat_i32(i32::from(first as u16) | i32::from(second) << 16) }
    }

    /// The products, with the half that rounds them.
    #[cfg_attr(optimised, inline(always))]
    fn weighted(self, weights: [i16; 2]) -> V {
        self.both([2048, 0]).add_madd_i16(self.0, self.both(weights))
    }

    /// `kept`, with its first or second words replaced by the 16 bits of `other` from `bit` on.
    #[cfg_attr(optimised, inline(always))]
    fn with_word<const IS_SECOND: bool>(kept: V, other: V, bit: u32) -> Self {
        if const { Self::IS_AVX512 } {
            let word = u64::from(bit) * 0x0101 + 0x0800;
            let offsets = word * 0x0001_0001_0001_0001 + 0x2020_2020_0000_0000;
            // SAFETY: the level was just checked, and the number is a local.
            Self(unsafe { kept.merge_bits::<IS_SECOND>(other, V::repeat::<u64, 1>(&offsets)) })
        } else if IS_SECOND {
            Self(kept.opaque().blend_odd_words(other.shl_i32(16 - bit).opaque()))
        } else {
            Self(other.shr_u32(bit).opaque().blend_odd_words(kept))
        }
    }

    /// All the first elements, and then all the second ones.
    #[cfg_attr(optimised, inline(always))]
    fn as_rows(self) -> V {
        if const { Self::IS_AVX512 && LANES > 4 } {
            let indices = const {
                &byte_indices!(|byte| byte / 2 % LANES * 4 + byte / 2 / LANES % 2 * 2 + byte % 2)
            };
            // SAFETY: the level was just checked.
            unsafe { self.0.permute_bytes(V::pinned_indices(indices)) }
        } else {
            self.0.shuffle(&APART).order_packed()
        }
    }
}

impl<V: X86Vector, const LANES: usize> Duo for Interleaved<V, LANES> {
    type Isa = V::Level;
    type Element = i16;
    type Range = ();
    const LANES: usize = LANES;
    const LONGEST: usize = if LANES == 4 && size_of::<<V::Level as Isa>::V256>() > 16 { 16 } else { 64 };

    #[cfg_attr(optimised, inline(always))]
    unsafe fn range(_: u32) {}

    #[cfg_attr(optimised, inline(always))]
    unsafe fn zero() -> Self {
        // SAFETY: the caller's duty.
        Self(unsafe { V::zero() })
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(first: *const i16, second: *const i16) -> Self {
        // SAFETY: the caller's duty. Only AVX-512 has 16 lanes.
        unsafe {
            if const { LANES == 4 } {
                let row = inlined(
                    #[cfg_attr(optimised, inline(always))]
                    |words| V::load_rows::<i16, 4>(Cursor::new(words, 0), 1),
                );
                Self(row(first).interleave_low_16(row(second)))
            } else if const { Self::IS_AVX512 } {
                let indices = const {
                    &byte_indices!(|byte| byte / 4 * 2 + byte / 2 % 2 * 2 * LANES + byte % 2)
                };
                let rows = V::join(V::Half::load(first), V::Half::load(second));
                Self(rows.permute_bytes(V::pinned_indices(indices)))
            } else {
                let (first, second) = (V::repeat::<i16, 8>(first), V::repeat::<i16, 8>(second));
                Self(first.opaque().diagonal_64(second.opaque()).shuffle(&TOGETHER))
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_twice(element: *const i16) -> Self {
        let indices = const { &byte_indices!(|byte| byte / 4 * 2 + byte % 2) };
        // SAFETY: the caller's duty. Only AVX-512 has 16 lanes.
        unsafe {
            let (words, indices) = (V::repeat::<i16, LANES>(element), V::pinned_indices(indices));
            Self(if LANES == 16 {
                words.permute_bytes(indices)
            } else {
                words.shuffle_bytes(indices)
            })
        }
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
        Self(self.0.or(other.0).sub_i16(self.0.xor(other.0).shr_i16(1)))
    }

    #[cfg_attr(optimised, inline(always))]
    fn halve(self) -> Self {
        Self(self.0.shr_i16(1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn scale(self, [first, second]: [i16; 2]) -> Self {
        Self(self.0.mul_round_i16(self.both([8 * first, 8 * second])))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix(self, [first, second]: Matrix) -> Self {
        Self::with_word::<true>(self.weighted(first).shr_u32(12), self.weighted(second), 12)
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_two([a, b]: [Self; 2], [of_a, of_b]: [Matrix; 2]) -> Self {
        let first = a.weighted(of_a[0]).add_madd_i16(b.0, b.both(of_b[0])).shr_i32(12);
        let second = a.weighted(of_a[1]).add_madd_i16(b.0, b.both(of_b[1])).shr_i32(12);
        Self(first.pack_i32_to_i16(second).shuffle(&TOGETHER))
    }

    #[cfg_attr(optimised, inline(always))]
    fn round(self, bits: u32, is_negated: [bool; 2]) -> Self {
        if bits == 0 {
            let masks = self.both([-i16::from(is_negated[0]), -i16::from(is_negated[1])]);
            return Self(self.0.xor(masks).sub_saturating_i16(masks));
        }
        let factor = |place: usize| (if is_negated[place] { -32768 } else { 32768 } >> bits) as i16;
        Self(self.0.mul_round_i16(self.both([factor(0), factor(1)])))
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick((Self(first), from): (Self, usize), (Self(second), to): (Self, usize)) -> Self {
        match (from, to) {
            (0, 0) => Self::with_word::<true>(first, second, 0),
            (0, _) => Self(first.blend_odd_words(second)),
            (_, 0) => Self::with_word::<true>(first.shr_u32(16), second, 0),
            _ => Self::with_word::<false>(second, first, 16),
        }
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
    unsafe fn add_to<S: Sample>([upper, lower]: [Self; 2], dst: Cursor<S>, max: i16) {
        // SAFETY: the caller's duty.
        unsafe { add_rows::<S, V, LANES>([upper.as_rows(), lower.as_rows()], dst, max) }
    }
}
