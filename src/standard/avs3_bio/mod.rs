//! AVS3 luma prediction and BIO.

pub(crate) mod bands;
pub(crate) mod filters;

mod entries;
mod flow;

pub(crate) use entries::{Bio, Gradients, Put, Refine};
pub use entries::{BioFn, GradientsFn, Planes, PutFn, RefineFn, Source};
pub(crate) use flow::CLUSTER;
pub use flow::{Flow, Window};

use crate::{BitDepth, Sample};

/// The one depth that AVS3 stores as `S`.
pub(crate) const fn depth_of<S: Sample>() -> BitDepth {
    BitDepth::Ten.of::<S>()
}
