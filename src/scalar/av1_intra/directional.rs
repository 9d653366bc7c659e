//! AV1 7.11.2.4: the directional intra prediction process.

use core::mem::MaybeUninit;

use crate::scalar::{clip1, round2};
use crate::standard::av1_intra::{Direction, EDGE_KERNELS, Moded, UPSAMPLE, derivative};
use crate::{BitDepth, Sample};

/// Room for the longest edge, with two samples before it and two after.
type Room<S> = [MaybeUninit<S>; 132];

/// `AboveRow` or `LeftCol`, from index -2 on.
struct Edge<'a, S> {
    samples: &'a [S],
    /// 1 if it is upsampled, or else 0.
    upsample: usize,
}

/// The first `length` samples of the room, which `sample` gives.
#[inline]
fn filled<S>(room: &mut Room<S>, length: usize, sample: impl Fn(usize) -> S) -> &mut [S] {
    room[..length].iter_mut().enumerate().for_each(|(i, place)| _ = place.write(sample(i)));
    // SAFETY: they were just written.
    unsafe { core::slice::from_raw_parts_mut(room.as_mut_ptr().cast(), length) }
}

impl<'a, S: Sample> Edge<'a, S> {
    /// `length` samples, of which `read` are in memory, `STEP` apart, and `filtered` are to be filtered.
    ///
    /// # Safety
    /// Those and the corner must be readable.
    unsafe fn new<const STEP: isize>(
        [first, second]: &'a mut [Room<S>; 2],
        corner: *const S,
        [length, read, filtered]: [usize; 3],
        treatment: u8,
        depth: BitDepth,
    ) -> Self {
        // SAFETY: the caller's duty.
        let sample =
            |i: usize| unsafe { *corner.offset(STEP * (i.clamp(1, read + 1) - 1) as isize) };
        let edge = filled(first, length + 4, sample);
        let samples = match treatment {
            0 => edge,
            // 7.11.2.11: the intra edge upsample process.
            UPSAMPLE => filled(second, 2 * length + 1, |i| {
                let dup = |k: usize| -> i32 { edge[i / 2 + k].into() };
                let between = || round2(9 * (dup(1) + dup(2)) - dup(0) - dup(3), 4);
                if i % 2 == 0 { edge[i / 2 + 1] } else { clip1(between(), depth) }
            }),
            // 7.11.2.12: the intra edge filter process.
            strength => {
                let kernel = EDGE_KERNELS[usize::from(strength) - 1];
                let result = filled(second, length + 4, |i| edge[i]);
                for (result, near) in result[2..][..filtered].iter_mut().zip(edge.windows(5)) {
                    let term = |j: usize| u16::from(kernel[j]).wrapping_mul(near[j].into());
                    *result =
                        S::truncate(((0..5).map(term).fold(8, u16::wrapping_add) >> 4).into());
                }
                result
            }
        };
        Self { samples, upsample: usize::from(treatment == UPSAMPLE) }
    }

    /// The specification's `base` and `shift` for an `idx`.
    #[inline]
    fn split(&self, idx: isize) -> (isize, i32) {
        (idx << self.upsample >> 6, (idx << self.upsample >> 1) as i32 & 0x1f)
    }

    /// # Safety
    /// The edge must have the samples at `base` and after it.
    #[inline]
    unsafe fn between(&self, base: isize, shift: i32) -> S {
        // SAFETY: the caller's duty.
        let at =
            |i: isize| unsafe { Into::<i32>::into(*self.samples.get_unchecked((i + 2) as usize)) };
        S::truncate(round2(at(base) * (32 - shift) + at(base + 1) * shift, 5))
    }
}

/// `ZONE` is the number of right angles in the mode's.
#[inline]
pub(crate) unsafe fn directional<S: Sample, const W: usize, const ZONE: usize>(block: Moded<S>) {
    // SAFETY: the contract of `ModeFn`.
    unsafe { [from_above, from_both, from_left][ZONE](block, W) }
}

/// Step 7: an angle below 90 degrees.
#[inline(never)]
unsafe fn from_above<S: Sample>(
    Moded { dst, corner, height, mode, depth }: Moded<S>,
    width: usize,
) {
    let (direction, mut room) = (Direction(mode), [[MaybeUninit::uninit(); 132]; 2]);
    // SAFETY: the contract of `ModeFn`, and each base is below the largest.
    unsafe {
        let treatment = direction.treatment(width, height, 90 - direction.angle());
        let lengths = [width + height, width + width.min(height), width + height];
        let above = Edge::new::<1>(&mut room, corner, lengths, treatment, depth.of::<S>());
        let (dx, max_base) =
            (derivative(direction.angle()), (width + height - 1) << above.upsample);
        for i in 0..height {
            let (base, shift) = above.split(((i + 1) * dx) as isize);
            let before_max = (max_base.saturating_sub(base as usize) >> above.upsample).min(width);
            for j in 0..before_max {
                dst.at(j, i).write(above.between(base + (j << above.upsample) as isize, shift));
            }
            (before_max..width).for_each(|j| dst.at(j, i).write(above.samples[max_base + 2]));
        }
    }
}

/// Step 8: an angle between 90 and 180 degrees.
#[inline(never)]
unsafe fn from_both<S: Sample>(Moded { dst, corner, height, mode, depth }: Moded<S>, width: usize) {
    let (direction, mut rooms) = (Direction(mode), [[[MaybeUninit::uninit(); 132]; 2]; 2]);
    let (angle, [columns, rows], depth) = (direction.angle(), direction.inside(), depth.of::<S>());
    let [first, second] = &mut rooms;
    // SAFETY: the contract of `ModeFn`. `dx * dy` is at most 4096, so a direction that passes the
    // corner meets the left column.
    unsafe {
        let treatment = direction.treatment(width, height, angle - 90);
        let above =
            Edge::new::<1>(first, corner, [width, width, width.min(columns)], treatment, depth);
        let treatment = direction.treatment(width, height, 180 - angle);
        let left =
            Edge::new::<-1>(second, corner, [height, height, height.min(rows)], treatment, depth);
        let (dx, dy) = (derivative(180 - angle), derivative(angle - 90));
        for i in 0..height {
            // The columns whose base above would be before the corner.
            let from_left = (((i + 1) * dx - 1) / 64).min(width);
            for j in 0..from_left {
                let (base, shift) = left.split((i << 6) as isize - ((j + 1) * dy) as isize);
                dst.at(j, i).write(left.between(base, shift));
            }
            let (base, shift) = above.split(-(((i + 1) * dx) as isize));
            for j in from_left..width {
                dst.at(j, i).write(above.between(base + (j << above.upsample) as isize, shift));
            }
        }
    }
}

/// Step 9: an angle above 180 degrees.
#[inline(never)]
unsafe fn from_left<S: Sample>(Moded { dst, corner, height, mode, depth }: Moded<S>, width: usize) {
    let (direction, mut room) = (Direction(mode), [[MaybeUninit::uninit(); 132]; 2]);
    // SAFETY: the contract of `ModeFn`. `dy` is at most 40, so no base reaches the edge's end.
    unsafe {
        let treatment = direction.treatment(width, height, direction.angle() - 180);
        let lengths = [width + height, height + width.min(height), width + height];
        let left = Edge::new::<-1>(&mut room, corner, lengths, treatment, depth.of::<S>());
        let dy = derivative(270 - direction.angle());
        for j in 0..width {
            let (base, shift) = left.split(((j + 1) * dy) as isize);
            for i in 0..height {
                dst.at(j, i).write(left.between(base + (i << left.upsample) as isize, shift));
            }
        }
    }
}
