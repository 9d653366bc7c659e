//! Where a prediction goes: to finished samples, or to a compound's intermediate.

use core::arch::aarch64::*;

use crate::aarch64::av1_average::{equal, store_blend};
use crate::aarch64::vector::{Sums, load_words, store_u8, store_words};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_mc::{Element, intermediate_bias, intermediate_bits};
use crate::vector::each;
use crate::{BitDepth, Sample};

/// Rounds and stores a vector: one row of 8, or two rows if `W` is 2 or 4.
///
/// The stores need those rows to be writable at the sink's position.
pub(super) trait Sink: Copy {
    const IS_INTERMEDIATE: bool;

    fn at(self, x: usize, y: usize) -> Self;

    /// Takes words at the intermediate's precision.
    unsafe fn store_intermediate<const W: usize>(self, words: int16x8_t);

    /// As [`store_intermediate`](Self::store_intermediate), for words that need no clipping. The second
    /// vector goes on from the first if `W` is 16, and is unused otherwise.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_legal<const W: usize>(self, [first, second]: [int16x8_t; 2]) {
        // SAFETY: the caller's duty.
        unsafe {
            self.store_intermediate::<W>(first);
            if W == 16 {
                self.at(8, 0).store_intermediate::<W>(second);
            }
        }
    }

    /// Takes a row of 16 [centred](super::bytes) sums. Those `ALONG_ROWS` are rounded twice.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_centred<const ALONG_ROWS: bool>(self, sums: [int16x8_t; 2]) {
        // SAFETY: the caller's duty.
        unsafe { self.store_legal::<16>(to_intermediate(sums)) }
    }

    /// Takes the sums of one filter over 8-bit samples.
    unsafe fn store_word_sums<const W: usize>(self, sums: int16x8_t);

    /// Takes 32-bit sums.
    unsafe fn store_sums<const W: usize>(self, sums: Sums, fraction: Fraction);
}

/// How much more precise than a sample a sum is.
#[derive(Clone, Copy)]
pub(super) enum Fraction {
    /// 6 bits. This only occurs at high depth.
    OnePass,
    /// 6 bits more than an intermediate.
    TwoPasses,
}

#[derive(Clone, Copy)]
pub(super) struct Samples<S> {
    pub dst: Cursor<S>,
    pub depth: BitDepth,
}

impl<S: Sample> Sink for Samples<S> {
    const IS_INTERMEDIATE: bool = false;

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_legal<const W: usize>(self, words: [int16x8_t; 2]) {
        // SAFETY: the caller's duty.
        unsafe {
            match const { (is_byte::<S>(), W) } {
                (true, 16) => vst1q_u8(
                    self.dst.pointer.cast(),
                    vqrshrun_high_n_s16::<4>(vqrshrun_n_s16::<4>(words[0]), words[1]),
                ),
                (true, _) => self.store_intermediate::<W>(words[0]),
                (false, _) => {
                    let shift = vdupq_n_s16(-(intermediate_bits(self.depth) as i16));
                    (0..W.div_ceil(8)).for_each(|n| {
                        store_words::<S, W>(self.dst.right(8 * n), vrshlq_s16(words[n], shift))
                    });
                }
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_centred<const ALONG_ROWS: bool>(self, [low, high]: [int16x8_t; 2]) {
        // SAFETY: the caller's duty. Saturating a centred sample to a signed byte is its clipping.
        unsafe {
            let centred = match ALONG_ROWS {
                true => vqrshrn_high_n_s16::<4>(
                    vqrshrn_n_s16::<4>(vrshrq_n_s16::<2>(low)),
                    vrshrq_n_s16::<2>(high),
                ),
                false => vqrshrn_high_n_s16::<6>(vqrshrn_n_s16::<6>(low), high),
            };
            vst1q_u8(
                self.dst.pointer.cast(),
                veorq_u8(vreinterpretq_u8_s8(centred), vdupq_n_u8(0x80)),
            );
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn at(self, x: usize, y: usize) -> Self {
        Self { dst: self.dst.at(x, y), ..self }
    }

    #[cfg_attr(optimised, inline(always))]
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

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_word_sums<const W: usize>(self, sums: int16x8_t) {
        // SAFETY: the caller's duty.
        unsafe { store_u8::<W>(self.dst.as_bytes(), vqrshrun_n_s16::<6>(sums)) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_sums<const W: usize>(self, sums: Sums, fraction: Fraction) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { is_byte::<S>() } {
                let words = vrshrn_high_n_s32::<10>(vrshrn_n_s32::<10>(sums.0), sums.1);
                store_u8::<W>(self.dst.as_bytes(), vqmovun_s16(words));
            } else {
                let bits = match fraction {
                    Fraction::OnePass => 6,
                    Fraction::TwoPasses => 6 + intermediate_bits(self.depth),
                };
                store_words::<S, W>(self.dst, sums.round_and_clip(bits, self.depth.max_sample()));
            }
        }
    }
}

/// A sink that takes everything at the intermediate's precision, with its bias.
pub(super) trait BiasedSink: Copy {
    fn depth(self) -> BitDepth;
    fn moved(self, x: usize, y: usize) -> Self;
    unsafe fn store_biased<const W: usize>(self, words: int16x8_t);
}

impl<K: BiasedSink> Sink for K {
    const IS_INTERMEDIATE: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn at(self, x: usize, y: usize) -> Self {
        self.moved(x, y)
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_intermediate<const W: usize>(self, words: int16x8_t) {
        // SAFETY: the caller's duty. A word that wrapped on its way here is put right by the bias.
        unsafe {
            self.store_biased::<W>(vsubq_s16(
                words,
                vdupq_n_s16(intermediate_bias(self.depth()) as i16),
            ))
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_word_sums<const W: usize>(self, sums: int16x8_t) {
        // SAFETY: the caller's duty.
        unsafe { self.store_intermediate::<W>(vrshrq_n_s16::<2>(sums)) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_sums<const W: usize>(self, sums: Sums, fraction: Fraction) {
        // SAFETY: the caller's duty.
        unsafe {
            self.store_intermediate::<W>(match fraction {
                Fraction::OnePass => sums.round(6 - intermediate_bits(self.depth())),
                Fraction::TwoPasses => vrshrn_high_n_s32::<6>(vrshrn_n_s32::<6>(sums.0), sums.1),
            });
        }
    }
}

/// Its stride is the block's width, so two rows of 4 are next to each other.
#[derive(Clone, Copy)]
pub(super) struct Intermediate {
    pub dst: Cursor<i16>,
    pub depth: BitDepth,
}

impl BiasedSink for Intermediate {
    #[cfg_attr(optimised, inline(always))]
    fn depth(self) -> BitDepth {
        self.depth
    }

    #[cfg_attr(optimised, inline(always))]
    fn moved(self, x: usize, y: usize) -> Self {
        Self { dst: self.dst.at(x, y), ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_biased<const W: usize>(self, words: int16x8_t) {
        // SAFETY: the caller's duty.
        unsafe {
            if W == 2 {
                store_words::<i16, 2>(self.dst, words)
            } else {
                store_words::<i16, 8>(self.dst, words)
            }
        }
    }
}

/// Finished samples, by way of the average with an intermediate or with whole samples. `W` is at least 8.
#[derive(Clone, Copy)]
pub(super) struct Blended<S, T> {
    pub dst: Cursor<S>,
    pub other: Cursor<T>,
    pub depth: BitDepth,
}

impl<S: Sample, T: Element> BiasedSink for Blended<S, T> {
    #[cfg_attr(optimised, inline(always))]
    fn depth(self) -> BitDepth {
        self.depth
    }

    #[cfg_attr(optimised, inline(always))]
    fn moved(self, x: usize, y: usize) -> Self {
        Self { dst: self.dst.at(x, y), other: self.other.at(x, y), ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_biased<const W: usize>(self, words: int16x8_t) {
        // SAFETY: the caller's duty, and the other prediction has the same rows.
        unsafe {
            let mut other = load_words::<T, W>(self.other);
            if !T::IS_INTERMEDIATE {
                other = vshlq_s16(other, vdupq_n_s16(intermediate_bits(self.depth) as i16));
                other = vsubq_s16(other, vdupq_n_s16(intermediate_bias(self.depth) as i16));
            }
            store_blend::<S, W>(self.dst, equal::<S>(other, words, self.depth));
        }
    }
}

/// [Centred](super::bytes) sums at the intermediate's precision, and no longer centred.
#[cfg_attr(optimised, inline(always))]
pub(super) fn to_intermediate(sums: [int16x8_t; 2]) -> [int16x8_t; 2] {
    // SAFETY: NEON is in the baseline.
    each(sums, |sums| unsafe { vrsraq_n_s16::<2>(vdupq_n_s16(8192 >> 2), sums) })
}
