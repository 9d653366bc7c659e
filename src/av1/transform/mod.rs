//! AV1 inverse transforms (7.13.3), which add a block's residual to its prediction.
//!
//! ```
//! use pelkit::av1::transform::{Kernels, TransformType};
//! use pelkit::{BitDepth, PlaneMut};
//!
//! let (mut block, mut coefficients) = ([100_u8; 8 * 8], [0_i16; 8 * 8]);
//! coefficients[0] = 640;
//!
//! let transforms = Kernels::<u8>::new(BitDepth::Eight)?;
//! let mut dst = PlaneMut::new(&mut block, 8, 8, 8)?;
//! transforms.add_residual(&mut dst, &mut coefficients, 0, TransformType::DctDct)?;
//!
//! assert_eq!((block, coefficients), ([110; 64], [0; 64]));
//! # Ok::<(), pelkit::Error>(())
//! ```

#[doc(hidden)]
pub mod inlined;
pub mod raw;

mod kernels;
mod residual;

pub use kernels::Kernels;
pub use residual::Coefficient;

pub use crate::standard::av1_transform::TransformType;
