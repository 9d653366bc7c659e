//! Operations that the others make up, on elements as wide as a sample type.

use super::Vector;
use crate::Sample;
use crate::sample::{is_byte, to_word};
use crate::vector::unroll::unroll_for;

/// Elements are signed, and as wide as `S`. A *segment* is `W` of them.
pub(crate) trait BySample: Vector {
    /// # Safety
    /// The CPU must run the vector.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn splat<S>(value: i16) -> Self {
        // SAFETY: the caller's duty.
        unsafe { if is_byte::<S>() { Self::splat_i8(value as i8) } else { Self::splat_i16(value) } }
    }

    /// # Safety
    /// The CPU must run the vector.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn splat_sample<S: Sample>(sample: S) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::repeat::<S, 1>(&sample) }
    }

    /// One sample in every word, whatever its own width.
    ///
    /// # Safety
    /// The CPU must run the vector.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn splat_word<S: Sample>(sample: S) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::splat_i16(to_word(sample)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add<S>(self, other: Self) -> Self {
        if is_byte::<S>() { self.add_i8(other) } else { self.add_i16(other) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_saturating<S>(self, other: Self) -> Self {
        if is_byte::<S>() { self.add_saturating_i8(other) } else { self.add_saturating_i16(other) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn min<S>(self, other: Self) -> Self {
        if is_byte::<S>() { self.min_i8(other) } else { self.min_i16(other) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn max<S>(self, other: Self) -> Self {
        if is_byte::<S>() { self.max_i8(other) } else { self.max_i16(other) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn abs<S>(self) -> Self {
        if is_byte::<S>() { self.abs_i8() } else { self.abs_i16() }
    }

    /// In each lane, the segments of the two in turn: those of the low halves, then of the high. A
    /// segment is 1, 2, 4 or 8 bytes.
    #[cfg_attr(optimised, inline(always))]
    fn zip<S, const W: usize>(self, other: Self) -> [Self; 2] {
        match const { W * size_of::<S>() } {
            1 => [self.interleave_low_8(other), self.interleave_high_8(other)],
            2 => [self.interleave_low_16(other), self.interleave_high_16(other)],
            4 => [self.interleave_low_32(other), self.interleave_high_32(other)],
            _ => [self.interleave_low_64(other), self.interleave_high_64(other)],
        }
    }

    /// In each lane, the even segments of `self` and then those of `other`. A segment is 4 or 8
    /// bytes.
    #[cfg_attr(optimised, inline(always))]
    fn unzip<S, const W: usize>(self, other: Self) -> Self {
        match const { W * size_of::<S>() } {
            4 => self.even_32(other),
            _ => self.interleave_low_64(other),
        }
    }

    /// [`shuffle_bytes`](super::Arithmetic::shuffle_bytes) with the same indices in every lane.
    #[cfg_attr(optimised, inline(always))]
    fn shuffle(self, indices: &[u8; 16]) -> Self {
        // SAFETY: `self` proves that the CPU runs the vector, and the indices fill a lane.
        self.shuffle_bytes(unsafe { Self::repeat::<u8, 16>(indices.as_ptr()) })
    }
}

impl<V: Vector> BySample for V {}

/// Transposes the 8x8 words in each lane of the rows.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn transpose_words<V: Vector>(mut rows: [V; 8]) -> [V; 8] {
    // Three perfect shuffles are a transposition.
    unroll_for!(_round in [0, 1, 2] {
        let before = rows;
        unroll_for!(y in [0, 1, 2, 3] {
            [rows[2 * y], rows[2 * y + 1]] = before[y].zip::<u16, 1>(before[y + 4]);
        });
    });
    rows
}
