//! HEVC 8.4.4.2: intra sample prediction.

mod prediction;
mod references;

pub(crate) use prediction::{all_angles, predict};
pub(crate) use references::{filter, filter_strong, gather, substitute};
