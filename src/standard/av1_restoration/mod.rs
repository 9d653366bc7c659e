//! AV1 loop restoration.

mod entries;
mod parameters;
mod source;
mod tables;

pub use entries::{SelfGuidedFn, WienerFn};
pub(crate) use entries::{SelfGuidedStripe, WienerStripe};
pub use parameters::{Edges, Projection, SelfGuided, Wiener};
pub(crate) use source::{MAX_WIDTH, Rows, Source};
pub(crate) use tables::{COMPLEMENTS, one_over, wiener_filter};
