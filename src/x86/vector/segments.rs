//! Loads and stores of segments that each have an address of their own.

use core::arch::x86_64::{_mm_insert_epi16, _mm_loadu_si16, _mm_set_epi64x, _mm_setr_epi32};

use super::{Level, Xmm, Ymm, Zmm};
use crate::vector::{Layout, Memory, unroll_for};

/// [`Memory::gather`] and [`Memory::scatter`], for a part of a wider vector too.
pub(super) trait Segments: Copy {
    /// The first segment has the index `first`.
    unsafe fn gather_from<S, const W: usize>(
        at: impl Fn(usize) -> *mut S + Copy,
        first: usize,
    ) -> Self;
    unsafe fn scatter_from<S, const W: usize>(
        self,
        at: impl Fn(usize) -> *mut S + Copy,
        first: usize,
    );
}

impl<L: Level> Segments for Xmm<L> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn gather_from<S, const W: usize>(
        at: impl Fn(usize) -> *mut S + Copy,
        first: usize,
    ) -> Self {
        let at = |index: usize| at(first + index);
        // SAFETY: the caller vouches for the level and for each segment.
        unsafe {
            let (int, long) = (
                |i| at(i).cast::<i32>().read_unaligned(),
                |i| at(i).cast::<i64>().read_unaligned(),
            );
            match const { W * size_of::<S>() } {
                2 => {
                    let word = |i| at(i).cast::<i16>().read_unaligned();
                    // The first is loaded so as not to wait for what the register held.
                    let mut words = _mm_loadu_si16(at(0).cast());
                    macro_rules! insert { ($($i:literal)+) => { $(words = _mm_insert_epi16::<$i>(words, word($i).into());)+ }; }
                    insert!(1 2 3 4 5 6 7);
                    Self::new(words)
                }
                4 => Self::new(_mm_setr_epi32(int(0), int(1), int(2), int(3))),
                8 => Self::new(_mm_set_epi64x(long(1), long(0))),
                _ => Self::load(at(0)),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn scatter_from<S, const W: usize>(
        self,
        at: impl Fn(usize) -> *mut S + Copy,
        first: usize,
    ) {
        // SAFETY: the caller vouches for each segment, and any bits are an integer or a float.
        unsafe {
            match const { W * size_of::<S>() } {
                4 => {
                    let segments: [u32; 4] = core::mem::transmute(self.0);
                    unroll_for!(i in [0, 1, 2, 3] {
                        at(first + i).cast::<u32>().write_unaligned(segments[i]);
                    });
                }
                // As floats, because only `movhps` stores the high half with no shuffle.
                8 => {
                    let segments: [f64; 2] = core::mem::transmute(self.0);
                    unroll_for!(i in [0, 1] {
                        at(first + i).cast::<f64>().write_unaligned(segments[i]);
                    });
                }
                _ => self.store(at(first)),
            }
        }
    }
}

macro_rules! segments_by_halves {
    ([$($generics:tt)*] $vector:ty) => {
        impl<$($generics)*> Segments for $vector {
            #[cfg_attr(optimised, inline(always))]
            unsafe fn gather_from<S, const W: usize>(
                at: impl Fn(usize) -> *mut S + Copy,
                first: usize,
            ) -> Self {
                let middle = first + Self::BYTES / 2 / (W * size_of::<S>());
                // SAFETY: the caller's duty. The halves share out the segments.
                unsafe {
                    let low = <Self as Layout>::Half::gather_from::<S, W>(at, first);
                    Self::join(low, <Self as Layout>::Half::gather_from::<S, W>(at, middle))
                }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn scatter_from<S, const W: usize>(
                self,
                at: impl Fn(usize) -> *mut S + Copy,
                first: usize,
            ) {
                let middle = first + Self::BYTES / 2 / (W * size_of::<S>());
                // SAFETY: the caller's duty. The halves share out the segments.
                unsafe {
                    self.low().scatter_from::<S, W>(at, first);
                    self.high().scatter_from::<S, W>(at, middle);
                }
            }
        }
    };
}

segments_by_halves!([L: Level] Ymm<L>);
segments_by_halves!([] Zmm);
