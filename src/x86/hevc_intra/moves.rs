//! The ways to move samples that only intra prediction needs.

use core::arch::x86_64::{_mm_insert_epi8, _mm_insert_epi16};

use crate::Sample;
use crate::sample::is_byte;
use crate::x86::vector::{Level, X86Vector, Xmm};

/// The 128-bit vector of `V`'s level.
pub(super) type LaneOf<V> = Xmm<<V as X86Vector>::Level>;

/// A vector as a row of lanes.
pub(super) trait Lanes: X86Vector {
    const LANES: usize = Self::BYTES / 16;

    /// One lane in every lane.
    ///
    /// # Safety
    /// The CPU must run the vector.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn repeat_lane(lane: LaneOf<Self>) -> Self {
        // SAFETY: the caller's duty, and the lane is 16 bytes.
        unsafe { Self::repeat::<LaneOf<Self>, 1>(&lane) }
    }
}

impl<V: X86Vector> Lanes for V {}

/// Replaces a lane's first sample.
#[cfg_attr(optimised, inline(always))]
pub(super) fn with_first<L: Level, S: Sample>(lane: Xmm<L>, sample: S) -> Xmm<L> {
    // SAFETY: `lane` proves the level.
    unsafe {
        if const { is_byte::<S>() } {
            Xmm::new(_mm_insert_epi8::<0>(lane.0, sample.into()))
        } else {
            Xmm::new(_mm_insert_epi16::<0>(lane.0, sample.into()))
        }
    }
}
