//! The self-guided filter process (7.17.2) and the box filter process (7.17.3).

use core::array::from_fn;
use core::slice;

use super::line::{Line, fetch};
use crate::scalar::{clip1, round2};
use crate::standard::av1_restoration::{COMPLEMENTS, MAX_WIDTH, SelfGuidedStripe, one_over};
use crate::{BitDepth, Sample};

/// `FIVE` and `THREE` say which boxes are in use: those of pass 0 and of pass 1.
#[inline]
pub(crate) unsafe fn self_guided<S: Sample, const FIVE: bool, const THREE: bool>(
    stripe: SelfGuidedStripe<S>,
) {
    let SelfGuidedStripe { dst, width, height, filter, .. } = stripe;
    let (source, depth) = (stripe.source(), stripe.depth.of::<S>());
    let [w0, w2] = filter.weights.map(i32::from);
    let mut lines: [Line; 8] = [[0; _]; _];
    let (mut five, mut three) = (BoxFilter::<5>::new(), BoxFilter::<3>::new());

    for newest in -3..height as isize + 3 {
        // SAFETY: the entry's contract.
        unsafe { fetch(&mut lines[newest as usize % 8], &source, newest, depth) };
        let i = newest - 2;
        if FIVE && i >= -1 && i & 1 == 1 {
            five.prepare::<S>(&lines, i, width, filter.scales[0].into(), depth);
        }
        if THREE && i >= -1 {
            three.prepare::<S>(&lines, i, width, filter.scales[1].into(), depth);
        }

        let Ok(i) = usize::try_from(i - 1) else { continue };
        let line = &lines[i % 8][3..3 + width];
        if FIVE {
            five.filter(line, i);
        }
        if THREE {
            three.filter(line, i);
        }
        // SAFETY: the entry's contract.
        let samples = unsafe { slice::from_raw_parts_mut(dst.down(i).pointer, width) };
        for (j, sample) in samples.iter_mut().enumerate() {
            let u = i32::from(line[j]) << 4;
            // The three weights add up to 128.
            let mut v = 128 * u;
            v += if FIVE { w0 * (five.output[j] - u) } else { 0 };
            v += if THREE { w2 * (three.output[j] - u) } else { 0 };
            *sample = clip1(round2(v, 4 + 7), depth);
        }
    }
}

/// The latest rows of `A` and `B`, from column -1 on, and a row of `F`.
struct BoxFilter<const SIDE: usize> {
    a: [[i16; MAX_WIDTH + 2]; 4],
    b: [[i32; MAX_WIDTH + 2]; 4],
    output: [i32; MAX_WIDTH],
}

impl<const SIDE: usize> BoxFilter<SIDE> {
    #[cfg_attr(optimised, inline(always))]
    fn new() -> Self {
        Self { a: [[0; _]; _], b: [[0; _]; _], output: [0; _] }
    }

    /// Computes row `i` of `A` and `B`.
    #[cfg_attr(optimised, inline(always))]
    fn prepare<S: Sample>(
        &mut self,
        lines: &[Line; 8],
        i: isize,
        width: usize,
        s: u32,
        depth: BitDepth,
    ) {
        let (r, n, excess) = (SIDE / 2, (SIDE * SIDE) as u32, depth.of::<S>().bits() - 8);
        let rows: [_; SIDE] =
            from_fn(|dy| &lines[(i + dy as isize - r as isize) as usize % 8][2 - r..width + 4 + r]);
        let (mut squares, mut sums) = ([0; MAX_WIDTH + 6], [0; MAX_WIDTH + 6]);
        for x in 0..width + 2 + 2 * r {
            squares[x] = rows.iter().map(|row| i32::from(row[x]) * i32::from(row[x])).sum();
            sums[x] = rows.iter().map(|row| row[x]).sum::<i16>().into();
        }

        let (row_a, row_b) = (&mut self.a[i as usize % 4], &mut self.b[i as usize % 4]);
        let (row_a, row_b) = (&mut row_a[..width + 2], &mut row_b[..width + 2]);
        for (j, (z, b)) in row_a.iter_mut().zip(&mut *row_b).enumerate() {
            *b = sums[j..j + SIDE].iter().sum();
            let a = round2(squares[j..j + SIDE].iter().sum(), 2 * excess) as u32;
            let d = round2(*b, excess) as u32;
            let p = (a * n).saturating_sub(d * d);
            *z = ((p * s + (1 << 19)) >> 20).min(255) as i16;
        }
        for (a, b) in row_a.iter_mut().zip(row_b) {
            let complement = COMPLEMENTS[usize::from(*a as u8)];
            let b2 = u32::from(complement) * *b as u32 * one_over(n);
            (*a, *b) = (256 - i16::from(complement), ((b2 + (1 << 11)) >> 12) as i32);
        }
    }

    /// Computes row `i` of `F`.
    #[cfg_attr(optimised, inline(always))]
    fn filter(&mut self, line: &[i16], i: usize) {
        match (SIDE, i & 1) {
            (5, 0) => self.weigh(line, i, [[5, 6, 5], [0; 3], [5, 6, 5]], 5),
            (5, _) => self.weigh(line, i, [[0; 3], [5, 6, 5], [0; 3]], 4),
            _ => self.weigh(line, i, [[3, 4, 3], [4, 4, 4], [3, 4, 3]], 5),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn weigh(&mut self, line: &[i16], i: usize, weights: [[i16; 3]; 3], shift: u32) {
        for (j, (output, &sample)) in self.output.iter_mut().zip(line).enumerate() {
            let (mut a, mut b) = (0, 0);
            for (dy, weights) in weights.into_iter().enumerate() {
                for (dx, weight) in weights.into_iter().enumerate() {
                    a += weight * self.a[(i + dy + 3) % 4][j + dx];
                    b += i32::from(weight) * self.b[(i + dy + 3) % 4][j + dx];
                }
            }
            *output = round2(i32::from(a) * i32::from(sample) + b, 8 + shift - 4);
        }
    }
}
