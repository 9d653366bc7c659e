//! The fetched filters of a row's columns, and their products with bytes and with words.

use core::arch::x86_64::{_mm_castpd_si128, _mm_setr_pd};

use super::lanes::Lanes;
use crate::vector::av1_warp::walk::{FilterTable, Walk};
use crate::vector::{ByteIndices, Layout, byte_indices};
use crate::x86::vector::{Xmm, elements};

/// Neighbouring bytes are two taps apart, so the two large taps never meet in one word. The low
/// bytes of a 32-bit element are then a pair of neighbouring taps, and so are the high ones.
const TAP_ORDER: [usize; 8] = [0, 2, 1, 3, 4, 6, 5, 7];

pub(super) static TABLE: FilterTable = FilterTable::new(TAP_ORDER);

/// Fetches a pass's filters one row early, so that the multiplies do not wait for them.
pub(super) struct Fetcher<V, const ROWS: usize> {
    walk: Walk,
    next: [Filters<V>; 2],
}

impl<V: Lanes, const ROWS: usize> Fetcher<V, ROWS> {
    /// # Safety
    /// The CPU must run the level, and the walk's pass must have `ROWS` rows.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(walk: Walk) -> Self {
        // SAFETY: the caller's duty.
        let next = unsafe { [Filters::load(walk, 0, 0), Filters::load(walk, 0, V::PARTS - 1)] };
        Self { walk, next }
    }

    /// The filters of a part of `row`. Rows are taken in order.
    #[cfg_attr(optimised, inline(always))]
    pub fn take(&mut self, row: usize, part: usize) -> Filters<V> {
        let filters = self.next[part];
        if row < ROWS - 1 {
            // SAFETY: `new` was promised the level and the rows.
            self.next[part] = unsafe { Filters::load(self.walk, row + 1, part) };
        }
        filters
    }
}

/// The first and the last four taps of each column.
#[derive(Clone, Copy)]
pub(super) struct Filters<V>([V; 2]);

impl<V: Lanes> Filters<V> {
    /// # Safety
    /// The CPU must run the level, and `row` must be one of the walk's pass.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(walk: Walk, row: usize, part: usize) -> Self {
        // SAFETY: the caller's duty.
        let (left, right) =
            unsafe { (Self::alternate(walk, 0, row, part), Self::alternate(walk, 4, row, part)) };
        Self([
            left.pick_32::<{ elements([0, 2], [0, 2]) }>(right),
            left.pick_32::<{ elements([1, 3], [1, 3]) }>(right),
        ])
    }

    /// In each lane, the filters of its two columns among the four from `column` on.
    ///
    /// # Safety
    /// As for [`load`](Self::load), and `column` must be 0 or 4.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn alternate(walk: Walk, column: usize, row: usize, part: usize) -> V {
        // SAFETY: the caller's duty.
        V::from_lanes(
            part,
            #[cfg_attr(optimised, inline(always))]
            |parity| unsafe {
                // As floats, because only `movhps` loads into the high half.
                let read =
                    |step| walk.at(column + parity + step, row).cast::<f64>().read_unaligned();
                Xmm::new(_mm_castpd_si128(_mm_setr_pd(read(0), read(2)))).opaque()
            },
        )
        .opaque()
    }

    /// `start` plus the scaled sums, given each column's inputs 0 and 1, 2 and 3, and so on.
    #[cfg_attr(optimised, inline(always))]
    pub fn apply_to_pairs(self, start: V, pairs: [V; 4]) -> V {
        let Self([first, last]) = self;
        // SAFETY: `self` proves the level.
        let high_bytes = unsafe { V::splat_i16(-1 << 8) };
        start
            .add_madd_i16(first.shl_i16(8), pairs[0])
            .add_madd_i16(first.and(high_bytes), pairs[1])
            .add_madd_i16(last.shl_i16(8), pairs[2])
            .add_madd_i16(last.and(high_bytes), pairs[3])
    }

    /// `Round2(sum, 3)`, given a row of 16 bytes in each lane. It is in each column's high word.
    #[cfg_attr(optimised, inline(always))]
    pub fn apply_to_bytes(self, bytes: V, part: usize) -> V {
        const fn windows(first_tap: usize) -> ByteIndices {
            byte_indices!(|byte| byte / 16 % 2
                + byte % 16 / 4 * 2
                + TAP_ORDER[first_tap + byte % 4])
        }
        let Self([first, last]) = self;
        // SAFETY: `self` proves the level, and the part's indices are inside their tables.
        unsafe {
            let [early, late] = const { &[windows(0), windows(4)] };
            let early = bytes.shuffle_bytes(V::load(&raw const early.0[16 * part]).opaque());
            let late = bytes.shuffle_bytes(V::load(&raw const late.0[16 * part]).opaque());
            // One word sums the even taps and one the odd. Neither exceeds 128 * 255.
            let halves = early.madd_u8_i8(first).add_i16(late.madd_u8_i8(last));
            V::splat_i32(4 << 13).add_madd_i16(halves, V::splat_i16(1 << 13))
        }
    }
}
