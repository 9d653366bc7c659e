//! AVX-512's windows: masked loads of the row, and a permutation for each group.

use super::by_width::ByWidth;
use crate::sample::is_byte;
use crate::vector::av1_scaled::{ScaledVector, Span, Windows, sample_offsets, to_byte_indices};
use crate::vector::unroll_for;
use crate::x86::vector::X86Vector;

/// One window of `VECTORS` vectors, of the AVX-512 level. One holds all the bytes under the taps, and
/// two all the words.
#[derive(Clone, Copy)]
pub(crate) struct Permuted<V, const VECTORS: usize> {
    indices: [V; 4],
    start: usize,
    masks: [u64; 2],
}

impl<V: X86Vector + ScaledVector + ByWidth, const VECTORS: usize> Windows<V>
    for Permuted<V, VECTORS>
{
    #[cfg_attr(optimised, inline(always))]
    fn suits<S>(row_length: usize, step: u32) -> bool {
        let longest = ((1023 + (V::COLUMNS - 1) * step as usize) >> 10) + 8;
        is_byte::<S>() || longest.min(row_length) <= VECTORS * V::WORDS
    }

    #[cfg_attr(optimised, inline(always))]
    fn new<S>(span: Span, positions: V) -> Self {
        let start = if span.overhangs { span.first.max(0) } else { span.first };
        let length = (span.row_length - start as usize).min(VECTORS * V::BYTES / size_of::<S>());
        // SAFETY: `positions` proves the level.
        let moved = unsafe { V::splat_i8((start - span.first) as i8) };
        let mut indices = [positions; 4];
        unroll_for!(group in [0, 1, 2, 3] {
            let offsets = sample_offsets::<V, S>(span, positions, group).sub_i8(moved);
            indices[group] = to_byte_indices::<V, S>(span, offsets, length);
        });
        let mask = u128::MAX >> (128 - length * size_of::<S>());
        Self { indices, start: start as usize, masks: [mask as u64, (mask >> V::BYTES) as u64] }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn fetch<S>(&self, row: *const S) -> [V; 4] {
        let mut groups = self.indices;
        // SAFETY: the caller vouches for the row, and the masks end with it. Only vectors of the
        // AVX-512 level have these windows.
        unsafe {
            let from = row.add(self.start).cast::<u8>();
            let first = V::load_where(from, self.masks[0]);
            let second = if VECTORS == 2 {
                V::load_where(from.wrapping_add(V::BYTES), self.masks[1])
            } else {
                first
            };
            unroll_for!(group in [0, 1, 2, 3] {
                groups[group] = match VECTORS {
                    1 => first.permute_bytes(self.indices[group]),
                    _ => first.permute_bytes_with(second, self.indices[group]),
                };
            });
        }
        groups
    }
}
