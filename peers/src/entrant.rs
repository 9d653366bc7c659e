//! One side of a contest.

use pelkit::{Backend, BitDepth};

/// Whose code a call through the peer's interface runs, at which level and depth.
#[derive(Clone, Copy)]
pub struct Entrant {
    pub is_ours: bool,
    pub backend: Backend,
    pub depth: BitDepth,
}
