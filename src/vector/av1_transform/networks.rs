//! The 1-D transforms (7.13.2), over any [`Duo`]. All their indices are constants once inlined.

use super::duo::{Duo, Matrix};
use super::outputs::Outputs;
use crate::cursor::Cursor;
use crate::standard::av1_transform::angles::{
    ROOT_HALF, SINPI, adst_output, brev, cos_sin, identity_factor,
};
use crate::vector::{inlined, unroll, unroll_for};

/// A strip's way through a network of `N` elements.
#[derive(Clone, Copy)]
pub(super) struct Strip<D: Duo, O, const N: usize, const USED: usize> {
    /// Each row of it is an element. Only the first `USED` are read, and the others count as 0.
    inputs: Cursor<D::Element>,
    range: D::Range,
    /// The bits to round off the outputs.
    shift: u32,
    outputs: O,
    zero: D,
}

/// `B(first, second, angle, 0)`.
#[cfg_attr(optimised, inline(always))]
const fn rotation(angle: usize) -> Matrix {
    let (cos, sin) = cos_sin(angle);
    [[cos, -sin], [sin, cos]]
}

/// `B(first, second, angle, 1)`.
#[cfg_attr(optimised, inline(always))]
const fn flipped(angle: usize) -> Matrix {
    let (cos, sin) = cos_sin(angle);
    [[sin, cos], [cos, -sin]]
}

/// `B(second, first, angle, 1)`.
#[cfg_attr(optimised, inline(always))]
const fn mirrored(angle: usize) -> Matrix {
    let (cos, sin) = cos_sin(angle);
    [[-sin, cos], [cos, sin]]
}

#[cfg_attr(optimised, inline(always))]
const fn four_from(first: usize) -> [usize; 4] {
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
    fn load(self, first: usize, second: usize) -> D {
        debug_assert!(first.max(second) < USED);
        // SAFETY: both are used inputs.
        unsafe { D::load(self.inputs.down(first).pointer, self.inputs.down(second).pointer) }
    }

    /// The butterfly of two inputs. With one that is 0, it is only two products.
    #[cfg_attr(optimised, inline(always))]
    fn turn(self, first: usize, second: usize, matrix: Matrix) -> D {
        let (input, place) = if first < second { (first, 0) } else { (second, 1) };
        if first.max(second) < USED {
            self.load(first, second).mix(matrix)
        } else if input < USED {
            // SAFETY: it is a used input.
            let twice = unsafe { D::load_twice(self.inputs.down(input).pointer) };
            twice.scale([matrix[0][place], matrix[1][place]])
        } else {
            self.zero
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn emit(self, duos: [D; 2], indices: [usize; 4]) {
        debug_assert!(indices.iter().all(|&index| index < N));
        // SAFETY: the outputs are the strip's.
        unsafe { self.outputs.take(duos, indices) }
    }

    /// Rounds and emits the `k`th four outputs: in their order if that is asked for, or else those
    /// that lie together in two duos. `output` names a duo and a place there.
    #[cfg_attr(optimised, inline(always))]
    fn finish(
        self,
        k: usize,
        together: [usize; 4],
        output: impl Fn(usize) -> (D, usize),
        negates_odd: bool,
    ) {
        let indices @ [a, b, c, d] = if O::IS_ORDERED { four_from(4 * k) } else { together };
        let duo = inlined(
            #[cfg_attr(optimised, inline(always))]
            |(first, second): (usize, usize)| {
                let is_negated = [negates_odd && first % 2 == 1, negates_odd && second % 2 == 1];
                D::pick(output(first), output(second)).round(self.shift, is_negated)
            },
        );
        self.emit([duo((a, b)), duo((c, d))], indices);
    }

    /// `H` on both elements of two duos.
    #[cfg_attr(optimised, inline(always))]
    fn hadamard(self, duos: &mut [D], a: usize, b: usize) {
        (duos[a], duos[b]) = (duos[a].add(duos[b], self.range), duos[a].sub(duos[b], self.range));
    }

    /// The inverse DCT process (7.13.2.3). That of 4 elements comes first, and each further step
    /// doubles the length.
    #[cfg_attr(optimised, inline(always))]
    pub fn dct(self) {
        let mut duos = [self.zero; 16];
        duos[0] = self.turn(0, N / 2, [[ROOT_HALF, -ROOT_HALF], [ROOT_HALF, ROOT_HALF]]);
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
    fn double<const K: usize>(self, duos: &mut [D; 16]) {
        let (mut sums, mut differences) = (self.odd_half::<K>(), [self.zero; K]);
        unroll::<K>(
            #[cfg_attr(optimised, inline(always))]
            |k| {
                differences[k] = duos[k].sub(sums[k], self.range);
                sums[k] = duos[k].add(sums[k], self.range);
            },
        );
        // Each quarter of the outputs is one element of the sums or of the differences.
        let output = inlined(
            #[cfg_attr(optimised, inline(always))]
            |index: usize| match (index / K, index % K) {
                (0, k) => (sums[k], 1),
                (1, k) => (sums[K - 1 - k], 0),
                (2, k) => (differences[k], 0),
                (_, k) => (differences[K - 1 - k], 1),
            },
        );
        unroll::<K>(
            #[cfg_attr(optimised, inline(always))]
            |k| {
                if const { 4 * K < N } {
                    unroll_for!(index in [k, 2 * K - 1 - k] {
                        duos[index] = D::pick(output(4 * K - 1 - index), output(index));
                    });
                } else {
                    self.finish(k, [2 * K - 1 - k, k, 2 * K + k, 4 * K - 1 - k], output, false);
                }
            },
        );
    }

    /// The upper half of `T` in a DCT of `4 * K` elements, before its last step: duo `k` has the `k`th
    /// from the start of that half, and the `k`th from its end.
    #[cfg_attr(optimised, inline(always))]
    fn odd_half<const K: usize>(self) -> [D; K] {
        let mut duos = [self.zero; K];
        unroll::<K>(
            #[cfg_attr(optimised, inline(always))]
            |k| {
                let input = Self::input(K, k);
                duos[k] = self.turn(input, N - input, rotation(64 - input * 64 / N));
            },
        );
        if const { K >= 2 } {
            self.merge::<K, 2>(&mut duos);
        }
        if const { K >= 4 } {
            self.merge::<K, 4>(&mut duos);
        }
        if const { K >= 8 } {
            self.merge::<K, 8>(&mut duos);
        }
        if const { K >= 16 } {
            self.merge::<K, 16>(&mut duos);
        }
        duos
    }

    /// The input that starts as the first element of duo `k` of `count`. The second is its mirror image.
    #[cfg_attr(optimised, inline(always))]
    const fn input(count: usize, k: usize) -> usize {
        (1 + 4 * brev(count.ilog2(), k)) * (N / (4 * count))
    }

    /// A bit for each of `count` duos that starts with a used input.
    const fn live_duos(count: usize) -> u32 {
        let (mut live, mut k) = (0, 0);
        while k < count && 4 * count <= N {
            let input = Self::input(count, k);
            live |= ((input < USED || N - input < USED) as u32) << k;
            k += 1;
        }
        live
    }

    /// Folds each group of `SPAN` duos onto itself, and turns the middle half of each two groups.
    #[cfg_attr(optimised, inline(always))]
    fn merge<const K: usize, const SPAN: usize>(self, duos: &mut [D; K]) {
        unroll::<K>(
            #[cfg_attr(optimised, inline(always))]
            |turned| {
                let (group, partner) = (turned / SPAN, turned ^ (SPAN - 1));
                let live = const { Self::live_duos(K) };
                let is_zero = live >> (group * SPAN) & ((1 << SPAN) - 1) == 0;
                if is_zero || (turned < partner) == (group % 2 == 0) {
                    return;
                }
                if live >> (turned & !(SPAN / 2 - 1)) & ((1 << (SPAN / 2)) - 1) == 0 {
                    duos[turned] = duos[partner];
                } else {
                    self.hadamard(duos, partner, turned);
                }
                let angle = match K / (2 * SPAN) {
                    0 => 32,
                    twos => 64 - 16 / twos * (1 + 4 * brev(twos.ilog2(), group / 2)),
                };
                duos[turned] = duos[turned].mix(mirrored(angle + 64 * (group % 2)));
            },
        );
    }

    /// The inverse ADST process (7.13.2.9).
    #[cfg_attr(optimised, inline(always))]
    pub fn adst(self) {
        if const { N == 4 } {
            self.adst_4();
        } else if const { N == 8 } {
            self.butterfly_adst::<4, 2>();
        } else if const { N == 16 } {
            self.butterfly_adst::<8, 4>();
        }
    }

    /// 7.13.2.7 and 7.13.2.8, in `K` duos. Duo `i` has `T[2 * i]` and `T[2 * i + 1]`.
    #[cfg_attr(optimised, inline(always))]
    fn butterfly_adst<const K: usize, const FOURS: usize>(self) {
        let mut duos = [self.zero; 8];
        unroll::<K>(
            #[cfg_attr(optimised, inline(always))]
            |i| duos[i] = self.turn(N - 1 - 2 * i, 2 * i, flipped(64 - (32 + 128 * i) / N)),
        );
        if const { N == 16 } {
            unroll_for!(i in [0, 1, 2, 3] { self.hadamard(&mut duos, i, 4 + i) });
            unroll_for!(i in [0, 1] {
                duos[4 + i] = duos[4 + i].mix(flipped(56 - 32 * i));
                duos[6 + i] = duos[6 + i].mix(mirrored(8 + 32 * i));
            });
        }
        self.last_adst_steps(&mut duos);
        if const { N == 16 } {
            self.last_adst_steps(&mut duos[4..]);
        }
        let output = inlined(
            #[cfg_attr(optimised, inline(always))]
            |index: usize| (duos[adst_output(N, index) / 2], adst_output(N, index) % 2),
        );
        unroll::<FOURS>(
            #[cfg_attr(optimised, inline(always))]
            |k| self.finish(k, [2 * k, N - 1 - 2 * k, 2 * k + 1, N - 2 - 2 * k], output, true),
        );
    }

    /// The steps that each four duos end with.
    #[cfg_attr(optimised, inline(always))]
    fn last_adst_steps(self, duos: &mut [D]) {
        unroll_for!(i in [0, 1] { self.hadamard(duos, i, 2 + i) });
        (duos[2], duos[3]) = (duos[2].mix(flipped(48)), duos[3].mix(mirrored(16)));
        unroll_for!(i in [0, 2] {
            self.hadamard(duos, i, i + 1);
            duos[i + 1] = duos[i + 1].mix(flipped(32));
        });
    }

    /// The inverse ADST4 process (7.13.2.6), as the matrix that its steps make up.
    #[cfg_attr(optimised, inline(always))]
    fn adst_4(self) {
        let ([s1, s2, s3, s4], inputs) = (SINPI, [self.load(0, 1), self.load(2, 3)]);
        let first = D::mix_two(inputs, [[[s1, s3], [s2, s3]], [[s4, s2], [-s1, -s4]]]);
        let second = D::mix_two(inputs, [[[s3, 0], [s4, -s3]], [[-s3, s3], [s2, -s1]]]);
        let round = [false; 2];
        self.emit([first.round(self.shift, round), second.round(self.shift, round)], four_from(0));
    }

    /// The inverse identity transform process (7.13.2.15). Its products may leave the range, so the
    /// shift is taken before any sum that could.
    #[cfg_attr(optimised, inline(always))]
    pub fn identity(self) {
        let (Self { range, shift, .. }, (whole, fraction)) = (self, identity_factor(N));
        macro_rules! each_input {
            (|$x:ident, $part:pat_param| $output:expr) => {
                for first in (0..USED / 4).map(|four| 4 * four) {
                    let duo = inlined(
                        #[cfg_attr(optimised, inline(always))]
                        |index: usize| {
                            let $x = self.load(index, index + 1);
                            let $part = $x.scale([fraction; 2]);
                            $output
                        },
                    );
                    self.emit([duo(first), duo(first + 2)], four_from(first));
                }
            };
        }
        let round = inlined(
            #[cfg_attr(optimised, inline(always))]
            |(duo, bits): (D, u32)| duo.round(bits, [false; 2]),
        );
        match (N, shift) {
            (4, 1) => each_input!(|x, part| x.mean(part)),
            (4, _) => each_input!(|x, part| round((x.add(part, range), shift))),
            (16, 1) => each_input!(|x, part| x.add(round((part, 1)), range)),
            (16, 2) => each_input!(|x, part| x.mean(part.halve())),
            // What is clipped here is still more than any sample after its shift by 4.
            (16, _) => each_input!(|x, part| round((x.add(x, range).add(part, range), shift))),
            _ if shift < whole.ilog2() => each_input!(|x, _| x.add(x, range)),
            _ if shift == whole.ilog2() => each_input!(|x, _| x),
            _ => each_input!(|x, _| round((x, shift - whole.ilog2()))),
        }
        (USED / 4..N / 4).for_each(
            #[cfg_attr(optimised, inline(always))]
            |four| self.emit([self.zero; 2], four_from(4 * four)),
        );
    }
}
