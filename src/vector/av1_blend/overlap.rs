//! Overlapped motion compensation, whose weights are the same along a row or down a column.

use super::BlendVector;
use super::samples::{step, walk};
use crate::Sample;
use crate::sample::is_byte;
use crate::standard::av1_blend::{OVERLAP_WEIGHTS, Overlap, overlap_reach, overlap_rows};
use crate::vector::{ByteIndices, byte_indices, tabulate};

/// Whether an overlap's factors are negated, which lets a wide subtraction read the prediction from
/// memory. Without that, SSE needs no copy of the block's samples.
const fn is_negated<V: BlendVector>() -> bool {
    V::BYTES > 16
}

/// One of [`OVERLAP_WEIGHTS`] as a word: both weights for bytes, or else the neighbour's factor.
const fn weight_word<V: BlendVector, S>(index: usize) -> i16 {
    let (own, other) = (OVERLAP_WEIGHTS[index], 64 - OVERLAP_WEIGHTS[index]);
    match is_byte::<S>() {
        true => i16::from_le_bytes([own, other]),
        false => other as i16 * if is_negated::<V>() { -512 } else { 512 },
    }
}

/// The shuffle that spreads two rows' words over one of the vectors of their weights.
const fn spread<V: BlendVector, S>(width: usize, vector: usize) -> ByteIndices {
    byte_indices!(|byte| {
        let (sample, part) = match (is_byte::<S>(), V::INTERLEAVES) {
            (false, _) => (byte / 2, byte % 2),
            (true, true) => (byte / 16 * 16 + 8 * vector + byte % 16 / 2, byte % 2),
            (true, false) => (byte, vector),
        };
        4 * (sample / width % 2) + part
    })
}

/// `ROWS` is 1 or 2.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn overlap_above<V: BlendVector, S: Sample, const W: usize, const ROWS: usize>(
    Overlap { dst, prediction, height }: Overlap<S>,
) {
    // Each word comes twice, since 32 bits are the fewest that a load can repeat by itself.
    let table = const { &tabulate!(64, |index| [weight_word::<V, S>(index); 2]) }.as_ptr();
    // SAFETY: the contract of `OverlapFn`. The table has a word for each row from `height` on.
    unsafe {
        let table = table.add(height);
        walk::<V::Isa, S, W, ROWS>(
            dst,
            prediction,
            if ROWS == 1 { overlap_reach(height) } else { overlap_rows(height) },
            #[cfg_attr(optimised, inline(always))]
            |dst, prediction, y| {
                let upper = row_weights::<V, S, W>(table.add(y));
                let lower = match const { ROWS == 1 || is_shared::<V, S>(W) } {
                    true => upper,
                    false => row_weights::<V, S, W>(table.add(y + 1)),
                };
                step::<V, S, W, ROWS>(
                    dst,
                    prediction,
                    W,
                    is_negated::<V>(),
                    #[cfg_attr(optimised, inline(always))]
                    |index| if index < W { upper } else { lower },
                );
            },
        );
    }
}

/// Whether two rows share a vector.
const fn is_shared<V: BlendVector, S>(width: usize) -> bool {
    width * size_of::<S>() < V::BYTES
}

/// The weights of a vector, from the word of each of its rows.
#[cfg_attr(optimised, inline(always))]
unsafe fn row_weights<V: BlendVector, S, const W: usize>(words: *const [i16; 2]) -> [V; 2] {
    // SAFETY: the caller vouches for the CPU and the words.
    unsafe {
        if const { is_shared::<V, S>(W) } {
            let both = V::repeat::<_, 2>(words);
            let [first, second] = const { &[spread::<V, S>(W, 0), spread::<V, S>(W, 1)] };
            [both.shuffle_bytes(V::indices(first)), both.shuffle_bytes(V::indices(second))]
        } else if const { is_byte::<S>() && !V::INTERLEAVES } {
            [V::repeat::<u8, 1>(words.cast()), V::repeat::<u8, 1>(words.cast::<u8>().add(1))]
        } else {
            [V::repeat::<_, 1>(words); 2]
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn overlap_left<V: BlendVector, S: Sample, const W: usize, const ROWS: usize>(
    Overlap { dst, prediction, height }: Overlap<S>,
) {
    let bytes = const { &tabulate!(64, |i| 64 - OVERLAP_WEIGHTS[W + i % W]) };
    let factors = const { &tabulate!(32, |i| weight_word::<V, u16>(W + i % W)) };
    walk::<V::Isa, S, W, ROWS>(
        dst,
        prediction,
        height,
        #[cfg_attr(optimised, inline(always))]
        // SAFETY: the contract of `OverlapFn`. Each table is as long as a row and as any vector.
        |dst, prediction, _| unsafe {
            step::<V, S, W, ROWS>(
                dst,
                prediction,
                overlap_reach(W),
                is_negated::<V>(),
                #[cfg_attr(optimised, inline(always))]
                |index| match is_byte::<S>() {
                    true => V::load(bytes.as_ptr().add(index % W)).byte_weights(),
                    false => [V::load(factors.as_ptr().add(index % W)); 2],
                },
            );
        },
    );
}
