//! Fetching the samples under each column's taps, with loads that stay inside the row.
//!
//! A *window* is what one load brings. Where it would cross an end of the row it moves inwards, and
//! its indices move the other way. Clamping those too repeats the row's first or last sample.

use super::{ScaledVector, Span, Windows};
use crate::sample::is_byte;
use crate::vector::{BySample, Vector, unroll_for};

/// For each byte of a group, the sample that it comes from, counted from the span's first.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn sample_offsets<V: Vector, S>(span: Span, positions: V, group: usize) -> V {
    let whole = positions.shr_u32(span.bits);
    let whole = whole.shuffle(&[0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12]);
    let (first, next) =
        if is_byte::<S>() { (0x0302_0100, 0x0404_0404) } else { (0x0101_0000, 0x0202_0202) };
    // SAFETY: `positions` proves that the CPU runs the vector.
    whole.add_i8(unsafe { V::splat_i32(first + next * group as i32) })
}

/// Turns a group's offsets in a window of `length` samples into the indices that pick it.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn to_byte_indices<V: ScaledVector, S>(span: Span, offsets: V, length: usize) -> V {
    // SAFETY: `offsets` proves that the CPU runs the vector.
    unsafe {
        let offsets = if span.overhangs { offsets.max_i8(V::zero()) } else { offsets };
        let offsets = offsets.min_i8(V::splat_i8(length as i8 - 1));
        if is_byte::<S>() {
            return offsets;
        }
        offsets.add_i8(offsets).add_i8(V::splat_i16(0x0100)).to_pairs()
    }
}

/// Each lane has windows of its own, for vectors of at most two lanes and rows that fill one.
///
/// Four columns start at most 6 samples apart. So one window of bytes holds all their taps, and one
/// of words holds a pair for each.
#[derive(Clone, Copy)]
pub(crate) struct ByLane<V> {
    indices: [V; 4],
    starts: [[usize; 2]; 4],
}

impl<V: ScaledVector> Windows<V> for ByLane<V> {
    #[cfg_attr(optimised, inline(always))]
    fn new<S>(span: Span, positions: V) -> Self {
        const { assert!(V::BYTES <= 32) };
        let length = 16 / size_of::<S>();
        let last_start = (span.row_length - length) as isize;
        let lanes = [0, (span.phase + 4 * span.step) >> span.bits];
        let mut windows = Self { indices: [positions; 4], starts: [[0; 2]; 4] };
        unroll_for!(group in [0, 1, 2, 3] {
            let window = if is_byte::<S>() { 0 } else { group };
            unroll_for!(lane in [0, 1] {
                let start = (span.first + lanes[lane] as isize + 2 * window as isize).min(last_start);
                windows.starts[group][lane] = if span.overhangs { start.max(0) } else { start } as usize;
            });
            // The same starts, counted from the span's first sample.
            let starts = sample_offsets::<V, S>(span, positions, window).shuffle(&[0; 16]);
            // SAFETY: `positions` proves that the CPU runs the vector.
            let starts = unsafe {
                let starts = starts.min_i8(V::splat_i8((last_start - span.first).min(64) as i8));
                if span.overhangs { starts.max_i8(V::splat_i8((-span.first).max(-64) as i8)) } else { starts }
            };
            let offsets = sample_offsets::<V, S>(span, positions, group).sub_i8(starts);
            windows.indices[group] = to_byte_indices::<V, S>(span, offsets, length);
        });
        windows
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn fetch<S>(&self, row: *const S) -> [V; 4] {
        let mut groups = self.indices;
        unroll_for!(group in [0, 1, 2, 3] {
            let starts = self.starts[if is_byte::<S>() { 0 } else { group }];
            // SAFETY: the caller vouches for the row, and no window starts too late to fit in it.
            let window = unsafe { V::gather::<u8, 16>(|lane| row.add(starts[lane]).cast_mut().cast()) };
            groups[group] = window.shuffle_bytes(self.indices[group]);
        });
        groups
    }
}

/// For a row of fewer than 16 bytes, every lane has its first 8 and then its last 8.
#[derive(Clone, Copy)]
pub(crate) struct Halves<V> {
    indices: [V; 2],
    second_start: usize,
}

impl<V: ScaledVector> Windows<V> for Halves<V> {
    #[cfg_attr(optimised, inline(always))]
    fn suits<S>(row_length: usize, _: u32) -> bool {
        is_byte::<S>() && row_length < 16
    }

    #[cfg_attr(optimised, inline(always))]
    fn new<S>(span: Span, positions: V) -> Self {
        let mut indices = [positions; 2];
        unroll_for!(group in [0, 1] {
            // SAFETY: `positions` proves that the CPU runs the vector.
            unsafe {
                let offsets = sample_offsets::<V, S>(span, positions, group).add_i8(V::splat_i8(span.first as i8));
                // From the ninth on, a sample comes later by as many as the halves have in common.
                let is_late = offsets.sub_saturating_u8(V::splat_i8(7)).shl_i16(3);
                let skipped = is_late.min_u8(V::splat_i8(16 - span.row_length as i8));
                indices[group] = to_byte_indices::<V, S>(span, offsets.add_i8(skipped), 16);
            }
        });
        Self { indices, second_start: span.row_length - 8 }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn fetch<S>(&self, row: *const S) -> [V; 4] {
        // SAFETY: the caller vouches for the row, which has both halves.
        let window = unsafe {
            V::repeat::<S, 8>(row).interleave_low_64(V::repeat::<S, 8>(row.add(self.second_start)))
        };
        [
            window.shuffle_bytes(self.indices[0]),
            window.shuffle_bytes(self.indices[1]),
            window,
            window,
        ]
    }
}
