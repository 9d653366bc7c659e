//! The sizes and weights that the blends' cases share.

use crate::{Content, Generator};

/// The powers of two from `least` to `largest`.
pub(super) fn sides(least: usize, largest: usize) -> impl Iterator<Item = usize> + Clone {
    (least.ilog2()..=largest.ilog2()).map(|log| 1 << log)
}

/// Every weight, and the two ends more often than the rest.
pub(super) fn weight(generator: &mut Generator, _: isize, _: isize) -> u8 {
    match generator.content {
        Content::Illegal => generator.random.between(0, 255) as u8,
        _ => generator.random.between(-4, 68).clamp(0, 64) as u8,
    }
}
