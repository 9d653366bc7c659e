//! AV1's masked and overlapped blends. Each kernel is for one width.

mod chroma;
mod compound;
mod operations;
mod samples;
mod tiles;

pub(crate) use compound::{difference, masked};
pub(crate) use operations::{BlendKernels, BlendVector};
pub(crate) use samples::{inter_intra, overlap_above, overlap_left};
pub(crate) use tiles::{Halves, Run, Two};
