//! AV1 film grain synthesis.
//!
//! All of it is in words: grain has at most 12 bits, and a scaling, shifted so that a rounding high
//! multiply takes off `ScalingShift`, has at most 15. Scalings are looked up by shuffles, from a table
//! of 256 bytes; at high depth that takes two look-ups and the line between them. With SSE4.1
//! it is faster to spread that table over all samples, and load each one's scaling by itself.

mod assembly;
mod noise;
mod scaling;
mod template;
mod words;

pub(crate) use noise::noise;
pub(crate) use scaling::{ByteTable, GrainKernels};
pub(crate) use template::template;
