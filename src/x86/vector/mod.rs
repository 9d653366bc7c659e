//! The vector interface at 128, 256 and 512 bits, and what x86 adds to it.

mod arithmetic;
mod avx512;
mod extensions;
mod interface;
mod isa;
mod layout;
mod memory;
mod pinned;
mod registers;
mod segments;

pub(super) use interface::{Avx512Only, Level, X86Arithmetic, X86Vector, elements};
pub(super) use pinned::align_spills;
pub(super) use registers::{Xmm, Ymm, Zmm};
