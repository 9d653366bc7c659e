//! The blends of a prediction's samples into a block, in place.
//!
//! Bytes are multiplied by both weights. A word moves towards the prediction by a rounded share of
//! their difference, which is one multiply. A step is `ROWS` rows.

use super::BlendVector;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_blend::{
    InterIntra, OVERLAP_WEIGHTS, Overlap, overlap_reach, overlap_rows,
};
use crate::vector::{ByteIndices, Isa, Memory, byte_indices, tabulate, unroll};

/// Loads `count` elements, which make 4 or 8 bytes or at least a vector.
#[cfg_attr(optimised, inline(always))]
unsafe fn load_packed<V: Memory, T>(from: *const T, count: usize) -> V {
    let row = Cursor::new(from.cast::<u8>(), 0);
    // SAFETY: the caller vouches for the CPU and the elements.
    unsafe {
        match count * size_of::<T>() {
            4 => V::load_rows::<u8, 4>(row, 1),
            8 => V::load_rows::<u8, 8>(row, 1),
            _ => V::load(from),
        }
    }
}

/// Loads a byte for each word of `V`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn load_half<V: BlendVector>(from: *const u8) -> V::Half {
    // SAFETY: the caller vouches for the CPU and the bytes.
    unsafe { load_packed(from, V::WORDS) }
}

/// Blends the first `columns` of a step, in whole vectors.
///
/// `weights` gives the prediction's for the vector at an index in the step: those of
/// [`byte_weights`](BlendVector::byte_weights), or [`factors`](BlendVector::factors) twice. Unless
/// `is_negated`, the factors have the other sign.
///
/// # Safety
/// The CPU must run the vector, and both pointers must have the rows.
#[cfg_attr(optimised, inline(always))]
unsafe fn step<V: BlendVector, S: Sample, const W: usize, const ROWS: usize>(
    dst: Cursor<S>,
    prediction: *const S,
    columns: usize,
    is_negated: bool,
    weights: impl Fn(usize) -> [V; 2],
) {
    let count = (V::BYTES / size_of::<S>()).min(W * ROWS);
    let (rows, vectors) = (count.div_ceil(W), W * ROWS / count);
    let is_half =
        |index: usize| is_byte::<S>() && V::BYTES == 16 && W > 16 && columns - index % W == 8;
    // SAFETY: the caller's duty. Each vector lies inside the rows.
    unsafe {
        // Loads come before stores, so that neighbours can be paired.
        for first in (0..vectors.div_ceil(4)).map(|batch| 4 * batch) {
            let mut results = [V::zero(); 4];
            unroll::<4>(
                #[cfg_attr(optimised, inline(always))]
                |n| {
                    let index = (first + n) * count;
                    if n >= vectors || index % W >= columns {
                        return;
                    }
                    let own = V::load_rows::<S, W>(dst.at(index % W, index / W), rows);
                    let other = load_packed(prediction.add(index), count);
                    results[n] = if const { !is_byte::<S>() } {
                        let difference =
                            if is_negated { own.sub_i16(other) } else { other.sub_i16(own) };
                        own.add_i16(difference.mul_round_i16(weights(index)[0]))
                    } else if count <= 8 || is_half(index) {
                        own.mix_low_bytes(other, weights(index))
                    } else {
                        own.mix_bytes(other, weights(index))
                    };
                },
            );
            unroll::<4>(
                #[cfg_attr(optimised, inline(always))]
                |n| {
                    let index = (first + n) * count;
                    if n >= vectors || index % W >= columns {
                        return;
                    }
                    let to = dst.at(index % W, index / W);
                    match is_half(index) {
                        true => results[n].store_rows::<S, 8>(to, 1),
                        false => results[n].store_rows::<S, W>(to, rows),
                    }
                },
            );
        }
    }
}

/// Calls `visit` with each step's place in both, and its first row.
#[cfg_attr(optimised, inline(always))]
fn walk<I: Isa, S: Sample, const W: usize, const ROWS: usize>(
    mut dst: Cursor<S>,
    mut prediction: *const S,
    height: usize,
    visit: impl Fn(Cursor<S>, *const S, usize),
) {
    let (mut y, mut rows) = (0, height);
    loop {
        visit(dst, prediction, y);
        // A hidden counter keeps the loop from being unrolled.
        (y, rows) = (y + ROWS, I::hidden(rows - ROWS));
        (dst, prediction) = (dst.down(ROWS), prediction.wrapping_add(ROWS * W));
        if rows == 0 {
            break;
        }
    }
}

/// A step must fill its vectors.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn inter_intra<V: BlendVector, S: Sample, const W: usize, const ROWS: usize>(
    InterIntra { dst, intra, height, mask }: InterIntra<S>,
) {
    walk::<V::Isa, S, W, ROWS>(
        dst,
        intra,
        height,
        #[cfg_attr(optimised, inline(always))]
        // SAFETY: the contract of `InterIntraFn`.
        |dst, intra, y| unsafe {
            step::<V, S, W, ROWS>(
                dst,
                intra,
                W,
                true,
                #[cfg_attr(optimised, inline(always))]
                |index| match is_byte::<S>() {
                    true => V::load(mask.add(y * W + index)).byte_weights(),
                    false => [V::factors(load_half::<V>(mask.add(y * W + index))); 2],
                },
            );
        },
    );
}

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
