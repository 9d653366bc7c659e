//! The horizontal filters of one vector's columns.

use super::{ScaledVector, Windows};
use crate::sample::is_byte;
use crate::vector::{BySample, unroll_for};

/// All that filtering a row needs.
#[derive(Clone, Copy)]
pub(super) struct Columns<V, W> {
    windows: W,
    taps: [V; 4],
}

impl<V: ScaledVector, W: Windows<V>> Columns<V, W> {
    /// `bytes` are each column's first four taps and its next four. For words, they are shifted left
    /// by `gain`.
    #[cfg_attr(optimised, inline(always))]
    pub fn new<S>(windows: W, bytes: [V; 2], gain: u32) -> Self {
        const NONE: u8 = 0x80;
        const TO_HIGH_BYTES: [[u8; 16]; 2] = [
            [NONE, 0, NONE, 1, NONE, 4, NONE, 5, NONE, 8, NONE, 9, NONE, 12, NONE, 13],
            [NONE, 2, NONE, 3, NONE, 6, NONE, 7, NONE, 10, NONE, 11, NONE, 14, NONE, 15],
        ];
        let mut taps = [bytes[0], bytes[1], bytes[0], bytes[1]];
        if !is_byte::<S>() {
            unroll_for!(pair in [0, 1, 2, 3] {
                taps[pair] = bytes[pair / 2].shuffle(&TO_HIGH_BYTES[pair % 2]).shr_i16(8 - gain).to_pairs();
            });
        }
        Self { windows, taps }
    }

    /// `start` plus the products of each column's first `PAIRS` pairs of taps, shifted left by `bits`.
    /// Taps of bytes sum to `total`.
    ///
    /// # Safety
    /// As for [`Windows::fetch`].
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn filter<S, const PAIRS: usize>(
        &self,
        row: *const S,
        start: V,
        total: i32,
        bits: u32,
    ) -> V {
        // SAFETY: the caller's duty.
        let samples = unsafe { self.windows.fetch(row) };
        if const { is_byte::<S>() && PAIRS <= 2 } {
            return start.add_byte_products::<1>(samples, self.taps, total, bits);
        } else if const { is_byte::<S>() } {
            return start.add_byte_products::<2>(samples, self.taps, total, bits);
        }
        let mut sums = start;
        unroll_for!(pair in [0, 1, 2, 3] {
            if pair < PAIRS {
                sums = sums.add_pair_products(samples[pair], self.taps[pair]);
            }
        });
        sums.shl_i32(bits)
    }
}
