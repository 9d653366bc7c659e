//! A vector of eight words, in the target's instruction set.

#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "x86_64")]
mod sse41;

#[cfg(target_arch = "aarch64")]
pub(super) use neon::Words;
#[cfg(target_arch = "x86_64")]
pub(super) use sse41::Words;
