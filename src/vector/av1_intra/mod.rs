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
pub(crate) use directional::Directional;
pub(crate) use line::{Edge, filtered, first_of, halfway, splat_word};
pub(crate) use operations::{IntraKernels, IntraLane, IntraVector, RecursiveVector};
pub(crate) use recursive::recursive;
pub(crate) use rows::{by_fours, counting, store_samples, store_words};
