//! AV1 7.15.2 and 7.15.3: the CDEF direction and filter processes.

use crate::cursor::Cursor;
use crate::standard::av1_cdef::{
    CdefDirection, CdefEdges, CdefFilter, DIRECTIONS, FilterChroma, FilterInPlace, FilterRun,
    FindDirection, FindDirections, LINE_WEIGHTS, damping_shift,
};
use crate::{BitDepth, Sample};

/// `Cdef_Pri_Taps`, by the parity of the strength.
const PRIMARY_TAPS: [[i32; 2]; 2] = [[4, 2], [3, 3]];
/// `Cdef_Sec_Taps`, which is the same for both parities.
const SECONDARY_TAPS: [i32; 2] = [2, 1];

#[inline]
pub(crate) unsafe fn direction<S: Sample>(
    FindDirection { src, variance, depth }: FindDirection<S>,
) -> u32 {
    // The sum and the number of the samples on each line of each direction.
    let mut partial = [[(0, 0); 15]; 8];
    for i in 0..8 {
        for j in 0..8 {
            // SAFETY: (j, i) is inside the block.
            let sample: i32 = unsafe { src.at(j, i).read() }.into();
            // The limit keeps samples above the maximum from overflowing a cost.
            let x = (sample >> (depth.of::<S>().bits() - 8)).min(255) - 128;
            let lines =
                [i + j, i + j / 2, i, 3 + i - j / 2, 7 + i - j, 3 - i / 2 + j, j, i / 2 + j];
            for (partial, line) in partial.iter_mut().zip(lines) {
                partial[line] = (partial[line].0 + x, partial[line].1 + 1);
            }
        }
    }
    let mut cost = [0; 8];
    for (cost, lines) in cost.iter_mut().zip(&partial) {
        *cost = lines.iter().map(|&(sum, length)| sum * sum * LINE_WEIGHTS[length]).sum();
    }
    let best = (1..8).fold(0, |best, i| if cost[i] > cost[best] { i } else { best });
    // SAFETY: `CdefDirectionFn` makes the variance writable.
    unsafe { variance.write((cost[best] - cost[(best + 4) & 7]) as u32 >> 10) };
    best as u32
}

#[inline]
pub(crate) unsafe fn directions<S: Sample>(
    FindDirections { results, src, count, depth }: FindDirections<S>,
) {
    for block in 0..count {
        let mut variance = 0;
        // SAFETY: `CdefDirectionsFn` vouches for `count` blocks and results.
        unsafe {
            let direction = direction(FindDirection {
                src: src.right(8 * block),
                variance: &mut variance,
                depth,
            });
            results.add(block).write(CdefDirection { direction, variance });
        }
    }
}

#[inline]
pub(crate) unsafe fn filter<S: Sample, const W: usize, const H: usize>(
    FilterRun { dst, src, filters, count, edges, depth }: FilterRun<S>,
) {
    for block in 0..count {
        let (dst, src) = (dst.right(W * block), src.right(W * block));
        // SAFETY: `CdefFn` vouches for the block, its filter, and the neighbours that it has.
        unsafe {
            let samples = Samples::<W, H>::new(edges.of_block(block, count), |x, y| {
                src.offset(x, y).read().into()
            });
            samples.filter(dst, filters.add(block).read(), depth);
        }
    }
}

#[inline]
pub(crate) unsafe fn filter_chroma<S: Sample>(
    FilterChroma { dst_u, dst_v, src_u, src_v, filters, count, edges, depth }: FilterChroma<S>,
) {
    // SAFETY: `CdefChromaFn` is `CdefFn` for each plane.
    unsafe {
        filter::<S, 4, 4>(FilterRun { dst: dst_u, src: src_u, filters, count, edges, depth });
        filter::<S, 4, 4>(FilterRun { dst: dst_v, src: src_v, filters, count, edges, depth });
    }
}

#[inline]
pub(crate) unsafe fn filter_in_place<S: Sample, const W: usize, const H: usize>(
    FilterInPlace { block, left, above, below, filter, edges, depth }: FilterInPlace<S>,
) {
    let locate = |x: isize, y: isize| match (x, y) {
        (_, ..0) => above.offset(x, y + 2),
        _ if y >= H as isize => below.offset(x, y - H as isize),
        (..0, _) => Cursor::new(left.cast(), 2).offset(x + 2, y),
        _ => block.offset(x, y),
    };
    // SAFETY: `CdefInPlaceFn` vouches for the block and the neighbours that it has.
    unsafe {
        Samples::<W, H>::new(edges, |x, y| locate(x, y).read().into()).filter(block, filter, depth);
    }
}

/// A `W` x `H` block with a border of 2. A sample that is not available is `None`.
struct Samples<const W: usize, const H: usize>([[Option<u16>; 12]; 12]);

impl<const W: usize, const H: usize> Samples<W, H> {
    /// Calls `read` for the available (x, y), counted from the block's first sample.
    #[inline]
    fn new(edges: CdefEdges, read: impl Fn(isize, isize) -> u16) -> Self {
        let mut samples = [[None; 12]; 12];
        for (y, row) in samples[..H + 4].iter_mut().enumerate() {
            for (x, sample) in row[..W + 4].iter_mut().enumerate() {
                let is_available = edges.contains(CdefEdges::needed_at(x, y, W, H));
                *sample = is_available.then(|| read(x as isize - 2, y as isize - 2));
            }
        }
        Self(samples)
    }

    /// `cdef_get_at`.
    #[inline]
    fn at(&self, i: usize, j: usize, direction: u8, k: usize, sign: i8) -> Option<i32> {
        let (down, right) = DIRECTIONS[usize::from(direction & 7)][k];
        self.0[i + (2 + sign * down) as usize][j + (2 + sign * right) as usize].map(i32::from)
    }

    /// # Safety
    /// The block at `dst` must be writable.
    #[inline]
    unsafe fn filter<S: Sample>(&self, dst: Cursor<S>, filter: CdefFilter, depth: BitDepth) {
        let CdefFilter { primary, secondary, damping, direction } = filter;
        let primary_taps = PRIMARY_TAPS[usize::from(primary >> (depth.of::<S>().bits() - 8) & 1)];
        let lines = [
            (direction, primary, primary_taps),
            (direction + 2, secondary, SECONDARY_TAPS),
            (direction + 6, secondary, SECONDARY_TAPS),
        ];
        for i in 0..H {
            for j in 0..W {
                let x = self.0[i + 2][j + 2].map_or(0, i32::from);
                let (mut sum, mut min, mut max) = (0, x, x);
                // A filter with no strength is a copy, which need not look at its taps.
                for (direction, strength, taps) in lines.iter().filter(|_| filter.has_strength()) {
                    for (k, sign) in [(0, -1), (0, 1), (1, -1), (1, 1)] {
                        if let Some(p) = self.at(i, j, *direction, k, sign) {
                            sum += taps[k] * constrain(p - x, *strength, damping);
                            (min, max) = (min.min(p), max.max(p));
                        }
                    }
                }
                let sample = (x + ((8 + sum - i32::from(sum < 0)) >> 4)).clamp(min, max);
                // SAFETY: (j, i) is inside the block.
                unsafe { dst.at(j, i).write(S::truncate(sample)) };
            }
        }
    }
}

#[inline]
fn constrain(difference: i32, strength: u8, damping: u8) -> i32 {
    let limit = i32::from(strength) - (difference.abs() >> damping_shift(strength, damping));
    difference.signum() * limit.clamp(0, difference.abs())
}
