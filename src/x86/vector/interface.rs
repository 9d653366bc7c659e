//! What x86's own kernels have beyond the common interface.

use crate::Backend;
use crate::vector::{Isa, Vector};

/// An x86 backend.
pub(crate) trait Level:
    Isa<V128: X86Vector<Level = Self>, V256: X86Vector<Level = Self>, V512: X86Vector<Level = Self>>
{
    /// Whether this is the AVX-512 level, which has its instructions at every width.
    const AVX512: bool = matches!(Self::BACKEND, Backend::Avx512);
}

pub(crate) trait X86Vector:
    Vector<Isa = Self::Level, Half = Self::X86Half> + X86Arithmetic + Signs + Avx512Only
{
    type Level: Level;
    /// [`Layout::Half`](crate::vector::Layout::Half), with these operations.
    type X86Half: X86Vector<Level = Self::Level>;

    /// [`align_bytes`](crate::vector::Layout::align_bytes) where LLVM would make two shuffles of it.
    #[cfg_attr(optimised, inline(always))]
    fn align_pinned<const BYTES: i32>(self, next: Self) -> Self {
        self.align_bytes::<BYTES>(next)
    }

    /// In each lane, two 32-bit elements of `self` and then two of `other`. See [`elements`].
    fn pick_32<const ELEMENTS: i32>(self, other: Self) -> Self;

    /// Shifts words right by a count that is not a constant.
    #[cfg_attr(optimised, inline(always))]
    fn shr_varying_u16(self, bits: u32) -> Self {
        self.shr_u16(bits)
    }

    /// `self` plus [`madd_i16`](X86Arithmetic::madd_i16) of the two: one instruction with AVX-512.
    #[cfg_attr(optimised, inline(always))]
    fn add_madd_i16(self, a: Self, b: Self) -> Self {
        if const { <Self::Level as Level>::AVX512 } {
            // SAFETY: the level was just checked.
            unsafe { self.dot_i16(a, b) }
        } else {
            self.add_i32(a.madd_i16(b))
        }
    }

    /// The high word of each 32-bit element of `even` and of `odd`, alternately. A two-source byte
    /// permutation would be one instruction, but it measures slower.
    #[cfg_attr(optimised, inline(always))]
    fn high_words(even: Self, odd: Self) -> Self {
        even.shr_u32(16).opaque().blend_odd_words(odd)
    }
}

/// The selector for [`X86Vector::pick_32`].
pub(crate) const fn elements([a, b]: [i32; 2], [c, d]: [i32; 2]) -> i32 {
    a | b << 2 | c << 4 | d << 6
}

pub(crate) trait X86Arithmetic: Copy {
    /// `(a * b) >> 16`.
    fn mul_high_i16(self, other: Self) -> Self;
    /// Multiplies words, and adds each pair of products into 32 bits.
    fn madd_i16(self, other: Self) -> Self;
    /// Multiplies unsigned bytes by signed ones, and adds each pair into a saturated word.
    fn madd_u8_i8(self, other: Self) -> Self;
    /// The low 64 bits of the two in even lanes, and their high 64 bits in odd ones.
    fn diagonal_64(self, other: Self) -> Self;
    /// The even words of `self` and the odd words of `other`.
    fn blend_odd_words(self, other: Self) -> Self;
}

/// The operations that differ at 512 bits, which copy no sign and compare into masks.
pub(crate) trait Signs: Copy {
    /// Elements as wide as `S`, limited to `-limit..=limit`, given their `magnitude`.
    fn limit<S>(self, magnitude: Self, limit: Self) -> Self;
    /// `self` where the 32-bit `a` and `b` are equal, and 0 elsewhere.
    fn where_equal(self, a: Self, b: Self) -> Self;
}

/// Every method needs the vector's level to be AVX-512.
pub(crate) trait Avx512Only: Copy {
    /// Adds four products of unsigned and signed bytes to each 32-bit element.
    unsafe fn dot_u8_i8(self, unsigned: Self, signed: Self) -> Self;

    /// Adds two products of words to each 32-bit element.
    unsafe fn dot_i16(self, a: Self, b: Self) -> Self;

    /// Picks bytes from the whole vector.
    unsafe fn permute_bytes(self, indices: Self) -> Self;

    /// Picks bytes from `self` followed by `next`.
    unsafe fn permute_bytes_with(self, next: Self, indices: Self) -> Self;

    /// Each byte times the bit matrix in `matrix`.
    unsafe fn transform_bits(self, matrix: Self) -> Self;

    /// Loads the first `bytes` bytes, fewer than a vector, and zeroes the rest. Only they need be
    /// readable.
    unsafe fn load_masked<T>(from: *const T, bytes: usize) -> Self;
}
