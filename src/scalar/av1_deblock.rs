//! AV1 deblocking (7.14).

use crate::cursor::Cursor;
use crate::standard::av1_deblock::{CELL, Line, Masks, Sharpness};
use crate::{BitDepth, Sample};

/// The edge loop filter process (7.14.2), for each cell of a line.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn line<S: Sample, const IS_VERTICAL: bool, const IS_LUMA: bool>(line: Line<S>) {
    // SAFETY: the entry's contract.
    let Masks { mut filtered, wide, widest } = unsafe { Masks::of::<S, IS_LUMA>(&line) };
    let (sharpness, depth) = (Sharpness::new(line.sharpness), line.depth.of::<S>());
    while filtered != 0 {
        let index = filtered.trailing_zeros();
        filtered &= filtered - 1;
        let cell = line.advanced::<IS_VERTICAL>(index as usize);
        // SAFETY: the cell is in the line.
        let level = unsafe { cell.first_level::<IS_VERTICAL>() };
        if level == 0 {
            continue;
        }
        let limits = Limits::new(level, sharpness, depth);
        for i in 0..CELL {
            let edge =
                Edge(if IS_VERTICAL { cell.dst.down(i).with_stride(1) } else { cell.dst.right(i) });
            // SAFETY: the contract covers what the cell's filter reaches.
            unsafe {
                match (widest >> index & 1, wide >> index & 1) {
                    (1, _) => edge.filter::<16>(limits, depth),
                    (_, 1) if IS_LUMA => edge.filter::<8>(limits, depth),
                    (_, 1) => edge.filter::<6>(limits, depth),
                    _ => edge.filter::<4>(limits, depth),
                }
            }
        }
    }
}

/// The outputs of the adaptive filter strength process (7.14.4), scaled to the depth.
#[derive(Clone, Copy)]
struct Limits {
    limit: i32,
    blimit: i32,
    thresh: i32,
}

impl Limits {
    #[cfg_attr(optimised, inline(always))]
    fn new(level: u8, Sharpness { shift, ceiling }: Sharpness, depth: BitDepth) -> Self {
        let (level, scale) = (i32::from(level), depth.bits() - 8);
        let limit = (level >> shift).min(ceiling.into()).max(1);
        let blimit = 2 * (level + 2) + limit;
        Self { limit: limit << scale, blimit: blimit << scale, thresh: level >> 4 << scale }
    }
}

/// The samples across an edge, a stride apart: `q0` is at 0, and `p0` at -1. Each method needs those
/// that its filter reaches.
#[derive(Clone, Copy)]
struct Edge<S>(Cursor<S>);

impl<S: Sample> Edge<S> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn get(self, position: isize) -> i32 {
        // SAFETY: the caller's duty.
        unsafe { self.0.offset(0, position).read().into() }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn set(self, position: isize, value: i32) {
        // SAFETY: the caller's duty.
        unsafe { self.0.offset(0, position).write(S::truncate(value)) }
    }

    /// The greater of `Abs(pi - pj)` and `Abs(qi - qj)`.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn distance(self, i: isize, j: isize) -> i32 {
        // SAFETY: the caller's duty.
        unsafe {
            (self.get(-1 - i) - self.get(-1 - j)).abs().max((self.get(i) - self.get(j)).abs())
        }
    }

    /// The sample filtering process (7.14.6.1), with its masks (7.14.6.2).
    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter<const LENGTH: isize>(self, limits: Limits, depth: BitDepth) {
        let (inner, one) = (LENGTH.min(8) / 2, 1 << (depth.bits() - 8));
        // SAFETY: the caller's duty.
        unsafe {
            let step =
                (self.get(-1) - self.get(0)).abs() * 2 + (self.get(-2) - self.get(1)).abs() / 2;
            if step > limits.blimit || (1..inner).any(|i| self.distance(i, i - 1) > limits.limit) {
                return;
            }
            if LENGTH == 4 || (1..inner).any(|i| self.distance(i, 0) > one) {
                self.narrow(self.distance(1, 0) > limits.thresh, depth);
            } else if LENGTH == 6 {
                self.wide::<2, 1, 3>();
            } else if LENGTH == 8 || (4..7).any(|i| self.distance(i, 0) > one) {
                self.wide::<3, 0, 3>();
            } else {
                self.wide::<6, 1, 4>();
            }
        }
    }

    /// The narrow filter process (7.14.6.3).
    #[cfg_attr(optimised, inline(always))]
    unsafe fn narrow(self, has_high_variance: bool, depth: BitDepth) {
        let middle = 1 << (depth.bits() - 1);
        let clamp = |value: i32| value.max(-middle).min(middle - 1);
        // SAFETY: the caller's duty.
        unsafe {
            let [ps1, ps0, qs0, qs1] = [-2, -1, 0, 1].map(|position| self.get(position) - middle);
            let filter = if has_high_variance { clamp(ps1 - qs1) } else { 0 };
            let filter = clamp(filter + 3 * (qs0 - ps0));
            let (filter1, filter2) = (clamp(filter + 4) >> 3, clamp(filter + 3) >> 3);
            self.set(0, clamp(qs0 - filter1) + middle);
            self.set(-1, clamp(ps0 + filter2) + middle);
            if !has_high_variance {
                let filter = (filter1 + 1) >> 1;
                self.set(1, clamp(qs1 - filter) + middle);
                self.set(-2, clamp(ps1 + filter) + middle);
            }
        }
    }

    /// The wide filter process (7.14.6.4). Each sum is the last one, with its taps moved on by one.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn wide<const N: isize, const N2: isize, const LOG2_SIZE: u32>(self) {
        let mut samples = [0; 14];
        for position in -(N + 1)..N + 1 {
            // SAFETY: the caller's duty.
            samples[(position + 7) as usize] = unsafe { self.get(position) };
        }
        let sample = |position: isize| samples[(position.clamp(-(N + 1), N) + 7) as usize];
        let tap = |j: isize| if j.abs() <= N2 { 2 } else { 1 };
        let mut t: i32 = (-N..N + 1).map(|j| sample(j - N) * tap(j)).sum();
        for i in -N..N {
            // SAFETY: the caller's duty.
            unsafe { self.set(i, (t + (1 << (LOG2_SIZE - 1))) >> LOG2_SIZE) };
            t += sample(i + 1 + N) - sample(i - N) + sample(i + 1 + N2) - sample(i - N2);
        }
    }
}
