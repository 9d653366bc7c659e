//! Bilinear prediction in words.
//!
//! The taps are `16 - phase` and `phase`. A sum over samples fits an unsigned word even at 12 bits,
//! and a second pass is `upper + (lower - upper) * phase / 16`, which is one high multiply.

use super::sink::Sink;
use super::taps::{Taps, WORD_TAPS};
use super::vertical::rows_between;
use super::walk::for_each_two_rows;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_mc::{intermediate_bias, intermediate_bits};
use crate::vector::av1_mc::leaf::Block;
use crate::vector::{by_depth, unroll};
use crate::x86::vector::X86Vector;

/// The two taps of each phase, as they are and times 4. Each is there twice, as a load wants it.
static WEIGHTS: [[[[i16; 2]; 2]; 2]; 16] = {
    let (mut table, mut phase) = ([[[[0; 2]; 2]; 2]; 16], 0);
    while phase < 16 {
        table[phase as usize] =
            [[[16 - phase; 2], [phase; 2]], [[64 - 4 * phase; 2], [4 * phase; 2]]];
        phase += 1;
    }
    table
};

/// `X` and `Y` are 2 or 0, and two rows take `N` vectors.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn predict<
    S: Sample,
    V: X86Vector,
    const W: usize,
    const N: usize,
    const X: usize,
    const Y: usize,
    K: Sink<S>,
>(
    block: Block<S>,
    sink: K,
) {
    // SAFETY: the caller's duty, as `Block` gives it. Each pass reaches one sample further.
    unsafe {
        let first_pass = FirstPass::<S, V>::new::<K, X, Y>(block);
        if const { Y == 0 } {
            return block.for_each::<V::Level, W, X, Y, _>(
                W,
                2,
                sink,
                #[cfg_attr(optimised, inline(always))]
                |src, sink| {
                    sink.store_legal::<V, W, N>(first_pass.rows::<K, W, N, X, Y>(src));
                },
            );
        }
        let weight = V::splat_i16((block.rows.phase_y() << 11) as i16);
        if const { X == 0 && N == 2 && V::BYTES == 16 } && block.width > W {
            // So many strips would miss the cache.
            return block.for_each::<V::Level, W, X, Y, _>(
                W,
                2,
                sink,
                #[cfg_attr(optimised, inline(always))]
                |src, sink| {
                    let mut rows = first_pass.rows::<K, W, N, X, Y>(src);
                    let lower = first_pass.rows::<K, W, N, X, Y>(src.down(1));
                    for n in 0..N {
                        rows[n] = lerp(rows[n], lower[n], weight);
                    }
                    sink.store_legal::<V, W, N>(rows);
                },
            );
        }
        let to_samples =
            V::splat_i16(by_depth!(S, block.depth, |depth| 1 << (15 - intermediate_bits(depth))));
        block.for_each_strip(
            W,
            sink,
            #[cfg_attr(optimised, inline(always))]
            |mut src, mut sink| {
                let mut previous = first_pass.rows::<K, W, N, X, Y>(src.with_stride(0));
                for_each_two_rows::<W, X, Y>(
                    block.height,
                    #[cfg_attr(optimised, inline(always))]
                    || {
                        let lower = first_pass.rows::<K, W, N, X, Y>(src.down(1));
                        let mut rows = rows_between::<V, W, N>(previous, lower);
                        for n in 0..N {
                            rows[n] = if X == 0 {
                                lerp(rows[n], lower[n], weight)
                            } else {
                                second_pass::<S, V, K>(rows[n], lower[n], weight, to_samples)
                            };
                        }
                        sink.store_legal::<V, W, N>(rows);
                        (src, sink, previous) = (src.down(2), sink.at(0, 2), lower);
                    },
                );
            },
        );
    }
}

/// Both directions, for a strip of bytes that fills a vector.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn wide_bytes<S: Sample, V: X86Vector, const W: usize, K: Sink<S>>(
    block: Block<S>,
    sink: K,
) {
    // SAFETY: the caller's duty, as `Block` gives it. Each pass reaches one sample further.
    unsafe {
        let taps = Taps::<S, V, 2>::new(block.rows.x::<2>(), &WORD_TAPS[0]);
        let (weight, to_samples) =
            (V::splat_i16((block.rows.phase_y() << 11) as i16), V::splat_i16(1 << 11));
        block.for_each_strip(
            W,
            sink,
            #[cfg_attr(optimised, inline(always))]
            |mut src, mut sink| {
                let mut upper = taps.even_and_odd::<W>(src, None);
                for _ in 0..block.height / 2 {
                    unroll::<2>(
                        #[cfg_attr(optimised, inline(always))]
                        |_| {
                            src = src.down(1);
                            let lower = taps.even_and_odd::<W>(src, None);
                            let even =
                                second_pass::<S, V, K>(upper[0], lower[0], weight, to_samples);
                            let odd =
                                second_pass::<S, V, K>(upper[1], lower[1], weight, to_samples);
                            sink.store_widened::<V, W>(
                                even.interleave_low_16(odd),
                                even.interleave_high_16(odd),
                            );
                            (upper, sink) = (lower, sink.at(0, 1));
                        },
                    );
                }
            },
        );
    }
}

/// Between two rows at the intermediate's precision.
#[cfg_attr(optimised, inline(always))]
fn second_pass<S, V: X86Vector, K: Sink<S>>(upper: V, lower: V, weight: V, to_samples: V) -> V {
    if K::IS_INTERMEDIATE {
        return lerp(upper, lower, weight);
    }
    // The bits that the floor drops are below the rounding that follows.
    let step = lower.sub_i16(upper);
    upper.add_i16(step.add_i16(step).mul_high_i16(weight)).mul_round_i16(to_samples)
}

#[cfg_attr(optimised, inline(always))]
fn lerp<V: X86Vector>(upper: V, lower: V, weight: V) -> V {
    upper.add_i16(lower.sub_i16(upper).mul_round_i16(weight))
}

/// Reads rows at the precision that the rest of the path wants.
#[derive(Clone, Copy)]
struct FirstPass<S, V> {
    byte_taps: Taps<S, V, 2>,
    /// Of a sample and of its right neighbour.
    weights: [V; 2],
    /// The rounding, less the intermediate's bias.
    offset: V,
}

impl<S: Sample, V: X86Vector> FirstPass<S, V> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new<K: Sink<S>, const X: usize, const Y: usize>(block: Block<S>) -> Self {
        let (scale, offset, times_four) = by_depth!(S, block.depth, |depth| {
            let bits = intermediate_bits(depth);
            let bias = if K::IS_INTERMEDIATE { intermediate_bias(depth) as i16 } else { 0 };
            let (scale, offset) = match (X, Y) {
                (0, _) => (1 << bits, -bias),
                // Two roundings in a row are one shift with both offsets.
                (_, 0) if !K::IS_INTERMEDIATE => (0, 8 + (8 >> bits)),
                _ => (0, 2 + -4 * bias),
            };
            // A sum that is not rounded to samples fills the word, so that its shift is 2 at either depth.
            ([scale; 2], [offset; 2], (Y != 0 || K::IS_INTERMEDIATE) && bits == 4)
        });
        let weights = &WEIGHTS[block.rows.phase_x()][usize::from(times_four)];
        // SAFETY: the caller vouches for the level.
        unsafe {
            Self {
                byte_taps: Taps::new(block.rows.x::<2>(), &WORD_TAPS[0]),
                weights: [
                    V::repeat::<i16, 2>(if X == 0 { &scale } else { &weights[0] }.as_ptr()),
                    V::repeat::<i16, 2>(weights[1].as_ptr()),
                ],
                offset: V::repeat::<i16, 2>(offset.as_ptr()),
            }
        }
    }

    /// Two rows, which must be readable with their margins.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn rows<K: Sink<S>, const W: usize, const N: usize, const X: usize, const Y: usize>(
        self,
        src: Cursor<S>,
    ) -> [V; N] {
        let mut rows = [self.offset; N];
        for (y, row) in rows.iter_mut().enumerate() {
            let src = src.down(y);
            // SAFETY: the caller's duty.
            *row = unsafe {
                if const { is_byte::<S>() } {
                    self.byte_taps.shuffled::<W>(src)
                } else if const { X == 0 && !K::IS_INTERMEDIATE } {
                    V::load_rows::<S, W>(src, 2)
                } else if const { X == 0 } {
                    V::load_rows::<S, W>(src, 2).mul_low_i16(self.weights[0]).add_i16(self.offset)
                } else {
                    let left = V::load_rows::<S, W>(src, 2).mul_low_i16(self.weights[0]);
                    let right = V::load_rows::<S, W>(src.right(1), 2).mul_low_i16(self.weights[1]);
                    let sum = left.add_i16(right).add_i16(self.offset);
                    match Y {
                        _ if K::IS_INTERMEDIATE => sum.shr_i16(2),
                        0 => sum.shr_u16(4),
                        _ => sum.shr_u16(2),
                    }
                }
            };
        }
        rows
    }
}
