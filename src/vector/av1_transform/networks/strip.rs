//! What the networks share: their inputs, their outputs and their butterflies.

use crate::cursor::Cursor;
use crate::standard::av1_transform::angles::cos_sin;
use crate::vector::av1_transform::duo::{Duo, Matrix};
use crate::vector::av1_transform::outputs::Outputs;

/// Repeats a body with a constant from 0 up to a count of at most 16. The compiler drops what a
/// constant rules out before it inlines, where with a closure's index it would inline it all first.
macro_rules! for_each {
    ($index:ident < $count:expr, $body:block) => {
        for_each!($index < $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($index:ident < $count:expr, $body:block, $($value:literal)+) => {
        $(if const { $value < $count } {
            const $index: usize = $value;
            $body
        })+
    };
}
pub(super) use for_each;

/// The butterfly of two inputs of a strip, all constants. With one that is 0, it is only two products.
macro_rules! turn {
    ($strip:ident, $first:expr, $second:expr, $matrix:expr) => {
        if const { $first < USED && $second < USED } {
            $strip.load(const { $first }, const { $second }).mix(const { $matrix })
        } else if const { $first < USED || $second < USED } {
            let weights = const { column($matrix, ($first >= USED) as usize) };
            $strip.load_twice(const { if $first < USED { $first } else { $second } }).scale(weights)
        } else {
            $strip.zero
        }
    };
}
pub(super) use turn;

/// A strip's way through a network of `N` elements.
#[derive(Clone, Copy)]
pub(crate) struct Strip<D: Duo, O, const N: usize, const USED: usize> {
    /// Each row of it is an element. Only the first `USED` are read, and the others count as 0.
    inputs: Cursor<D::Element>,
    pub(super) range: D::Range,
    /// The bits to round off the outputs.
    pub(super) shift: u32,
    outputs: O,
    pub(super) zero: D,
}

/// `B(second, first, angle, 1)`.
pub(super) const fn mirrored(angle: usize) -> Matrix {
    let (cos, sin) = cos_sin(angle);
    [[-sin, cos], [cos, sin]]
}

pub(super) const fn column(matrix: Matrix, place: usize) -> [i16; 2] {
    [matrix[0][place], matrix[1][place]]
}

#[cfg_attr(optimised, inline(always))]
pub(super) const fn four_from(first: usize) -> [usize; 4] {
    [first, first + 1, first + 2, first + 3]
}

impl<D: Duo, O: Outputs<D>, const N: usize, const USED: usize> Strip<D, O, N, USED> {
    /// # Safety
    /// The CPU must run `D`. While the strip lives, the used inputs must be readable, and the outputs
    /// must have memory for `N` elements.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(inputs: Cursor<D::Element>, range: u32, shift: u32, outputs: O) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self { inputs, range: D::range(range), shift, outputs, zero: D::zero() } }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn load(&self, first: usize, second: usize) -> D {
        debug_assert!(first.max(second) < USED);
        // SAFETY: both are used inputs.
        unsafe { D::load(self.inputs.down(first).pointer, self.inputs.down(second).pointer) }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn load_twice(&self, input: usize) -> D {
        debug_assert!(input < USED);
        // SAFETY: it is a used input.
        unsafe { D::load_twice(self.inputs.down(input).pointer) }
    }

    #[cfg_attr(optimised, inline(always))]
    pub(super) fn emit(&self, duos: [D; 2], indices: [usize; 4]) {
        debug_assert!(indices.iter().all(|&index| index < N));
        // SAFETY: the outputs are the strip's.
        unsafe { self.outputs.take(duos, indices) }
    }

    /// Rounds and emits four outputs, each named by a duo and its place there.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn finish(
        &self,
        [a, b, c, d]: [(D, usize); 4],
        indices: [usize; 4],
        is_negated: [bool; 4],
    ) {
        let first = D::pick(a, b).round(self.shift, [is_negated[0], is_negated[1]]);
        let second = D::pick(c, d).round(self.shift, [is_negated[2], is_negated[3]]);
        self.emit([first, second], indices);
    }

    /// `H` on both elements of two duos.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn hadamard(&self, duos: &mut [D], a: usize, b: usize) {
        (duos[a], duos[b]) = (duos[a].add(duos[b], self.range), duos[a].sub(duos[b], self.range));
    }
}
