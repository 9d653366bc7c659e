//! The operations that are the same in every lane.

pub(crate) trait Arithmetic: Copy {
    // These need a CPU that runs the vector.
    unsafe fn splat_i8(value: i8) -> Self;
    unsafe fn splat_i16(value: i16) -> Self;
    unsafe fn splat_i32(value: i32) -> Self;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;

    fn add_i8(self, other: Self) -> Self;
    fn add_i16(self, other: Self) -> Self;
    fn add_i32(self, other: Self) -> Self;
    fn add_saturating_i8(self, other: Self) -> Self;
    fn add_saturating_i16(self, other: Self) -> Self;
    fn add_saturating_u8(self, other: Self) -> Self;
    fn add_saturating_u16(self, other: Self) -> Self;
    fn sub_i8(self, other: Self) -> Self;
    fn sub_i16(self, other: Self) -> Self;
    fn sub_i32(self, other: Self) -> Self;
    fn sub_saturating_i8(self, other: Self) -> Self;
    fn sub_saturating_i16(self, other: Self) -> Self;
    fn sub_saturating_u8(self, other: Self) -> Self;
    fn sub_saturating_u16(self, other: Self) -> Self;
    fn abs_i8(self) -> Self;
    fn abs_i16(self) -> Self;

    // Means round their halves up.
    fn average_u8(self, other: Self) -> Self;
    fn average_u16(self, other: Self) -> Self;

    fn min_i8(self, other: Self) -> Self;
    fn min_u8(self, other: Self) -> Self;
    fn min_i16(self, other: Self) -> Self;
    fn min_u16(self, other: Self) -> Self;
    fn min_i32(self, other: Self) -> Self;
    fn min_u32(self, other: Self) -> Self;
    fn max_i8(self, other: Self) -> Self;
    fn max_u8(self, other: Self) -> Self;
    fn max_i16(self, other: Self) -> Self;
    fn max_u16(self, other: Self) -> Self;
    fn max_i32(self, other: Self) -> Self;
    fn max_u32(self, other: Self) -> Self;

    fn mul_low_i16(self, other: Self) -> Self;
    fn mul_low_i32(self, other: Self) -> Self;
    /// `Round2(a * b, 15)`. It is unspecified where both are -32768.
    fn mul_round_i16(self, other: Self) -> Self;

    // A shift is by fewer bits than an element has. A constant one compiles to its immediate form.
    fn shl_i16(self, bits: u32) -> Self;
    fn shl_i32(self, bits: u32) -> Self;
    fn shl_u64(self, bits: u32) -> Self;
    fn shr_i16(self, bits: u32) -> Self;
    fn shr_u16(self, bits: u32) -> Self;
    fn shr_i32(self, bits: u32) -> Self;
    fn shr_u32(self, bits: u32) -> Self;
    fn shr_u64(self, bits: u32) -> Self;

    // A pack saturates. Each lane has the elements of `self`, and then those of `other`.
    fn pack_i16_to_i8(self, other: Self) -> Self;
    fn pack_i16_to_u8(self, other: Self) -> Self;
    fn pack_i32_to_i16(self, other: Self) -> Self;
    fn pack_i32_to_u16(self, other: Self) -> Self;

    // The elements of the two in turn, from one half of each lane.
    fn interleave_low_8(self, other: Self) -> Self;
    fn interleave_high_8(self, other: Self) -> Self;
    fn interleave_low_16(self, other: Self) -> Self;
    fn interleave_high_16(self, other: Self) -> Self;
    fn interleave_low_32(self, other: Self) -> Self;
    fn interleave_high_32(self, other: Self) -> Self;
    fn interleave_low_64(self, other: Self) -> Self;
    fn interleave_high_64(self, other: Self) -> Self;

    /// Picks bytes within each lane. An index is below 16, or has its top bit set and gives 0.
    fn shuffle_bytes(self, indices: Self) -> Self;

    /// The bits of `self` where `mask` has ones, and of `other` elsewhere.
    #[cfg_attr(optimised, inline(always))]
    fn select(self, other: Self, mask: Self) -> Self {
        other.xor(self.xor(other).and(mask))
    }

    /// `Round2(x, bits)`, for `bits` from 1 to 15.
    #[cfg_attr(optimised, inline(always))]
    fn round_i16(self, bits: u32) -> Self {
        // SAFETY: `self` proves that the CPU runs the vector.
        self.mul_round_i16(unsafe { Self::splat_i16(1 << (15 - bits)) })
    }
}
