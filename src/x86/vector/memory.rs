//! Loads and stores that touch exactly the elements that they name.

use core::arch::x86_64::*;

use super::{Arithmetic, Layout, Vector, Xmm, Ymm, Zmm};
use crate::cursor::Cursor;
use crate::x86::level::Level;

/// The indices of a byte shuffle or permutation, for a vector of any width.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(in crate::x86) struct ByteIndices(pub [u8; 64]);

/// Computes [`ByteIndices`] in a constant, from an expression in the position of each byte.
macro_rules! byte_indices {
    (|$byte:ident| $index:expr) => {{
        let mut table = [0; 64];
        let mut $byte: usize = 0;
        while $byte < 64 {
            table[$byte] = $index as u8;
            $byte += 1;
        }
        $crate::x86::vector::ByteIndices(table)
    }};
}
pub(in crate::x86) use byte_indices;

/// Asks for what lies to the right of a row, which a later strip or block will want: a frame has too
/// many rows in use for the CPU to follow them.
#[inline(always)]
pub(in crate::x86) fn prefetch_right<T: Copy>(row: Cursor<T>) {
    // SAFETY: SSE is in the baseline, and a prefetch never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(row.as_bytes().right(128).pointer.cast()) }
}

impl<L: Level> Vector for Xmm<L> {
    #[inline(always)]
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

    #[inline(always)]
    unsafe fn store_rows<T: Copy, const COLUMNS: usize>(self, to: Cursor<T>, rows: usize) {
        // SAFETY: the caller's duty.
        unsafe {
            match const { COLUMNS * size_of::<T>() } {
                2 => scatter::<T, u16, 8>(self.0, to, rows),
                4 => scatter::<T, u32, 4>(self.0, to, rows),
                // As floats, because only `movhps` stores the high half with no shuffle.
                8 => scatter::<T, f64, 2>(self.0, to, rows),
                _ => self.store(to.pointer),
            }
        }
    }

    #[inline(always)]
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

    #[inline(always)]
    unsafe fn load_masked<T>(from: *const T, bytes: usize) -> Self {
        // SAFETY: the caller's duty. Bytes outside the mask are not accessed.
        unsafe { Self::new(_mm_maskz_loadu_epi8((1 << bytes) - 1, from.cast())) }
    }
}

/// Writes each of the first `rows` elements to a row of its own.
#[inline(always)]
unsafe fn scatter<T: Copy, Row: Copy, const N: usize>(vector: __m128i, to: Cursor<T>, rows: usize) {
    // SAFETY: `N` of `Row` are as large as the vector, and any bits are a `Row`.
    let values: [Row; N] = unsafe { core::mem::transmute_copy(&vector) };
    let mut y = 0;
    while y < rows.min(N) {
        // SAFETY: the caller of `store_rows` vouches for the rows.
        unsafe { to.down(y).pointer.cast::<Row>().write_unaligned(values[y]) };
        y += 1;
    }
}

/// Implements [`Vector`] for a wide vector, which deals with narrow rows one half at a time.
macro_rules! wide_vector {
    ([$($generics:tt)*] $vector:ty, $splat_64:ident, $splat_128:ident, $load_masked:ident) => {
        impl<$($generics)*> Vector for $vector {
            #[inline(always)]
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

            #[inline(always)]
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

            #[inline(always)]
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

            #[inline(always)]
            unsafe fn load_masked<T>(from: *const T, bytes: usize) -> Self {
                // SAFETY: the caller's duty. Bytes outside the mask are not accessed.
                unsafe { Self::new($load_masked((1 << bytes) - 1, from.cast())) }
            }
        }
    };
}

wide_vector!([L: Level] Ymm<L>, _mm256_set1_epi64x, _mm256_broadcastsi128_si256, _mm256_maskz_loadu_epi8);
wide_vector!([] Zmm, _mm512_set1_epi64, _mm512_broadcast_i32x4, _mm512_maskz_loadu_epi8);
