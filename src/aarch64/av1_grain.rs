//! NEON's look-up in a table of 256 bytes, which fills half of its registers.

use core::arch::aarch64::*;

use super::vector::Neon;
use crate::vector::av1_grain::{ByteTable, GrainKernels};

impl GrainKernels for Neon {
    type Table = Quarters;
    const GATHERS: bool = false;
}

pub(crate) struct Quarters([uint8x16x4_t; 4]);

impl ByteTable<Neon> for Quarters {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new(table: &[u8; 256]) -> Self {
        // SAFETY: the table has four quarters.
        Self([0, 64, 128, 192].map(|start| unsafe { vld1q_u8_x4(table.as_ptr().add(start)) }))
    }

    #[cfg_attr(optimised, inline(always))]
    fn look_up(&self, indices: Neon) -> Neon {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let (mut indices, quarter) = (indices.u8(), vdupq_n_u8(64));
            let mut found = vqtbl4q_u8(self.0[0], indices);
            for &table in &self.0[1..] {
                indices = vsubq_u8(indices, quarter);
                found = vqtbx4q_u8(found, table, indices);
            }
            found.into()
        }
    }
}
