//! AV1 prediction from scaled references, and super-resolution.
//!
//! Every column has a position and a filter of its own, but they are the same in all rows. So a
//! vector has one column in each 32-bit element, and goes down the rows with the shuffles that pick
//! its samples, and with their taps, in registers.

mod columns;
mod operations;
mod output;
mod predict;
mod span;
mod taps;
mod upscale;
mod windows;

pub(crate) use operations::{ScaledKernels, ScaledVector};
pub(crate) use predict::{prep, put};
pub(crate) use span::{Span, Windows};
pub(crate) use upscale::upscale;
pub(crate) use windows::{ByLane, Halves, sample_offsets, to_byte_indices};
