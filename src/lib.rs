//! Video codec kernels: fast, bit-exact on every CPU, and built by cargo alone.
//!
//! Each codec has a `Kernels` handle, which picks the best code for this CPU once. Its methods
//! take views of your own buffers, check their arguments, and return an [`Error`] before they
//! write anything. The repository's `examples/` go further with each codec.
//!
//! # AV1
//!
//! ```
//! use pelkit::av1::{Filters, Kernels, MotionVector, Reference};
//! use pelkit::{BitDepth, Plane, PlaneMut, Subsampling};
//!
//! let (previous, mut current) = (vec![90_u8; 64 * 48], vec![0_u8; 64 * 48]);
//! let av1 = Kernels::<u8>::new(BitDepth::Eight)?;
//!
//! // Predict the 16x16 block at (32, 16) from 2⅜ samples to its left and ½ below.
//! let previous = Plane::new(&previous, 64, 48, 64)?;
//! let vector = MotionVector { x: -19, y: 4 };
//! let reference = Reference::new(previous, 32, 16, vector, Subsampling::NONE);
//! let mut picture = PlaneMut::new(&mut current, 64, 48, 64)?;
//! av1.put(&mut picture.block(32, 16, 16, 16)?, &reference, Filters::REGULAR)?;
//!
//! assert_eq!(current[16 * 64 + 32], 90);
//! # Ok::<(), pelkit::Error>(())
//! ```
//!
//! # HEVC
//!
//! ```
//! use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, Settings};
//! use pelkit::{BitDepth, PlaneMut};
//!
//! let mut samples = vec![0_u8; 64 * 48];
//! samples[..64 * 8].fill(90);
//! let hevc = Kernels::<u8>::new(BitDepth::Eight)?;
//!
//! // Predict the 8x8 block at (0, 8). Of its neighbours, only the 16 above exist.
//! let block = Block::new(0, 8, BlockSize::Eight, Availability::from_counts(0, false, 16));
//! let mut picture = PlaneMut::new(&mut samples, 64, 48, 64)?;
//! hevc.predict_in_place(&mut picture, &block, Mode::PLANAR, Settings::LUMA)?;
//!
//! assert_eq!(samples[15 * 64 + 7], 90);
//! # Ok::<(), pelkit::Error>(())
//! ```
//!
//! # AVS3
//!
//! ```
//! use pelkit::avs3::{Kernels, MotionVector, Reference, Window};
//! use pelkit::{BitDepth, Plane, PlaneMut};
//!
//! let (previous, next, mut block) = (vec![80_u8; 64 * 48], vec![100_u8; 64 * 48], [0_u8; 64]);
//! let avs3 = Kernels::<u8>::new(BitDepth::Eight)?;
//!
//! // Predict the 8x8 block at (32, 16), which moves 1¼ samples to the right in each picture.
//! let references = [
//!     Reference::new(Plane::new(&previous, 64, 48, 64)?, 32, 16, MotionVector { x: -5, y: 0 }),
//!     Reference::new(Plane::new(&next, 64, 48, 64)?, 32, 16, MotionVector { x: 5, y: 0 }),
//! ];
//! avs3.bio(&mut PlaneMut::new(&mut block, 8, 8, 8)?, &references, Window::Four, None)?;
//!
//! assert_eq!(block, [90; 64]);
//! # Ok::<(), pelkit::Error>(())
//! ```
//!
//! # What every kernel promises
//!
//! - The standard's result, bit for bit, on every [`Backend`].
//! - Any stride, negative too, and any alignment. Strides count samples, not bytes.
//! - No write outside the block, and no read outside the planes that it was given.
//! - Samples above the depth's maximum give unspecified values, but no panic or stray access.
//! - No allocation and no locks, and at most 64 KiB of stack in a release build.

#![no_std]
// The shared floors serve every backend and group, so only a build with all of x86's backends and all
// groups uses all that they have.
#![cfg_attr(
    any(
        test,
        not(all(feature = "default", backend = "sse4.1", backend = "avx2", backend = "avx512"))
    ),
    allow(dead_code, unused_imports, unused_macros)
)]

#[cfg(test)]
extern crate std;

// The unit tests are of the vector interface, and need not wait for the tables' kernels to compile.
#[cfg(not(test))]
pub mod av1;
#[cfg(not(test))]
pub mod avs3;
#[cfg(not(test))]
pub mod hevc;

cfg_if::cfg_if! {
    if #[cfg(x86_backends)] {
        mod x86;
        #[cfg(feature = "av1-symbols")]
        use x86::av1_symbols::Sse2 as BaselineWords;
        use x86::tables;
    } else if #[cfg(neon_backend)] {
        #[cfg_attr(not(test), warn(dead_code, unused_imports, unused_macros))]
        mod aarch64;
        #[cfg(feature = "av1-symbols")]
        use aarch64::av1_symbols::NeonWords as BaselineWords;
        use aarch64::tables;
    } else {
        /// A group's tables for a sample type.
        macro_rules! tables {
            ($sample:ty, $scalar:ident, $vector:ident, $avx512:ident) => {
                &[($crate::Backend::Scalar, $scalar::<$sample>())]
            };
        }
        #[cfg(feature = "av1-symbols")]
        use scalar::Scalar as BaselineWords;
        use tables;
    }
}

mod scalar;
mod vector;

mod standard;

mod area;
mod backend;
mod cpu;
mod cursor;
mod dispatch;
mod entry;
mod environment;
mod error;
mod overhang;
mod plane;
mod plane_mut;
mod sample;
mod scratch;
mod subsampling;

pub use backend::Backend;
pub use error::Error;
pub use plane::Plane;
pub use plane_mut::PlaneMut;
pub use sample::{BitDepth, Sample, as_samples, as_samples_mut};
pub use subsampling::Subsampling;
