//! HEVC intra prediction. Gathering and strong smoothing are written once; each architecture
//! filters and predicts in its own way, from the same tables.

pub(crate) mod gather;
pub(crate) mod shuffles;
pub(crate) mod sides;

mod smoothing;

use self::smoothing::straighten;
use super::Isa;
use crate::Sample;
use crate::entry::entry;
use crate::standard::hevc_intra::filtering::is_flat;
use crate::standard::hevc_intra::{AllAngles, Filter, FilterFn, Predict};

pub(crate) trait IntraKernels: Isa {
    unsafe fn filter<S: Sample, const N: usize>(references: Filter<S>);

    /// Predicts any mode of a *class*: the run of modes from `FIRST` on that take the same steps.
    unsafe fn predict<S: Sample, const N: usize, const FIRST: u32>(block: Predict<S>);

    unsafe fn all_angles<S: Sample, const N: usize>(blocks: AllAngles<S>);
}

/// The entry that the table and [`filter_strong`] share.
pub(crate) const fn filter_entry<I: IntraKernels, S: Sample, const N: usize>() -> FilterFn<S> {
    entry!(I, I::filter::<S, N>)
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn filter_strong<I: IntraKernels, S: Sample>(filter: Filter<S>) {
    // SAFETY: the contract of `FilterFn`, for a 32x32 block.
    unsafe {
        if is_flat(&*filter.references.cast::<[S; 129]>(), filter.depth) {
            straighten::<I::V256, S>(filter.dst, filter.references);
        } else {
            filter.call(const { filter_entry::<I, S, 32>() });
        }
    }
}
