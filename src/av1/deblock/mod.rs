//! AV1 deblocking (7.14), which smooths the edges of a plane's transform blocks in place.
//!
//! ```
//! use pelkit::av1::deblock::{Cell, CellMap, Kernels};
//! use pelkit::{BitDepth, PlaneMut};
//!
//! // Two flat 8x8 blocks, side by side.
//! let mut samples: [u8; 16 * 8] = core::array::from_fn(|i| if i % 16 < 8 { 100 } else { 108 });
//! let cells = [Cell::new(8, 8, [20, 20])?; 4 * 2];
//!
//! let map = CellMap::luma(16, 8, &cells, 0)?;
//! let mut plane = PlaneMut::new(&mut samples, 16, 8, 16)?;
//! Kernels::new(BitDepth::Eight)?.filter_plane(&mut plane, &map)?;
//!
//! assert_eq!(samples[4..12], [100, 101, 102, 103, 105, 106, 107, 108]);
//! # Ok::<(), pelkit::Error>(())
//! ```

pub mod raw;

mod cell;
mod kernels;
mod map;
mod plane;
mod walk;

pub use cell::Cell;
pub use kernels::Kernels;
pub use map::CellMap;
