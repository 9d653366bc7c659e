//! pelkit's AV1 kernels with dav1d's signatures, which rav1d shares.
//!
//! Let the decoder fill one of its tables of function pointers, and then call [`Kernels::fill`] on it.
//!
//! ```
//! use core::ffi::c_void;
//! use pelkit_dav1d::{BitDepth, Kernels, Table};
//!
//! // A `Dav1dCdefDSPContext`.
//! let mut cdef = [core::ptr::null::<c_void>(); Table::Cdef.slots()];
//! Kernels::new(BitDepth::Eight)?.fill(Table::Cdef, &mut cdef)?;
//!
//! type FindDirection = unsafe extern "C" fn(*const u8, isize, *mut u32) -> i32;
//! let rows: [[u8; 8]; 8] = core::array::from_fn(|y| [30 * y as u8; 8]);
//! // SAFETY: this is the slot's type, and the block is 8x8.
//! let direction = unsafe {
//!     let find: FindDirection = core::mem::transmute(cdef[0]);
//!     find(rows.as_ptr().cast(), 8, &mut 0)
//! };
//! assert_eq!(direction, 2);
//! # Ok::<(), pelkit_dav1d::Error>(())
//! ```
//!
//! # Which versions it fits
//!
//! dav1d 1.4.3 and rav1d 1.1.0, which are what it is tested in. The tables are private to those
//! decoders, so compare their declarations before you use it with another release. A few slots differ
//! between the two, and are only filled after [`Kernels::for_host`].
//!
//! # What the entries need
//!
//! Each takes what dav1d passes. At 8 bits it does not read `bitdepth_max`, and it never reads
//! rav1d's further arguments. Nothing needs alignment, and nothing is written outside the block.
//!
//! A translation or a warp may read 5 columns to the right of its block, where dav1d's C reads 4,
//! and a bilinear translation may read as far round its block as any other. Those samples do not
//! affect the result. dav1d pads its pictures by more than that.

#![no_std]

pub mod coefficients;

mod adapter;
mod blend;
mod cdef;
mod deblock;
mod error;
mod filters;
mod grain;
mod host;
mod intra;
mod kernels;
mod level;
mod motion;
mod pixel;
mod restoration;
mod scaled;
mod symbols;
mod table;
mod transform;

cfg_if::cfg_if! {
    if #[cfg(all(
        target_endian = "little",
        target_pointer_width = "64",
        any(
            all(target_arch = "x86_64", target_feature = "sse2"),
            all(target_arch = "aarch64", target_feature = "neon")
        )
    ))] {
        mod bookkeeping;
        use bookkeeping::entries as bookkeeping_entries;
    } else {
        #[allow(clippy::extra_unused_type_parameters, reason = "other targets have a use for it")]
        const fn bookkeeping_entries<L>(_: Table) -> &'static [adapter::Entry] {
            &[]
        }
    }
}

pub use error::Error;
pub use grain::FilmGrainData;
pub use host::Host;
pub use kernels::Kernels;
pub use pelkit::av1::symbols::Decoder as SymbolDecoder;
pub use pelkit::{Backend, BitDepth};
pub use symbols::MsacContext;
pub use table::Table;
