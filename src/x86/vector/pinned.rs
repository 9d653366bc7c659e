//! Instructions that the compiler would replace with slower sequences, pinned with `asm!`.

use core::arch::asm;
use core::arch::x86_64::{__m128i, __m256i, __m512i};

// LLVM splits `vpdpwssd` into a multiply and an add to shorten the dependency chain, but kernels
// are bound by throughput.
macro_rules! dot_i16 {
    ($name:ident, $raw:ty, $class:ident) => {
        #[inline]
        #[target_feature(enable = "avx512vnni,avx512vl")]
        pub(super) fn $name(mut sum: $raw, a: $raw, b: $raw) -> $raw {
            // SAFETY: the function has the instruction's features, and it only touches registers.
            unsafe {
                asm!(
                    "vpdpwssd {}, {}, {}",
                    inout($class) sum, in($class) a, in($class) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            sum
        }
    };
}

dot_i16!(dot_i16_128, __m128i, xmm_reg);
dot_i16!(dot_i16_256, __m256i, ymm_reg);
dot_i16!(dot_i16_512, __m512i, zmm_reg);
