//! AV1 compound averages, which each architecture has its own kernels for.

use super::Isa;
use crate::Sample;
use crate::entry::entry;
use crate::standard::av1_average::{Average, WeightedAverage, WeightedAverageFn};

pub(crate) trait AverageKernels: Isa {
    unsafe fn average<S: Sample>(block: Average<S>);
    unsafe fn weighted_average<S: Sample>(block: WeightedAverage<S>);
}

/// The entry that the table and the fused compound share.
pub(crate) const fn weighted_average_entry<I: AverageKernels, S: Sample>() -> WeightedAverageFn<S> {
    entry!(I, I::weighted_average)
}
