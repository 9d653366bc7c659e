//! The ways to move samples that only intra prediction needs.

use core::arch::x86_64::{_mm_insert_epi8, _mm_insert_epi16, _mm_setr_epi8, _mm_setr_epi16};

use crate::Sample;
use crate::cursor::Cursor;
use crate::hevc::gather::Moves;
use crate::sample::is_byte;
use crate::x86::level::Level;
use crate::x86::vector::{Arithmetic, Layout, Vector, Xmm};

/// The 128-bit vector of `V`'s level.
pub(super) type LaneOf<V> = Xmm<<V as Layout>::Level>;

/// Each `unsafe` method has the duties of [`Vector`]'s.
pub(super) trait Lanes: Vector {
    const LANES: usize = Self::BYTES / 16;

    /// Loads each lane from an address of its own.
    #[inline(always)]
    unsafe fn load_lanes<T>(from: impl Fn(usize) -> *const T) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            if const { Self::LANES == 1 } {
                Self::load(from(0))
            } else if const { Self::LANES == 2 } {
                Self::join(Vector::load(from(0)), Vector::load(from(1)))
            } else {
                let low = Layout::join(Vector::load(from(0)), Vector::load(from(1)));
                Self::join(low, Layout::join(Vector::load(from(2)), Vector::load(from(3))))
            }
        }
    }

    /// One lane in every lane.
    #[inline(always)]
    unsafe fn repeat_lane(lane: LaneOf<Self>) -> Self {
        // SAFETY: the caller's duty, and the lane is 16 bytes.
        unsafe { Self::repeat::<LaneOf<Self>, 1>(&lane) }
    }

    /// One sample in every word.
    #[inline(always)]
    unsafe fn splat_word<S: Sample>(from: *const S) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::splat_i16(Into::<u16>::into(*from) as i16) }
    }
}

impl<V: Vector> Lanes for V {}

/// Replaces a lane's first sample.
#[inline(always)]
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

impl<L: Level> Moves for Xmm<L> {
    #[inline(always)]
    unsafe fn splat<S: Sample>(value: S) -> Self {
        // SAFETY: the caller vouches for the level.
        unsafe { Self::repeat::<S, 1>(&value) }
    }

    #[inline(always)]
    unsafe fn load_first(from: *const u8, bytes: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => Self::load_rows::<u8, 4>(Cursor::new(from, 0), 1),
                8 => Self::load_rows::<u8, 8>(Cursor::new(from, 0), 1),
                _ => Self::load(from),
            }
        }
    }

    #[inline(always)]
    unsafe fn load_column<S: Sample>(top: Cursor<S>, rows: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            let at = |y: usize| if y < rows { top.down(y).read().into() } else { 0_u16 };
            macro_rules! set {
                ($set:ident, $($y:literal)+) => { Self::new($set($(at($y) as _),+)) };
            }
            if const { is_byte::<S>() } {
                set!(_mm_setr_epi8, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
            } else {
                set!(_mm_setr_epi16, 0 1 2 3 4 5 6 7)
            }
        }
    }

    #[inline(always)]
    unsafe fn store_first(self, to: *mut u8, bytes: usize) {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => self.store_rows::<u8, 4>(Cursor { pointer: to, stride: 0 }, 1),
                8 => self.store_rows::<u8, 8>(Cursor { pointer: to, stride: 0 }, 1),
                _ => self.store(to),
            }
        }
    }

    #[inline(always)]
    fn followed_by(self, next: Self, bytes: usize) -> Self {
        if bytes == 4 { self.interleave_low_32(next) } else { self.interleave_low_64(next) }
    }
}
