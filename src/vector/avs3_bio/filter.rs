//! Predictions and gradients, in strips of `W` columns.
//!
//! Each row of the reference is loaded once, for both row filters. Their results are more than the
//! registers hold, so they wait in the cache, already paired for the column filters.

use core::marker::PhantomData;

use super::BioVector;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::avs3_bio::bands::most_rows;
use crate::standard::avs3_bio::filters::{AFTER, BEFORE, Filter};
use crate::standard::avs3_bio::{Planes, Source, depth_of};
use crate::vector::{Isa, Pair};

const WIDEST_STRIP: usize = 16;
const TALLEST_STRIP: usize = most_rows(WIDEST_STRIP);

/// Room for the pairs of three row filters.
type Room = Scratch<i16, { 3 * 2 * WIDEST_STRIP }, { BEFORE + TALLEST_STRIP + AFTER }>;

/// The results of `N` row filters over a strip.
struct Pairs<'a, V: BioVector, const W: usize, const N: usize>(
    *mut [Pair<V>; N],
    PhantomData<&'a mut Room>,
);

impl<'a, V: BioVector, const W: usize, const N: usize> Pairs<'a, V, W, N> {
    const ROWS: usize = V::WORDS / W;

    /// Pairs up what `filter` makes of the strip at `src` and of its margins above and below.
    ///
    /// # Safety
    /// `height` must be even and at most [`TALLEST_STRIP`].
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new<S: Copy>(
        room: &'a mut Room,
        src: Cursor<S>,
        height: usize,
        filter: impl Fn(Cursor<S>) -> [V; N],
    ) -> Self {
        const { assert!(W <= WIDEST_STRIP && N <= 3 && Self::ROWS <= 2) };
        let pairs = room.cursor().pointer.cast::<[Pair<V>; N]>();
        // There is an odd number of rows, so a vector of two has the first one twice.
        let mut previous = filter(src.up(BEFORE).with_stride(0));
        let mut src = src.up(BEFORE - 1);
        for index in 0..(BEFORE + height + AFTER - 1) / Self::ROWS {
            for y in 0..Self::ROWS {
                V::Isa::prefetch_right(src.down(y));
            }
            let lower = filter(src);
            for n in 0..N {
                let upper = if Self::ROWS == 2 {
                    previous[n].straddle(lower[n]).opaque()
                } else {
                    previous[n]
                };
                // SAFETY: the room holds the tallest and widest strip.
                unsafe { (&raw mut (*pairs.add(index))[n]).write(upper.pair(lower[n])) };
            }
            (previous, src) = (lower, src.down(Self::ROWS));
        }
        Self(pairs, PhantomData)
    }

    /// Filters down the results of row filter `n`, for the vector that starts at row `y`.
    ///
    /// # Safety
    /// That vector must be one of the strip's.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter(&self, n: usize, y: usize, taps: V::Taps, bits: u32) -> V {
        let step = 2 / Self::ROWS;
        // SAFETY: `new` wrote the pairs under every tap.
        let pairs = unsafe {
            let first = self.0.add(y / Self::ROWS);
            [
                (*first)[n],
                (*first.add(step))[n],
                (*first.add(2 * step))[n],
                (*first.add(3 * step))[n],
            ]
        };
        V::filter_columns(pairs, taps, bits)
    }
}

/// Calls `strip` with the column, row and height of each strip of a block.
#[cfg_attr(optimised, inline(always))]
fn for_each_strip<const W: usize>(
    width: usize,
    height: usize,
    mut strip: impl FnMut(usize, usize, usize),
) {
    let mut top = 0;
    while top < height {
        let rows = TALLEST_STRIP.min(height - top);
        for x in 0..width / W {
            strip(x * W, top, rows);
        }
        top += rows;
    }
}

/// The shift after the second pass of a prediction.
pub(crate) const fn last_shift<S: Sample>() -> u32 {
    20 - depth_of::<S>().bits()
}

/// Plain prediction.
///
/// # Safety
/// The contract of `PutFn`, with a width that `W` divides, and the CPU must run `V`.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn put<V: BioVector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    source: &Source<S>,
    width: usize,
    height: usize,
    averages: bool,
) {
    let (rows, mut room) = (V::WORDS / W, Room::new());
    let Source { phase_x, phase_y, .. } = *source;
    // SAFETY: the caller's duty. An axis is only filtered if it has a phase.
    unsafe {
        let along = V::taps::<S>(Filter::interpolation(phase_x));
        let down = V::taps::<i16>(Filter::interpolation(phase_y));
        for_each_strip::<W>(
            width,
            height,
            #[cfg_attr(optimised, inline(always))]
            |x, top, height| {
                let (dst, src) = (dst.at(x, top), source.cursor().at(x, top));
                match (phase_x, phase_y) {
                    (0, 0) => write::<V, S, W>(
                        dst,
                        height,
                        averages,
                        #[cfg_attr(optimised, inline(always))]
                        |y| V::load_words::<S, W>(src.down(y), rows),
                    ),
                    // The two bits that words lose first lie below the half that rounds.
                    (_, 0) => write::<V, S, W>(
                        dst,
                        height,
                        averages,
                        #[cfg_attr(optimised, inline(always))]
                        |y| {
                            V::filter_rows::<S>(V::windows::<S, W>(src.down(y)), along, 0)
                                .round_i16(last_shift::<S>() - 6)
                        },
                    ),
                    (0, _) => {
                        let pairs = Pairs::<V, W, 1>::new(
                            &mut room,
                            src,
                            height,
                            #[cfg_attr(optimised, inline(always))]
                            |src| [V::load_words::<S, W>(src, rows)],
                        );
                        write::<V, S, W>(
                            dst,
                            height,
                            averages,
                            #[cfg_attr(optimised, inline(always))]
                            |y| pairs.filter(0, y, down, 6),
                        );
                    }
                    _ => {
                        let pairs = Pairs::<V, W, 1>::new(
                            &mut room,
                            src,
                            height,
                            #[cfg_attr(optimised, inline(always))]
                            |src| [V::filter_rows::<S>(V::windows::<S, W>(src), along, 2)],
                        );
                        write::<V, S, W>(
                            dst,
                            height,
                            averages,
                            #[cfg_attr(optimised, inline(always))]
                            |y| pairs.filter(0, y, down, last_shift::<S>()),
                        );
                    }
                }
            },
        );
    }
}

/// Writes a strip of the vectors that `predict` gives for each row, or averages them into it.
#[cfg_attr(optimised, inline(always))]
unsafe fn write<V: BioVector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    height: usize,
    averages: bool,
    predict: impl Fn(usize) -> V,
) {
    let rows = V::WORDS / W;
    for index in 0..height / rows {
        let (mut samples, dst) = (predict(index * rows), dst.down(index * rows));
        // SAFETY: the caller vouches for the strip.
        unsafe {
            if averages {
                samples =
                    samples.clip::<S>().add_i16(V::load_words::<S, W>(dst, rows)).round_i16(1);
            }
            samples.store_samples::<S, W>(dst, rows);
        }
    }
}

/// A prediction and its gradients.
///
/// # Safety
/// The contract of `GradientsFn`, with a width that `W` divides, and the CPU must run `V`.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn gradients<V: BioVector, S: Sample, const W: usize>(
    dst: Planes<S>,
    source: Source<S>,
    width: usize,
    height: usize,
) {
    let mut room = Room::new();
    // SAFETY: the caller's duty.
    unsafe {
        for_each_strip::<W>(
            width,
            height,
            #[cfg_attr(optimised, inline(always))]
            |x, top, height| {
                let (dst, src) = (dst.at(x, top as isize), source.cursor().at(x, top));
                let smooth = V::taps::<S>(Filter::interpolation(source.phase_x));
                let slope = V::taps::<S>(Filter::gradient(source.phase_x));
                if const { is_byte::<S>() } || source.phase_y == 0 {
                    // The prediction needs row sums that are not rounded: whole ones at 8 bits, and at
                    // 10 bits truncated ones, so that a filter along the rows alone rounds only once.
                    let pairs = Pairs::<V, W, 3>::new(
                        &mut room,
                        src,
                        height,
                        #[cfg_attr(optimised, inline(always))]
                        |src| {
                            let windows = V::windows::<S, W>(src);
                            let unrounded = V::filter_rows::<S>(windows, smooth, 0);
                            [
                                quarter::<V, S>(windows, slope),
                                quarter::<V, S>(windows, smooth),
                                unrounded,
                            ]
                        },
                    );
                    finish(pairs, dst, height, source.phase_y);
                } else {
                    let pairs = Pairs::<V, W, 2>::new(
                        &mut room,
                        src,
                        height,
                        #[cfg_attr(optimised, inline(always))]
                        |src| {
                            let windows = V::windows::<S, W>(src);
                            [quarter::<V, S>(windows, slope), quarter::<V, S>(windows, smooth)]
                        },
                    );
                    finish(pairs, dst, height, source.phase_y);
                }
            },
        );
    }
}

/// `Round2(sum, 2)` along the rows, which gradients start from at both depths.
#[cfg_attr(optimised, inline(always))]
fn quarter<V: BioVector, S: Sample>(windows: V::Windows, taps: V::Taps) -> V {
    let sums = V::filter_rows::<S>(windows, taps, 2);
    if const { is_byte::<S>() } { sums.round_i16(2) } else { sums }
}

/// The column filters. `pairs` are of the differentiated rows, the interpolated rows, and last the
/// rows of the prediction, which may be the same.
#[cfg_attr(optimised, inline(always))]
unsafe fn finish<V: BioVector, S: Sample, const W: usize, const N: usize>(
    pairs: Pairs<'_, V, W, N>,
    (samples, gx, gy): (Cursor<S>, Cursor<i16>, Cursor<i16>),
    height: usize,
    phase: usize,
) {
    let rows = V::WORDS / W;
    // SAFETY: the caller vouches for the strips, which are as tall as the one that was paired.
    unsafe {
        let smooth = V::taps::<i16>(Filter::interpolation(phase));
        let slope = V::taps::<i16>(Filter::gradient(phase));
        for index in 0..height / rows {
            let y = index * rows;
            let (down, predicted) =
                (pairs.filter(1, y, slope, 14), pairs.filter(N - 1, y, smooth, last_shift::<S>()));
            down.store_words::<i16, W>(gy.down(y), rows);
            predicted.store_samples::<S, W>(samples.down(y), rows);
            pairs.filter(0, y, smooth, 14).store_words::<i16, W>(gx.down(y), rows);
        }
    }
}
