//! Eight words in SSE4.1. Only the adapters of a vector backend may make one.

use core::arch::x86_64::*;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Words(__m128i);

macro_rules! operations {
    ($($(#[$doc:meta])* $name:ident($($operand:ident),+) = $result:expr;)+) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub fn $name(self, other: Self) -> Self {
            let [$($operand),+] = [self.0, other.0];
            // SAFETY: holding a vector proves that the CPU runs it.
            Self(unsafe { $result })
        }
    )+};
}

impl Words {
    operations! {
        and(a, b) = _mm_and_si128(a, b);
        or(a, b) = _mm_or_si128(a, b);
        add(a, b) = _mm_add_epi16(a, b);
        sub(a, b) = _mm_sub_epi16(a, b);
        saturating_sub(a, b) = _mm_subs_epu16(a, b);
        min(a, b) = _mm_min_epu16(a, b);
        mul_low(a, b) = _mm_mullo_epi16(a, b);
        mul_high(a, b) = _mm_mulhi_epu16(a, b);
        /// All ones where they are equal.
        equals(a, b) = _mm_cmpeq_epi16(a, b);
        /// Negated where `other` is negative. It is unspecified where that is 0, unless `self` is too.
        with_sign(a, b) = _mm_sign_epi16(a, b);
        /// Picks bytes. An index of 255 gives 0.
        shuffle(a, b) = _mm_shuffle_epi8(a, b);
        zip_low_32(a, b) = _mm_unpacklo_epi32(a, b);
        zip_high_32(a, b) = _mm_unpackhi_epi32(a, b);
        zip_low_64(a, b) = _mm_unpacklo_epi64(a, b);
        zip_high_64(a, b) = _mm_unpackhi_epi64(a, b);
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        // SAFETY: holding a vector proves that the CPU runs it.
        Self(unsafe { _mm_abs_epi16(self.0) })
    }

    #[inline(always)]
    pub fn shr_4(self) -> Self {
        // SAFETY: as above.
        Self(unsafe { _mm_srli_epi16::<4>(self.0) })
    }

    /// Whether every word of a mask is set.
    #[inline(always)]
    pub fn all(self) -> bool {
        // SAFETY: as above.
        unsafe { _mm_movemask_epi8(self.0) == 0xffff }
    }
}
