//! AVX-512's permutations of words, which fetch a directional mode's intervals from registers.

use core::arch::x86_64::*;

use crate::sample::is_byte;
use crate::vector::av1_intra::IntraVector;
use crate::vector::{ByteIndices, byte_indices};
use crate::x86::level::Avx512;
use crate::x86::vector::{Ymm, Zmm};

pub(super) type Half = Ymm<Avx512>;

/// Permutations of words, which use only the low bits of an index.
pub(super) trait Permute: IntraVector {
    fn words(self, indices: Self) -> Self;
    /// From `self` followed by `next`.
    fn words_with(self, next: Self, indices: Self) -> Self;
}

macro_rules! permute {
    ($($vector:ty: $one:ident, $two:ident;)+) => {$(
        impl Permute for $vector {
            #[cfg_attr(optimised, inline(always))]
            fn words(self, indices: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($one(indices.0, self.0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn words_with(self, next: Self, indices: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($two(self.0, indices.0, next.0)) }
            }
        }
    )+};
}

permute! {
    Half: _mm256_permutexvar_epi16, _mm256_permutex2var_epi16;
    Zmm: _mm512_permutexvar_epi16, _mm512_permutex2var_epi16;
}

/// A vector `V` of words, from an expression in the position of each.
macro_rules! words {
    (|$word:ident| $value:expr) => {
        V::indices(
            const {
                &$crate::vector::byte_indices!(|byte| {
                    let $word = byte / 2;
                    $value >> (byte % 2 * 8)
                })
            },
        )
    };
}
pub(super) use words;

/// Both vectors of [`IntraVector::intervals`], for a vector's worth of intervals.
pub(super) type Intervals<V> = [V; 2];

/// The same intervals in vectors that are as wide, or twice as wide.
#[cfg_attr(optimised, inline(always))]
pub(super) fn joined<E: Permute, V: Permute>(
    [first, second]: [Intervals<E>; 2],
) -> [Intervals<V>; 2] {
    let rows = [[first[0], second[0]], [first[1], second[1]]];
    // SAFETY: the arguments prove the level, and each load is inside its row.
    unsafe {
        let next = usize::from(E::BYTES == V::BYTES);
        [
            [V::load(&rows[0]), V::load(&rows[1])],
            [V::load(rows[0].as_ptr().add(next)), V::load(rows[1].as_ptr().add(next))],
        ]
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn fetch<V: Permute>([first, second]: [Intervals<V>; 2], indices: V) -> Intervals<V> {
    [first[0].words_with(second[0], indices), first[1].words_with(second[1], indices)]
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn weights<V: Permute, S>(places: V) -> V {
    static PAIRS: ByteIndices =
        byte_indices!(|byte| if byte.is_multiple_of(2) { 32 - byte / 2 } else { byte / 2 });
    // SAFETY: the argument proves the level, and the table is 32 words.
    unsafe {
        match (is_byte::<S>(), V::WORDS) {
            (false, _) => places.shl_i16(9).and(V::splat_i16(31 << 10)),
            (true, 32) => V::indices(&PAIRS).words(places.shr_u16(1)),
            (true, _) => {
                V::indices(&PAIRS).words_with(V::load(PAIRS.0.as_ptr().add(32)), places.shr_u16(1))
            }
        }
    }
}
