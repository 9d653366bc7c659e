//! The four paths: copy, along the rows, down the columns, and both.

use super::horizontal::Taps;
use super::rounding::Rounding;
use super::sink::Sink;
use super::vertical::{RowPairs, rows_between, slide};
use crate::av1::interpolation::{intermediate_bias, intermediate_bits};
use crate::av1::mc_paths::Subpel;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::x86::level::Level;
use crate::x86::vector::Vector;
use crate::{BitDepth, Sample};

/// The most columns that a path with `x` and `y` taps does at once.
pub(super) const fn widest_strip<L: Level, S>(x: usize, y: usize) -> usize {
    match (x, y) {
        (0, 0) => 128,
        (0, _) | (_, 0) => size_of::<L::V512>() / size_of::<S>(),
        _ => size_of::<L::V512>() / 2,
    }
}

/// The source of a prediction. Every method relies on the contract of `PutFn`, on a CPU that runs
/// the level, and on `W` dividing the width.
#[derive(Clone, Copy)]
pub(super) struct Block<S> {
    pub src: Cursor<S>,
    pub width: usize,
    pub height: usize,
    pub subpel: Subpel,
    pub depth: BitDepth,
}

impl<S: Sample> Block<S> {
    /// Copies a block whose width is `W`.
    #[inline(always)]
    pub unsafe fn copy<L: Level, const W: usize>(self, dst: Cursor<S>) {
        // SAFETY: the caller's duty.
        unsafe {
            match const { W * size_of::<S>() } {
                ..=16 => self.copy_with::<L::V128, W>(dst),
                32 => self.copy_with::<L::V256, W>(dst),
                _ => self.copy_with::<L::V512, W>(dst),
            }
        }
    }

    #[inline(always)]
    unsafe fn copy_with<V: Vector, const W: usize>(self, mut dst: Cursor<S>) {
        let (mut src, mut remaining) = (self.src, self.height);
        let columns = W.min(V::BYTES / size_of::<S>());
        loop {
            for y in 0..2 {
                for piece in 0..W / columns {
                    let (from, to) = (src.at(piece * columns, y), dst.at(piece * columns, y));
                    // SAFETY: the caller's duty, and the piece lies within its row.
                    unsafe { V::load_rows::<S, W>(from, 1).store_rows::<S, W>(to, 1) };
                }
            }
            (src, dst, remaining) = (src.down(2), dst.down(2), remaining - 2);
            if remaining == 0 {
                break;
            }
        }
    }

    /// Predicts in strips of `W`, with `X` taps along the rows and `Y` down the columns.
    #[inline(always)]
    pub unsafe fn predict<L: Level, const W: usize, const X: usize, const Y: usize>(
        self,
        sink: impl Sink<S>,
    ) {
        // SAFETY: the caller's duty.
        unsafe {
            // The bytes that one row takes in a vector. Some 8-bit paths work on words.
            match const {
                let in_bytes = is_byte::<S>()
                    && (X == 0 && Y > 0 || Y == 0 && X > 0 && W >= size_of::<L::V256>());
                let row = if in_bytes { W } else { 2 * W };
                // Bytes are only shuffled into two rows of a vector within its lanes.
                let two_rows = W <= 8 || X == 0 || !is_byte::<S>();
                if two_rows { 2 * row } else { row }
            } {
                ..=16 => self.with_vector::<L::V128, W, X, Y>(sink),
                32 => self.with_vector::<L::V256, W, X, Y>(sink),
                _ => self.with_vector::<L::V512, W, X, Y>(sink),
            }
        }
    }

    #[inline(always)]
    unsafe fn with_vector<V: Vector, const W: usize, const X: usize, const Y: usize>(
        self,
        sink: impl Sink<S>,
    ) {
        // SAFETY: the caller's duty. `N` is the number of vectors that two rows take.
        unsafe {
            if const { X == 0 && Y == 0 } {
                self.whole_samples::<V, W, _>(sink);
            } else if const { Y == 0 } {
                self.along_rows::<V, W, X, _>(sink);
            } else if const { X == 0 && W * size_of::<S>() < V::BYTES } {
                self.down_columns::<V, W, 1, Y, _>(sink);
            } else if const { X == 0 } {
                self.down_columns::<V, W, 2, Y, _>(sink);
            } else if const { W < V::WORDS } {
                self.both::<V, W, 1, X, Y, _>(sink);
            } else {
                self.both::<V, W, 2, X, Y, _>(sink);
            }
        }
    }

    /// Calls `step` at every `columns` columns of every `rows` rows, in the order of memory.
    #[inline(always)]
    fn for_each<K: Sink<S>>(
        self,
        columns: usize,
        rows: usize,
        mut sink: K,
        step: impl Fn(Cursor<S>, K),
    ) {
        let (mut src, mut remaining) = (self.src, self.height);
        loop {
            let mut x = 0;
            loop {
                step(src.right(x), sink.at(x, 0));
                if rows == 1 {
                    step(src.at(x, 1), sink.at(x, 1));
                }
                x += columns;
                if x >= self.width {
                    break;
                }
            }
            (src, sink, remaining) = (src.down(2), sink.at(0, 2), remaining - 2);
            if remaining == 0 {
                break;
            }
        }
    }

    /// Calls `strip` at the top of every `W` columns.
    #[inline(always)]
    fn for_each_strip<K: Sink<S>, const W: usize>(self, sink: K, strip: impl Fn(Cursor<S>, K)) {
        let mut x = 0;
        loop {
            strip(self.src.right(x), sink.at(x, 0));
            x += W;
            if x >= self.width {
                break;
            }
        }
    }

    #[inline(always)]
    unsafe fn whole_samples<V: Vector, const W: usize, K: Sink<S>>(self, sink: K) {
        let block = Self { width: W, ..self };
        let (bits, bias) = (intermediate_bits(self.depth), intermediate_bias(self.depth) as i16);
        // SAFETY: the caller's duty.
        unsafe {
            let rows = if W < V::WORDS { 2 } else { 1 };
            block.for_each(
                W.min(V::WORDS),
                rows,
                sink,
                #[inline(always)]
                |src, sink| {
                    let words = if const { !is_byte::<S>() } {
                        V::load_rows::<S, W>(src, rows)
                    } else if const { V::BYTES == 16 && W >= 8 } {
                        V::widen_u8(V::Half::load_rows::<S, 8>(src, 1))
                    } else {
                        V::widen_u8(V::Half::load_rows::<S, W>(src, rows))
                    };
                    sink.store::<V, W, 1>([words.shl_i16(bits).sub_i16(V::splat_i16(bias))]);
                },
            );
        }
    }

    #[inline(always)]
    unsafe fn along_rows<V: Vector, const W: usize, const X: usize, K: Sink<S>>(self, sink: K) {
        // SAFETY: the caller's duty.
        unsafe {
            let taps = Taps::<S, V, X>::new(self.subpel.row_x::<X>());
            let rounding = Rounding::first_pass(self.depth).then::<S, K>(self.depth);
            if const { !is_byte::<S>() } {
                let rows = if W < V::WORDS { 2 } else { 1 };
                self.for_each(
                    W,
                    rows,
                    sink,
                    #[inline(always)]
                    |src, sink| {
                        let words = rounding
                            .even_and_odd(taps.even_and_odd::<W>(src, Some(rounding.offset())));
                        sink.store::<V, W, 1>([if K::IS_INTERMEDIATE {
                            words
                        } else {
                            words.max_i16(V::zero())
                        }]);
                    },
                );
            } else if const { W == V::BYTES } {
                self.for_each(
                    W,
                    1,
                    sink,
                    #[inline(always)]
                    |src, sink| {
                        let [even, odd] = taps.even_and_odd::<W>(src, None);
                        let (even, odd) = (rounding.words(even), rounding.words(odd));
                        sink.store_widened::<V, W>(
                            even.interleave_low_16(odd),
                            even.interleave_high_16(odd),
                        );
                    },
                );
            } else {
                self.for_each(
                    W,
                    2,
                    sink,
                    #[inline(always)]
                    |src, sink| {
                        let first = rounding.words(taps.shuffled::<W>(src));
                        if const { W < V::WORDS } {
                            sink.store::<V, W, 1>([first]);
                        } else {
                            sink.store::<V, W, 2>([
                                first,
                                rounding.words(taps.shuffled::<W>(src.down(1))),
                            ]);
                        }
                    },
                );
            }
        }
    }

    #[inline(always)]
    unsafe fn down_columns<
        V: Vector,
        const W: usize,
        const N: usize,
        const Y: usize,
        K: Sink<S>,
    >(
        self,
        sink: K,
    ) {
        // SAFETY: the caller's duty. The window reads from the first tap's row to the last's.
        unsafe {
            let taps = Taps::<S, V, Y>::new(self.subpel.row_y::<Y>());
            let rounding = if K::IS_INTERMEDIATE {
                Rounding::first_pass(self.depth).then::<S, K>(self.depth)
            } else {
                Rounding::by(6)
            };
            let start = if const { is_byte::<S>() } { None } else { Some(rounding.offset()) };
            self.for_each_strip::<K, W>(
                sink,
                #[inline(always)]
                |src, mut sink| {
                    let mut src = src.up(Taps::<S, V, Y>::REACH);
                    slide(
                        taps,
                        start,
                        self.height,
                        #[inline(always)]
                        || {
                            let (upper, lower) =
                                (two_rows::<S, V, W, N>(src), two_rows::<S, V, W, N>(src.down(1)));
                            src = src.down(2);
                            RowPairs::new::<S>(upper, lower)
                        },
                        #[inline(always)]
                        |sums| {
                            for (y, [low, high]) in sums.into_iter().enumerate() {
                                if const { is_byte::<S>() } {
                                    let low = low.round_i16(rounding.shift);
                                    let high =
                                        if W <= 4 { low } else { high.round_i16(rounding.shift) };
                                    sink.at(0, y).store_widened::<V, W>(low, high);
                                } else {
                                    sink.at(0, y)
                                        .store::<V, W, 1>([rounding.narrow::<S, K, V>(low, high)]);
                                }
                            }
                            sink = sink.at(0, 2);
                        },
                    );
                },
            );
        }
    }

    #[inline(always)]
    unsafe fn both<
        V: Vector,
        const W: usize,
        const N: usize,
        const X: usize,
        const Y: usize,
        K: Sink<S>,
    >(
        self,
        sink: K,
    ) {
        let bits = intermediate_bits(self.depth);
        let mut first = Rounding::first_pass(self.depth);
        let second = if K::IS_INTERMEDIATE {
            Rounding::by(6).biased(self.depth)
        } else {
            Rounding::by(6 + bits)
        };
        // Where adding the second offset would cost an instruction for each half, there is a cheaper way.
        let adds_for_free = <V::Level as Level>::AVX512;
        let rounds_after_narrowing = is_byte::<S>() && !adds_for_free;
        let rounds_in_first_pass = !is_byte::<S>() && !K::IS_INTERMEDIATE;
        if rounds_in_first_pass {
            // The taps sum to 64, so they turn this into the second offset.
            first.offset += (second.offset / 64) << first.shift;
        }
        // SAFETY: the caller's duty. The window reads from the first tap's row to the last's.
        unsafe {
            let taps_x = Taps::<S, V, X>::new(self.subpel.row_x::<X>());
            let taps_y = Taps::<i16, V, Y>::new(self.subpel.row_y::<Y>());
            let start = if rounds_after_narrowing || rounds_in_first_pass {
                None
            } else {
                Some(second.offset())
            };
            self.for_each_strip::<K, W>(
                sink,
                #[inline(always)]
                |src, mut sink| {
                    let top = src.up(Taps::<S, V, Y>::REACH);
                    let mut previous =
                        filter_two_rows::<S, V, W, N, X>(taps_x, first, top.with_stride(0));
                    let mut src = top.down(1);
                    slide(
                        taps_y,
                        start,
                        self.height,
                        #[inline(always)]
                        || {
                            let rows = filter_two_rows::<S, V, W, N, X>(taps_x, first, src);
                            let upper = rows_between::<V, W, N>(previous, rows);
                            (src, previous) = (src.down(2), rows);
                            RowPairs::new::<i16>(upper, rows)
                        },
                        #[inline(always)]
                        |sums| {
                            let mut words = [V::zero(); N];
                            for (words, [low, high]) in words.iter_mut().zip(sums) {
                                let high = if W == 2 { low } else { high };
                                *words = if rounds_after_narrowing {
                                    let shift = second.shift - 1;
                                    low.shr_i32(shift)
                                        .pack_i32_to_i16(high.shr_i32(shift))
                                        .round_i16(1)
                                } else {
                                    second.narrow::<S, K, V>(low, high)
                                };
                            }
                            sink.store::<V, W, N>(words);
                            sink = sink.at(0, 2);
                        },
                    );
                },
            );
        }
    }
}

#[inline(always)]
unsafe fn two_rows<S: Sample, V: Vector, const W: usize, const N: usize>(src: Cursor<S>) -> [V; N] {
    // SAFETY: the caller vouches for the level and the two rows.
    unsafe {
        let mut rows = [V::load_rows::<S, W>(src, 2); N];
        if const { N == 2 } {
            rows[N - 1] = V::load_rows::<S, W>(src.down(1), 1);
        }
        rows
    }
}

/// The first pass of a 2-D prediction.
#[inline(always)]
unsafe fn filter_two_rows<S: Sample, V: Vector, const W: usize, const N: usize, const X: usize>(
    taps: Taps<S, V, X>,
    rounding: Rounding,
    src: Cursor<S>,
) -> [V; N] {
    let mut rows = [taps.0[0]; N];
    for (y, row) in rows.iter_mut().enumerate() {
        // SAFETY: the caller vouches for the two rows and their margins.
        *row = unsafe {
            if const { is_byte::<S>() } {
                rounding.words(taps.shuffled::<W>(src.down(y)))
            } else {
                rounding.even_and_odd(taps.even_and_odd::<W>(src.down(y), Some(rounding.offset())))
            }
        };
    }
    rows
}
