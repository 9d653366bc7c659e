//! The box filter process up to `A` and `B`, two lines at a time.
//!
//! Sums of samples are words. Only a whole 5x5 box at 12 bits needs more, and it is widened for its
//! last addition. Products fit 32 bits if they are taken as unsigned.

use super::operations::{RestorationVector, Wide};
use super::workspace::{Cells, Column, Row};
use crate::standard::av1_restoration::one_over;
use crate::vector::unroll_for;

/// Added to each `B`, it adds up to the half that rounds `F`.
const F_ROUNDING: i32 = 8;

/// The methods need a CPU that runs the vector, and filled lines from the boxes' middle column on.
#[derive(Clone, Copy)]
pub(super) struct Boxes<V, const BITS: u32, const FIVE: bool, const THREE: bool> {
    pub scales: [V; 2],
}

impl<V: RestorationVector, const BITS: u32, const FIVE: bool, const THREE: bool>
    Boxes<V, BITS, FIVE, THREE>
{
    /// Takes in the two lines above the block. The upper one stands for the line above it too.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn start(self, column: Column, lines: [*const u16; 2]) {
        // SAFETY: the caller's duty.
        unsafe {
            let (upper, lower) = (sums_across::<V>(lines[0]), sums_across::<V>(lines[1]));
            if FIVE {
                column.store(Row::Recent5, upper[1].add(upper[1]).add(lower[1]));
                column.store(Row::Latest5, lower[1]);
            }
            if THREE {
                column.store(Row::Recent3, upper[0].add(lower[0]));
                column.store(Row::Latest3, lower[0]);
            }
        }
    }

    /// Takes in two more lines, and stores the boxes that end in them.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn advance(self, column: Column, lines: [*const u16; 2]) {
        // SAFETY: the caller's duty.
        unsafe {
            let (upper, lower) = (sums_across::<V>(lines[0]), sums_across::<V>(lines[1]));
            if FIVE {
                let (recent, both) = (column.load(Row::Recent5), upper[1].add(lower[1]));
                column.store(Row::Recent5, column.load(Row::Latest5).add(both));
                column.store(Row::Latest5, lower[1]);
                let whole = recent.add(both);
                let mut sums = whole.words.widen();
                if BITS == 12 {
                    let (recent, both) = (recent.words.widen(), both.words.widen());
                    sums = [recent[0].add_i32(both[0]), recent[1].add_i32(both[1])];
                }
                let z = self.z::<25>(whole, sums);
                let complements = z.pack_i16_to_u8(z).complements().interleave_low_8(V::zero());
                column.store(Row::Boxes5, Self::cells::<25>(complements, whole.words, sums));
            }
            if THREE {
                let both = upper[0].add(lower[0]);
                let first = column.load(Row::Recent3).add(upper[0]);
                let second = column.load(Row::Latest3).add(both);
                column.store(Row::Recent3, both);
                column.store(Row::Latest3, lower[0]);
                let sums = [first.words.widen(), second.words.widen()];
                let z = self.z::<9>(first, sums[0]).pack_i16_to_u8(self.z::<9>(second, sums[1]));
                let bytes = z.complements();
                let (low, high) =
                    (bytes.interleave_low_8(V::zero()), bytes.interleave_high_8(V::zero()));
                column.store(Row::Boxes3, Self::cells::<9>(low, first.words, sums[0]));
                column.store(Row::Boxes3Next, Self::cells::<9>(high, second.words, sums[1]));
            }
        }
    }

    /// The words of `z` for boxes of `N` samples. At 12 bits their sums are taken from `sums`.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn z<const N: u32>(self, whole: Cells<V>, sums: Wide<V>) -> V {
        let d = if BITS == 10 { whole.words.round_i16(2) } else { whole.words };
        let (mut squared, mut scaled) = (d.multiply(d), whole.wide);
        // SAFETY: the caller's duty.
        unsafe {
            unroll_for!(half in [0, 1] {
                let mut a = whole.wide[half];
                if BITS > 8 {
                    a = a.add_i32(V::splat_i32((1 << (2 * (BITS - 8))) / 2)).shr_u32(2 * (BITS - 8));
                }
                if BITS == 12 {
                    let d = sums[half].add_i32(V::splat_i32(8)).shr_u32(4);
                    squared[half] = d.mul_low_i32(d);
                }
                a = a.mul_low_i32(V::splat_i32(N as i32));
                // Only the roundings can make a variance negative.
                let p = if BITS > 8 { a.max_u32(squared[half]) } else { a }.sub_i32(squared[half]);
                scaled[half] = p.mul_low_i32(self.scales[usize::from(N == 9)]);
            });
        }
        V::narrow(scaled, 19).round_i16(1)
    }

    /// `256 - A` and `B`, given the first and the boxes' sums in both widths.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn cells<const N: u32>(complements: V, words: V, sums: Wide<V>) -> Cells<V> {
        let one_over_n = one_over(N) as i32;
        // SAFETY: the caller's duty.
        unsafe {
            // For 25 it is a multiple of 4, whose quarter times a complement fits a word.
            let (mut wide, factor, bits) = if BITS == 12 {
                let [low, high] = complements.widen();
                ([low.mul_low_i32(sums[0]), high.mul_low_i32(sums[1])], one_over_n, 12)
            } else if N == 25 {
                (
                    words.multiply(complements.mul_low_i16(V::splat_i16(one_over_n as i16 / 4))),
                    1,
                    10,
                )
            } else {
                (words.multiply(complements), one_over_n, 12)
            };
            let rounding = V::splat_i32((2 * F_ROUNDING + 1) << (bits - 1));
            unroll_for!(half in [0, 1] {
                wide[half] = wide[half].mul_low_i32(V::splat_i32(factor)).add_i32(rounding).shr_u32(bits);
            });
            Cells { words: complements, wide }
        }
    }
}

/// The sums of the 3, and of the 5, words round each of a vector's.
#[cfg_attr(optimised, inline(always))]
unsafe fn sums_across<V: RestorationVector>(line: *const u16) -> [Cells<V>; 2] {
    // SAFETY: the caller's duty.
    unsafe {
        let three = V::load(line.sub(1)).add_i16(V::load(line)).add_i16(V::load(line.add(1)));
        let five = three.add_i16(V::load(line.sub(2))).add_i16(V::load(line.add(2)));
        let squares = V::sums_of_squares(line);
        [Cells { words: three, wide: squares[0] }, Cells { words: five, wide: squares[1] }]
    }
}
