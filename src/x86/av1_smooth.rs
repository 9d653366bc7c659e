//! AV1 smooth intra prediction.
//!
//! Each blend is `far + weight * (near - far) / 256`: the product of something that belongs to the
//! column and something that belongs to the row. The columns' share stays in registers, and a byte
//! shuffle spreads the rows' share, four rows at a time.
//!
//! One direction is a rounding multiply of the difference by a Q15 weight, which is exact. Both
//! directions are one multiply-add into 32 bits, whose high word is the sample.
//!
//! The unit of work is two vectors of words, which pack into one of `u8` samples.

use core::marker::PhantomData;

use crate::Sample;
use crate::cursor::Cursor;
use crate::entry::entry;
use crate::sample::is_byte;
use crate::standard::av1_smooth::{Smooth, SmoothFn, WEIGHTS};
use crate::vector::av1_smooth::{Q15_WEIGHTS, SmoothKernels};
use crate::vector::{Arithmetic, ByteIndices, Memory, tabulate};
use crate::x86::vector::{Level, X86Vector};

/// Each Q15 weight twice, which a load spreads over a whole row with no shuffle.
static PAIRED_WEIGHTS: [[i16; 2]; 128] = tabulate!(128, |index| [Q15_WEIGHTS[index]; 2]);

impl<L: Level> SmoothKernels for L {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn smooth<S: Sample, const VERTICAL: bool, const HORIZONTAL: bool>(block: Smooth<S>) {
        let by_width: &[SmoothFn<S>; 5] = const {
            &[
                entry!(L, Smooth::predict::<L, 4, VERTICAL, HORIZONTAL>),
                entry!(L, Smooth::predict::<L, 8, VERTICAL, HORIZONTAL>),
                entry!(L, Smooth::predict::<L, 16, VERTICAL, HORIZONTAL>),
                entry!(L, Smooth::predict::<L, 32, VERTICAL, HORIZONTAL>),
                entry!(L, Smooth::predict::<L, 64, VERTICAL, HORIZONTAL>),
            ]
        };
        // SAFETY: the contract of `SmoothFn` limits the width, and passes on.
        unsafe { block.call(*by_width.get_unchecked(block.width.trailing_zeros() as usize - 2)) }
    }
}

impl<S: Sample> Smooth<S> {
    /// Predicts a block whose width is `W`.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn predict<L: Level, const W: usize, const VERTICAL: bool, const HORIZONTAL: bool>(
        mut self,
    ) {
        self.width = W;
        // SAFETY: the caller's duty. Each strip divides the width, and four of its rows are whole units.
        unsafe {
            // Cutting a 512-bit vector into rows costs more than it gains, unless there is much to compute.
            if const { L::AVX512 && (W * size_of::<S>() >= 64 || W == 32 && VERTICAL && HORIZONTAL) }
            {
                self.strips::<L::V512, W, VERTICAL, HORIZONTAL>();
            } else if const { W <= size_of::<L::V256>() } {
                self.strips::<L::V256, W, VERTICAL, HORIZONTAL>();
            } else if const { size_of::<L::V256>() == 32 } {
                self.strips::<L::V256, 32, VERTICAL, HORIZONTAL>();
            } else {
                self.strips::<L::V256, 16, VERTICAL, HORIZONTAL>();
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn strips<V: X86Vector, const W: usize, const VERTICAL: bool, const HORIZONTAL: bool>(
        self,
    ) {
        let mut x = 0;
        while x < self.width {
            // SAFETY: the caller's duty, and `W` divides the width.
            unsafe { self.strip::<V, W, VERTICAL, HORIZONTAL>(x) };
            x += W;
        }
    }

    /// Predicts the `W` columns from `x` on.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn strip<V: X86Vector, const W: usize, const VERTICAL: bool, const HORIZONTAL: bool>(
        self,
        x: usize,
    ) {
        // SAFETY: the caller's duty. The edges and the weights are read within their sides, whose
        // lengths are multiples of 4.
        unsafe {
            let top_right = words_of::<S, V, 1>(self.above.add(self.width - 1));
            let bottom_left = words_of::<S, V, 1>(self.left_upward);
            let above = Unit::<S, V, W>::columns(self.above.add(x));
            let above = [above[0].sub_i16(bottom_left), above[1].sub_i16(bottom_left)];
            let weights_x = Unit::<S, V, W>::weights(self.width + x);
            // 256 * (both far samples + 1), at the scale of the Q15 weights.
            let far =
                top_right.add_i16(bottom_left).add_i16(V::splat_i16(1)).shr_u32(16).shl_i32(15);

            let mut dst = self.dst.right(x);
            let mut weight = self.height;
            let mut left_end = self.left_upward.add(self.height);
            loop {
                left_end = left_end.sub(4);
                let weights_y = Q15_WEIGHTS.as_ptr().add(weight);
                let left = words_of::<S, V, 4>(left_end).sub_i16(top_right);
                let rows = match (VERTICAL, HORIZONTAL) {
                    (true, true) => V::repeat::<i16, 4>(weights_y).interleave_low_16(left),
                    (true, false) => V::repeat::<i16, 4>(weights_y),
                    (false, _) => left,
                };

                for unit in 0..4 / Unit::<S, V, W>::ROWS {
                    let mut words = above;
                    for half in 0..Unit::<S, V, W>::VECTORS {
                        let vector = 2 * unit + if Unit::<S, V, W>::SHARES_ROWS { 0 } else { half };
                        let spread = &Spread::<S, V, W, VERTICAL, HORIZONTAL>::ROWS[vector];
                        let row = if const { !HORIZONTAL && Unit::<S, V, W>::ROWS == 1 && V::BYTES > 16 }
                        {
                            V::repeat::<i16, 2>(PAIRED_WEIGHTS.as_ptr().add(weight + unit).cast())
                        } else {
                            rows.shuffle_bytes(V::pinned_indices(spread))
                        };
                        words[half] = match (VERTICAL, HORIZONTAL) {
                            (true, true) => blend_both(above[half], weights_x[half], row, far),
                            (true, false) => above[half].mul_round_i16(row).add_i16(bottom_left),
                            (false, _) => weights_x[half].mul_round_i16(row).add_i16(top_right),
                        };
                    }
                    Unit::<S, V, W>::store(words, dst);
                    dst = dst.down(Unit::<S, V, W>::ROWS);
                }

                weight += 4;
                if left_end == self.left_upward {
                    break;
                }
            }
        }
    }
}

/// Fills each lane with copies of `COUNT` samples, as words.
#[cfg_attr(optimised, inline(always))]
unsafe fn words_of<S, V: X86Vector, const COUNT: usize>(samples: *const S) -> V {
    // SAFETY: the caller vouches for the level and the samples.
    unsafe {
        let samples = V::repeat::<S, COUNT>(samples);
        if const { is_byte::<S>() } {
            samples.opaque().interleave_low_8(V::zero())
        } else {
            samples
        }
    }
}

/// `row` holds (the row's weight, its left difference) in every pair of words.
#[cfg_attr(optimised, inline(always))]
fn blend_both<V: X86Vector>(above: V, weights_x: V, row: V, far: V) -> V {
    // The columns' pairs do not change from row to row, so they are hoisted out of the loop.
    let even = above.blend_odd_words(weights_x.shl_i32(16));
    let odd = V::high_words(above, weights_x);
    V::high_words(far.add_madd_i16(even, row), far.add_madd_i16(odd, row))
}

/// How two vectors of words lie over a strip `W` samples wide.
struct Unit<S, V, const W: usize>(PhantomData<(S, V)>);

impl<S: Sample, V: X86Vector, const W: usize> Unit<S, V, W> {
    /// One vector is enough if it holds all four rows.
    const VECTORS: usize = if V::WORDS == 4 * W { 1 } else { 2 };
    const ROWS: usize = (Self::VECTORS * V::WORDS).div_ceil(W);
    /// Whether the two vectors have the same row in each word.
    const SHARES_ROWS: bool = if is_byte::<S>() { W >= 16 } else { Self::ROWS == 1 };

    /// The row of a word. Bytes widen within each lane, so that packing puts them back in order.
    const fn row_of(half: usize, word: usize) -> usize {
        let sample = if is_byte::<S>() && Self::VECTORS == 2 {
            word / 8 * 16 + half * 8 + word % 8
        } else {
            half * V::WORDS + word
        };
        sample / W
    }

    /// Loads `W` values, one for each column, into every word of that column.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn columns<T>(values: *const T) -> [V; 2] {
        // SAFETY: the caller vouches for the level and for `W` values.
        unsafe {
            let first = V::repeat::<T, W>(values);
            if const { is_byte::<T>() } {
                [first.interleave_low_8(V::zero()), first.interleave_high_8(V::zero())]
            } else if const { W > V::WORDS } {
                [first, V::load(values.add(V::WORDS))]
            } else {
                [first, first]
            }
        }
    }

    /// The columns' Q15 weights, from `index` on.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn weights(index: usize) -> [V; 2] {
        // SAFETY: the caller vouches for the level, and for `W` weights from `index` on.
        unsafe {
            if const { is_byte::<S>() && W > 8 } {
                let [low, high] = Self::columns(WEIGHTS.as_ptr().add(index));
                [low.shl_i16(7), high.shl_i16(7)]
            } else {
                Self::columns(Q15_WEIGHTS.as_ptr().add(index))
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store([first, second]: [V; 2], dst: Cursor<S>) {
        // SAFETY: the caller vouches for `ROWS` rows of `W` samples.
        unsafe {
            if const { Self::VECTORS == 1 && is_byte::<S>() } {
                first.low().pack_i16_to_u8(first.high()).store_rows::<S, W>(dst, 4);
            } else if const { Self::VECTORS == 1 } {
                first.store_rows::<S, W>(dst, 4);
            } else if const { is_byte::<S>() } {
                first.pack_i16_to_u8(second).store_rows::<S, W>(dst, Self::ROWS);
            } else {
                V::store_both::<S, W>([first, second], dst);
            }
        }
    }
}

struct Spread<S, V, const W: usize, const VERTICAL: bool, const HORIZONTAL: bool>(
    PhantomData<(S, V)>,
);

impl<S: Sample, V: X86Vector, const W: usize, const VERTICAL: bool, const HORIZONTAL: bool>
    Spread<S, V, W, VERTICAL, HORIZONTAL>
{
    /// For each vector of four rows, the shuffle that gives every word its row's values. The weights
    /// run downwards and the left samples upwards; with both directions, they are interleaved.
    const ROWS: &[ByteIndices; 8] = &{
        let (mut table, mut entry) = ([ByteIndices([0; 64]); 8], 0);
        // Only the words that get loaded, since the compiler works this out for many kernels.
        while entry < 8 / Unit::<S, V, W>::ROWS * V::WORDS {
            let (vector, word) = (entry / V::WORDS, entry % V::WORDS);
            let first_row = vector / 2 * Unit::<S, V, W>::ROWS;
            let row = (first_row + Unit::<S, V, W>::row_of(vector % 2, word)) % 4;
            let source = match (VERTICAL, HORIZONTAL) {
                (true, true) if word.is_multiple_of(2) => 2 * row,
                (true, true) => 2 * (3 - row) + 1,
                (true, false) => row,
                (false, _) => 3 - row,
            } as u8;
            (table[vector].0[2 * word], table[vector].0[2 * word + 1]) =
                (2 * source, 2 * source + 1);
            entry += 1;
        }
        table
    };
}
