//! The look-up of a scaling for each sample.

use crate::sample::is_byte;
use crate::vector::{BySample, Isa, Vector};
use crate::{BitDepth, Sample};

pub(crate) trait GrainKernels: Isa {
    type Scalings: Scalings<Self::V512>;
}

/// 256 bytes, in the form that an instruction set looks up fastest.
pub(crate) trait Scalings<V> {
    /// # Safety
    /// The CPU must run the vector.
    unsafe fn new(table: &[u8; 256]) -> Self;

    fn look_up(&self, indices: V) -> V;
}

/// `scale_lut` of two vectors of words.
#[cfg_attr(optimised, inline(always))]
pub(super) fn scale_lut<V: Vector, S: Sample>(
    table: &impl Scalings<V>,
    [a, b]: [V; 2],
    depth: BitDepth,
) -> [V; 2] {
    // SAFETY: the arguments prove that the CPU runs the vector.
    let (zero, one, fraction) = unsafe { (V::zero(), V::splat_i8(1), V::splat_i16(i16::MAX)) };
    if const { is_byte::<S>() } {
        return table.look_up(a.pack_i16_to_u8(b)).zip::<u8, 1>(zero);
    }
    let shift = depth.bits() - 8;
    let indices = a.shr_u16(shift).pack_i16_to_u8(b.shr_u16(shift));
    let starts = table.look_up(indices).zip::<u8, 1>(zero);
    let ends = table.look_up(indices.add_saturating_u8(one)).zip::<u8, 1>(zero);
    let (first, second) =
        (a.shl_i16(15 - shift).and(fraction), b.shl_i16(15 - shift).and(fraction));
    [
        starts[0].add_i16(ends[0].sub_i16(starts[0]).mul_round_i16(first)),
        starts[1].add_i16(ends[1].sub_i16(starts[1]).mul_round_i16(second)),
    ]
}
