//! The named cases that pelkit's tests, benchmarks, checksums and peer comparisons share.
//!
//! A [`Recipe`] describes one call of a raw entry or of a whole job: its parameters, and buffers of
//! exactly the size that it documents. With a depth and a kind of [`Content`] it becomes a [`Case`].
//! Listing a family in [`families`] is all it takes to have it checked, timed and checksummed.
//!
//! This crate serves pelkit's own tools, and makes no promise of a stable interface.

pub mod av1_blend;
pub mod av1_cdef;
pub mod av1_deblock;
pub mod av1_grain;
pub mod av1_intra;
pub mod av1_mc;
pub mod av1_restoration;
pub mod av1_scaled;
pub mod av1_smooth;
pub mod av1_symbols;
pub mod av1_transform;
pub mod av1_warp;
pub mod avs3_bio;
pub mod hevc_intra;

mod arena;
mod case;
mod content;
mod memory;

pub use arena::{Anchor, Arena, Buffer, Layout, Placement, Shape, Spacing};
pub use case::{Call, Case, Family, Recipe, Stage, Target};
pub use content::{Content, Generator, Random};

/// Every family.
pub fn families() -> Vec<Family> {
    vec![
        av1_smooth::FAMILY,
        av1_mc::FAMILY,
        av1_warp::FAMILY,
        av1_cdef::FAMILY,
        av1_transform::FAMILY,
        av1_symbols::FAMILY,
        av1_grain::FAMILY,
        av1_deblock::FAMILY,
        av1_restoration::FAMILY,
        av1_blend::FAMILY,
        av1_intra::FAMILY,
        av1_scaled::FAMILY,
        hevc_intra::FAMILY,
        avs3_bio::FAMILY,
    ]
}
