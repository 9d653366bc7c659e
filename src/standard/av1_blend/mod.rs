//! AV1's masked and overlapped blends.

mod entries;
mod masks;
mod overlap;
mod wedges;

pub(crate) use entries::{Difference, InterIntra, Masked, Overlap};
pub use entries::{DifferenceFn, InterIntraFn, MaskedFn, OverlapFn, Parameters};
pub(crate) use masks::{Window, difference_bits, smooth_mask};
pub(crate) use overlap::{OVERLAP_WEIGHTS, overlap_reach, overlap_rows};
pub(crate) use wedges::{has_wedges, wedge_mask};
