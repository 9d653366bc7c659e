//! The comparisons and the shifts of bytes that deblocking adds to the interface.

use crate::sample::is_byte;
use crate::vector::Vector;

/// Elements are unsigned, and as wide as `S`.
pub(crate) trait DeblockVector: Vector {
    /// A yes or a no for each element.
    type Mask: Copy;
    /// Whether [`distance`](Self::distance) is one instruction.
    const HAS_DISTANCE: bool = false;

    fn equals<S>(self, other: Self) -> Self::Mask;
    fn is_at_most<S>(self, limit: Self) -> Self::Mask;

    fn both(first: Self::Mask, second: Self::Mask) -> Self::Mask;
    fn without(first: Self::Mask, second: Self::Mask) -> Self::Mask;
    fn is_empty(mask: Self::Mask) -> bool;

    /// `self` in the mask, and 0 elsewhere.
    fn inside<S>(self, mask: Self::Mask) -> Self;
    /// 0 in the mask, and `self` elsewhere.
    fn outside<S>(self, mask: Self::Mask) -> Self;
    /// `new` in the mask, and `self` elsewhere.
    fn replaced<S>(self, new: Self, mask: Self::Mask) -> Self;

    /// The magnitude of the difference. Words have at most 15 bits.
    #[cfg_attr(optimised, inline(always))]
    fn distance<S>(self, other: Self) -> Self {
        match is_byte::<S>() {
            true => self.sub_saturating_u8(other).or(other.sub_saturating_u8(self)),
            false => self.sub_i16(other).abs_i16(),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn larger<S>(self, other: Self) -> Self {
        if is_byte::<S>() { self.max_u8(other) } else { self.max_u16(other) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn minus<S>(self, other: Self) -> Self {
        if is_byte::<S>() { self.sub_i8(other) } else { self.sub_i16(other) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn bytes(self, value: u8) -> Self {
        // SAFETY: `self` proves that the CPU runs the vector.
        unsafe { Self::splat_i8(value as i8) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn words(self, value: i16) -> Self {
        // SAFETY: `self` proves that the CPU runs the vector.
        unsafe { Self::splat_i16(value) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr_u8(self, bits: u32) -> Self {
        self.shr_u16(bits).and(self.bytes(0xff >> bits))
    }

    #[cfg_attr(optimised, inline(always))]
    fn shr_i8(self, bits: u32) -> Self {
        self.xor(self.bytes(0x80)).shr_u8(bits).sub_i8(self.bytes(0x80 >> bits))
    }

    /// `Round2(x, 1)` of signed bytes.
    #[cfg_attr(optimised, inline(always))]
    fn halve_i8(self) -> Self {
        self.xor(self.bytes(0x80)).average_u8(self.bytes(0)).sub_i8(self.bytes(0x40))
    }
}
