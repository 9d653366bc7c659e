//! x86's duos of words: which each level uses, and the butterflies of those that lie apart.

mod interleaved;

use self::interleaved::{Interleaved, WordPairs};
use super::level::{Avx2, Avx512, Sse41};
use super::vector::{X86Vector, Xmm, Ymm, Zmm};
use crate::vector::Pair;
use crate::vector::av1_transform::{Apart, Butterflies, TransformKernels, Wide};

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

// Below 512 bits its own instructions save nothing. At 512, thin blocks wait longer for their result.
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
            sums = V::add_products(
                sums,
                words[2 * pair].pair(words[2 * pair + 1]),
                Pair([weights; 2]),
            );
        }
        sums[0].shr_i32(12).pack_i32_to_i16(sums[1].shr_i32(12))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mean_i16(self, other: V) -> V {
        self.or(other).sub_i16(self.xor(other).shr_i16(1))
    }
}
