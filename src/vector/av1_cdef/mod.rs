//! AV1 CDEF.
//!
//! The [`writer`] first lays out a block and its border as a [`tile`], from which a tap of a vector
//! of rows is cheap to load. A [`job`] then goes down the block, and the [`filter`](mod@filter)
//! computes in the samples' own width: bytes at 8 bits. A backend supplies the [`operations`].
//!
//! `W` and `H` are a block's sides. `P` is the number of planes that are filtered at once: each row
//! then holds a *segment* of `W` samples from each plane.

pub(crate) mod search;

mod filter;
mod job;
mod kernels;
mod operations;
mod tile;
mod writer;

pub(crate) use job::Job;
pub(crate) use kernels::{CdefKernels, Run, direction, filter, filter_chroma, filter_from_tile};
pub(crate) use operations::{CdefIsa, CdefVector};
pub(crate) use tile::flip;
pub(crate) use writer::{Neighbourhood, load_columns};
