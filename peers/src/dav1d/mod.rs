//! dav1d: its tables as the AV1 peer, and the decoder as a host.

pub mod blend;
#[cfg(test)]
pub mod bookkeeping;
pub mod deblock;
pub mod grain;
pub mod intra;
pub mod recording;
pub mod restoration;
pub mod scaled;
pub mod symbols;
pub mod transform;

mod hooks;
mod initialisers;
mod tables;

pub use hooks::Dav1d;
pub use tables::{CdefTable, IntraTable, McTable, byte_stride, filter_index, symbol_table};
