//! AVS3: luma inter prediction and bi-directional optical flow (BIO), at 8 and 10 bits.
//!
//! The results are bit-exact with the reference software, HPM 14.0. They have not been compared
//! with the text of the standard. Only [`Window::Four`] decodes HPM's streams.

pub mod raw;

pub(crate) mod bands;
pub(crate) mod filters;
#[cfg(vector_backends)]
pub(crate) mod vector;

mod bio;
mod conditions;
mod flow;
mod kernels;
mod mc;
mod reference;

pub use bio::Prediction;
pub use conditions::BioConditions;
pub(crate) use flow::CLUSTER;
pub use flow::{Flow, Window};
pub use kernels::Kernels;
pub use reference::{MotionVector, Reference};

/// The one depth that AVS3 stores as `S`.
pub(crate) const fn depth_of<S: crate::Sample>() -> crate::BitDepth {
    crate::BitDepth::Ten.of::<S>()
}
