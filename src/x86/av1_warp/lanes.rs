//! A row of eight 32-bit elements, as a lane of its even columns and a lane of its odd ones.

use core::arch::x86_64::*;

use crate::av1::warp::walk::Taps;
use crate::x86::level::Level;
use crate::x86::vector::{Layout, Vector, Xmm, Ymm};

/// A vector that holds both lanes of a row, or one *part* of two.
pub(super) trait Lanes: Vector {
    type Lane: Vector;
    const PARTS: usize = 32 / Self::BYTES;

    /// The vector of a part, given the lane of each parity.
    fn from_lanes(part: usize, lane: impl Fn(usize) -> Self::Lane) -> Self;

    /// The even and the odd lane, given the vector of each part.
    fn into_lanes(part: impl Fn(usize) -> Self) -> [Self::Lane; 2];

    /// In each lane, the filters of the columns `parity` and `parity + 2`.
    ///
    /// # Safety
    /// The CPU must run the level, and those filters must be readable.
    unsafe fn load_filters(part: usize, filter: impl Fn(usize) -> *const Taps) -> Self;

    /// In each lane, two 32-bit elements of `self` and two of `other`, as `shufps` picks them.
    fn pick<const ELEMENTS: i32>(self, other: Self) -> Self;
}

/// The selector for [`Lanes::pick`].
pub(super) const fn elements([a, b]: [i32; 2], [c, d]: [i32; 2]) -> i32 {
    a | b << 2 | c << 4 | d << 6
}

impl<L: Level> Lanes for Xmm<L> {
    type Lane = Self;

    #[inline(always)]
    fn from_lanes(part: usize, lane: impl Fn(usize) -> Self) -> Self {
        lane(part)
    }

    #[inline(always)]
    fn into_lanes(part: impl Fn(usize) -> Self) -> [Self; 2] {
        [part(0), part(1)]
    }

    #[inline(always)]
    unsafe fn load_filters(part: usize, filter: impl Fn(usize) -> *const Taps) -> Self {
        // SAFETY: the caller's duty. As floats, because only `movhps` loads into the high half.
        unsafe {
            let read = |column| filter(column).cast::<f64>().read_unaligned();
            Self::new(_mm_castpd_si128(_mm_setr_pd(read(part), read(part + 2)))).opaque()
        }
    }

    #[inline(always)]
    fn pick<const ELEMENTS: i32>(self, other: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            let (a, b) = (_mm_castsi128_ps(self.0), _mm_castsi128_ps(other.0));
            Self::new(_mm_castps_si128(_mm_shuffle_ps::<ELEMENTS>(a, b)))
        }
    }
}

impl<L: Level> Lanes for Ymm<L> {
    type Lane = Xmm<L>;

    #[inline(always)]
    fn from_lanes(_: usize, lane: impl Fn(usize) -> Xmm<L>) -> Self {
        Self::join(lane(0), lane(1))
    }

    #[inline(always)]
    fn into_lanes(part: impl Fn(usize) -> Self) -> [Xmm<L>; 2] {
        let both = part(0).opaque();
        [both.low(), both.high()]
    }

    #[inline(always)]
    unsafe fn load_filters(_: usize, filter: impl Fn(usize) -> *const Taps) -> Self {
        // SAFETY: the caller's duty. Broadcasts and blends, unlike inserts, need no shuffle unit.
        unsafe {
            let a = Self::repeat::<Taps, 1>(filter(0)).opaque().0;
            let b = Self::repeat::<Taps, 1>(filter(2)).opaque().0;
            let c = Self::repeat::<Taps, 1>(filter(1)).opaque().0;
            let d = Self::repeat::<Taps, 1>(filter(3)).opaque().0;
            let (even, odd) = (_mm256_blend_epi32::<0xcc>(a, b), _mm256_blend_epi32::<0xcc>(c, d));
            Self::new(_mm256_blend_epi32::<0xf0>(even, odd)).opaque()
        }
    }

    #[inline(always)]
    fn pick<const ELEMENTS: i32>(self, other: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe {
            let (a, b) = (_mm256_castsi256_ps(self.0), _mm256_castsi256_ps(other.0));
            Self::new(_mm256_castps_si256(_mm256_shuffle_ps::<ELEMENTS>(a, b)))
        }
    }
}
