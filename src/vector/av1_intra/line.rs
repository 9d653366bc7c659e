//! An edge of a directional mode, made ready to interpolate in.
//!
//! Interval `e` runs from the edge's sample `e - 1` to its sample `e`, so the first starts at the
//! corner. The left column is turned to run downward. An upsampled edge has the first half of each
//! interval in that place, and the second half [`SECOND_HALVES`] further on. So neighbouring samples
//! of a block always have neighbouring intervals.

use core::hint::assert_unchecked;

use super::IntraVector;
use super::filters::{filtered, halfway};
use super::rows::counting;
use crate::Sample;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_intra::{Direction, Moded, UPSAMPLE};
use crate::vector::{BySample, Isa, Vector, by_depth, each, tabulate};

pub(super) const SECOND_HALVES: usize = 64;
/// The room before the first interval, for a vector whose other samples come from the other edge.
const BEFORE: usize = 96;
const LENGTH: usize = BEFORE + 128 + 64;

/// A row for each vector of [`IntraVector::intervals`].
pub(super) type Room = Scratch<i16, LENGTH, 2>;

/// Where an edge is, and what is to be done to it.
#[derive(Clone, Copy)]
pub(crate) struct Edge<S> {
    pub corner: *const S,
    /// The samples that it has, after which the last is repeated.
    pub length: usize,
    /// The samples that a filter applies to, if not to all.
    pub inside: Option<usize>,
    pub treatment: u8,
    pub max: i16,
}

impl<S: Sample> Moded<S> {
    /// Tells the compiler the heights that go with the width.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) unsafe fn assume_size(self, width: usize) {
        // SAFETY: the caller's block has a transform size.
        unsafe {
            assert_unchecked(self.height >= (width / 4).max(4));
            assert_unchecked(self.height <= (4 * width).min(64));
        }
    }

    /// One of the block's edges, whose own direction is `delta` degrees from the mode's.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) unsafe fn edge(self, width: usize, length: usize, delta: usize) -> Edge<S> {
        // SAFETY: the caller's angle is one of the entry's, and no larger block is upsampled.
        let treatment = unsafe {
            let treatment = Direction(self.mode).treatment(width, self.height, delta);
            assert_unchecked(treatment < UPSAMPLE + u8::from(width <= 8));
            treatment
        };
        let max = by_depth!(S, self.depth, |depth| depth.max_sample() as i16);
        Edge { corner: self.corner, length, inside: None, treatment, max }
    }
}

/// The first interval. Any of its room may be read, but only what was prepared has a meaning.
#[derive(Clone, Copy)]
pub(super) struct Line(pub *mut i16);

impl Line {
    /// Prepares at least the first `count` intervals, which are at most 129, or 16 if upsampled.
    ///
    /// # Safety
    /// The corner and the edge must be readable, in whole vectors.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new<V: IntraVector, S: Sample, const IS_LEFT: bool>(
        room: &mut Room,
        edge: Edge<S>,
        count: usize,
    ) -> Self {
        V::freeze(room);
        let line = Self(room.cursor().right(BEFORE).pointer);
        // SAFETY: the caller's duty, and the room has whole vectors for that many intervals.
        unsafe {
            let last =
                if IS_LEFT { edge.corner.sub(edge.length) } else { edge.corner.add(edge.length) };
            let (corner, last) = (V::splat_word(*edge.corner), V::splat_word(*last));
            let mut current = edge.samples::<V, IS_LEFT>(0, last);
            let (mut previous, mut previous_ends, mut first) = (corner, corner, 0);
            loop {
                let next = match first + V::WORDS < edge.length {
                    true => edge.samples::<V, IS_LEFT>(first + V::WORDS, last),
                    false => last,
                };
                let (before, after) = (lane_before(previous, current), lane_after(current, next));
                let near = [before.align_bytes::<14>(current), current.align_bytes::<2>(after)];
                let far = [before.align_bytes::<12>(current), current.align_bytes::<4>(after)];
                if edge.treatment == 0 {
                    line.store::<V, S>(first, near[0], current);
                } else if edge.treatment == UPSAMPLE {
                    let middles = halfway([far[0], near[0], current, near[1]], edge.max);
                    line.store::<V, S>(first, near[0], middles);
                    line.store::<V, S>(first + SECOND_HALVES, middles, current);
                } else {
                    let mut ends = filtered(current, near, far, edge.treatment);
                    if let Some(inside) = edge.inside {
                        ends = first_of(ends, current, inside as i16 - first as i16);
                    }
                    let starts = lane_before(previous_ends, ends).align_bytes::<14>(ends);
                    line.store::<V, S>(first, starts, ends);
                    previous_ends = ends;
                }
                if first + V::WORDS >= count {
                    return line;
                }
                // Peeling the first rounds off would only make the code larger.
                (previous, current, first) = (current, next, V::Isa::hidden(first + V::WORDS));
            }
        }
    }

    /// Makes the `count` intervals from `first` on, at most 32, stay where the one before them ends.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn level_off<V: IntraVector, S>(self, first: usize, count: usize) {
        // SAFETY: the caller has prepared the interval before, and the room has 64 after any.
        unsafe {
            let [start, rise] = each([0, LENGTH], |row| *self.0.add(row + first - 1));
            let end = match is_byte::<S>() && V::PAIRS_BYTES {
                true => V::splat_i16((start as u16 >> 8) as i16),
                false => V::splat_i16(start.wrapping_add(rise)),
            };
            for n in 0..count.div_ceil(V::WORDS) {
                self.store::<V, S>(first + n * V::WORDS, end, end);
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store<V: IntraVector, S>(self, first: usize, starts: V, ends: V) {
        let intervals = V::intervals::<S>(starts, ends);
        // SAFETY: the caller keeps to the room.
        unsafe {
            intervals[0].store(self.0.add(first));
            if !(is_byte::<S>() && V::PAIRS_BYTES) {
                intervals[1].store(self.0.add(LENGTH + first));
            }
        }
    }

    /// What `load` gives for each of the two rows.
    #[cfg_attr(optimised, inline(always))]
    pub fn both<T>(self, load: impl Fn(*mut i16) -> T) -> [T; 2] {
        [load(self.0), load(self.0.wrapping_add(LENGTH))]
    }
}

impl<S: Sample> Edge<S> {
    /// A vector of the samples from `first` on, as words.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn samples<V: IntraVector, const IS_LEFT: bool>(self, first: usize, last: V) -> V {
        const REVERSED: &[u8; 16] = &tabulate!(16, |byte| (14 - byte / 2 * 2 + byte % 2) as u8);
        // SAFETY: the caller vouches for the vector.
        let samples = unsafe {
            let from = if IS_LEFT {
                self.corner.sub(first + V::WORDS)
            } else {
                self.corner.add(1 + first)
            };
            V::load_widened(from)
        };
        let samples =
            if IS_LEFT { lane_after(samples, samples).shuffle(REVERSED) } else { samples };
        first_of(samples, last, (self.length - first) as i16)
    }
}

/// The first `count` words of `first`, and the rest of `rest`.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn first_of<V: IntraVector>(first: V, rest: V, count: i16) -> V {
    // SAFETY: the arguments prove that the CPU runs the vector.
    unsafe { first.where_greater_i16(rest, V::splat_i16(count), counting::<V, 32>()) }
}

/// The lane before each of `current`'s, for a vector of one or two.
#[cfg_attr(optimised, inline(always))]
fn lane_before<V: Vector>(previous: V, current: V) -> V {
    if V::BYTES == 16 { previous } else { previous.straddle(current).opaque() }
}

#[cfg_attr(optimised, inline(always))]
fn lane_after<V: Vector>(current: V, next: V) -> V {
    if V::BYTES == 16 { next } else { current.straddle(next).opaque() }
}
