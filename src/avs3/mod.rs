//! AVS3: luma inter prediction and bi-directional optical flow (BIO), at 8 and 10 bits.
//!
//! The results are bit-exact with the reference software, HPM 14.0. They have not been compared
//! with the text of the standard. Only [`Window::Four`] decodes HPM's streams.

pub mod raw;

mod bio;
mod conditions;
mod kernels;
mod mc;
mod reference;

pub use bio::Prediction;
pub use conditions::BioConditions;
pub use kernels::Kernels;
pub use reference::{MotionVector, Reference};

pub use crate::standard::avs3_bio::{Flow, Window};
