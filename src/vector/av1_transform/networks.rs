//! The 1-D transforms (7.13.2), over any [`Duo`]. All their indices are constants once inlined.

use super::duo::{Duo, Matrix};
use crate::cursor::Cursor;
use crate::standard::av1_transform::angles::{
    ROOT_HALF, SINPI, adst_output, brev, cos_sin, identity_factor,
};
use crate::vector::{inlined, unroll, unroll_for};

/// A strip's way through a network of `N` elements.
#[derive(Clone, Copy)]
pub(super) struct Strip<D: Duo, const N: usize> {
    /// Each row of it is an element. Only the first `used` are read, and the others count as 0.
    inputs: Cursor<D::Element>,
    used: usize,
    range: D::Range,
    /// The bits to round off the outputs.
    shift: u32,
    /// The outputs go here in their order, two to a duo.
    outputs: *mut D,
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

impl<D: Duo, const N: usize> Strip<D, N> {
    /// # Safety
    /// The CPU must run `D`. While the strip lives, the used inputs must be readable and `N / 2`
    /// outputs writable.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(
        inputs: Cursor<D::Element>,
        used: usize,
        range: u32,
        shift: u32,
        outputs: *mut D,
    ) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self { inputs, used, range: D::range(range), shift, outputs, zero: D::zero() } }
    }

    #[cfg_attr(optimised, inline(always))]
    fn load(self, first: usize, second: usize) -> D {
        debug_assert!(first.max(second) < self.used);
        // SAFETY: both are used inputs.
        unsafe { D::load(self.inputs.down(first).pointer, self.inputs.down(second).pointer) }
    }

    /// The butterfly of two inputs. With one that is 0, it is only two products.
    #[cfg_attr(optimised, inline(always))]
    fn turn(self, first: usize, second: usize, matrix: Matrix) -> D {
        let (input, place) = if first < second { (first, 0) } else { (second, 1) };
        if first.max(second) < self.used {
            self.load(first, second).mix(matrix)
        } else if input < self.used {
            // SAFETY: it is a used input.
            let twice = unsafe { D::load_twice(self.inputs.down(input).pointer) };
            twice.scale([matrix[0][place], matrix[1][place]])
        } else {
            self.zero
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn emit(self, index: usize, duo: D) {
        debug_assert!(index < N / 2);
        // SAFETY: the output is one of the strip's.
        unsafe { self.outputs.add(index).write(duo) }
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
        let mut duos = [self.zero; 32];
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
    fn double<const K: usize>(self, duos: &mut [D; 32]) {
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
                unroll_for!(index in [k, 2 * K - 1 - k] {
                    if 4 * K < N {
                        duos[index] = D::pick(output(4 * K - 1 - index), output(index));
                    } else {
                        let duo = D::pick(output(2 * index), output(2 * index + 1));
                        self.emit(index, duo.round(self.shift, [false; 2]));
                    }
                });
            },
        );
    }

    /// The upper half of `T` in a DCT of `4 * K` elements, before its last step: duo `k` has the `k`th
    /// from the start of that half, and the `k`th from its end.
    #[cfg_attr(optimised, inline(always))]
    fn odd_half<const K: usize>(self) -> [D; K] {
        let (mut duos, mut is_zero) = ([self.zero; K], [false; K]);
        unroll::<K>(
            #[cfg_attr(optimised, inline(always))]
            |k| {
                let input = (1 + 4 * brev(K.ilog2(), k)) * (N / (4 * K));
                is_zero[k] = input.min(N - input) >= self.used;
                duos[k] = self.turn(input, N - input, rotation(64 - input * 64 / N));
            },
        );
        if const { K >= 2 } {
            self.merge::<K, 2>(&mut duos, &mut is_zero);
        }
        if const { K >= 4 } {
            self.merge::<K, 4>(&mut duos, &mut is_zero);
        }
        if const { K >= 8 } {
            self.merge::<K, 8>(&mut duos, &mut is_zero);
        }
        if const { K >= 16 } {
            self.merge::<K, 16>(&mut duos, &mut is_zero);
        }
        duos
    }

    /// Folds each group of `SPAN` duos onto itself, and turns the middle half of each two groups.
    #[cfg_attr(optimised, inline(always))]
    fn merge<const K: usize, const SPAN: usize>(self, duos: &mut [D; K], is_zero: &mut [bool; K]) {
        unroll::<K>(
            #[cfg_attr(optimised, inline(always))]
            |turned| {
                let (group, partner) = (turned / SPAN, turned ^ (SPAN - 1));
                if (turned < partner) == (group % 2 == 0) {
                    return;
                }
                if is_zero[turned] {
                    (duos[turned], is_zero[turned]) = (duos[partner], is_zero[partner]);
                } else {
                    self.hadamard(duos, partner, turned);
                }
                let angle = match K / (2 * SPAN) {
                    0 => 32,
                    twos => 64 - 16 / twos * (1 + 4 * brev(twos.ilog2(), group / 2)),
                };
                if !is_zero[turned] {
                    duos[turned] = duos[turned].mix(mirrored(angle + 64 * (group % 2)));
                }
            },
        );
    }

    /// The inverse ADST process (7.13.2.9), with its outputs in reverse if it `IS_FLIPPED`.
    #[cfg_attr(optimised, inline(always))]
    pub fn adst<const IS_FLIPPED: bool>(self) {
        if const { N == 4 } {
            return self.adst_4::<IS_FLIPPED>();
        }
        // Duo `i` has `T[2 * i]` and `T[2 * i + 1]`.
        let mut duos = [self.zero; 8];
        unroll::<8>(
            #[cfg_attr(optimised, inline(always))]
            |i| {
                if i < N / 2 {
                    duos[i] = self.turn(N - 1 - 2 * i, 2 * i, flipped(64 - (32 + 128 * i) / N));
                }
            },
        );
        if const { N == 16 } {
            unroll_for!(i in [0, 1, 2, 3] { self.hadamard(&mut duos, i, 4 + i) });
            unroll_for!(i in [0, 1] {
                duos[4 + i] = duos[4 + i].mix(flipped(56 - 32 * i));
                duos[6 + i] = duos[6 + i].mix(mirrored(8 + 32 * i));
            });
        }
        unroll::<2>(
            #[cfg_attr(optimised, inline(always))]
            |half| {
                if 8 * half < N {
                    let duos = &mut duos[4 * half..];
                    unroll_for!(i in [0, 1] { self.hadamard(duos, i, 2 + i) });
                    (duos[2], duos[3]) = (duos[2].mix(flipped(48)), duos[3].mix(mirrored(16)));
                    unroll_for!(i in [0, 2] {
                        self.hadamard(duos, i, i + 1);
                        duos[i + 1] = duos[i + 1].mix(flipped(32));
                    });
                }
            },
        );
        let output = inlined(
            #[cfg_attr(optimised, inline(always))]
            |index: usize| {
                let element = adst_output(N, if IS_FLIPPED { N - 1 - index } else { index });
                (duos[element / 2], element % 2)
            },
        );
        unroll::<8>(
            #[cfg_attr(optimised, inline(always))]
            |i| {
                if i < N / 2 {
                    let duo = D::pick(output(2 * i), output(2 * i + 1));
                    self.emit(i, duo.round(self.shift, [IS_FLIPPED, !IS_FLIPPED]));
                }
            },
        );
    }

    /// The inverse ADST4 process (7.13.2.6), as the matrix that its steps make up.
    #[cfg_attr(optimised, inline(always))]
    fn adst_4<const IS_FLIPPED: bool>(self) {
        let [s1, s2, s3, s4] = SINPI;
        let rows = [[s1, s3, s4, s2], [s2, s3, -s1, -s4], [s3, 0, -s3, s3], [s4, -s3, s2, -s1]];
        let inputs = [self.load(0, 1), self.load(2, 3)];
        unroll_for!(i in [0, 1] {
            let flip = if IS_FLIPPED { 3 } else { 0 };
            let ([a, b, c, d], [e, f, g, h]) = (rows[(2 * i) ^ flip], rows[(2 * i + 1) ^ flip]);
            let duo = D::mix_two(inputs, [[[a, b], [e, f]], [[c, d], [g, h]]]);
            self.emit(i, duo.round(self.shift, [false; 2]));
        });
    }

    /// The inverse identity transform process (7.13.2.15). Its products may leave the range, so the
    /// shift is taken before any sum that could.
    #[cfg_attr(optimised, inline(always))]
    pub fn identity(self) {
        let (whole, fraction) = identity_factor(N);
        let range = self.range;
        for index in 0..N / 2 {
            if 2 * index >= self.used {
                self.emit(index, self.zero);
                continue;
            }
            let x = self.load(2 * index, 2 * index + 1);
            let part = x.scale([fraction; 2]);
            let scaled = match (whole, fraction != 0, self.shift) {
                (1, _, 1) => x.mean(part),
                (1, _, shift) => x.add(part, range).round(shift, [false; 2]),
                (2, true, 1) => x.add(part.round(1, [false; 2]), range),
                (2, true, 2) => x.mean(part.halve()),
                // What is clipped here is still more than any sample after its shift by 4.
                (2, true, shift) => x.add(x, range).add(part, range).round(shift, [false; 2]),
                (_, _, shift) if shift < whole.ilog2() => x.add(x, range),
                (_, _, shift) => x.round(shift - whole.ilog2(), [false; 2]),
            };
            self.emit(index, scaled);
        }
    }
}
