//! AV1 film grain synthesis (7.18.3).
//!
//! ```
//! use pelkit::av1::grain::{Grain, GrainParameters, Kernels};
//! use pelkit::{BitDepth, Plane, PlaneMut};
//!
//! let mut parameters = GrainParameters { seed: 7, ..GrainParameters::default() };
//! parameters.planes[0].point_count = 1;
//! parameters.planes[0].points[0] = [0, 60];
//!
//! let (decoded, mut shown) = ([100_u8; 40 * 9], [0_u8; 40 * 9]);
//! let (kernels, mut grain) = (Kernels::<u8>::new(BitDepth::Eight)?, Box::new(Grain::new()));
//! kernels.prepare(&mut grain, &parameters, None)?;
//! kernels.apply(&mut [PlaneMut::new(&mut shown, 40, 9, 40)?], &[Plane::new(&decoded, 40, 9, 40)?], &grain, 0)?;
//!
//! assert!(shown != decoded && shown.iter().all(|&sample| sample.abs_diff(100) < 32));
//! # Ok::<(), pelkit::Error>(())
//! ```

pub mod raw;

mod frame;
mod kernels;
mod prepared;
mod scaling;

pub use kernels::Kernels;
pub use prepared::Grain;

pub use crate::standard::av1_grain::{GrainParameters, PlaneGrain};
