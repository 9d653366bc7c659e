//! x265 3.5, the HEVC peer. Its assembly is for x86-64, so it is only linked there.

#[cfg(target_arch = "x86_64")]
mod adapters;
mod clip;
pub mod encode;
#[cfg(target_arch = "x86_64")]
mod encoder;
#[cfg(target_arch = "x86_64")]
mod primitives;
#[cfg(target_arch = "x86_64")]
pub mod rivals;
