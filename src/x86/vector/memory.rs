//! Loads and stores that touch exactly the elements that they name.

use core::arch::x86_64::*;

use super::segments::Segments;
use super::{Level, Xmm, Ymm, Zmm};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::{Arithmetic, Layout, Memory, Vector128};

impl<L: Level> Memory for Xmm<L> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_rows<T: Copy, const COLUMNS: usize>(from: Cursor<T>, rows: usize) -> Self {
        let row = |y: usize| from.down(y).pointer;
        // SAFETY: the caller's duty. No arm reads more rows or bytes than were asked for.
        unsafe {
            match const { COLUMNS * size_of::<T>() } {
                2 => {
                    debug_assert!(rows <= 2);
                    let first = _mm_cvtsi32_si128(row(0).cast::<u16>().read_unaligned().into());
                    let last = row(rows - 1).cast::<u16>().read_unaligned();
                    Self::new(_mm_insert_epi16::<1>(first, last.into()))
                }
                4 => {
                    let [a, b, c, d] = [0, 1 % rows, 2 % rows, 3 % rows];
                    let top = Self::new(_mm_loadu_si32(row(a).cast()))
                        .interleave_low_32(Self::new(_mm_loadu_si32(row(b).cast())));
                    let bottom = Self::new(_mm_loadu_si32(row(c).cast()))
                        .interleave_low_32(Self::new(_mm_loadu_si32(row(d).cast())));
                    if rows <= 2 { top } else { Self::join(top, bottom) }
                }
                8 => {
                    let top = Self::new(_mm_loadu_si64(row(0).cast()));
                    if rows == 1 {
                        return top;
                    }
                    Self::join(top, Self::new(_mm_loadu_si64(row(1).cast())))
                }
                _ => Self::load(from.pointer),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_rows<T: Copy, const COLUMNS: usize>(self, to: Cursor<T>, rows: usize) {
        // SAFETY: the caller's duty.
        unsafe {
            match const { COLUMNS * size_of::<T>() } {
                2 => store_elements::<T, u16, 8>(self.0, to, rows),
                4 => store_elements::<T, u32, 4>(self.0, to, rows),
                // As floats, because only `movhps` stores the high half with no shuffle.
                8 => store_elements::<T, f64, 2>(self.0, to, rows),
                _ => self.store(to.pointer),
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
                8 => Self::new(_mm_set1_epi64x(from.cast::<i64>().read_unaligned())),
                _ => Self::load(from),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn gather<T, const W: usize>(segment: impl Fn(usize) -> *mut T + Copy) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::gather_from::<T, W>(segment, 0) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn scatter<T, const W: usize>(self, segment: impl Fn(usize) -> *mut T + Copy) {
        // SAFETY: the caller's duty.
        unsafe { self.scatter_from::<T, W>(segment, 0) }
    }
}

impl<L: Level> Vector128 for Xmm<L> {
    #[cfg_attr(optimised, inline(always))]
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
}

/// Writes each of the first `rows` elements to a row of its own.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_elements<T: Copy, Row: Copy, const N: usize>(
    vector: __m128i,
    to: Cursor<T>,
    rows: usize,
) {
    // SAFETY: `N` of `Row` are as large as the vector, and any bits are a `Row`.
    let values: [Row; N] = unsafe { core::mem::transmute_copy(&vector) };
    let mut y = 0;
    while y < rows.min(N) {
        // SAFETY: the caller of `store_rows` vouches for the rows.
        unsafe { to.down(y).pointer.cast::<Row>().write_unaligned(values[y]) };
        y += 1;
    }
}

/// Implements [`Memory`] for a wide vector, which deals with narrow rows one half at a time.
macro_rules! wide_vector {
    ([$($generics:tt)*] $vector:ty, $splat_64:ident, $splat_128:ident) => {
        impl<$($generics)*> Memory for $vector {
            #[cfg_attr(optimised, inline(always))]
            unsafe fn load_rows<T: Copy, const COLUMNS: usize>(from: Cursor<T>, rows: usize) -> Self {
                // SAFETY: the caller's duty. The halves share out the rows.
                unsafe {
                    if const { COLUMNS * size_of::<T>() >= Self::BYTES } {
                        return Self::load(from.pointer);
                    }
                    let in_half = Self::BYTES / 2 / (COLUMNS * size_of::<T>());
                    let low = Self::Half::load_rows::<T, COLUMNS>(from, rows.min(in_half));
                    if rows <= in_half {
                        return Self::join(low, low);
                    }
                    Self::join(low, Self::Half::load_rows::<T, COLUMNS>(from.down(in_half), in_half))
                }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn store_rows<T: Copy, const COLUMNS: usize>(self, to: Cursor<T>, rows: usize) {
                // SAFETY: the caller's duty. The halves share out the rows.
                unsafe {
                    if const { COLUMNS * size_of::<T>() >= Self::BYTES } {
                        return self.store(to.pointer);
                    }
                    let in_half = Self::BYTES / 2 / (COLUMNS * size_of::<T>());
                    self.low().store_rows::<T, COLUMNS>(to, rows.min(in_half));
                    if rows > in_half {
                        self.high().store_rows::<T, COLUMNS>(to.down(in_half), in_half);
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
                        8 => Self::new($splat_64(from.cast::<i64>().read_unaligned())),
                        16 => Self::new($splat_128(_mm_loadu_si128(from.cast()))),
                        bytes if bytes < Self::BYTES => {
                            let half = Self::Half::load(from);
                            Self::join(half, half)
                        }
                        _ => Self::load(from),
                    }
                }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn gather<T, const W: usize>(segment: impl Fn(usize) -> *mut T + Copy) -> Self {
                // SAFETY: the caller's duty.
                unsafe { Self::gather_from::<T, W>(segment, 0) }
            }

            #[cfg_attr(optimised, inline(always))]
            unsafe fn scatter<T, const W: usize>(self, segment: impl Fn(usize) -> *mut T + Copy) {
                // SAFETY: the caller's duty.
                unsafe { self.scatter_from::<T, W>(segment, 0) }
            }
        }
    };
}

wide_vector!([L: Level] Ymm<L>, _mm256_set1_epi64x, _mm256_broadcastsi128_si256);
wide_vector!([] Zmm, _mm512_set1_epi64, _mm512_broadcast_i32x4);
