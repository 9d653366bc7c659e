//! The inverse ADST, of 4 to 16 elements.

use super::strip::{Strip, column, for_each, four_from, mirrored, turn};
use crate::standard::av1_transform::angles::{SINPI, adst_output, cos_sin};
use crate::vector::av1_transform::duo::{Duo, Matrix};
use crate::vector::av1_transform::outputs::Outputs;
use crate::vector::{tabulate, unroll_for};

/// `B(first, second, angle, 1)`.
const fn flipped(angle: usize) -> Matrix {
    let (cos, sin) = cos_sin(angle);
    [[sin, cos], [cos, -sin]]
}

/// The `k`th four outputs: in their order, or those that lie together in two duos.
const fn adst_four(length: usize, k: usize, is_ordered: bool) -> [usize; 4] {
    let (even, odd) = (2 * k, 2 * k + 1);
    if is_ordered { four_from(4 * k) } else { [even, even ^ (length - 1), odd, odd ^ (length - 1)] }
}

impl<D: Duo, O: Outputs<D>, const N: usize, const USED: usize> Strip<D, O, N, USED> {
    /// The inverse ADST process (7.13.2.9).
    #[cfg_attr(optimised, inline(always))]
    pub fn adst(&self) {
        if const { N == 4 } {
            self.adst_4();
        } else if const { N == 8 } {
            self.butterfly_adst::<4>();
        } else if const { N == 16 } {
            self.butterfly_adst::<8>();
        }
    }

    /// 7.13.2.7 and 7.13.2.8, in `K` duos. Duo `i` has `T[2 * i]` and `T[2 * i + 1]`.
    #[cfg_attr(optimised, inline(always))]
    fn butterfly_adst<const K: usize>(&self) {
        let mut duos = [self.zero; K];
        for_each!(I < K, {
            duos[I] = turn!(self, (2 * I) ^ (N - 1), 2 * I, flipped(64 - (32 + 128 * I) / N % 64));
        });
        if const { N == 16 } {
            unroll_for!(i in [0, 1, 2, 3] { self.hadamard(&mut duos, i, K / 2 + i) });
            for_each!(I < 2, {
                duos[K / 2 + I] = duos[K / 2 + I].mix(const { flipped(56 - 32 * I) });
                duos[K - 2 + I] = duos[K - 2 + I].mix(const { mirrored(8 + 32 * I) });
            }, 0 1);
        }
        self.last_adst_steps(&mut duos);
        if const { N == 16 } {
            self.last_adst_steps(&mut duos[4..]);
        }
        for_each!(I < K / 2, {
            let indices = const { adst_four(N, I, O::IS_ORDERED) };
            let [a, b, c, d] =
                const { tabulate!(4, |i| adst_output(N, adst_four(N, I, O::IS_ORDERED)[i])) };
            let outputs = [
                (duos[a / 2], a % 2),
                (duos[b / 2], b % 2),
                (duos[c / 2], c % 2),
                (duos[d / 2], d % 2),
            ];
            let is_odd = const { tabulate!(4, |i| adst_four(N, I, O::IS_ORDERED)[i] % 2 == 1) };
            self.finish(outputs, indices, is_odd);
        });
    }

    /// The steps that each four duos end with.
    #[cfg_attr(optimised, inline(always))]
    fn last_adst_steps(&self, duos: &mut [D]) {
        unroll_for!(i in [0, 1] { self.hadamard(duos, i, 2 + i) });
        (duos[2], duos[3]) =
            (duos[2].mix(const { flipped(48) }), duos[3].mix(const { mirrored(16) }));
        unroll_for!(i in [0, 2] {
            self.hadamard(duos, i, i + 1);
            duos[i + 1] = duos[i + 1].mix(const { flipped(32) });
        });
    }

    /// The inverse ADST4 process (7.13.2.6), as the matrix that its steps make up.
    #[cfg_attr(optimised, inline(always))]
    fn adst_4(&self) {
        let ([s1, s2, s3, s4], inputs) = (SINPI, [self.load(0, 1), self.load(2, 3)]);
        let first = D::mix_two(inputs, [[[s1, s3], [s2, s3]], [[s4, s2], [-s1, -s4]]]);
        let second = D::mix_two(inputs, [[[s3, 0], [s4, -s3]], [[-s3, s3], [s2, -s1]]]);
        let round = [false; 2];
        self.emit([first.round(self.shift, round), second.round(self.shift, round)], four_from(0));
    }
}
