//! AV1's masked and overlapped blends. Each kernel is for one width.

mod chroma;
mod compound;
mod finish;
mod operations;
mod overlap;
mod samples;
mod tiles;

pub(crate) use compound::{difference, masked};
pub(crate) use finish::Finish;
pub(crate) use operations::{BlendKernels, BlendVector, subsample_four_rows};
pub(crate) use overlap::{overlap_above, overlap_left};
pub(crate) use samples::inter_intra;
pub(crate) use tiles::{Halves, Run, Two};
