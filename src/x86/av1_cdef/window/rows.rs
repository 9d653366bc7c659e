//! A block and its border in registers, with a row to each slot of 8 or 16 bytes.

use core::arch::x86_64::{_mm_loadu_si64, _mm_maskz_loadu_epi8};
use core::marker::PhantomData;

use super::wide::Wide;
use crate::Sample;
use crate::standard::av1_cdef::CdefEdges;
use crate::vector::av1_cdef::{Neighbourhood, flip};
use crate::vector::{ByteIndices, Layout, Memory, unroll_for};
use crate::x86::level::Avx512;
use crate::x86::vector::Xmm;

/// The rows of `P` planes from -2 on, with the top bit of bytes flipped.
#[derive(Clone, Copy)]
pub(super) struct Rows<V, S, const W: usize, const P: usize> {
    registers: [V; 3],
    sample: PhantomData<S>,
}

impl<V: Wide, S: Sample, const W: usize, const P: usize> Rows<V, S, W, P> {
    /// The bytes for a row of one plane with its border.
    pub const SLOT: usize = ((W + 4) * size_of::<S>()).next_power_of_two();
    /// The rows of the block that a window serves.
    pub const IN_WINDOW: usize = V::BYTES / 2 / (W * P * size_of::<S>());

    #[cfg_attr(optimised, inline(always))]
    pub fn window(self, index: usize) -> [V; 2] {
        [self.registers[index], self.registers[index + 1]]
    }

    /// Any `left` stands in for the columns before the block.
    ///
    /// # Safety
    /// The blocks and their neighbours in `edges` must be readable, and the CPU must run AVX-512.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn load<const H: usize>(
        src: [Neighbourhood<S>; P],
        left: Option<*const [S; 2]>,
        edges: Option<CdefEdges>,
    ) -> Self {
        let slots = V::BYTES / Self::SLOT;
        // SAFETY: the caller's duty, for the slots of the block and its border.
        unsafe {
            let mut registers = [V::zero(); 3];
            unroll_for!(register in [0, 1, 2] {
                let mut lanes = [Xmm::zero(); 4];
                unroll_for!(lane in [0, 1, 2, 3] {
                    let first = register * slots + lane * 16 / Self::SLOT;
                    if lane < V::BYTES / 16 && first < (H + 4) * P {
                        lanes[lane] = Self::slot::<H>(src, first, left.is_some(), edges);
                        if Self::SLOT == 8 {
                            let second = Self::slot::<H>(src, first + 1, left.is_some(), edges);
                            lanes[lane] = Xmm::join(lanes[lane], second);
                        }
                    }
                });
                registers[register] = V::from_lanes(lanes);
            });
            if let Some(left) = left {
                let has_left = edges.is_none_or(|edges| edges.contains(CdefEdges::LEFT));
                let pairs = if has_left { V::repeat::<[S; 2], H>(left) } else { V::zero() };
                unroll_for!(register in [0, 1, 2] {
                    let indices = V::indices(&const { Self::insertions(H) }[register]);
                    registers[register] = V::pick([registers[register], pairs], indices);
                });
            }
            unroll_for!(register in [0, 1, 2] {
                registers[register] = flip::<S, V>(registers[register]);
            });
            Self { registers, sample: PhantomData }
        }
    }

    /// Loads a row of one plane. If the left columns are saved apart, the block's rows lack them.
    ///
    /// # Safety
    /// As for [`load`](Self::load).
    #[cfg_attr(optimised, inline(always))]
    unsafe fn slot<const H: usize>(
        src: [Neighbourhood<S>; P],
        slot: usize,
        is_left_saved: bool,
        edges: Option<CdefEdges>,
    ) -> Xmm<Avx512> {
        let (row, size) = (src[slot % P].row::<H>(slot / P), size_of::<S>());
        let bytes = |samples: usize| (1_u16 << (samples * size)) - 1;
        let side = |side| if edges.is_none_or(|edges| edges.contains(side)) { bytes(2) } else { 0 };
        let onward = bytes(W) | side(CdefEdges::RIGHT) << (W * size);
        // SAFETY: the caller's duty. A masked load does not touch the bytes outside its mask.
        unsafe {
            Xmm::new(if is_left_saved && (2..H + 2).contains(&slot) {
                // Even a masked load waits for a store in its span, such as the last block's.
                _mm_maskz_loadu_epi8(onward, row.pointer.cast())
            } else if edges.is_none() && Self::SLOT == 8 {
                _mm_loadu_si64(row.left(2).pointer.cast())
            } else {
                let bordered = onward << (2 * size) | side(CdefEdges::LEFT);
                _mm_maskz_loadu_epi8(bordered, row.left(2).pointer.cast())
            })
        }
    }

    /// For each register and the left pairs, the permutation that puts a pair before each block
    /// row.
    const fn insertions(height: usize) -> [ByteIndices; 3] {
        let mut table = [ByteIndices([0; 64]); 3];
        let (pair, mut byte) = (2 * size_of::<S>(), 0);
        while byte < 3 * V::BYTES {
            let (row, column, own) = (byte / Self::SLOT, byte % Self::SLOT, byte % V::BYTES);
            table[byte / V::BYTES].0[own] = match row >= 2 && row < height + 2 {
                true if column < pair => V::BYTES + (row - 2) * pair + column,
                true => own - pair,
                false => own,
            } as u8;
            byte += 1;
        }
        table
    }
}
