//! The Walsh-Hadamard transform, in 32-bit lanes. A legal residual is far from the clip between its
//! passes, which is left out.

use super::coefficients::clear;
use super::duo::{add_rows, transpose_32};
use crate::Sample;
use crate::sample::is_byte;
use crate::standard::av1_transform::Lossless;
use crate::vector::{Arithmetic, BySample, Isa, Memory, Vector, each};

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn lossless<I: Isa, S: Sample>(
    Lossless { dst, coefficients, depth }: Lossless<S>,
) {
    let part = |index: usize| coefficients.wrapping_byte_add(16 * index);
    // SAFETY: the contract of `LosslessFn`.
    unsafe {
        let columns = if const { is_byte::<S>() } {
            let (left, right) = (I::V128::load(part(0)), I::V128::load(part(1)));
            clear::<I::V128>(coefficients, 32);
            let ([a, b], [c, d]) = (left.zip::<i16, 1>(left), right.zip::<i16, 1>(right));
            each(
                [a, b, c, d],
                #[cfg_attr(optimised, inline(always))]
                |words| words.shr_i32(18),
            )
        } else {
            let columns = each(
                [0, 1, 2, 3],
                #[cfg_attr(optimised, inline(always))]
                |x| I::V128::load(part(x)).shr_i32(2),
            );
            clear::<I::V128>(coefficients, 64);
            columns
        };
        let [a, b, c, d] = walsh_hadamard(transpose_32(walsh_hadamard(columns)));
        let max = depth.of::<S>().max_sample() as i16;
        add_rows::<S, I::V128, 4>(
            [a.pack_i32_to_i16(b), c.pack_i32_to_i16(d)],
            [dst, dst.down(2)],
            max,
        );
    }
}

/// 7.13.2.10, after its shift.
#[cfg_attr(optimised, inline(always))]
fn walsh_hadamard<V: Vector>([a, c, d, b]: [V; 4]) -> [V; 4] {
    let (a, d) = (a.add_i32(c), d.sub_i32(b));
    let e = a.sub_i32(d).shr_i32(1);
    let (b, c) = (e.sub_i32(b), e.sub_i32(c));
    [a.sub_i32(b), b, c, d.add_i32(c)]
}
