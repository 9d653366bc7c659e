//! 8.4.4.2.3: what every backend's reference filtering shares.

use crate::{BitDepth, Sample};

/// For each size, a bit for each mode that calls for filtered references.
pub(crate) const FILTERED_MODES: [u64; 4] = [0, modes_beyond(7), modes_beyond(1), modes_beyond(0)];

/// Planar, and the angular modes further than `threshold` from both horizontal and vertical.
const fn modes_beyond(threshold: u32) -> u64 {
    let near = (1 << (2 * threshold + 1)) - 1;
    !(near << (10 - threshold) | near << (26 - threshold) | 1 << 1)
}

/// Whether a mode of an `N` x `N` block calls for filtered references.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn wants_filtering<const N: usize>(mode: u32) -> bool {
    FILTERED_MODES[N.ilog2() as usize - 2] >> mode & 1 == 1
}

/// `biIntFlag`: whether both sides of a 32x32 block's references are nearly straight lines.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn is_flat<S: Sample>(references: &[S; 129], depth: BitDepth) -> bool {
    let at = |index: usize| -> i32 { references[index].into() };
    let bend = |end: usize| (at(0) + at(end) - 2 * at(end - 32)).abs();
    bend(64).max(bend(128)) < 1 << (depth.within::<S>().bits() - 5)
}
