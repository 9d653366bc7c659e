//! A column filter whose taps stay in memory, since the rows fill the registers.

use core::arch::asm;
use core::arch::x86_64::{__m256i, __m512i};
use core::mem::transmute_copy as cast;

use crate::standard::avs3_bio::filters::Filter;
use crate::x86::vector::X86Vector;

/// Taps 0 and 4, 1 and 5, and so on, scaled so that the result is the high word of the sum.
#[repr(transparent)]
pub(super) struct ColumnTaps([[i16; 2]; 4]);

impl ColumnTaps {
    /// For sums that are to be shifted by `bits`.
    pub const fn new(filter: &Filter, bits: u32) -> Self {
        let (mut pairs, mut t) = ([[0; 2]; 4], 0);
        while t < 8 {
            pairs[t % 4][t / 4] = filter.words[t] << (16 - bits);
            t += 1;
        }
        Self(pairs)
    }

    /// Taps 3 and 7, for every column.
    ///
    /// # Safety
    /// The CPU must run `V`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn last<V: X86Vector>(&self) -> V {
        // SAFETY: the caller's duty, and the pair is two taps.
        unsafe { V::repeat::<_, 2>(self.0[3].as_ptr()) }
    }
}

// LLVM would load the taps with `vbroadcastss`, which at 512 bits takes a turn on Zen 4's vector
// pipes. A broadcast operand is free. At either width, only `zmm_reg` has all 32 registers.
macro_rules! filter_column {
    ($name:ident, $raw:ty, $size:literal, $columns:literal) => {
        #[inline]
        #[target_feature(enable = "avx512vnni,avx512vl")]
        fn $name(mut sum: $raw, [a, b, c, d]: [$raw; 4], taps: &ColumnTaps) -> $raw {
            // It must fill the register, where pointers have 32 bits too (x32).
            let address = core::ptr::from_ref(taps).expose_provenance() as u64;
            // SAFETY: the function has the instruction's features, and it reads only `taps`.
            unsafe {
                asm!(
                    concat!("vpdpwssd {0:", $size, "}, {2:", $size, "}, [{1}]", $columns),
                    concat!("vpdpwssd {0:", $size, "}, {3:", $size, "}, [{1} + 4]", $columns),
                    concat!("vpdpwssd {0:", $size, "}, {4:", $size, "}, [{1} + 8]", $columns),
                    concat!("vpdpwssd {0:", $size, "}, {5:", $size, "}, [{1} + 12]", $columns),
                    inout(zmm_reg) sum, in(reg) address,
                    in(zmm_reg) a, in(zmm_reg) b, in(zmm_reg) c, in(zmm_reg) d,
                    options(pure, readonly, nostack, preserves_flags),
                );
            }
            sum
        }
    };
}

filter_column!(filter_column_256, __m256i, "y", "{{1to8}}");
filter_column!(filter_column_512, __m512i, "z", "{{1to16}}");

/// `start` plus the products of the pairs of rows with their taps.
///
/// # Safety
/// The level must be AVX-512, and `V` must have 256 or 512 bits.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn filter_column<V: X86Vector>(start: V, pairs: [V; 4], taps: &ColumnTaps) -> V {
    // SAFETY: the caller's duty, and each arm casts between vectors of one size.
    unsafe {
        match const { V::BYTES } {
            32 => cast(&filter_column_256(cast(&start), cast(&pairs), taps)),
            _ => cast(&filter_column_512(cast(&start), cast(&pairs), taps)),
        }
    }
}
