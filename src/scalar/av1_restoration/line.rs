//! The get source sample process (7.17.6), a row at a time.

use core::slice;

use crate::standard::av1_restoration::{Edges, MAX_WIDTH, Source};
use crate::{BitDepth, Sample};

/// A row's samples from column -3 on.
pub(super) type Line = [i16; MAX_WIDTH + 6];

/// Samples are cut to the depth, so that illegal ones overflow nothing.
///
/// # Safety
/// The source must meet its entry's contract.
#[inline]
pub(super) unsafe fn fetch<S: Sample>(
    line: &mut Line,
    source: &Source<S>,
    y: isize,
    depth: BitDepth,
) {
    let ([left, row], columns) = (source.row(y), source.columns());
    let copy = |to: &mut [i16], from: *const S| {
        // SAFETY: the caller's duty.
        let from = unsafe { slice::from_raw_parts(from, to.len()) };
        for (to, &sample) in to.iter_mut().zip(from) {
            *to = (Into::<u16>::into(sample) & depth.of::<S>().max_sample()) as i16;
        }
    };
    copy(&mut line[3..3 + columns], row);
    let (first, last) = (line[3], line[2 + columns]);
    line[3 + columns..source.width + 6].fill(last);
    match source.edges.contains(Edges::LEFT) {
        true => copy(&mut line[..3], left.wrapping_add(1)),
        false => line[..3].fill(first),
    }
}
