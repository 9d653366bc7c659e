//! The negative angles of large blocks with AVX-512, which keeps the extended line in registers.
//!
//! A permutation takes the place of each load from the line, so nothing waits for a store. A vector
//! holds one or two whole rows.

use core::marker::PhantomData;

use super::large::extended;
use super::moves::LaneOf;
use super::pairs::{LARGE, blend_words};
use super::row::store_rows;
use crate::Sample;
use crate::cursor::Cursor;
use crate::standard::hevc_intra::angles::Angle;
use crate::vector::hevc_intra::shuffles::Steps;
use crate::vector::hevc_intra::sides::Sides;
use crate::vector::{byte_indices, tabulate};
use crate::x86::vector::X86Vector;

/// A line from `1 - N` to `N`, in one vector or two. Holding one proves that the level is
/// AVX-512.
///
/// Each `unsafe` method needs the block to be writable.
#[derive(Clone, Copy)]
pub(super) struct Line<V, S, const N: usize> {
    vectors: [V; 2],
    angle: Angle,
    sample: PhantomData<S>,
}

impl<V: X86Vector, S: Sample, const N: usize> Line<V, S, N> {
    const ROW_BYTES: usize = N * size_of::<S>();
    /// The rows in a vector.
    const ROWS: usize = V::BYTES.div_ceil(Self::ROW_BYTES);
    /// The place of sample 0.
    const ORIGIN: usize = (N - 1) * size_of::<S>();

    /// # Safety
    /// The level must be AVX-512 and the CPU must run it, the sides must be readable, and the angle
    /// must be negative.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(sides: Sides<S, N>, angle: Angle) -> Self {
        // SAFETY: the caller's duty. Each half of the line is a vector, or else a lane.
        let vectors = unsafe {
            if const { Self::ROWS == 1 } {
                let [below, main] = extended::<V, S, N>(sides, angle);
                [below.0[0], main.0[0]]
            } else {
                let [below, main] = extended::<LaneOf<V>, S, N>(sides, angle);
                [V::repeat::<_, 2>([below.0[0], main.0[0]].as_ptr()); 2]
            }
        };
        Self { vectors, angle, sample: PhantomData }
    }

    /// The bytes at these places in the vectors.
    #[cfg_attr(optimised, inline(always))]
    fn pick(self, places: V) -> V {
        let [low, high] = self.vectors;
        // SAFETY: `self` proves the level.
        unsafe {
            if const { Self::ROWS == 1 } {
                low.permute_bytes_with(high, places)
            } else {
                low.permute_bytes(places)
            }
        }
    }

    /// What to add to places to move them on by some samples.
    #[cfg_attr(optimised, inline(always))]
    fn distance(self, samples: i8) -> V {
        // SAFETY: `self` proves the level.
        unsafe { V::splat_i8(samples * size_of::<S>() as i8) }
    }

    /// For a horizontal mode, the place of each lane's window in the first rows.
    #[cfg_attr(optimised, inline(always))]
    fn column_windows(self, starts: &[i8; 4]) -> V {
        let across = &const { byte_indices!(|byte| byte % Self::ROW_BYTES / 16) };
        let down =
            &const { byte_indices!(|byte| Self::ORIGIN + byte / Self::ROW_BYTES * size_of::<S>()) };
        // SAFETY: `self` proves the level.
        unsafe {
            let starts = V::repeat::<_, 1>(starts).shuffle_bytes(V::indices(across));
            let bytes = if size_of::<S>() == 2 { starts.add_i8(starts) } else { starts };
            bytes.add_i8(V::indices(down))
        }
    }

    /// Mode 18.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn diagonal(self, mut dst: Cursor<S>) {
        let first = &const {
            byte_indices!(|byte| Self::ORIGIN + byte % Self::ROW_BYTES
                - byte / Self::ROW_BYTES % N * size_of::<S>())
        };
        // SAFETY: the caller's duty.
        unsafe {
            let mut places = V::indices(first);
            for _ in 0..N / Self::ROWS {
                store_rows::<V, S, N, false>(self.pick(places), dst);
                places = places.sub_i8(self.distance(Self::ROWS as i8));
                dst = dst.down(Self::ROWS);
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn horizontal_bytes(self, mut dst: Cursor<S>) {
        // SAFETY: the caller's duty, and every angle has a table.
        unsafe {
            let table = LARGE.get_unchecked(self.angle.0);
            let [low, high] = table.columns::<V, N>(0);
            let mut windows = self.column_windows(&table.column_windows);
            for _ in 0..N / Self::ROWS {
                let low = low.weigh(self.pick(low.indices.add_i8(windows)));
                let high = high.weigh(self.pick(high.indices.add_i8(windows)));
                store_rows::<V, S, N, false>(low.pack_i16_to_u8(high), dst);
                windows = windows.add_i8(self.distance(Self::ROWS as i8));
                dst = dst.down(Self::ROWS);
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn vertical_bytes(self, mut dst: Cursor<S>) {
        let columns = &const { byte_indices!(|byte| Self::ORIGIN + byte % N) };
        // SAFETY: the caller's duty, and every angle has a table.
        unsafe {
            let table = LARGE.get_unchecked(self.angle.0);
            for band in 0..N / 8 {
                let places = V::indices(columns).add_i8(self.distance(table.row_windows[band]));
                let (low, high) = (self.pick(places), self.pick(places.add_i8(self.distance(8))));
                for step in 0..8 / Self::ROWS {
                    let blend = table.rows::<V, N>(8 * band + step * Self::ROWS);
                    store_rows::<V, S, N, false>(blend.of(low).pack_i16_to_u8(blend.of(high)), dst);
                    dst = dst.down(Self::ROWS);
                }
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn horizontal_words(self, mut dst: Cursor<S>) {
        // SAFETY: the caller's duty, and every angle has a table.
        unsafe {
            let steps = Steps::all::<S>().get_unchecked(self.angle.0);
            let weights = V::repeat::<S, N>(steps.column_weights.as_ptr().cast());
            let columns = V::repeat::<S, N>(steps.columns.as_ptr().cast());
            let mut places = columns.add_i8(self.column_windows(&steps.windows));
            let mut near = self.pick(places);
            for _ in 0..N / Self::ROWS {
                let far = self.pick(places.add_i8(self.distance(1)));
                store_rows::<V, S, N, false>(blend_words(near, far, weights), dst);
                places = places.add_i8(self.distance(Self::ROWS as i8));
                near = if Self::ROWS == 1 { far } else { self.pick(places) };
                dst = dst.down(Self::ROWS);
            }
        }
    }

    /// For 8x8: a row's start is a byte of one table, and its weight a word of another.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn vertical_words(self, mut dst: Cursor<S>) {
        let columns = &const { byte_indices!(|byte| Self::ORIGIN + byte % Self::ROW_BYTES) };
        let spreads = &const {
            tabulate!(4, |step| {
                let y = 2 * step;
                [
                    byte_indices!(|byte| y + byte / 16),
                    byte_indices!(|byte| 2 * (y + byte / 16) + byte % 2),
                ]
            })
        };
        // SAFETY: the caller's duty, and every angle has a table.
        unsafe {
            let steps = Steps::all::<S>().get_unchecked(self.angle.0);
            let starts = V::repeat::<_, 8>(steps.rows.as_ptr());
            // A row has the weight of the column with its number.
            let weights = V::repeat::<_, 16>(steps.column_weights.as_ptr());
            for [to_starts, to_weights] in spreads {
                let starts = starts.add_i8(starts).shuffle_bytes(V::indices(to_starts));
                let places = starts.add_i8(V::indices(columns));
                let (near, far) = (self.pick(places), self.pick(places.add_i8(self.distance(1))));
                let weights = weights.shuffle_bytes(V::indices(to_weights));
                store_rows::<V, S, N, false>(blend_words(near, far, weights), dst);
                dst = dst.down(2);
            }
        }
    }
}
