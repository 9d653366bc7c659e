//! Whole AV1 decodes, in any host that has dav1d's API.

pub mod calls;
pub mod compare;
pub mod damage;

mod decoder;
mod entries;
mod host;
mod stream;

pub use decoder::{Api, Decoder};
pub use stream::read_packets;
pub use host::{Host, Side, cpu_mask};
