//! Where a prediction goes: to finished samples, or to a compound's intermediate.

use core::arch::aarch64::*;

use crate::aarch64::vector::{Sums, store_u8, store_words};
use crate::av1::interpolation::{intermediate_bias, intermediate_bits};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::{BitDepth, Sample};

/// Rounds and stores a vector: one row of 8, or two rows if `W` is 2 or 4.
///
/// The stores need those rows to be writable at the sink's position.
pub(super) trait Sink: Copy {
    fn at(self, x: usize, y: usize) -> Self;

    /// Takes words at the intermediate's precision.
    unsafe fn store_intermediate<const W: usize>(self, words: int16x8_t);

    /// Takes the sums of one filter over 8-bit samples.
    unsafe fn store_word_sums<const W: usize>(self, sums: int16x8_t);

    /// Takes sums that are `bits` more precise than a sample.
    unsafe fn store_sums<const W: usize>(self, sums: Sums, bits: u32);
}

#[derive(Clone, Copy)]
pub(super) struct Samples<S> {
    pub dst: Cursor<S>,
    pub depth: BitDepth,
}

impl<S: Sample> Sink for Samples<S> {
    #[inline(always)]
    fn at(self, x: usize, y: usize) -> Self {
        Self { dst: self.dst.at(x, y), ..self }
    }

    #[inline(always)]
    unsafe fn store_intermediate<const W: usize>(self, words: int16x8_t) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { is_byte::<S>() } {
                return store_u8::<W>(self.dst.as_bytes(), vqrshrun_n_s16::<4>(words));
            }
            let words = vrshlq_s16(words, vdupq_n_s16(-(intermediate_bits(self.depth) as i16)));
            let max = vdupq_n_s16(self.depth.max_sample() as i16);
            store_words::<S, W>(self.dst, vminq_s16(vmaxq_s16(words, vdupq_n_s16(0)), max));
        }
    }

    #[inline(always)]
    unsafe fn store_word_sums<const W: usize>(self, sums: int16x8_t) {
        // SAFETY: the caller's duty.
        unsafe { store_u8::<W>(self.dst.as_bytes(), vqrshrun_n_s16::<6>(sums)) }
    }

    #[inline(always)]
    unsafe fn store_sums<const W: usize>(self, sums: Sums, bits: u32) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { is_byte::<S>() } {
                debug_assert_eq!(bits, 10);
                let words = vrshrn_high_n_s32::<10>(vrshrn_n_s32::<10>(sums.0), sums.1);
                store_u8::<W>(self.dst.as_bytes(), vqmovun_s16(words));
            } else {
                store_words::<S, W>(self.dst, sums.round_and_clip(bits, self.depth.max_sample()));
            }
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Intermediate {
    pub dst: Cursor<i16>,
    pub depth: BitDepth,
}

impl Sink for Intermediate {
    #[inline(always)]
    fn at(self, x: usize, y: usize) -> Self {
        Self { dst: self.dst.at(x, y), ..self }
    }

    #[inline(always)]
    unsafe fn store_intermediate<const W: usize>(self, words: int16x8_t) {
        // SAFETY: the caller's duty. Two rows of 4 are next to each other in an intermediate.
        unsafe {
            // A word that wrapped on its way here is put right by the bias.
            let words = vsubq_s16(words, vdupq_n_s16(intermediate_bias(self.depth) as i16));
            if W == 2 {
                store_words::<i16, 2>(self.dst, words)
            } else {
                store_words::<i16, 8>(self.dst, words)
            }
        }
    }

    #[inline(always)]
    unsafe fn store_word_sums<const W: usize>(self, sums: int16x8_t) {
        // SAFETY: the caller's duty.
        unsafe { self.store_intermediate::<W>(vrshrq_n_s16::<2>(sums)) }
    }

    #[inline(always)]
    unsafe fn store_sums<const W: usize>(self, sums: Sums, bits: u32) {
        // SAFETY: the caller's duty.
        unsafe {
            let words = match bits - intermediate_bits(self.depth) {
                6 => vrshrn_high_n_s32::<6>(vrshrn_n_s32::<6>(sums.0), sums.1),
                shift => sums.round(shift),
            };
            self.store_intermediate::<W>(words);
        }
    }
}
