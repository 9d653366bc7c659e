//! AV1 loop restoration (7.17): the Wiener and the self-guided filter.
//!
//! ```
//! use pelkit::av1::restoration::{Kernels, RestorationPlane, Unit, Wiener};
//! use pelkit::{BitDepth, Plane, PlaneMut, Subsampling};
//!
//! let (samples, mut restored) = ([100_u8, 100, 140, 100, 100], [0_u8; 5]);
//! // With CDEF off, the pictures before and after it are the same.
//! let picture = Plane::new(&samples, 5, 1, 5)?;
//! let units = [Unit::Wiener(Wiener { vertical: [0; 3], horizontal: [0, 0, 32] })];
//! let plane = RestorationPlane::new(picture, picture, Subsampling::NONE, 64, &units)?;
//!
//! Kernels::new(BitDepth::Eight)?.restore(&mut PlaneMut::new(&mut restored, 5, 1, 5)?, &plane)?;
//! assert_eq!(restored, [100, 110, 120, 110, 100]);
//! # Ok::<(), pelkit::Error>(())
//! ```

pub mod raw;

mod band;
mod kernels;
mod plane;

pub use kernels::Kernels;
pub use plane::{RestorationPlane, Unit};

pub use crate::standard::av1_restoration::{SelfGuided, Wiener};
