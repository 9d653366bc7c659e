//! AV1 intra prediction. `W` is always the block's width, and a kernel takes four rows at a time.

mod basic;
mod both_edges;
mod chroma;
mod dc;
mod directional;
mod filters;
mod line;
mod luma;
mod operations;
mod palette;
mod recursive;
mod rows;
mod steps;
mod strips;

pub(crate) use basic::{horizontal, paeth, vertical};
pub(crate) use chroma::chroma_from_luma;
pub(crate) use dc::{dc, fill};
pub(crate) use directional::Directional;
pub(crate) use filters::{filtered, halfway};
pub(crate) use line::{Edge, first_of};
pub(crate) use luma::luma_detail;
pub(crate) use operations::{IntraKernels, IntraLane, IntraVector, RecursiveVector};
pub(crate) use palette::palette;
pub(crate) use recursive::recursive;
pub(crate) use rows::{by_fours, counting, store_samples, store_words};
