//! The blends of a prediction's samples into a block, in place.
//!
//! Bytes are multiplied by both weights. A word moves towards the prediction by a rounded share of
//! their difference, which is one multiply. A step is `ROWS` rows.

use super::BlendVector;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_blend::InterIntra;
use crate::vector::{Isa, Memory, unroll};

/// Loads a byte for each word of `V`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn load_half<V: BlendVector>(from: *const u8) -> V::Half {
    // SAFETY: the caller vouches for the CPU and the bytes.
    unsafe { V::Half::load_first(from, V::WORDS) }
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
pub(super) unsafe fn step<V: BlendVector, S: Sample, const W: usize, const ROWS: usize>(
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
                    let other =
                        Memory::load_first(prediction.add(index).cast(), count * size_of::<S>());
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
pub(super) fn walk<I: Isa, S: Sample, const W: usize, const ROWS: usize>(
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
