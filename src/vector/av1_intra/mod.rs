//! AV1 intra prediction. `W` is always the block's width, and a kernel takes four rows at a time.

mod basic;
mod chroma;
mod dc;
mod directional;
mod line;
mod operations;
mod recursive;
mod rows;
mod steps;

pub(crate) use basic::{horizontal, paeth, palette, vertical};
pub(crate) use chroma::{chroma_from_luma, luma_detail};
pub(crate) use dc::{dc, fill};
pub(crate) use directional::{from_above, from_both, from_left};
pub(crate) use operations::{IntraKernels, IntraLane, IntraVector};
pub(crate) use recursive::recursive;
