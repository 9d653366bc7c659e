//! The ways to move samples that only intra prediction needs.

use core::arch::x86_64::{_mm_insert_epi8, _mm_insert_epi16};

use crate::Sample;
use crate::sample::is_byte;
use crate::vector::{Layout, Memory};
use crate::x86::vector::{Level, X86Vector, Xmm};

/// The 128-bit vector of `V`'s level.
pub(super) type LaneOf<V> = Xmm<<V as X86Vector>::Level>;

/// Each `unsafe` method has the duties of [`X86Vector`]'s.
pub(super) trait Lanes: X86Vector {
    const LANES: usize = Self::BYTES / 16;

    /// Loads each lane from an address of its own.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_lanes<T>(from: impl Fn(usize) -> *const T) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            if const { Self::LANES == 1 } {
                Self::load(from(0))
            } else if const { Self::LANES == 2 } {
                Self::join(Memory::load(from(0)), Memory::load(from(1)))
            } else {
                let low = Layout::join(Memory::load(from(0)), Memory::load(from(1)));
                Self::join(low, Layout::join(Memory::load(from(2)), Memory::load(from(3))))
            }
        }
    }

    /// One lane in every lane.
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
