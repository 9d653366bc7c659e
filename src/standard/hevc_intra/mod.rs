//! HEVC intra prediction (8.4.4.2).

pub(crate) mod angles;
pub(crate) mod filtering;

mod entries;

pub(crate) use entries::{AllAngles, Filter, Gather, Predict, Substitute};
pub use entries::{AllAnglesFn, FilterFn, GatherFn, PredictFn, SubstituteFn};

/// A mask of the lowest `count` bits, or of all.
#[inline]
pub(crate) const fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

/// The number of samples up to the last available one.
#[inline]
pub(crate) const fn reach(mask: u64) -> usize {
    (u64::BITS - mask.leading_zeros()) as usize
}
