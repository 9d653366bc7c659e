//! Each level's vectors, and its hints to the compiler and the CPU.
//!
//! Operands in general registers are `u64`, so that they fill them where `usize` has 32 bits (x32).

use core::arch::asm;
use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use super::{Level, Xmm, Ymm, Zmm};
use crate::vector::Isa;
use crate::x86::level::{Avx2, Avx512, Sse41};

macro_rules! level {
    ($level:ident: $up_to_256:ty, $up_to_512:ty) => {
        impl Level for $level {}

        impl Isa for $level {
            type V128 = Xmm<Self>;
            type V256 = $up_to_256;
            type V512 = $up_to_512;

            #[cfg_attr(optimised, inline(always))]
            fn hidden(value: usize) -> usize {
                let mut value = value as u64;
                // SAFETY: it has no instructions.
                unsafe {
                    asm!("/* {} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags))
                };
                value as usize
            }

            #[cfg_attr(optimised, inline(always))]
            fn align_spills() {
                super::align_spills();
            }

            #[cfg_attr(optimised, inline(always))]
            fn prefetch<T>(line: *const T) {
                // SAFETY: SSE is in the baseline, and a prefetch never faults.
                unsafe { _mm_prefetch::<_MM_HINT_T0>(line.cast()) }
            }

            // LLVM takes three times the instructions, which shows in a 4x4 block.
            #[cfg_attr(optimised, inline(always))]
            fn append_is_below<const LIMIT: usize>(key: usize, value: usize) -> usize {
                let mut key = key as u64;
                // SAFETY: it only touches registers.
                unsafe {
                    asm!(
                        "cmp {value}, {LIMIT}", "adc {key}, {key}",
                        key = inout(reg) key, value = in(reg) value as u64, LIMIT = const LIMIT,
                        options(pure, nomem, nostack),
                    );
                }
                key as usize
            }
        }
    };
}

level!(Sse41: Xmm<Self>, Xmm<Self>);
level!(Avx2: Ymm<Self>, Ymm<Self>);
level!(Avx512: Ymm<Self>, Zmm);

#[cfg(test)]
mod tests {
    crate::vector::tests::for_backend!(sse41, super::Sse41);
    crate::vector::tests::for_backend!(avx2, super::Avx2);
    crate::vector::tests::for_backend!(avx512, super::Avx512);
}
