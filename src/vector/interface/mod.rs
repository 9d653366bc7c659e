//! The operations that every instruction set does well, at each of its widths.
//!
//! A vector's type names its instruction set, and holding a value proves that the CPU runs it. So
//! whatever makes a vector from nothing is `unsafe`, and whatever computes on vectors is safe.
//!
//! A vector has no element type: an operation's suffix names the elements that it reads. A *word*
//! is 16 bits. A *lane* is 128: packs, interleaves and byte shuffles work on each lane by itself.

mod arithmetic;
mod products;
mod samples;
#[cfg(test)]
pub(crate) mod tests;
mod vector;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use products::{Pair, Products};
pub(crate) use samples::{BySample, transpose_words};
pub(crate) use vector::{Isa, Layout, Memory, Vector, Vector128};
