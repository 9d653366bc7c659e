//! The inverse DCT, of 4 to 64 elements.

use super::strip::{Strip, column, for_each, four_from, mirrored, turn};
use crate::standard::av1_transform::angles::{ROOT_HALF, brev, cos_sin};
use crate::vector::av1_transform::duo::{Duo, Matrix};
use crate::vector::av1_transform::outputs::Outputs;
use crate::vector::{inlined, tabulate};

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

/// The `k`th four outputs of a DCT: in their order, or those that lie together in two duos.
const fn dct_four(length: usize, k: usize, is_ordered: bool) -> [usize; 4] {
    if is_ordered {
        four_from(4 * k)
    } else {
        [k ^ (length / 2 - 1), k, length / 2 + k, k ^ (length - 1)]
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
        if const { N >= 8 } {
            self.double::<2>(&mut duos);
        }
        if const { N >= 16 } {
            self.double::<4>(&mut duos);
        }
        if const { N >= 32 } {
            self.double::<8>(&mut duos);
        }
        if const { N >= 64 } {
            self.double::<16>(&mut duos);
        }
    }

    /// Turns the DCT of the even inputs, `K` duos, into that of all `4 * K`. Duo `k` of a DCT has its
    /// `k`th output from the end, and its `k`th from the start. The last step emits its outputs instead.
    #[cfg_attr(optimised, inline(always))]
    fn double<const K: usize>(&self, duos: &mut [D; 16]) {
        let odd = self.odd_half::<K>();
        let mut halves = [odd; 2];
        for_each!(I < K, {
            halves[0][I] = duos[I].add(odd[I], self.range);
            halves[1][I] = duos[I].sub(odd[I], self.range);
        });
        // Each quarter of the outputs is one element of the sums or of the differences.
        let output = inlined(
            #[cfg_attr(optimised, inline(always))]
            |(half, duo, place): (usize, usize, usize)| (halves[half][duo], place),
        );
        for_each!(I < K, {
            if const { 4 * K < N } {
                duos[I] = D::pick(
                    output(const { dct_output(K, !I) }),
                    output(const { dct_output(K, I) }),
                );
                duos[2 * K - 1 - I] = D::pick(
                    output(const { dct_output(K, 2 * K + I) }),
                    output(const { dct_output(K, !(2 * K + I)) }),
                );
            } else {
                let indices = const { dct_four(N, I, O::IS_ORDERED) };
                let [a, b, c, d] =
                    const { tabulate!(4, |i| dct_output(K, dct_four(N, I, O::IS_ORDERED)[i])) };
                self.finish([output(a), output(b), output(c), output(d)], indices, [false; 4]);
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
        self.merge::<K, 2>(&mut duos);
        self.merge::<K, 4>(&mut duos);
        self.merge::<K, 8>(&mut duos);
        self.merge::<K, 16>(&mut duos);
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
            if const { SPAN <= K && (I / (SPAN / 2) + I / SPAN) % 2 == 1 && !Self::is_zero(K, SPAN, I) }
            {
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
