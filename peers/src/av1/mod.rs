//! Whole AV1 decodes, in any host that has dav1d's API.

pub mod calls;
pub mod compare;
pub mod damage;
pub mod grain;

mod decoder;
mod entries;
mod host;
mod picture;
mod stream;

pub use decoder::{Api, Decoder};
pub use host::{Host, Side, cpu_mask};
pub use stream::{Streams, read_packets};
