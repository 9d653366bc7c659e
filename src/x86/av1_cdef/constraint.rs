//! The standard's `constrain`: a difference, limited by what its damped magnitude leaves of a
//! strength.

use crate::sample::is_byte;
use crate::standard::av1_cdef::damping_shift;
use crate::vector::BySample;
use crate::x86::vector::{Level, X86Vector};

/// [`damping_shift`] for each damping and strength. It would take a `bsr`, which is slow on AMD.
const DAMPING_SHIFTS: &[[u8; 256]; 16] = &{
    let mut table = [[0; 256]; 16];
    let mut entry = 0;
    while entry < 16 * 256 {
        table[entry / 256][entry % 256] = damping_shift(entry as u8, (entry / 256) as u8) as u8;
        entry += 1;
    }
    table
};

/// For each damping and strength that bytes can have, the bit matrix that shifts a byte as far.
const BYTE_SHIFTS: &[[u64; 64]; 8] = &{
    let mut table = [[0x0102_0408_1020_4080; 64]; 8];
    let mut entry = 0;
    while entry < 8 * 64 {
        table[entry / 64][entry % 64] <<= 8 * DAMPING_SHIFTS[entry / 64][entry % 64];
        entry += 1;
    }
    table
};

/// A strength and its damping.
#[derive(Clone, Copy)]
pub(crate) struct Constraint<V> {
    strength: V,
    shift: u32,
    /// What makes a shift of bytes: its bit matrix with AVX-512, or else the bits that it keeps.
    byte_shift: V,
}

impl<V: X86Vector> Constraint<V> {
    /// For a strength as wide as `S`.
    ///
    /// # Safety
    /// The CPU must run `V`.
    #[cfg_attr(optimised, inline(always))]
    pub(super) unsafe fn new<S>(strength: u8, damping: u8) -> Self {
        let (row, column) = (usize::from(damping), usize::from(strength));
        let shift = u32::from(DAMPING_SHIFTS[row % 16][column]);
        // SAFETY: the caller's duty.
        unsafe {
            let byte_shift = match <V::Level as Level>::AVX512 {
                true => V::repeat::<u64, 1>(&BYTE_SHIFTS[row % 8][column % 64]),
                false => V::splat_i8((0xff_u32 >> shift) as i8),
            };
            Self { strength: V::splat::<S>(strength.into()), shift, byte_shift }
        }
    }

    /// Constrains differences as wide as `S`.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn apply<S>(self, difference: V) -> V {
        let Self { strength, shift, byte_shift } = self;
        let magnitude = difference.abs::<S>();
        let limit = if const { !is_byte::<S>() } {
            strength.sub_saturating_u16(magnitude.shr_varying_u16(shift))
        } else if const { <V::Level as Level>::AVX512 } {
            // SAFETY: the level was just checked.
            strength.sub_saturating_u8(unsafe { magnitude.transform_bits(byte_shift) })
        } else {
            strength.sub_saturating_u8(magnitude.shr_u16(shift).and(byte_shift))
        };
        difference.limit::<S>(magnitude, limit)
    }

    /// Constrains two vectors of differences in words, given them `packed` into bytes.
    ///
    /// The strength must be in bytes and below 128. Then nothing is left of it where a damped
    /// magnitude saturates, and it limits a saturated difference as it would the true one.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn apply_packed(self, [first, second]: [V; 2], packed: V) -> V {
        let first = first.abs::<u16>().shr_varying_u16(self.shift);
        let second = second.abs::<u16>().shr_varying_u16(self.shift);
        let limit = self.strength.sub_saturating_u8(first.pack_i16_to_i8(second));
        packed.limit::<u8>(packed.abs::<u8>(), limit)
    }
}
