//! Ways to stop the compiler from replacing an instruction with a slower sequence.
//!
//! Only the class `zmm_reg` has AVX-512's upper 16 registers, so that level uses it at every width.

use core::arch::asm;
use core::arch::x86_64::{__m128i, __m256i, __m512i};

use super::Level;

// LLVM splits `vpdpwssd` into a multiply and an add to shorten the dependency chain, but kernels
// are bound by throughput.
macro_rules! dot_i16 {
    ($name:ident, $raw:ty, $instruction:literal) => {
        #[inline]
        #[target_feature(enable = "avx512vnni,avx512vl")]
        pub(super) fn $name(mut sum: $raw, a: $raw, b: $raw) -> $raw {
            // SAFETY: the function has the instruction's features, and it only touches registers.
            unsafe {
                asm!(
                    $instruction,
                    inout(zmm_reg) sum, in(zmm_reg) a, in(zmm_reg) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            sum
        }
    };
}

dot_i16!(dot_i16_128, __m128i, "vpdpwssd {:x}, {:x}, {:x}");
dot_i16!(dot_i16_256, __m256i, "vpdpwssd {:y}, {:y}, {:y}");
dot_i16!(dot_i16_512, __m512i, "vpdpwssd {:z}, {:z}, {:z}");

// An empty statement that hides where a vector came from, so that LLVM cannot merge the shuffle that
// made it with the next one.
macro_rules! opaque {
    ($name:ident, $raw:ty, $class:ident, $feature:literal) => {
        #[inline]
        #[target_feature(enable = $feature)]
        pub(super) fn $name(mut vector: $raw) -> $raw {
            // SAFETY: it has no instructions.
            unsafe { asm!("/* {:x} */", inout($class) vector, options(pure, nomem, nostack, preserves_flags)) };
            vector
        }
    };
}

opaque!(opaque_128, __m128i, xmm_reg, "sse2");
opaque!(opaque_256, __m256i, ymm_reg, "avx");
opaque!(opaque_128_of_32, __m128i, zmm_reg, "avx512vl");
opaque!(opaque_256_of_32, __m256i, zmm_reg, "avx512vl");
opaque!(opaque_512, __m512i, zmm_reg, "avx512f");

/// `core::arch` writes a high multiply as widen, multiply, shift. Once LLVM has hoisted the widening of
/// a constant out of a loop, it no longer sees the pattern, and multiplies in 32 bits.
///
/// # Safety
/// The CPU must run `L`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn mul_high_i16_128<L: Level>(mut a: __m128i, b: __m128i) -> __m128i {
    // SAFETY: the caller's duty, and it only touches registers.
    unsafe {
        if const { size_of::<L::V256>() == 16 } {
            asm!(
                "pmulhw {}, {}", inout(xmm_reg) a, in(xmm_reg) b,
                options(pure, nomem, nostack, preserves_flags),
            );
        } else {
            asm!(
                "vpmulhw {}, {}, {}", lateout(xmm_reg) a, in(xmm_reg) a, in(xmm_reg) b,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
    }
    a
}

macro_rules! wide_mul_high {
    ($name:ident, $raw:ty, $class:ident, $feature:literal) => {
        #[inline]
        #[target_feature(enable = $feature)]
        pub(super) fn $name(mut a: $raw, b: $raw) -> $raw {
            // SAFETY: the function has the instruction's features, and it only touches registers.
            unsafe {
                asm!(
                    "vpmulhw {}, {}, {}", lateout($class) a, in($class) a, in($class) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            a
        }
    };
}

wide_mul_high!(mul_high_i16_256, __m256i, ymm_reg, "avx2");
wide_mul_high!(mul_high_i16_512, __m512i, zmm_reg, "avx512bw");

/// Aligns the caller's frame. LLVM spills to an unaligned one, where every other slot may cross a
/// cache line.
#[cfg_attr(optimised, inline(always))]
pub(in crate::x86) fn align_spills() {
    let anchor = core::mem::MaybeUninit::<__m256i>::uninit();
    // SAFETY: it has no instructions.
    unsafe {
        asm!("/* {} */", in(reg) anchor.as_ptr() as u64, options(readonly, nostack, preserves_flags))
    };
}

/// LLVM makes two `vshufps` of an alignment by whole 32-bit elements.
#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn align_bytes_256<const BYTES: i32>(mut first: __m256i, next: __m256i) -> __m256i {
    // SAFETY: the function has the instruction's features, and it only touches registers.
    unsafe {
        asm!(
            "vpalignr {}, {}, {}, {BYTES}", lateout(ymm_reg) first, in(ymm_reg) next, in(ymm_reg) first,
            BYTES = const BYTES, options(pure, nomem, nostack, preserves_flags),
        );
    }
    first
}

/// LLVM may make a `vpalignr` of it, which has fewer ports.
#[inline]
#[target_feature(enable = "avx512f")]
pub(super) fn pick_32_512<const ELEMENTS: i32>(mut a: __m512i, b: __m512i) -> __m512i {
    // SAFETY: the function has the instruction's features, and it only touches registers.
    unsafe {
        asm!(
            "vshufps {}, {}, {}, {ELEMENTS}", lateout(zmm_reg) a, in(zmm_reg) a, in(zmm_reg) b,
            ELEMENTS = const ELEMENTS, options(pure, nomem, nostack, preserves_flags),
        );
    }
    a
}

/// On Zen 4, a shift by one count competes with the magnitudes and the saturating subtractions for
/// two pipes, and this does not. LLVM would turn the intrinsic back into that, or add a comparison.
#[inline]
#[target_feature(enable = "avx512bw")]
pub(super) fn shift_each_word(mut words: __m512i, counts: __m512i) -> __m512i {
    // SAFETY: the function has the instruction's features, and it only touches registers.
    unsafe {
        asm!(
            "vpsrlvw {}, {}, {}", lateout(zmm_reg) words, in(zmm_reg) words, in(zmm_reg) counts,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    words
}
