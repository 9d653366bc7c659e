//! HEVC 8.4.4.2.4 to 8.4.4.2.6: the planar, DC and angular modes.

use core::slice;

use crate::cursor::Cursor;
use crate::scalar::{clip1, round2};
use crate::standard::hevc_intra::angles::Angle;
use crate::standard::hevc_intra::filtering::wants_filtering;
use crate::standard::hevc_intra::{AllAngles, Predict};
use crate::{BitDepth, Sample};

#[inline]
pub(crate) unsafe fn predict<S: Sample, const N: usize>(
    Predict { dst, references, mode, filter_edges, depth }: Predict<S>,
) {
    let filter_edges = filter_edges && N < 32;
    // SAFETY: `PredictFn` makes the references readable.
    let p = unsafe { Neighbours::<S, N>::new(references) };
    // SAFETY: each mode only puts samples inside the block.
    let put = |x: usize, y: usize, sample: S| unsafe { dst.at(x, y).write(sample) };
    match mode {
        0 => p.planar(put),
        1 => p.dc(filter_edges, put),
        2..18 => {
            p.transposed().angular(mode, filter_edges, depth, |x, y, sample| put(y, x, sample))
        }
        _ => p.angular(mode, filter_edges, depth, put),
    }
}

#[inline]
pub(crate) unsafe fn all_angles<S: Sample, const N: usize>(
    AllAngles { dst, unfiltered, filtered, filter_edges, depth }: AllAngles<S>,
) {
    for mode in 2..=34 {
        let dst = Cursor::new(dst, N as isize).down((mode as usize - 2) * N);
        let references = if wants_filtering::<N>(mode) { filtered } else { unfiltered };
        // SAFETY: `AllAnglesFn` makes these references readable.
        let p = unsafe { Neighbours::<S, N>::new(references) };
        // SAFETY: the mode only puts samples inside its own block.
        let put = |x: usize, y: usize, sample: S| unsafe { dst.at(x, y).write(sample) };
        if mode < 18 { p.transposed() } else { p }.angular(
            mode,
            filter_edges && N < 32,
            depth,
            put,
        );
    }
}

/// The standard's `p`.
#[derive(Clone, Copy)]
struct Neighbours<'a, S, const N: usize> {
    corner: i32,
    above: &'a [S],
    left: &'a [S],
}

impl<S: Sample, const N: usize> Neighbours<'_, S, N> {
    #[inline]
    unsafe fn new(references: *const S) -> Self {
        // SAFETY: the caller vouches for the references.
        let references = unsafe { slice::from_raw_parts(references, 4 * N + 1) };
        let (above, left) = references[1..].split_at(2 * N);
        Self { corner: references[0].into(), above, left }
    }

    #[inline]
    fn transposed(self) -> Self {
        Self { above: self.left, left: self.above, ..self }
    }

    #[inline]
    fn above(self, x: usize) -> i32 {
        self.above[x].into()
    }

    #[inline]
    fn left(self, y: usize) -> i32 {
        self.left[y].into()
    }

    #[inline]
    fn planar(self, put: impl Fn(usize, usize, S)) {
        let blend =
            |at: usize, near: i32, far: i32| (N - 1 - at) as i32 * near + (at + 1) as i32 * far;
        for y in 0..N {
            for x in 0..N {
                let sum =
                    blend(x, self.left(y), self.above(N)) + blend(y, self.above(x), self.left(N));
                put(x, y, S::truncate(round2(sum, N.ilog2() + 1)));
            }
        }
    }

    #[inline]
    fn dc(self, filter_edges: bool, put: impl Fn(usize, usize, S)) {
        let dc = round2((0..N).map(|at| self.above(at) + self.left(at)).sum(), N.ilog2() + 1);
        for y in 0..N {
            for x in 0..N {
                let sample = match (x, y) {
                    (0, 0) if filter_edges => round2(self.left(0) + 2 * dc + self.above(0), 2),
                    (_, 0) if filter_edges => round2(self.above(x) + 3 * dc, 2),
                    (0, _) if filter_edges => round2(self.left(y) + 3 * dc, 2),
                    _ => dc,
                };
                put(x, y, S::truncate(sample));
            }
        }
    }

    /// A vertical mode. A horizontal one is the same with x and y exchanged.
    #[inline]
    fn angular(
        self,
        mode: u32,
        filter_edges: bool,
        depth: BitDepth,
        put: impl Fn(usize, usize, S),
    ) {
        let angle = Angle::of(mode);
        // `ref[i]` is at `N + i`. The last sample is a spare, whose weight is always 0.
        let mut line = [0; 3 * 32 + 2];
        line[N] = self.corner;
        for x in 0..2 * N {
            line[N + 1 + x] = self.above(x);
        }
        for distance in 1..=-angle.start(N - 1) {
            line[N - distance as usize] = self.left(angle.projection(distance as usize));
        }

        for y in 0..N {
            let row = &line[N.wrapping_add_signed(angle.start(y))..][..=N];
            let fraction = angle.fraction(y) as i32;
            for x in 0..N {
                put(x, y, S::truncate(round2((32 - fraction) * row[x] + fraction * row[x + 1], 5)));
            }
            if filter_edges && angle.slope() == 0 {
                put(0, y, clip1(self.above(0) + ((self.left(y) - self.corner) >> 1), depth));
            }
        }
    }
}
