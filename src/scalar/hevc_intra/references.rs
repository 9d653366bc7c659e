//! HEVC 8.4.4.2.2 and 8.4.4.2.3: substitution and filtering of the reference samples.

use core::slice;

use crate::Sample;
use crate::cursor::Cursor;
use crate::scalar::round2;
use crate::standard::hevc_intra::filtering::is_flat;
use crate::standard::hevc_intra::{Filter, Gather, Substitute};

/// Where references hold the sample that is `step` along the standard's path: from the bottom of
/// the left column up to the corner, and then along the row above.
#[inline]
fn on_path(side: usize, step: usize) -> usize {
    if step < 2 * side { 4 * side - step } else { step - 2 * side }
}

#[inline]
pub(crate) unsafe fn gather<S: Sample, const N: usize>(
    Gather { references, block, left, corner, above, depth }: Gather<S>,
) {
    let to = Cursor::new(references, 0);
    // SAFETY: `GatherFn` makes the available neighbours readable, and the references writable.
    unsafe {
        if corner {
            to.write(block.offset(-1, -1).read());
        }
        for index in 0..2 * N {
            if above >> index & 1 == 1 {
                to.right(1 + index).write(block.up(1).right(index).read());
            }
            if left >> index & 1 == 1 {
                to.right(1 + 2 * N + index).write(block.left(1).down(index).read());
            }
        }
        substitute(Substitute { references, side: N, left, corner, above, depth });
    }
}

#[inline]
pub(crate) unsafe fn substitute<S: Sample>(
    Substitute { references, side, left, corner, above, depth }: Substitute<S>,
) {
    let is_available = |index: usize| match index {
        0 => corner,
        _ if index <= 2 * side => above >> (index - 1) & 1 == 1,
        _ => left >> (index - 1 - 2 * side) & 1 == 1,
    };
    let path = (0..=4 * side).map(|step| on_path(side, step));
    // SAFETY: the path stays within the references, and only available samples are read.
    unsafe {
        let mut previous = match path.clone().find(|&index| is_available(index)) {
            Some(first) => *references.add(first),
            None => S::truncate(1 << (depth.bits() - 1)),
        };
        for index in path {
            if is_available(index) {
                previous = *references.add(index);
            }
            references.add(index).write(previous);
        }
    }
}

#[inline]
pub(crate) unsafe fn filter<S: Sample, const N: usize>(Filter { dst, references, .. }: Filter<S>) {
    // SAFETY: `FilterFn` makes the references readable.
    let references = unsafe { slice::from_raw_parts(references, 4 * N + 1) };
    let p = |step: usize| -> i32 { references[on_path(N, step)].into() };
    for step in 0..=4 * N {
        let is_end = step == 0 || step == 4 * N;
        let sample =
            if is_end { p(step) } else { round2(p(step - 1) + 2 * p(step) + p(step + 1), 2) };
        // SAFETY: the path stays within the references.
        unsafe { dst.add(on_path(N, step)).write(S::truncate(sample)) };
    }
}

#[inline]
pub(crate) unsafe fn filter_strong<S: Sample>(Filter { dst, references, depth }: Filter<S>) {
    // SAFETY: `FilterFn` makes 129 samples readable, and as many writable.
    unsafe {
        let p = &*references.cast::<[S; 129]>();
        if !is_flat(p, depth) {
            return filter::<S, 32>(Filter { dst, references, depth });
        }
        dst.write(p[0]);
        for side in [0, 64] {
            let (corner, end): (i32, i32) = (p[0].into(), p[side + 64].into());
            for distance in 1..=64 {
                let sample = round2((64 - distance) * corner + distance * end, 6);
                dst.add(side + distance as usize).write(S::truncate(sample));
            }
        }
    }
}
