//! AV1 prediction from a reference of another size (7.11.3.3, 7.11.3.4), and super-resolution (7.16).
//!
//! ```
//! use pelkit::av1::scaled::{Kernels, ScaledReference, Scaling};
//! use pelkit::av1::{Filters, MotionVector};
//! use pelkit::{BitDepth, Plane, PlaneMut, Subsampling};
//!
//! // Each sample of the 64x64 reference is twice its column. The current frame is 32x32.
//! let samples: Vec<u8> = (0..64 * 64).map(|index| (index % 64 * 2) as u8).collect();
//! let scaling = Scaling::new((64, 64), (32, 32))?;
//! let (plane, still) = (Plane::new(&samples, 64, 64, 64)?, MotionVector::default());
//! let reference = ScaledReference::new(plane, 8, 8, still, Subsampling::NONE, scaling);
//!
//! let mut block = [0_u8; 16];
//! let kernels = Kernels::new(BitDepth::Eight)?;
//! kernels.put(&mut PlaneMut::new(&mut block, 4, 4, 4)?, &reference, Filters::REGULAR)?;
//! assert_eq!(block[..4], [33, 37, 41, 45]);
//! # Ok::<(), pelkit::Error>(())
//! ```

pub mod raw;

mod kernels;
mod predict;
mod reference;
mod upscale;

pub use kernels::Kernels;
pub use reference::{ScaledReference, Scaling};
pub use upscale::Upscaling;
