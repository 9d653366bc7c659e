//! AV1 deblocking.
//!
//! A line is filtered in *groups* of as many cells as fill a vector, with a lane for each position
//! along the edge. Lanes are as wide as the samples throughout, so 8 bits never widen. A group at a
//! vertical edge is transposed into a tile, and as much of that as changed is transposed back.

mod filters;
mod group;
mod limits;
mod line;
mod operations;
mod transpose;

pub(crate) use line::{DeblockKernels, line_entry};
pub(crate) use operations::DeblockVector;
