//! The last step of a compound blend at high depth: rounding and clipping.

use crate::BitDepth;
use crate::sample::is_byte;
use crate::standard::av1_blend::Parameters;
use crate::standard::av1_mc::{intermediate_bias, intermediate_bits};
use crate::vector::Vector;

/// What depends on the depth. A kernel loads only the fields that it uses.
#[derive(Clone, Copy)]
pub(crate) struct Finish<V> {
    scale: V,
    offset: V,
    zero: V,
    /// The bias and the rounding of a 32-bit sum of weighted intermediates.
    pub sum_offset: V,
    /// The bits that a mean has beyond a sample's.
    pub bits: u32,
}

const fn constants(depth: BitDepth) -> [[i16; 8]; 4] {
    let (bits, zero) = (intermediate_bits(depth), i16::MAX - depth.max_sample() as i16);
    let offset = zero + (intermediate_bias(depth) >> bits) as i16;
    let sum_offset = 64 * intermediate_bias(depth) + (32 << bits);
    let (low, high) = (sum_offset as i16, (sum_offset >> 16) as i16);
    [[1 << (15 - bits); 8], [offset; 8], [zero; 8], [low, high, low, high, low, high, low, high]]
}

impl<V: Vector> Finish<V> {
    /// # Safety
    /// The CPU must run the vector.
    #[cfg_attr(optimised, inline(always))]
    pub(super) unsafe fn new(parameters: Parameters) -> Self {
        let (table, is_twelve) = (
            const { &[constants(BitDepth::Ten), constants(BitDepth::Twelve)] },
            parameters.max_sample >> 11 & 1,
        );
        let [scale, offset, zero, sum_offset] = &table[usize::from(is_twelve)];
        // SAFETY: the caller's duty, and each has 8 words.
        unsafe {
            Self {
                scale: V::repeat::<i16, 8>(scale.as_ptr()),
                offset: V::repeat::<i16, 8>(offset.as_ptr()),
                zero: V::repeat::<i16, 8>(zero.as_ptr()),
                sum_offset: V::repeat::<i16, 8>(sum_offset.as_ptr()),
                bits: 4 - 2 * u32::from(is_twelve),
            }
        }
    }

    /// Turns means into samples, except at 8 bits, where the store does.
    ///
    /// The offset puts the largest sample at 32767 and leaves no word negative, so the two
    /// saturations clip.
    #[cfg_attr(optimised, inline(always))]
    pub fn apply<S>(self, means: V) -> V {
        if const { is_byte::<S>() } {
            return means;
        }
        means
            .mul_round_i16(self.scale)
            .add_saturating_i16(self.offset)
            .sub_saturating_u16(self.zero)
    }
}
