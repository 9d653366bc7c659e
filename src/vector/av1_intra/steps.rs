//! Where each row or column of a directional mode meets its edge, and the fetching of its intervals.

use super::IntraVector;
use super::line::{Line, SECOND_HALVES};
use super::rows::{counting, row_numbers, spread};
use crate::scratch::Scratch;
use crate::standard::av1_intra::UPSAMPLE;
use crate::vector::{BySample, Isa, Vector, tabulate, transpose_words, unroll_for};

/// The offsets, and then the weights.
pub(super) type Room = Scratch<i16, 64, 2>;

/// For each row from above, or column from the left: its first sample's interval, and its weights.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    pub line: Line,
    offsets: *const i16,
}

impl Steps {
    /// `count` steps of `slope` 64ths. If `IS_BACKWARD` they stop once a side of `length` is wholly
    /// before the corner.
    ///
    /// # Safety
    /// The CPU must run the vector, and `count` is at most 64.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new<V: IntraVector, S, const IS_BACKWARD: bool>(
        room: &mut Room,
        line: Line,
        treatment: u8,
        [slope, count, length]: [usize; 3],
    ) -> Self {
        /// What moves the fraction to the top of a word, and what tells an interval's second half.
        static BY_UPSAMPLING: [[[i16; 2]; 2]; 2] = [[[1024; 2], [0; 2]], [[2048; 2], [32; 2]]];
        let (offsets, constants) =
            (room.cursor().pointer, &BY_UPSAMPLING[usize::from(treatment == UPSAMPLE)]);
        // SAFETY: the caller's duty, and 64 is whole vectors.
        unsafe {
            let (scale, half) = (
                V::repeat::<i16, 2>(constants[0].as_ptr()),
                V::repeat::<i16, 2>(constants[1].as_ptr()),
            );
            let (slope, one) = (V::splat_i16(slope as i16), V::splat_i16(64));
            let mut travel = counting::<V, 32>().add_i16(V::splat_i16(1)).mul_low_i16(slope);
            let mut first = 0;
            loop {
                let place = match IS_BACKWARD {
                    true => one.sub_i16(travel.min_u16(V::splat_i16(64 * length as i16 + 64))),
                    false => one.add_i16(travel),
                };
                let second = place.and(half).shl_i16((SECOND_HALVES / 32).ilog2());
                place.shr_i16(6).add_i16(second).store(offsets.add(first));
                V::weights::<S>(place.mul_low_i16(scale).shr_u16(11))
                    .store(offsets.add(64 + first));
                if first + V::WORDS >= count {
                    break;
                }
                travel = travel.add_i16(slope.shl_i16(V::WORDS.ilog2()));
                first = V::Isa::hidden(first + V::WORDS);
            }
        }
        // A load is cheaper than taking an offset out of its vector.
        V::freeze(room);
        Self { line, offsets }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn offset(self, step: usize) -> isize {
        // SAFETY: the caller keeps to the steps.
        unsafe { isize::from(*self.offsets.add(step)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn weights(self, step: usize) -> *const i16 {
        self.offsets.wrapping_add(64 + step)
    }

    /// From above, the vector that starts at column `x` of row `top + y`, in a strip of `C` columns.
    ///
    /// # Safety
    /// These must be the steps of the block's rows, of which `top` starts four.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn across<V: IntraVector, S, const C: usize>(
        self,
        x: usize,
        top: usize,
        y: usize,
    ) -> V {
        // SAFETY: the caller's duty, and the line's room holds any step's row.
        unsafe {
            let intervals = self.line.both(
                #[cfg_attr(optimised, inline(always))]
                |line| match C >= V::WORDS {
                    true => V::load(line.add(x).offset(self.offset(top + y))),
                    false => V::gather::<i16, C>(
                        #[cfg_attr(optimised, inline(always))]
                        |row| line.offset(self.offset(top + y + row)),
                    ),
                },
            );
            let weights = match C >= V::WORDS && V::BYTES > 16 {
                true => V::repeat::<i16, 1>(self.weights(top + y)),
                false => spread::<V, i16, C, false>(V::repeat::<i16, 4>(self.weights(top)), y),
            };
            V::interpolate::<S>(intervals, weights)
        }
    }
}

/// A strip of `C` columns, at most a vector's, that is predicted from the left.
///
/// If `IS_NEAR`, each step is at most one interval, so a shuffle picks a row's from one load. Otherwise
/// each column is loaded, and they are transposed.
#[derive(Clone, Copy)]
pub(super) struct Strip<V, const C: usize, const IS_NEAR: bool> {
    steps: Steps,
    weights: V,
    indices: V,
    /// The least offset in each lane.
    starts: [isize; 2],
}

impl<V: IntraVector, const C: usize, const IS_NEAR: bool> Strip<V, C, IS_NEAR> {
    /// # Safety
    /// `steps` must be those of the block's columns, and `x` start a strip.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new<const IS_BACKWARD: bool>(steps: Steps, x: usize) -> Self {
        let steps = Steps { offsets: steps.offsets.wrapping_add(x), ..steps };
        let reach = if V::PICKS_ANYWHERE { C } else { C.min(8) };
        let least = if IS_BACKWARD { reach - 1 } else { 0 };
        // SAFETY: the caller's duty.
        unsafe {
            let starts = [steps.offset(least), steps.offset((least + reach) % C)];
            let offsets = V::repeat::<i16, C>(steps.offsets);
            let start = match (V::PICKS_ANYWHERE || C < 8, IS_BACKWARD) {
                (true, _) => V::repeat::<i16, 1>(steps.offsets.add(least)),
                (false, true) => offsets.shuffle(&tabulate!(16, |byte| 14 + byte as u8 % 2)),
                (false, false) => offsets.shuffle(&tabulate!(16, |byte| byte as u8 % 2)),
            };
            let mut words = offsets.sub_i16(start);
            if C < V::WORDS && (V::PICKS_ANYWHERE || C < 8) {
                words = words.add_i16(row_numbers::<V, C>());
            }
            let indices = words.mul_low_i16(V::splat_i16(0x0202)).add_i16(V::splat_i16(0x0100));
            Self { steps, weights: V::repeat::<i16, C>(steps.weights(0)), indices, starts }
        }
    }

    /// The four rows from `top` on. Each vector is at the index of its first row.
    ///
    /// # Safety
    /// They must be rows of the block.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn down<S>(self, top: usize) -> [V; 4] {
        let [mut rows, rises] = self.steps.line.both(
            // SAFETY: the caller's duty, and the line's room holds any step's column.
            #[cfg_attr(optimised, inline(always))]
            |line| unsafe {
                if IS_NEAR { self.picked(line.add(top)) } else { self.transposed(line.add(top)) }
            },
        );
        unroll_for!(y in [0, 1, 2, 3] {
            rows[y] = V::interpolate::<S>([rows[y], rises[y]], self.weights);
        });
        rows
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn picked(self, line: *mut i16) -> [V; 4] {
        let mut rows = [self.indices; 4];
        unroll_for!(y in [0, 1, 2, 3] {
            let first = line.wrapping_offset(self.starts[0] + y);
            // SAFETY: the caller's duty.
            let window = unsafe {
                match (V::PICKS_ANYWHERE, C) {
                    (true, _) => V::load(first),
                    (false, 4) => V::repeat::<i16, 8>(first),
                    (false, 8) => V::gather::<i16, 8>(|lane| first.wrapping_add(lane)),
                    (false, _) => V::gather::<i16, 8>(|lane| line.wrapping_offset(self.starts[lane % 2] + y)),
                }
            };
            rows[y as usize] = window.pick(self.indices);
        });
        rows
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn transposed(self, line: *mut i16) -> [V; 4] {
        // SAFETY: the caller's duty.
        unsafe {
            if const { V::BYTES == 16 || C >= V::WORDS } {
                return transpose::<V, C>(self.steps, line);
            }
            let rows = transpose::<V::Half, C>(self.steps, line);
            let upper = V::join(rows[0], rows[if C == 4 { 2 } else { 1 }]);
            [upper, upper, V::join(rows[2], rows[3]), upper]
        }
    }
}

/// Four rows of `C` columns, which fill the vector or are four in a lane.
#[cfg_attr(optimised, inline(always))]
unsafe fn transpose<V: Vector, const C: usize>(steps: Steps, line: *mut i16) -> [V; 4] {
    // SAFETY: the caller vouches for the steps and their columns.
    unsafe {
        let mut columns = [V::zero(); 8];
        unroll_for!(x in [0, 1, 2, 3, 4, 5, 6, 7] {
            if x < C {
                columns[x] = V::gather::<i16, 8>(
                    #[cfg_attr(optimised, inline(always))]
                    |lane| line.offset(steps.offset(x + 8 * lane)),
                );
            }
        });
        if C == 4 {
            let [a, b, c, d, ..] = columns;
            let [upper, lower] = a.interleave_low_16(b).zip::<i16, 2>(c.interleave_low_16(d));
            return [upper, upper, lower, lower];
        }
        let [a, b, c, d, ..] = transpose_words(columns);
        [a, b, c, d]
    }
}
