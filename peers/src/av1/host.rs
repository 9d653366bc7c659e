//! A decoder that can run with its own kernels or with ours.

use anyhow::Result;
use pelkit::Backend;

use super::decoder::Api;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Stock,
    Ours,
    /// Ours, with the calls counted.
    Counted,
    /// Stock without its assembly.
    Fallback,
}

pub trait Host {
    fn has_fallback(&self) -> bool;

    /// The functions of one side. No decoder of another side may be open while they are used.
    fn select(&self, side: Side) -> Result<Api>;
}

/// The flags that keep dav1d or rav1d to a level. Bit 5 lets them avoid gathers where those are slow.
pub fn cpu_mask(level: Backend) -> u32 {
    match level {
        Backend::Sse41 => 39,
        Backend::Avx2 => 47,
        Backend::Avx512 => 63,
        Backend::Neon => 1,
        _ => 0,
    }
}
