//! AV1 7.15.2 and 7.15.3: the CDEF direction and filter processes.

use crate::cursor::Cursor;
use crate::standard::av1_cdef::{
    CdefDirection, CdefEdges, CdefFilter, DIRECTIONS, FilterChroma, FilterInPlace, FilterRun,
    FindDirection, FindDirections, LINE_WEIGHTS, damping_shift,
};
use crate::{BitDepth, Sample};

/// `Cdef_Pri_Taps`, by the parity of the strength.
const PRIMARY_TAPS: [[i16; 2]; 2] = [[4, 2], [3, 3]];
/// `Cdef_Sec_Taps`, which is the same for both parities.
const SECONDARY_TAPS: [i16; 2] = [2, 1];

/// The line of each direction that row `i` and column `j` lie on.
#[cfg_attr(optimised, inline(always))]
const fn lines(i: usize, j: usize) -> [usize; 8] {
    [i + j, i + j / 2, i, 3 + i - j / 2, 7 + i - j, 3 - i / 2 + j, j, i / 2 + j]
}

/// `Div_Table` of the number of samples on each line of each direction.
const WEIGHTS: [[i32; 15]; 8] = {
    let (mut weights, mut lengths, mut step) = ([[0; 15]; 8], [[0; 15]; 8], 0);
    while step < 8 * 64 {
        let (direction, sample) = (step / 64, step % 64);
        let line = lines(sample / 8, sample % 8)[direction];
        lengths[direction][line] += 1;
        weights[direction][line] = LINE_WEIGHTS[lengths[direction][line]];
        step += 1;
    }
    weights
};

#[inline]
pub(crate) unsafe fn direction<S: Sample>(
    FindDirection { src, variance, depth }: FindDirection<S>,
) -> u32 {
    let (shift, mut partial) = (depth.of::<S>().bits() - 8, [[0_i16; 15]; 8]);
    for i in 0..8 {
        // SAFETY: the row is inside the block.
        let row: [S; 8] = unsafe { src.down(i).pointer.cast::<[S; 8]>().read() };
        // The mask keeps samples above the maximum from overflowing a cost.
        let row = row.map(|sample| (Into::<u16>::into(sample) >> shift & 255) as i16 - 128);
        for direction in 0..8 {
            for j in 0..8 {
                partial[direction][lines(i, j)[direction]] += row[j];
            }
        }
    }
    let cost: [i32; 8] = core::array::from_fn(|direction| {
        partial[direction]
            .iter()
            .zip(WEIGHTS[direction])
            .map(|(&sum, weight)| i32::from(sum).pow(2) * weight)
            .sum()
    });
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
            let samples =
                Samples::<W, H>::new(edges.of_block(block, count), |x, y| src.offset(x, y));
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
        Samples::<W, H>::new(edges, locate).filter(block, filter, depth);
    }
}

/// Stands for a sample that is not available. It is too far from any other to count in a sum, too
/// large for a minimum as it is, and too small for a maximum as an `i16`.
const MISSING: u16 = 0x8000;
const STRIDE: usize = 12;

/// A `W` x `H` block with a border of 2.
struct Samples<const W: usize, const H: usize>([u16; 12 * STRIDE]);

impl<const W: usize, const H: usize> Samples<W, H> {
    /// `locate` says where (x, y) is, counted from the block's first sample.
    ///
    /// # Safety
    /// In each row, those to the left, those of the block and those to the right must each be readable
    /// as a run if `edges` has them.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new<S: Sample>(edges: CdefEdges, locate: impl Fn(isize, isize) -> Cursor<S>) -> Self {
        let mut samples = [MISSING; 12 * STRIDE];
        for (y, row) in samples.chunks_exact_mut(STRIDE).take(H + 4).enumerate() {
            let mut copy = |x: usize, length: usize| {
                if edges.contains(CdefEdges::needed_at(x, y, W, H)) {
                    let run = locate(x as isize - 2, y as isize - 2);
                    for (index, sample) in row[x..][..length].iter_mut().enumerate() {
                        // SAFETY: the caller's duty.
                        *sample = unsafe { run.right(index).read() }.into();
                    }
                }
            };
            copy(0, 2);
            copy(2, W);
            copy(W + 2, 2);
        }
        Self(samples)
    }

    /// Row `i` of the block, moved by an offset.
    #[cfg_attr(optimised, inline(always))]
    fn row(&self, i: usize, offset: isize) -> [u16; W] {
        let start = ((i + 2) * STRIDE + 2).wrapping_add_signed(offset);
        *self.0[start..].first_chunk().expect("a tap is within the border")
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
        let centres: [[u16; W]; H] = core::array::from_fn(|i| self.row(i, 0));
        let (mut sums, mut min, mut max) = ([[0_i16; W]; H], centres, centres);
        // The sum of the other lines never leaves their own range, so one with no strength is left out.
        for (direction, strength, taps) in lines.into_iter().filter(|line| line.1 != 0) {
            let shift = damping_shift(strength, damping) % 16;
            for ((down, right), tap) in DIRECTIONS[usize::from(direction & 7)].into_iter().zip(taps)
            {
                let offset = isize::from(down) * STRIDE as isize + isize::from(right);
                for i in 0..H {
                    for row in [self.row(i, offset), self.row(i, -offset)] {
                        for (j, p) in row.into_iter().enumerate() {
                            let difference = p.wrapping_sub(centres[i][j]) as i16;
                            sums[i][j] += tap * constrain(difference, strength, shift);
                            min[i][j] = min[i][j].min(p);
                            max[i][j] = (max[i][j] as i16).max(p as i16) as u16;
                        }
                    }
                }
            }
        }
        for i in 0..H {
            for j in 0..W {
                let sum = sums[i][j];
                let sample =
                    (centres[i][j] as i16).wrapping_add((8 + sum - i16::from(sum < 0)) >> 4);
                let sample = sample.max(min[i][j] as i16).min(max[i][j] as i16);
                // SAFETY: (j, i) is inside the block.
                unsafe { dst.at(j, i).write(S::truncate(sample.into())) };
            }
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn constrain(difference: i16, strength: u8, shift: u32) -> i16 {
    let limit = u16::from(strength).saturating_sub(difference.unsigned_abs() >> shift) as i16;
    difference.max(-limit).min(limit)
}
