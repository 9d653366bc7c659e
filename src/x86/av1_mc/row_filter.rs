//! The filter along the rows, with its rounding: the first pass of any path that has one.

use super::rounding::{Aligned, Rounding};
use super::taps::Taps;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::av1_mc::leaf::Block;
use crate::vector::{Arithmetic, Isa, Layout};
use crate::x86::vector::X86Vector;

type Wide<V> = <<V as X86Vector>::Level as Isa>::V256;

#[derive(Clone, Copy)]
pub(super) struct RowFilter<S, V: X86Vector, const X: usize> {
    pub taps: Taps<S, V, X>,
    /// For narrow rows of words, whose 32-bit sums take twice the room.
    wide_taps: Taps<S, Wide<V>, X>,
    /// For bytes.
    rounding: Rounding,
    /// For words.
    offset: i32,
}

impl<S: Sample, V: X86Vector, const X: usize> RowFilter<S, V, X> {
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(block: Block<S>, rounding: Rounding, aligned: Aligned) -> Self {
        let (row, words) = (block.rows.x::<X>(), aligned.taps);
        // SAFETY: the caller vouches for the level.
        unsafe {
            Self {
                taps: Taps::new(row, words),
                wide_taps: Taps::new(row, words),
                rounding,
                offset: aligned.offset,
            }
        }
    }

    /// Two rows as signed words. They must be readable with their margins.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn rows<const W: usize, const N: usize>(self, src: Cursor<S>) -> [V; N] {
        let Self { taps, rounding, .. } = self;
        let mut rows = [taps.0[0]; N];
        for (y, row) in rows.iter_mut().enumerate() {
            // SAFETY: the caller's duty.
            *row = unsafe {
                if const { is_byte::<S>() } {
                    rounding.words(taps.shuffled::<W>(src.down(y)))
                } else if const { W <= 4 } {
                    self.narrow_rows::<W>(src)
                } else {
                    let [even, odd] =
                        taps.even_and_odd::<W>(src.down(y), Some(V::splat_i32(self.offset)));
                    even.shr_u32(8).opaque().blend_odd_words(odd.shl_i32(8))
                }
            };
        }
        rows
    }

    /// As `rows`, for words when `W` is 2 or 4, and so `V` has one lane.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn narrow_rows<const W: usize>(self, src: Cursor<S>) -> V {
        // SAFETY: the caller's duty. The sums are two lanes, or two vectors of one.
        let [upper, lower]: [V; 2] = unsafe {
            let offset = Wide::<V>::splat_i32(self.offset);
            let sums = self.wide_taps.narrow_words(src, offset).shr_i32(8);
            if const { Wide::<V>::BYTES == 32 } {
                core::mem::transmute_copy(&sums)
            } else {
                core::mem::transmute_copy(&[
                    sums,
                    self.wide_taps.narrow_words(src.down(1), offset).shr_i32(8),
                ])
            }
        };
        (if W == 2 { upper.interleave_low_64(lower) } else { upper }).pack_i32_to_i16(lower)
    }
}
