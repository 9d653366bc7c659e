//! AV1 prediction from scaled references, and super-resolution.

mod entries;
mod filters;
mod positions;

pub use entries::{PrepFn, PutFn, UpscaleFn};
pub(crate) use entries::{ScaledPrep, ScaledPut, Upscale};
pub(crate) use filters::UPSCALE_FILTER;
pub(crate) use positions::{Axis, Block, SCALE_BITS, UPSCALE_BITS};
