//! One interface to vectors, and the kernels that are written once over it.
//!
//! Where an instruction set has a kernel of its own, the family has a trait here that it implements.
//! A function that takes an entry's arguments has that entry's contract, and needs a CPU that runs
//! its [`Isa`].
//!
//! An intrinsic only inlines into a function that has its CPU features, which is the entry. So in
//! an optimised build every function and closure on the way to it is always inlined.

pub(crate) mod av1_average;
#[cfg(feature = "av1-blend")]
pub(crate) mod av1_blend;
pub(crate) mod av1_cdef;
#[cfg(feature = "av1-deblock")]
pub(crate) mod av1_deblock;
#[cfg(feature = "av1-grain")]
pub(crate) mod av1_grain;
#[cfg(feature = "av1-intra")]
pub(crate) mod av1_intra;
pub(crate) mod av1_mc;
#[cfg(feature = "av1-restoration")]
pub(crate) mod av1_restoration;
#[cfg(feature = "av1-scaled")]
pub(crate) mod av1_scaled;
pub(crate) mod av1_smooth;
#[cfg(feature = "av1-symbols")]
pub(crate) mod av1_symbols;
#[cfg(feature = "av1-transform")]
pub(crate) mod av1_transform;
pub(crate) mod av1_warp;
pub(crate) mod avs3_bio;
pub(crate) mod edges;
pub(crate) mod hevc_intra;

mod constants;
mod interface;
#[cfg(any(feature = "av1-grain", feature = "av1-scaled"))]
mod padding;
mod unroll;

pub(crate) use constants::{ByteIndices, CacheAligned, by_depth, byte_indices, tabulate};
#[cfg(test)]
pub(crate) use interface::tests;
pub(crate) use interface::{
    Arithmetic, BySample, Isa, Layout, Memory, Pair, Products, Vector, Vector128, transpose_words,
};
pub(crate) use unroll::{each, inlined, unroll, unroll_for};
