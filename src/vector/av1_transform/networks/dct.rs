//! The inverse DCT, of 4 to 64 elements.

use super::strip::{Strip, column, for_each, four_from, mirrored, turn};
use crate::standard::av1_transform::angles::{ROOT_HALF, brev, cos_sin};
use crate::vector::av1_transform::duo::{Duo, Matrix};
use crate::vector::av1_transform::outputs::Outputs;
use crate::vector::{tabulate, unroll_for};

/// A step, or one that does nothing. With `if const`, the compiler would still work out every constant
/// of a step that is not taken.
macro_rules! step_if {
    ($is_taken:expr, $step:expr) => {
        (const { if $is_taken { $step as fn(&Self, &mut _) } else { skip } })
    };
}

#[cfg_attr(optimised, inline(always))]
fn skip<Strip, Duos>(_: &Strip, _: &mut Duos) {}

/// `B(first, second, angle, 0)`.
const fn rotation(angle: usize) -> Matrix {
    let (cos, sin) = cos_sin(angle);
    [[cos, -sin], [sin, cos]]
}

/// The first duo of a DCT, from its first input and its middle one.
const FIRST_TURN: Matrix = [[ROOT_HALF, -ROOT_HALF], [ROOT_HALF, ROOT_HALF]];

/// Where output `index` of a DCT of `4 * count` is: in the sums or the differences, in which duo, and
/// at which place. The index wraps, so that `!index` is its mirror image.
const fn dct_output(count: usize, index: usize) -> (usize, usize, usize) {
    match (index / count % 4, index % count) {
        (0, k) => (0, k, 1),
        (1, k) => (0, count - 1 - k, 0),
        (2, k) => (1, k, 0),
        (_, k) => (1, count - 1 - k, 1),
    }
}

/// The duo and the place that [`dct_output`] names.
#[cfg_attr(optimised, inline(always))]
fn named<D: Copy, const K: usize>(
    halves: &[[D; K]; 2],
    (half, duo, place): (usize, usize, usize),
) -> (D, usize) {
    (halves[half][duo], place)
}

/// The `k`th four outputs of a DCT: those of one sum and its difference, or for pairs in their order,
/// those of two sums or of two differences.
const fn dct_four(length: usize, k: usize, is_ordered: bool) -> [usize; 4] {
    let (middle, first) = (length / 2, k % 2 * (length / 2) + k / 2 * 2);
    match (is_ordered, length) {
        (false, _) => [k ^ (middle - 1), k, middle + k, k ^ (length - 1)],
        (true, 4) => four_from(0),
        (true, _) => [first, first + 1, (first + 1) ^ (middle - 1), first ^ (middle - 1)],
    }
}

/// The turn of duo `k` of `count` in a DCT's odd half, after groups of `span` are folded.
const fn merging_turn(count: usize, span: usize, k: usize) -> Matrix {
    let angle = match count / (2 * span) {
        0 => 32,
        twos => 64 - 16 / twos * (1 + 4 * brev(twos.ilog2(), k / span / 2)),
    };
    mirrored(angle + 64 * (k / span % 2))
}

impl<D: Duo, O: Outputs<D>, const N: usize, const USED: usize> Strip<D, O, N, USED> {
    /// The inverse DCT process (7.13.2.3). That of 4 elements comes first, and each further step
    /// doubles the length.
    #[cfg_attr(optimised, inline(always))]
    pub fn dct(&self) {
        let mut duos = [self.zero; 16];
        duos[0] = turn!(self, 0, N / 2, FIRST_TURN);
        self.double::<1>(&mut duos);
        step_if!(N >= 8, Self::double::<2>)(self, &mut duos);
        step_if!(N >= 16, Self::double::<4>)(self, &mut duos);
        step_if!(N >= 32, Self::double::<8>)(self, &mut duos);
        step_if!(N >= 64, Self::double::<16>)(self, &mut duos);
    }

    /// Turns the DCT of the even inputs, `K` duos, into that of all `4 * K`. Duo `k` of a DCT has its
    /// `k`th output from the end, and its `k`th from the start. The last step emits its outputs instead.
    #[cfg_attr(optimised, inline(always))]
    fn double<const K: usize>(&self, duos: &mut [D; 16]) {
        let (even, odd) = (*duos, self.odd_half::<K>());
        let mut halves = [odd; 2];
        for_each!(I < K, {
            // They are made as late as they can be, or a long DCT would spill every one.
            if const { I.is_multiple_of(2) } {
                unroll_for!(k in [I, (I + 1) % K] {
                    halves[0][k] = even[k].add(odd[k], self.range);
                    halves[1][k] = even[k].sub(odd[k], self.range);
                });
            }
            if const { 4 * K < N } {
                let [a, b, c, d] =
                    const { tabulate!(4, |i| dct_output(K, [!I, I, 2 * K + I, !(2 * K + I)][i])) };
                duos[I] = D::pick(named(&halves, a), named(&halves, b));
                duos[2 * K - 1 - I] = D::pick(named(&halves, c), named(&halves, d));
            } else {
                let indices = const { dct_four(N, I, O::IS_ORDERED) };
                let [a, b, c, d] =
                    const { tabulate!(4, |i| dct_output(K, dct_four(N, I, O::IS_ORDERED)[i])) };
                let outputs =
                    [named(&halves, a), named(&halves, b), named(&halves, c), named(&halves, d)];
                self.finish(outputs, indices, [false; 4]);
            }
        });
    }

    /// The upper half of `T` in a DCT of `4 * K` elements, before its last step: duo `k` has the `k`th
    /// from the start of that half, and the `k`th from its end.
    #[cfg_attr(optimised, inline(always))]
    fn odd_half<const K: usize>(&self) -> [D; K] {
        let mut duos = [self.zero; K];
        for_each!(I < K, {
            duos[I] = turn!(
                self,
                Self::input(K, I),
                N - Self::input(K, I),
                rotation(64 - Self::input(K, I) * 64 / N)
            );
        });
        step_if!(K >= 2, Self::merge::<K, 2>)(self, &mut duos);
        step_if!(K >= 4, Self::merge::<K, 4>)(self, &mut duos);
        step_if!(K >= 8, Self::merge::<K, 8>)(self, &mut duos);
        step_if!(K >= 16, Self::merge::<K, 16>)(self, &mut duos);
        duos
    }

    /// The input that starts as the first element of duo `k` of `count`. The second is its mirror image.
    const fn input(count: usize, k: usize) -> usize {
        (1 + 4 * brev(count.ilog2(), k)) * (N / (4 * count))
    }

    /// Whether the group of `span` duos that has duo `k` of `count` starts with no used input.
    const fn is_zero(count: usize, span: usize, k: usize) -> bool {
        let mut member = k / span * span;
        while member < (k / span + 1) * span {
            let input = Self::input(count, member);
            if input < USED || N - input < USED {
                return false;
            }
            member += 1;
        }
        true
    }

    /// Folds each group of `SPAN` duos onto itself, and turns the middle half of each two groups.
    #[cfg_attr(optimised, inline(always))]
    fn merge<const K: usize, const SPAN: usize>(&self, duos: &mut [D; K]) {
        for_each!(I < K, {
            if const { (I / (SPAN / 2) + I / SPAN) % 2 == 1 && !Self::is_zero(K, SPAN, I) } {
                let partner = I ^ (SPAN - 1);
                if const { Self::is_zero(K, SPAN / 2, I) } {
                    duos[I] = duos[partner];
                } else {
                    self.hadamard(duos, partner, I);
                }
                duos[I] = duos[I].mix(const { merging_turn(K, SPAN, I) });
            }
        });
    }
}
