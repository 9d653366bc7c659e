//! x86's look-ups in a table of 256 bytes.

use super::level::{Avx2, Avx512, Sse41};
use super::vector::{Avx512Only, Xmm, Ymm, Zmm};
use crate::vector::av1_grain::{ByteTable, GrainKernels};
use crate::vector::{Vector, unroll};

impl GrainKernels for Sse41 {
    type Table = Steps<Xmm<Self>>;
    const GATHERS: bool = true;
}

impl GrainKernels for Avx2 {
    type Table = Steps<Ymm<Self>>;
    const GATHERS: bool = false;
}

impl GrainKernels for Avx512 {
    type Table = Quarters;
    const GATHERS: bool = false;
}

/// Each 16 bytes of the table, XORed with the 16 before them in the same half. A shuffle gives 0 for
/// a negative index, so the steps up to an index add up to its entry.
pub(crate) struct Steps<V>([[V; 8]; 2]);

impl<V: Vector> ByteTable<V> for Steps<V> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new(table: &[u8; 256]) -> Self {
        // SAFETY: the caller's duty, and the table has 16 parts.
        unsafe {
            let mut steps = [[V::zero(); 8]; 2];
            for part in 0..16 {
                let own = V::repeat::<u8, 16>(table.as_ptr().add(16 * part));
                steps[part / 8][part % 8] = match part % 8 {
                    0 => own,
                    _ => own.xor(V::repeat::<u8, 16>(table.as_ptr().add(16 * part - 16))),
                };
            }
            Self(steps)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn look_up(&self, indices: V) -> V {
        // SAFETY: the argument proves the level.
        let (zero, sixteen, low_bits) = unsafe { (V::zero(), V::splat_i8(16), V::splat_i8(127)) };
        let (mut within, mut halves) = (indices.and(low_bits), [zero; 2]);
        unroll::<8>(
            #[cfg_attr(optimised, inline(always))]
            |step| {
                halves[0] = halves[0].xor(self.0[0][step].shuffle_bytes(within));
                halves[1] = halves[1].xor(self.0[1][step].shuffle_bytes(within));
                within = within.sub_i8(sixteen).opaque();
            },
        );
        // SAFETY: the argument proves the level.
        let is_low = unsafe { V::splat_i8(-1) }.shuffle_bytes(indices);
        halves[0].select(halves[1], is_low)
    }
}

/// The table in four registers.
pub(crate) struct Quarters([Zmm; 4]);

impl ByteTable<Zmm> for Quarters {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new(table: &[u8; 256]) -> Self {
        // SAFETY: the caller's duty, and the vectors are as large as the table.
        Self(unsafe { table.as_ptr().cast::<[Zmm; 4]>().read_unaligned() })
    }

    #[cfg_attr(optimised, inline(always))]
    fn look_up(&self, indices: Zmm) -> Zmm {
        use core::arch::x86_64::{_mm512_mask_blend_epi8, _mm512_movepi8_mask};
        let [a, b, c, d] = self.0;
        // SAFETY: the argument proves the level.
        unsafe {
            let (low, high) = (a.permute_bytes_with(b, indices), c.permute_bytes_with(d, indices));
            Zmm::new(_mm512_mask_blend_epi8(_mm512_movepi8_mask(indices.0), low.0, high.0))
        }
    }
}
