//! The operations that each width does in its own way.

use core::arch::x86_64::*;

use crate::vector::{Arithmetic, Memory};
use crate::x86::vector::{Level, Xmm, Ymm, Zmm};

pub(super) trait ByWidth: Copy {
    /// [`ScaledVector::look_up`](crate::vector::av1_scaled::ScaledVector::look_up).
    fn pick_from(self, table: &[[i8; 4]; 16]) -> Self;

    /// Loads the bytes whose bits are set in `mask`, and zeroes the rest.
    ///
    /// # Safety
    /// The level must be AVX-512, and those bytes readable.
    unsafe fn load_where(from: *const u8, mask: u64) -> Self;
}

impl<L: Level> ByWidth for Xmm<L> {
    #[cfg_attr(optimised, inline(always))]
    fn pick_from(self, table: &[[i8; 4]; 16]) -> Self {
        // SAFETY: `self` proves the level, and only the table is read.
        unsafe {
            if const { L::AVX512 } {
                let indices = _mm256_castsi128_si256(self.0);
                return Self::new(_mm256_castsi256_si128(
                    Ymm::<L>::new(indices).pick_from(table).0,
                ));
            }
            let indices: [u32; 4] = core::mem::transmute(self.0);
            Self::gather::<i8, 4>(|column| table[indices[column] as usize % 16].as_ptr().cast_mut())
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_where(from: *const u8, mask: u64) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::new(_mm_maskz_loadu_epi8(mask as u16, from.cast())) }
    }
}

impl<L: Level> ByWidth for Ymm<L> {
    #[cfg_attr(optimised, inline(always))]
    fn pick_from(self, table: &[[i8; 4]; 16]) -> Self {
        // SAFETY: `self` proves the level, and each half of the table is a vector.
        unsafe {
            let (low, high) = (Self::load(table.as_ptr()).0, Self::load(table.as_ptr().add(8)).0);
            if const { L::AVX512 } {
                return Self::new(_mm256_permutex2var_epi32(low, self.0, high));
            }
            Self::new(_mm256_castps_si256(_mm256_blendv_ps(
                _mm256_castsi256_ps(_mm256_permutevar8x32_epi32(low, self.0)),
                _mm256_castsi256_ps(_mm256_permutevar8x32_epi32(high, self.0)),
                _mm256_castsi256_ps(self.shl_i32(28).0),
            )))
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_where(from: *const u8, mask: u64) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::new(_mm256_maskz_loadu_epi8(mask as u32, from.cast())) }
    }
}

impl ByWidth for Zmm {
    #[cfg_attr(optimised, inline(always))]
    fn pick_from(self, table: &[[i8; 4]; 16]) -> Self {
        // SAFETY: `self` proves the level, and the table is a vector.
        unsafe { Self(_mm512_permutexvar_epi32(self.0, Self::load(table.as_ptr()).0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_where(from: *const u8, mask: u64) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self(_mm512_maskz_loadu_epi8(mask, from.cast())) }
    }
}
