//! AV1 intra prediction: every mode of 7.11.2, the palette (7.11.4) and chroma from luma (7.11.5).
//!
//! ```
//! use pelkit::av1::intra::{Block, Kernels, Mode, Neighbours};
//! use pelkit::{BitDepth, PlaneMut};
//!
//! let mut samples = [0_u8; 8 * 8];
//! samples[3 * 8..][..8].copy_from_slice(&[10, 20, 30, 40, 50, 60, 70, 80]);
//! let mut plane = PlaneMut::new(&mut samples, 8, 8, 8)?;
//!
//! // A block at the picture's left edge, predicted at 45 degrees.
//! let block = Block::new(0, 4, 4, 4, Neighbours::ABOVE | Neighbours::ABOVE_RIGHT)?;
//! Kernels::new(BitDepth::Eight)?.predict_in_place(&mut plane, &block, Mode::new(3, 0)?)?;
//! assert_eq!(samples[7 * 8..][..4], [50, 60, 70, 80]);
//! # Ok::<(), pelkit::Error>(())
//! ```

pub mod raw;

mod block;
mod chroma;
mod edges;
mod kernels;
mod mode;
mod palette;
mod predict;

pub use block::{Block, EdgeFilter, Neighbours};
pub use chroma::LumaDetail;
pub use kernels::Kernels;
pub use mode::Mode;
