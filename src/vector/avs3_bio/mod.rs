//! AVS3 luma prediction and BIO.
//!
//! Everything is computed in words, with sums of products in 32 bits. A row sum over 8-bit samples
//! fits a word (-16830..=22440), and so does a quarter of one over 10-bit samples.

pub(crate) mod filter;
pub(crate) mod refine;

mod kernels;
mod operations;

pub(crate) use kernels::{
    BioKernels, bio_entry, bio_in_steps, gradients_entry, gradients_in_strips, put, refine_entry,
    refine_in_strips,
};
pub(crate) use operations::BioVector;
