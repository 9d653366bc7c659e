//! Loads and stores that touch exactly the elements that they name.

use core::arch::aarch64::*;

use super::{Neon, load_bytes, store_bytes};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::{Arithmetic, BySample, Memory, Vector128, each, unroll_for};

impl Memory for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_rows<T: Copy, const COLUMNS: usize>(from: Cursor<T>, rows: usize) -> Self {
        let row = |y: usize| from.down(y).as_bytes().pointer;
        // SAFETY: the caller's duty. No arm reads more rows or bytes than were asked for.
        unsafe {
            match (const { COLUMNS * size_of::<T>() }, rows) {
                (2, 1) => load_bytes::<2>(row(0)).into(),
                (2, _) => {
                    let first = Self::from(load_bytes::<2>(row(0))).u16();
                    vsetq_lane_u16::<1>(row(1).cast::<u16>().read_unaligned(), first).into()
                }
                (4, 1) => load_bytes::<4>(row(0)).into(),
                (4, 2) => {
                    let first = Self::from(load_bytes::<4>(row(0))).u32();
                    vsetq_lane_u32::<1>(row(1).cast::<u32>().read_unaligned(), first).into()
                }
                (4, _) => Self::gather::<u8, 4>(row),
                (8, 1) => load_bytes::<8>(row(0)).into(),
                (8, _) => Self::gather::<u8, 8>(row),
                _ => Self::load(row(0)),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_rows<T: Copy, const COLUMNS: usize>(self, to: Cursor<T>, rows: usize) {
        let row = |y: usize| to.down(y).as_bytes().pointer;
        // SAFETY: the caller's duty. No arm writes more rows or bytes than were asked for.
        unsafe {
            match (const { COLUMNS * size_of::<T>() }, rows) {
                (2, 1) => store_bytes::<2>(row(0), self.u8()),
                (2, _) => {
                    store_bytes::<2>(row(0), self.u8());
                    row(1).cast::<u16>().write_unaligned(vgetq_lane_u16::<1>(self.u16()));
                }
                (4, 1) => store_bytes::<4>(row(0), self.u8()),
                (4, 2) => {
                    store_bytes::<4>(row(0), self.u8());
                    row(1).cast::<u32>().write_unaligned(vgetq_lane_u32::<1>(self.u32()));
                }
                (4, _) => self.scatter::<u8, 4>(row),
                (8, 1) => store_bytes::<8>(row(0), self.u8()),
                (8, _) => self.scatter::<u8, 8>(row),
                _ => self.store(row(0)),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn repeat<T, const COUNT: usize>(from: *const T) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            match const { COUNT * size_of::<T>() } {
                1 => Self::splat_i8(from.cast::<i8>().read()),
                2 => Self::splat_i16(from.cast::<i16>().read_unaligned()),
                4 => Self::splat_i32(from.cast::<i32>().read_unaligned()),
                8 => vdupq_n_u64(from.cast::<u64>().read_unaligned()).into(),
                _ => Self::load(from),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn gather<T, const W: usize>(segment: impl Fn(usize) -> *mut T + Copy) -> Self {
        // SAFETY: the caller vouches for each segment.
        unsafe {
            match const { W * size_of::<T>() } {
                2 => {
                    let words = each([0, 1, 2, 3, 4, 5, 6, 7], |i| {
                        segment(i).cast::<u16>().read_unaligned()
                    });
                    vld1q_u16(words.as_ptr()).into()
                }
                4 => {
                    let word = |i| segment(i).cast::<u32>().read_unaligned();
                    let segments = [word(0), word(1), word(2), word(3)];
                    let low = vsetq_lane_u32::<1>(segments[1], vdupq_n_u32(segments[0]));
                    vsetq_lane_u32::<3>(segments[3], vsetq_lane_u32::<2>(segments[2], low)).into()
                }
                8 => vcombine_u8(vld1_u8(segment(0).cast()), vld1_u8(segment(1).cast())).into(),
                _ => vld1q_u8(segment(0).cast()).into(),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn scatter<T, const W: usize>(self, segment: impl Fn(usize) -> *mut T + Copy) {
        // SAFETY: the caller vouches for each segment, and any bits are an integer.
        unsafe {
            match const { W * size_of::<T>() } {
                4 => {
                    let segments = core::mem::transmute::<Self, [u32; 4]>(self);
                    unroll_for!(i in [0, 1, 2, 3] {
                        segment(i).cast::<u32>().write_unaligned(segments[i]);
                    });
                }
                8 => {
                    segment(0).cast::<u64>().write_unaligned(vgetq_lane_u64::<0>(self.u64()));
                    segment(1).cast::<u64>().write_unaligned(vgetq_lane_u64::<1>(self.u64()));
                }
                _ => vst1q_u8(segment(0).cast(), self.u8()),
            }
        }
    }
}

impl Vector128 for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_column<S: Sample>(top: Cursor<S>, rows: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            let mut column = Self::splat_sample(top.read()).u8();
            for y in 1..rows {
                column = with_sample(column, y, top.down(y).read());
            }
            column.into()
        }
    }
}

/// Replaces the sample at `index`, which must be constant after inlining.
#[cfg_attr(optimised, inline(always))]
pub(in crate::aarch64) fn with_sample<S: Sample>(
    vector: uint8x16_t,
    index: usize,
    sample: S,
) -> uint8x16_t {
    macro_rules! set {
        ($set:ident($value:expr, $vector:expr), $($lane:literal)+) => {
            match index {
                $($lane => $set::<$lane>($value, $vector),)+
                _ => $set::<0>($value, $vector),
            }
        };
    }
    let sample: u16 = sample.into();
    // SAFETY: NEON is in the baseline.
    unsafe {
        if const { is_byte::<S>() } {
            set!(vsetq_lane_u8(sample as u8, vector), 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
        } else {
            vreinterpretq_u8_u16(
                set!(vsetq_lane_u16(sample, vreinterpretq_u16_u8(vector)), 1 2 3 4 5 6 7),
            )
        }
    }
}
