//! The costs of the direction search. Each 128 bits of a vector hold a row of one block, as words.
//!
//! Directions 4 to 7 are sums of rows that are slid sideways. The other four are the same sums over
//! the block turned a quarter.
//!
//! The standard first takes 128 from each sample. That changes every direction's cost by the same
//! amount, so it is left out, and a cost then needs all 32 bits of an unsigned number.

use super::CdefVector;
use crate::standard::av1_cdef::{CdefDirection, LINE_WEIGHTS};
use crate::vector::{BySample, Vector, transpose_words, unroll_for};

/// What goes above each direction's variance to make a *key*. Of the directions with the best cost,
/// the first has the largest key.
pub(crate) const RANKS: &[u32; 8] =
    &[7 << 24, 6 << 24, 5 << 24, 4 << 24, 3 << 24, 2 << 24, 1 << 24, 0];

/// The direction and variance in a key.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn unpack(key: u32) -> CdefDirection {
    CdefDirection { direction: 7 - (key >> 24), variance: key & 0xff_ffff }
}

/// The block's columns, from the last to the first.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn turn<V: Vector>(rows: [V; 8]) -> [V; 8] {
    let rows = transpose_words(rows);
    [rows[7], rows[6], rows[5], rows[4], rows[3], rows[2], rows[1], rows[0]]
}

/// The shuffle that gives the first `count` words in reverse, and then zeros.
const fn mirror(count: usize) -> [u8; 16] {
    let mut indices = [0x80; 16];
    let mut byte = 0;
    while byte < 2 * count {
        indices[byte] = (2 * (count - 1 - byte / 2) + byte % 2) as u8;
        byte += 1;
    }
    indices
}

/// The weights of the first eight lines, where each is `growth` samples longer than the last.
const fn weights(growth: usize) -> [i32; 8] {
    let mut weights = [LINE_WEIGHTS[8]; 8];
    let mut line = 0;
    while (line + 1) * growth < 8 {
        weights[line] = LINE_WEIGHTS[(line + 1) * growth];
        line += 1;
    }
    weights
}

/// The costs of directions 4 to 7, or of 0 to 3 if the rows were [turned](turn).
#[cfg_attr(optimised, inline(always))]
pub(crate) fn costs<V: CdefVector>(rows: [V; 8]) -> V {
    let mut diagonal = Sums::new(rows[7]);
    unroll_for!(places in [1, 2, 3, 4, 5, 6, 7] { diagonal.add(rows[7 - places], places) });

    let mut pairs = [rows[0]; 4];
    unroll_for!(pair in [0, 1, 2, 3] {
        pairs[pair] = rows[2 * pair].add::<u16>(rows[2 * pair + 1]);
    });
    let (mut falling, mut rising, mut vertical) =
        (Sums::new(pairs[3]), Sums::new(pairs[0]), pairs[0]);
    unroll_for!(places in [1, 2, 3] {
        falling.add(pairs[3 - places], places);
        rising.add(pairs[places], places);
        vertical = vertical.add::<u16>(pairs[places]);
    });

    let (fifteen_lines, eleven_lines) =
        const { &((mirror(7), weights(1)), (mirror(3), weights(2))) };
    let vertical = vertical.squares(LINE_WEIGHTS[8]);
    V::totals([
        diagonal.cost(fifteen_lines),
        falling.cost(eleven_lines),
        vertical,
        rising.cost(eleven_lines),
    ])
}

/// The sums along one direction's lines: the first eight, and the rest.
struct Sums<V> {
    first: V,
    rest: V,
}

impl<V: CdefVector> Sums<V> {
    #[cfg_attr(optimised, inline(always))]
    fn new(row: V) -> Self {
        Self { first: row, rest: row.xor(row) }
    }

    /// Adds a row whose first sample is on line `line`.
    #[cfg_attr(optimised, inline(always))]
    fn add(&mut self, row: V, line: usize) {
        self.first = self.first.add::<u16>(row.slide::<u16, 8>(line as isize));
        self.rest = self.rest.add::<u16>(row.slide::<u16, 8>(line as isize - 8));
    }

    /// The lines past the eighth are as long as the first ones in reverse, and share their weights.
    #[cfg_attr(optimised, inline(always))]
    fn cost(self, (mirror, weights): &([u8; 16], [i32; 8])) -> V {
        self.first.weighted_squares(self.rest.shuffle(mirror), weights)
    }
}
