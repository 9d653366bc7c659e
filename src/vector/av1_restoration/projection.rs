//! From `A` and `B` to samples, two rows at a time.
//!
//! It works on `F - u`, for which `256 - A` takes the place of `A`. That difference fits a word at 8
//! and 10 bits.

use super::operations::{RestorationVector, Wide};
use super::workspace::{Cells, Column, Row};
use crate::vector::unroll_for;

/// The methods need a CPU that runs the vector, and the boxes from the column before `column`'s on.
#[derive(Clone, Copy)]
pub(super) struct Projector<const BITS: u32, const FIVE: bool, const THREE: bool> {
    pub weights: [i16; 2],
}

impl<const BITS: u32, const FIVE: bool, const THREE: bool> Projector<BITS, FIVE, THREE> {
    /// Takes in the boxes of rows -1 and 0.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn start<V: RestorationVector>(self, column: Column) {
        // SAFETY: the caller's duty.
        unsafe {
            if FIVE {
                column.store(Row::Partial5, weigh_565::<V>(column));
            }
            if THREE {
                let [upper, _] = weigh_343_and_444::<V>(column, Row::Boxes3);
                let [lower, middle] = weigh_343_and_444(column, Row::Boxes3Next);
                column.store(Row::Partial3, upper.add(middle));
                column.store(Row::Partial3Next, lower);
            }
        }
    }

    /// Takes in the latest boxes, and restores the words of an even row and the next. At 8 bits they
    /// are yet to be clipped.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn advance<V: RestorationVector>(self, column: Column, samples: [V; 2]) -> [V; 2] {
        let (mut five, mut three) = ([samples; 2], [samples; 2]);
        // SAFETY: the caller's duty.
        unsafe {
            if FIVE {
                let latest = weigh_565(column);
                five[0] =
                    difference::<V, BITS>(column.load(Row::Partial5).add(latest), samples[0], 9);
                five[1] = difference::<V, BITS>(latest, samples[1], 8);
                column.store(Row::Partial5, latest);
            }
            if THREE {
                let [upper, middle] = weigh_343_and_444(column, Row::Boxes3);
                three[0] =
                    difference::<V, BITS>(column.load(Row::Partial3).add(upper), samples[0], 9);
                let partial = column.load(Row::Partial3Next).add(middle);
                let [lower, middle] = weigh_343_and_444(column, Row::Boxes3Next);
                column.store(Row::Partial3, upper.add(middle));
                column.store(Row::Partial3Next, lower);
                three[1] = difference::<V, BITS>(partial.add(lower), samples[1], 9);
            }
            [
                self.project(samples[0], five[0], three[0]),
                self.project(samples[1], five[1], three[1]),
            ]
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn project<V: RestorationVector>(self, samples: V, five: Wide<V>, three: Wide<V>) -> V {
        let [w0, w2] = self.weights;
        // SAFETY: the caller's duty.
        unsafe {
            let mut sums = [V::splat_i32(1 << 10); 2];
            let change = if BITS == 12 {
                unroll_for!(half in [0, 1] {
                    if FIVE {
                        sums[half] = sums[half].add_i32(five[half].mul_low_i32(V::splat_i32(w0.into())));
                    }
                    if THREE {
                        sums[half] = sums[half].add_i32(three[half].mul_low_i32(V::splat_i32(w2.into())));
                    }
                });
                V::narrow(sums, 11)
            } else if FIVE && THREE {
                let weights = V::splat_i16(w0).pair(V::splat_i16(w2));
                let [low, high] = V::add_products(sums, five[0].pair(three[0]), weights);
                low.shr_i32(11).pack_i32_to_i16(high.shr_i32(11))
            } else if FIVE {
                five[0].mul_round_i16(V::splat_i16(w0 << 4))
            } else {
                three[0].mul_round_i16(V::splat_i16(w2 << 4))
            };
            let restored = samples.add_i16(change);
            match BITS {
                8 => restored,
                _ => restored.max_i16(V::zero()).min_i16(V::splat_i16((1 << BITS) - 1)),
            }
        }
    }
}

/// `F - u` from the weighted boxes: wide at 12 bits, or else as words, twice.
#[cfg_attr(optimised, inline(always))]
fn difference<V: RestorationVector, const BITS: u32>(
    boxes: Cells<V>,
    samples: V,
    bits: u32,
) -> [V; 2] {
    let products = samples.multiply(boxes.words);
    let [low, high] = [boxes.wide[0].sub_i32(products[0]), boxes.wide[1].sub_i32(products[1])];
    if BITS == 12 {
        [low.shr_i32(bits), high.shr_i32(bits)]
    } else {
        [V::narrow([low, high], bits); 2]
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn weigh_565<V: RestorationVector>(column: Column) -> Cells<V> {
    // SAFETY: the caller's duty.
    let [middle, sides] = unsafe { column.middle_and_sides(Row::Boxes5) };
    let all = middle.add(sides);
    all.times_4().add(all).add(middle)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn weigh_343_and_444<V: RestorationVector>(column: Column, row: Row) -> [Cells<V>; 2] {
    // SAFETY: the caller's duty.
    let [middle, sides] = unsafe { column.middle_and_sides(row) };
    let fours = middle.add(sides).times_4();
    [fours.sub(sides), fours]
}
