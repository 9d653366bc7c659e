//! The roundings of AV1 7.11.3.2, each one bit shorter because the taps are halved.

use super::taps::{WORD_TAPS, WordTaps};
use crate::BitDepth;
use crate::standard::av1_mc::{intermediate_bias, intermediate_bits};
use crate::x86::vector::X86Vector;

/// `(sum + offset) >> shift`.
#[derive(Clone, Copy)]
pub(super) struct Rounding {
    pub offset: i32,
    pub shift: u32,
}

impl Rounding {
    #[cfg_attr(optimised, inline(always))]
    const fn by(shift: u32) -> Self {
        Self { offset: (1 << shift) >> 1, shift }
    }

    /// Also takes off the intermediate's bias.
    #[cfg_attr(optimised, inline(always))]
    const fn biased(self, depth: BitDepth) -> Self {
        Self { offset: self.offset - (intermediate_bias(depth) << self.shift), ..self }
    }

    /// For the only filter, along the rows, whose taps sum to `2^bits`. On the way to samples it is
    /// rounded twice, which is one shift with both offsets.
    #[cfg_attr(optimised, inline(always))]
    pub const fn along_rows(bits: u32, depth: BitDepth, to_intermediate: bool) -> Self {
        let first = Self::by(bits - intermediate_bits(depth));
        if to_intermediate {
            first.biased(depth)
        } else {
            Self { offset: first.offset + Self::by(bits).offset, shift: bits }
        }
    }

    /// For the only filter, down the columns.
    #[cfg_attr(optimised, inline(always))]
    pub const fn down_columns(bits: u32, depth: BitDepth, to_intermediate: bool) -> Self {
        if to_intermediate { Self::along_rows(bits, depth, true) } else { Self::by(bits) }
    }

    /// For both filters. On the way to `u16` samples, the first carries the offset of the second.
    #[cfg_attr(optimised, inline(always))]
    pub const fn two_passes(depth: BitDepth, to_intermediate: bool) -> [Self; 2] {
        let mut first = Self::by(6 - intermediate_bits(depth));
        if to_intermediate {
            return [first, Self::by(6).biased(depth)];
        }
        let mut second = Self::by(6 + intermediate_bits(depth));
        if depth.bits() > 8 {
            // The second filter's taps sum to 64.
            first.offset += (second.offset / 64) << first.shift;
            second.offset = 0;
        }
        [first, second]
    }

    /// The same rounding of 32-bit sums, with the taps scaled up so that the result starts at `byte`.
    /// That turns a shift that depends on the depth into a constant.
    #[cfg_attr(optimised, inline(always))]
    pub const fn at_byte(self, byte: usize) -> Aligned {
        let bits = 8 * byte as u32 - self.shift;
        Aligned { offset: self.offset << bits, taps: &WORD_TAPS[bits as usize / 2] }
    }

    /// Rounds 16-bit sums. At 8 bits the fields are constants, so only one branch is compiled.
    #[cfg_attr(optimised, inline(always))]
    pub fn words<V: X86Vector>(self, sums: V) -> V {
        if self.shift == 0 {
            return sums;
        }
        if self.offset == Self::by(self.shift).offset {
            return sums.round_i16(self.shift);
        }
        // SAFETY: `sums` proves the level.
        sums.add_i16(unsafe { V::splat_i16(self.offset as i16) }).shr_i16(self.shift)
    }
}

/// See [`Rounding::at_byte`].
#[derive(Clone, Copy)]
pub(super) struct Aligned {
    /// What the sums start from.
    pub offset: i32,
    /// The scaled taps.
    pub taps: &'static WordTaps,
}
