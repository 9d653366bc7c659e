//! The four paths: copy, along the rows, down the columns, and both.

use core::arch::aarch64::*;

use super::filter::{Taps, slide_vectors};
use super::sink::{Fraction, Sink};
use super::{bilinear, bytes};
use crate::Sample;
use crate::aarch64::vector::{load_bytes, load_words, store_bytes};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_mc::intermediate_bits;
use crate::vector::av1_mc::leaf::Block;

/// The most columns that a path with `x` and `y` taps does at once.
pub(super) const fn widest_strip<S>(x: usize, y: usize) -> usize {
    match (x, y) {
        (0, 0) => 128,
        (_, 0) | (_, 2) => 16,
        _ if is_byte::<S>() => 16,
        _ => 8,
    }
}

impl<S: Sample> Block<S> {
    /// Copies a block whose width is `W`.
    #[cfg_attr(optimised, inline(always))]
    pub(super) unsafe fn copy<const W: usize>(self, dst: Cursor<S>) {
        let (mut src, mut dst) = (self.src.as_bytes(), dst.as_bytes());
        let pieces = (W * size_of::<S>()).div_ceil(32);
        for _ in 0..self.height / 2 {
            for (x, y) in (0..2 * pieces).map(|piece| (piece % pieces * 32, piece / pieces)) {
                let (from, to) = (src.at(x, y).pointer, dst.at(x, y).pointer);
                // SAFETY: the caller's duty, and each piece lies within its row.
                unsafe {
                    match const { W * size_of::<S>() } {
                        2 => store_bytes::<2>(to, load_bytes::<2>(from)),
                        4 => store_bytes::<4>(to, load_bytes::<4>(from)),
                        8 => store_bytes::<8>(to, load_bytes::<8>(from)),
                        16 => store_bytes::<16>(to, load_bytes::<16>(from)),
                        _ => vst1q_u8_x2(to, vld1q_u8_x2(from)),
                    }
                }
            }
            (src, dst) = (src.down(2), dst.down(2));
        }
    }

    /// The plain average with `other`, for a block whose width is `W`: just their rounded mean.
    #[cfg_attr(optimised, inline(always))]
    pub(super) unsafe fn mean<const W: usize>(self, other: Cursor<S>, dst: Cursor<S>) {
        let (mut sources, mut dst) = ([self.src.as_bytes(), other.as_bytes()], dst.as_bytes());
        for _ in 0..self.height {
            for x in (0..W * size_of::<S>()).step_by(16) {
                let (from, to) = ([sources[0].right(x), sources[1].right(x)], dst.right(x));
                // SAFETY: the caller's duty, and each piece lies within its row.
                unsafe {
                    match const { W * size_of::<S>() } {
                        2 => store_mean::<S, 2>(to, from),
                        4 => store_mean::<S, 4>(to, from),
                        8 => store_mean::<S, 8>(to, from),
                        _ => store_mean::<S, 16>(to, from),
                    }
                }
            }
            (sources, dst) = ([sources[0].down(1), sources[1].down(1)], dst.down(1));
        }
    }

    /// Predicts in strips of `W`, with `X` taps along the rows and `Y` down the columns.
    #[cfg_attr(optimised, inline(always))]
    pub(super) unsafe fn predict<const W: usize, const X: usize, const Y: usize>(
        self,
        sink: impl Sink,
    ) {
        let (taps_x, taps_y) =
            (Taps::<X>::new(self.rows.x::<X>()), Taps::<Y>::new(self.rows.y::<Y>()));
        let (depth, bits) = (self.depth, intermediate_bits(self.depth));
        let mut x = 0;
        loop {
            let (src, sink) = (self.src.right(x), sink.at(x, 0));
            // SAFETY: the caller's duty. Each path reads only the margins of its own taps.
            unsafe {
                match const { (X, Y) } {
                    (0, 0) => self.unfiltered_columns::<W>(src, sink, |src| {
                        vshlq_s16(load_words::<S, W>(src), vdupq_n_s16(bits as i16))
                    }),
                    (2, _) | (_, 2) => bilinear::strip::<S, W, X, Y, _>(self, src, sink),
                    _ if const { is_byte::<S>() && W == 16 } => {
                        bytes::strip((taps_x, taps_y), src.as_bytes(), sink, self.height)
                    }
                    (_, 0) => self.unfiltered_columns::<W>(src, sink, |src| {
                        taps_x.along_rows::<S, W>(src, depth)
                    }),
                    (0, _) => slide_vectors::<S, W, Y>(
                        src,
                        self.height,
                        |src| load_words::<S, W>(src),
                        |y, rows| {
                            if const { is_byte::<S>() } {
                                sink.at(0, y).store_word_sums::<W>(taps_y.word_sums(|t| rows[t]));
                            } else {
                                sink.at(0, y)
                                    .store_sums::<W>(taps_y.sums(|t| rows[t]), Fraction::OnePass);
                            }
                        },
                    ),
                    _ => slide_vectors::<S, W, Y>(
                        src,
                        self.height,
                        #[cfg_attr(optimised, inline(always))]
                        |src| taps_x.along_rows::<S, W>(src, depth),
                        #[cfg_attr(optimised, inline(always))]
                        |y, rows| {
                            sink.at(0, y)
                                .store_sums::<W>(taps_y.sums(|t| rows[t]), Fraction::TwoPasses)
                        },
                    ),
                }
            }
            x += W;
            if x >= self.width {
                break;
            }
        }
    }

    /// Stores what `read` gives, at the intermediate's precision, for each vector of a strip.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn unfiltered_columns<const W: usize>(
        self,
        mut src: Cursor<S>,
        mut sink: impl Sink,
        read: impl Fn(Cursor<S>) -> int16x8_t,
    ) {
        for _ in 0..self.height / 2 {
            for y in 0..if W > 4 { 2 } else { 1 } {
                // Both vectors of a pair are read before either is stored, so that they share instructions.
                for x in (0..W.div_ceil(16)).map(|pair| 16 * pair) {
                    let (first, second) =
                        (read(src.at(x, y)), (W >= 16).then(|| read(src.at(x + 8, y))));
                    // SAFETY: the caller's duty, and the vectors lie within the strip.
                    unsafe {
                        sink.at(x, y).store_intermediate::<W>(first);
                        second
                            .into_iter()
                            .for_each(|words| sink.at(x + 8, y).store_intermediate::<W>(words));
                    }
                }
            }
            (src, sink) = (src.down(2), sink.at(0, 2));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn store_mean<S, const BYTES: usize>(dst: Cursor<u8>, [first, second]: [Cursor<u8>; 2]) {
    // SAFETY: the caller vouches for the bytes.
    unsafe {
        let (a, b) = (load_bytes::<BYTES>(first.pointer), load_bytes::<BYTES>(second.pointer));
        let mean = if is_byte::<S>() {
            vrhaddq_u8(a, b)
        } else {
            vreinterpretq_u8_u16(vrhaddq_u16(vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b)))
        };
        store_bytes::<BYTES>(dst.pointer, mean);
    }
}
