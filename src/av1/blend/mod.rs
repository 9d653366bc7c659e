//! AV1's blends by a mask (7.11.3.9 to 7.11.3.14): wedges, difference weights, inter-intra
//! prediction and overlapped motion compensation.
//!
//! ```
//! use pelkit::av1::blend::{Kernels, Wedge};
//! use pelkit::{BitDepth, PlaneMut, Subsampling};
//!
//! // The intermediates of two flat predictions, as `av1::Kernels::prep` makes them.
//! let (first, second, mut block) = ([200 * 16; 64], [40 * 16; 64], [0_u8; 64]);
//! let mut dst = PlaneMut::new(&mut block, 8, 8, 8)?;
//!
//! let kernels = Kernels::new(BitDepth::Eight)?;
//! kernels.wedge(&mut dst, &first, &second, Wedge::new(6, false)?, Subsampling::NONE)?;
//! assert_eq!(block[..8], [183, 148, 93, 58, 45, 40, 40, 40]);
//! # Ok::<(), pelkit::Error>(())
//! ```

pub mod raw;

mod compound;
mod in_place;
mod kernels;
mod masks;

pub use kernels::Kernels;
pub use masks::{InterIntra, Mask, Wedge};
