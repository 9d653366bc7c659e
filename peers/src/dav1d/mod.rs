//! dav1d: its tables as the AV1 peer, and the decoder as a host.
//!
//! The tables are as the headers of version 1.4.3 lay them out. Strides are in bytes. The 8-bit functions
//! lack the last argument, the largest sample; C calling conventions let a caller pass it anyway.

#[cfg(test)]
pub mod bookkeeping;
pub mod cdef;
pub mod deblock;
pub mod grain;
pub mod intra;
pub mod motion;
pub mod recording;
pub mod restoration;
pub mod symbols;
pub mod transform;

mod hooks;
mod initialisers;
mod tables;

pub use hooks::Dav1d;
pub use tables::{byte_stride, symbol_table};
