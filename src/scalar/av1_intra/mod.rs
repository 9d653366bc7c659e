//! AV1 7.11.2, 7.11.4 and 7.11.5: intra prediction. `W` is always the block's width.

mod basic;
mod chroma;
mod directional;

pub(crate) use basic::{dc, fill, horizontal, paeth, palette, recursive, vertical};
pub(crate) use chroma::{chroma_from_luma, luma_detail};
pub(crate) use directional::directional;
