//! AV1 CDEF: the end of the direction search. The other steps are in [`crate::vector::av1_cdef`].

mod operations;

use core::arch::aarch64::*;

use super::vector::{Neon, load_words};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_cdef::CdefDirection;
use crate::vector::av1_cdef::search::{RANKS, costs, turn, unpack};
use crate::vector::av1_cdef::{CdefIsa, CdefKernels};
use crate::{BitDepth, Sample};

impl CdefIsa for Neon {
    const LOADS_IN_PIECES: bool = false;
}

impl CdefKernels for Neon {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn search<S: Sample>(src: Cursor<S>, depth: BitDepth) -> CdefDirection {
        // SAFETY: the caller's duty. `RANKS` is two vectors long.
        unsafe {
            let rows: [Neon; 8] = core::array::from_fn(|y| {
                let row = Neon::from(load_words::<S, 8>(src.down(y)));
                let shift = vdupq_n_s16(8 - depth.bits() as i16);
                if is_byte::<S>() { row } else { vshlq_u16(row.u16(), shift).into() }
            });
            let [first, second] = [costs(turn(rows)).u32(), costs(rows).u32()];

            // Opposite directions are at the same place in the two vectors.
            let variance = vshrq_n_u32::<10>(vabdq_u32(first, second));
            let best = vdupq_n_u32(vmaxvq_u32(vmaxq_u32(first, second)));
            let keys = |costs: uint32x4_t, ranks: &[u32]| {
                vandq_u32(vorrq_u32(variance, vld1q_u32(ranks.as_ptr())), vceqq_u32(costs, best))
            };
            unpack(vmaxvq_u32(vmaxq_u32(keys(first, &RANKS[..4]), keys(second, &RANKS[4..]))))
        }
    }
}
