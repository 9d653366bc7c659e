//! The taps, in the form that a multiply-add wants.

use core::marker::PhantomData;

use crate::sample::is_byte;
use crate::vector::av1_mc::leaf::word_taps;
use crate::x86::vector::X86Vector;

/// A multiple of [`word_taps`].
pub(super) type WordTaps = [[i16; 8]; 96];

/// The halved taps times 1, 4, 16, 64 and 256.
pub(super) static WORD_TAPS: [WordTaps; 5] = {
    let (mut table, mut slot) = ([word_taps(); 5], 0);
    while slot < 5 * 96 * 8 {
        let scale = slot / (96 * 8);
        table[scale][slot / 8 % 96][slot % 8] <<= 2 * scale;
        slot += 1;
    }
    table
};

/// The halved taps, each pair twice: a load repeats 32 bits by itself, but needs a shuffle for 16.
/// The bilinear ones are cut further, to a sum of 16, which needs no first rounding.
static BYTE_TAPS: [[i8; 16]; 96] = {
    let (words, mut table, mut slot) = (word_taps(), [[0; 16]; 96], 0);
    while slot < 96 * 16 {
        let (row, byte) = (slot / 16, slot % 16);
        let divisor = if row / 16 == 3 { 4 } else { 1 };
        table[row][byte] = (words[row][byte / 4 * 2 + byte % 2] / divisor) as i8;
        slot += 1;
    }
    table
};

/// A filter of `TAPS` taps over elements of type `T`: each pair of taps, repeated across a vector.
#[derive(Clone, Copy)]
pub(super) struct Taps<T, V, const TAPS: usize>(pub [V; 4], PhantomData<T>);

impl<T: Copy, V: X86Vector, const TAPS: usize> Taps<T, V, TAPS> {
    /// The columns or rows that the filter reaches before its own.
    pub const REACH: usize = TAPS.saturating_sub(2) / 2;

    /// The log2 of the taps' sum.
    pub const BITS: u32 = if TAPS == 2 && is_byte::<T>() { 4 } else { 6 };

    /// Taps over words come from `words`.
    ///
    /// # Safety
    /// The CPU must run the vector's level.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(row: usize, words: &WordTaps) -> Self {
        // SAFETY: the caller's duty, and a row has four pairs.
        unsafe {
            let mut pairs = [V::zero(); 4];
            for (k, pair) in pairs[..TAPS / 2].iter_mut().enumerate() {
                *pair = if const { is_byte::<T>() } {
                    V::repeat::<i8, 4>(BYTE_TAPS[row][4 * k..].as_ptr())
                } else {
                    V::repeat::<i16, 2>(words[row][2 * k..].as_ptr())
                };
            }
            Self(pairs, PhantomData)
        }
    }

    /// Sums `pairs(k)` times the `k`th pair of taps onto `start`, in elements twice the size of `T`.
    #[cfg_attr(optimised, inline(always))]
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
}
