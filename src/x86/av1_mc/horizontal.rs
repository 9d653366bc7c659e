//! The filter along the rows.
//!
//! A multiply-add works on neighbouring pairs, so a row loaded at offsets 0, 2, 4 … gives the sums
//! of the even columns, and at 1, 3, 5 … those of the odd ones, with no shuffle at all. Bytes use
//! shuffles instead when only a vector of words is wanted.

use core::marker::PhantomData;

use crate::av1::mc_paths::{BYTE_TAPS, WORD_TAPS};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::x86::level::Level;
use crate::x86::vector::{ByteIndices, Vector, byte_indices};

/// A filter of `TAPS` taps over elements of type `T`: each pair of taps, repeated across a vector.
#[derive(Clone, Copy)]
pub(super) struct Taps<T, V, const TAPS: usize>(pub [V; 4], PhantomData<T>);

impl<T: Copy, V: Vector, const TAPS: usize> Taps<T, V, TAPS> {
    /// The columns or rows that the filter reaches before its own.
    pub const REACH: usize = TAPS.saturating_sub(2) / 2;

    /// # Safety
    /// The CPU must run the vector's level.
    #[inline(always)]
    pub unsafe fn new(row: usize) -> Self {
        // SAFETY: the caller's duty, and a row has four pairs.
        unsafe {
            let mut pairs = [V::zero(); 4];
            for (k, pair) in pairs[..TAPS / 2].iter_mut().enumerate() {
                *pair = if const { is_byte::<T>() } {
                    V::repeat::<i8, 2>(BYTE_TAPS[row][2 * k..].as_ptr())
                } else {
                    V::repeat::<i16, 2>(WORD_TAPS[row][2 * k..].as_ptr())
                };
            }
            Self(pairs, PhantomData)
        }
    }

    /// Sums `pairs(k)` times the `k`th pair of taps onto `start`, in elements twice the size of `T`.
    #[inline(always)]
    pub fn convolve(self, start: Option<V>, pairs: impl Fn(usize) -> V) -> V {
        let mut sum = start;
        for k in 0..TAPS / 2 {
            let (pairs, taps) = (pairs(k), self.0[k]);
            sum = Some(match (sum, const { is_byte::<T>() }) {
                (None, true) => pairs.madd_u8_i8(taps),
                (None, false) => pairs.madd_i16(taps),
                (Some(sum), true) => sum.add_i16(pairs.madd_u8_i8(taps)),
                (Some(sum), false) => sum.add_madd_i16(pairs, taps),
            });
        }
        sum.unwrap_or(self.0[0])
    }

    /// The sums of the even and of the odd columns of a vector of rows, of which there are at most 2.
    ///
    /// # Safety
    /// The rows must be readable, with the filter's reach.
    #[inline(always)]
    pub unsafe fn even_and_odd<const W: usize>(self, src: Cursor<T>, start: Option<V>) -> [V; 2] {
        let src = src.left(Self::REACH);
        // SAFETY: the caller's duty. The last load ends at the last tap of the last column.
        unsafe {
            [
                self.convolve(
                    start,
                    #[inline(always)]
                    |k| V::load_rows::<T, W>(src.right(2 * k), 2),
                ),
                self.convolve(
                    start,
                    #[inline(always)]
                    |k| V::load_rows::<T, W>(src.right(2 * k + 1), 2),
                ),
            ]
        }
    }

    /// The sums over bytes, in order, for a vector of words: one row of `W`, or two if they fit.
    ///
    /// # Safety
    /// The rows must be readable, with the margins of `PutFn`.
    #[inline(always)]
    pub unsafe fn shuffled<const W: usize>(self, src: Cursor<T>) -> V {
        // SAFETY: the caller's duty. The loads span columns -1..7, or -3..W + 5.
        unsafe {
            let crosses_lanes = const { W > 8 && <V::Level as Level>::AVX512 };
            let bytes = if const { W <= 4 } {
                V::load_rows::<T, 8>(src.left(1), 2)
            } else if const { W == 8 } {
                V::load_rows::<T, 16>(src.left(3), 2)
            } else if crosses_lanes {
                V::load_masked(src.left(3).pointer, W + 8)
            } else {
                V::load_rows::<T, 16>(src.left(3).with_stride(8), 2)
            };
            self.convolve(
                None,
                #[inline(always)]
                |k| {
                    let indices = V::indices(&Pairs::<V, W, TAPS>::INDICES[k]);
                    if crosses_lanes {
                        bytes.permute_bytes(indices)
                    } else {
                        bytes.shuffle_bytes(indices)
                    }
                },
            )
        }
    }
}

struct Pairs<V, const W: usize, const TAPS: usize>(PhantomData<V>);

impl<V: Vector, const W: usize, const TAPS: usize> Pairs<V, W, TAPS> {
    /// For each pair of taps, the two bytes under it for each word of [`Taps::shuffled`].
    const INDICES: &[ByteIndices; 4] = &{
        let mut table = [ByteIndices([0; 64]); 4];
        let mut k = 0;
        while k < 4 {
            table[k] = byte_indices!(|byte| {
                let word = byte / 2;
                let own_byte = if W <= 4 {
                    1 + word % W + 8 * (word / W % 2)
                } else if W > 8 && <V::Level as Level>::AVX512 {
                    3 + word
                } else {
                    3 + word % 8
                };
                (own_byte + 2 * k + byte % 2).wrapping_sub(Taps::<u8, V, TAPS>::REACH)
            });
            k += 1;
        }
        table
    };
}
