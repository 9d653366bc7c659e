//! The sums along the rows.
//!
//! A multiply-add works on neighbouring pairs, so a row loaded at offsets 0, 2, 4 … gives the sums
//! of the even columns, and at 1, 3, 5 … those of the odd ones, with no shuffle at all. Bytes use
//! shuffles instead when only a vector of words is wanted.

use core::marker::PhantomData;

use super::taps::Taps;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::{ByteIndices, byte_indices, unroll};
use crate::x86::vector::{Level, X86Vector, elements};

impl<T: Copy, V: X86Vector, const TAPS: usize> Taps<T, V, TAPS> {
    /// The sums of the even and of the odd columns of a vector of rows, of which there are at most 2.
    ///
    /// # Safety
    /// The rows must be readable, with the margins of `PutFn`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn even_and_odd<const W: usize>(self, src: Cursor<T>, start: Option<V>) -> [V; 2] {
        // SAFETY: the caller's duty. No load starts more than 3 columns to the left or 5 to the right.
        unsafe {
            let mut windows = [V::zero(); 8];
            if const { W == 8 && V::BYTES == 32 && !is_byte::<T>() } {
                // Each load would be two, so shift one pair of loads instead.
                let (a, b) =
                    (V::load_rows::<T, W>(src.left(3), 2), V::load_rows::<T, W>(src.right(5), 2));
                let shifted = [
                    a,
                    a.align_pinned::<2>(b),
                    a.align_pinned::<4>(b),
                    a.align_pinned::<6>(b),
                    a.align_pinned::<8>(b),
                    a.align_pinned::<10>(b),
                    a.align_pinned::<12>(b),
                    a.align_pinned::<14>(b),
                ];
                unroll::<TAPS>(
                    #[cfg_attr(optimised, inline(always))]
                    |t| windows[t] = shifted[3 - Self::REACH + t],
                );
            } else {
                unroll::<TAPS>(
                    #[cfg_attr(optimised, inline(always))]
                    |t| windows[t] = V::load_rows::<T, W>(src.left(Self::REACH).right(t), 2),
                );
                if const { V::BYTES == 64 && !is_byte::<T>() && TAPS > 4 } {
                    // Every load of 64 bytes crosses a cache line, and the outer ones hold the rest.
                    for t in 0..2 {
                        let (first, last) = (windows[t], windows[t + TAPS - 2]);
                        if const { TAPS == 6 } {
                            windows[t + 2] = first.pick_32::<{ elements([1, 2], [1, 2]) }>(last);
                        } else {
                            windows[t + 2] = first.pick_32::<{ elements([1, 2], [0, 1]) }>(last);
                            windows[t + 4] = first.pick_32::<{ elements([2, 3], [1, 2]) }>(last);
                        }
                    }
                }
            }
            [
                self.convolve(
                    start,
                    #[cfg_attr(optimised, inline(always))]
                    |k| windows[2 * k],
                ),
                self.convolve(
                    start,
                    #[cfg_attr(optimised, inline(always))]
                    |k| windows[2 * k + 1],
                ),
            ]
        }
    }

    /// The sums over a vector of bytes, for the low and for the high half of each lane.
    ///
    /// # Safety
    /// The row must be readable, with the margins of `PutFn`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn widened<const W: usize>(self, src: Cursor<T>) -> [V; 2] {
        // SAFETY: the caller's duty. The loads span columns -3..W + 5.
        unsafe {
            if const { Groups::<V, 8, TAPS>::SIZE == 2 } {
                let [even, odd] = self.even_and_odd::<W>(src, None);
                return [even.interleave_low_16(odd), even.interleave_high_16(odd)];
            }
            let (low, high) = (V::load(src.left(3).pointer), V::load(src.right(5).pointer));
            let gather = Groups::<V, 8, TAPS>::gather;
            let shared = gather(high, 0);
            [
                self.dot_groups([gather(low, 0), gather(low, 1), shared]),
                self.dot_groups([shared, gather(high, 1), gather(high, 2)]),
            ]
        }
    }

    /// The sums over words of the first four columns, for a row in each lane.
    ///
    /// # Safety
    /// The rows must be readable, with the margins of `PutFn`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn narrow_words(self, src: Cursor<T>, start: V) -> V {
        // SAFETY: the caller's duty. The loads span columns -1..7.
        unsafe {
            let words = V::load_rows::<T, 8>(src.left(1), 2);
            self.convolve(
                Some(start),
                #[cfg_attr(optimised, inline(always))]
                |k| {
                    let first_tap = 1 - Self::REACH + 2 * k;
                    words.shuffle_bytes(V::pinned_indices(&WORD_PAIRS[first_tap]))
                },
            )
        }
    }

    /// The sums over bytes, in order, for a vector of words: one row of `W`, or two if they fit.
    ///
    /// # Safety
    /// The rows must be readable, with the margins of `PutFn`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn shuffled<const W: usize>(self, src: Cursor<T>) -> V {
        // SAFETY: the caller's duty. The loads span columns -1..7, or -3..W + 5.
        unsafe {
            let bytes = if const { W <= 4 } {
                V::load_rows::<T, 8>(src.left(1), 2)
            } else if const { W == 8 } {
                V::load_rows::<T, 16>(src.left(3), 2)
            } else if const { Groups::<V, W, TAPS>::CROSSES_LANES } {
                V::load_masked(src.left(3).pointer, W + 8)
            } else {
                V::load_rows::<T, 16>(src.left(3).with_stride(8), 2)
            };
            if const { Groups::<V, W, TAPS>::SIZE == 2 } {
                return self.convolve(
                    None,
                    #[cfg_attr(optimised, inline(always))]
                    |k| Groups::<V, W, TAPS>::gather(bytes, k),
                );
            }
            let gather = Groups::<V, W, TAPS>::gather;
            self.dot_groups([gather(bytes, 0), gather(bytes, 1), gather(bytes, 2)])
        }
    }

    /// The sums of eight columns in each lane, from groups of four bytes. The last four taps of
    /// columns 0..4 and the first four of columns 4..8 share theirs.
    ///
    /// # Safety
    /// The level must be AVX-512.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn dot_groups(self, [first, shared, last]: [V; 3]) -> V {
        let (early, late) =
            (self.0[0].interleave_low_16(self.0[1]), self.0[2].interleave_low_16(self.0[3]));
        // SAFETY: the caller's duty.
        unsafe {
            let low = V::zero().dot_u8_i8(first, early).dot_u8_i8(shared, late);
            let high = V::zero().dot_u8_i8(shared, early).dot_u8_i8(last, late);
            low.pack_i32_to_i16(high)
        }
    }
}

/// Four overlapping pairs of words, from each of the first three words of a lane on.
static WORD_PAIRS: [ByteIndices; 3] = [
    byte_indices!(|byte| byte % 16 / 4 * 2 + byte % 4),
    byte_indices!(|byte| byte % 16 / 4 * 2 + byte % 4 + 2),
    byte_indices!(|byte| byte % 16 / 4 * 2 + byte % 4 + 4),
];

/// The overlapping groups of bytes that [`Taps::shuffled`] multiplies.
struct Groups<V, const W: usize, const TAPS: usize>(PhantomData<V>);

impl<V: X86Vector, const W: usize, const TAPS: usize> Groups<V, W, TAPS> {
    /// The taps that one instruction does. Four at a time only pay when there are eight.
    const SIZE: usize = if TAPS == 8 && <V::Level as Level>::AVX512 { 4 } else { 2 };
    const CROSSES_LANES: bool = W > 8 && <V::Level as Level>::AVX512;

    const INDICES: &[ByteIndices; 4] = &{
        let mut table = [ByteIndices([0; 64]); 4];
        let mut k = 0;
        while k < 4 {
            table[k] = byte_indices!(|byte| {
                let (lane, column) = (byte / 16, byte % 16 / Self::SIZE);
                let own_byte = match W {
                    ..=4 => 1 + column % W + 8 * (column / W % 2),
                    _ => 3 + column + if Self::CROSSES_LANES { 8 * lane } else { 0 },
                };
                (own_byte + Self::SIZE * k + byte % Self::SIZE)
                    .wrapping_sub(Taps::<u8, V, TAPS>::REACH)
            });
            k += 1;
        }
        table
    };

    /// The bytes under the `k`th group of taps.
    #[cfg_attr(optimised, inline(always))]
    fn gather(bytes: V, k: usize) -> V {
        // SAFETY: `bytes` proves the level, and only AVX-512 crosses lanes.
        unsafe {
            let indices = V::indices(&Self::INDICES[k]);
            let indices = if const { Self::CROSSES_LANES } { indices.opaque() } else { indices };
            if const { Self::CROSSES_LANES } {
                bytes.permute_bytes(indices)
            } else {
                bytes.shuffle_bytes(indices)
            }
        }
    }
}
