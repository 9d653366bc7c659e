//! The filter (7.11.2.12) and the upsampling (7.11.2.11) of an edge, in words.

use crate::standard::av1_intra::EDGE_KERNELS;
use crate::vector::{Vector, tabulate};

/// The outer, inner and middle tap of each strength, twice so that a load repeats them.
static TAPS: [[[i16; 2]; 4]; 4] =
    tabulate!(4, |strength| tabulate!(4, |tap| [EDGE_KERNELS[(strength + 2) % 3][tap] as i16; 2]));

/// The taps add up to 16, so the sum fits an unsigned word.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn filtered<V: Vector>(middle: V, near: [V; 2], far: [V; 2], strength: u8) -> V {
    let taps = TAPS[usize::from(strength) & 3].as_ptr();
    // SAFETY: the arguments prove that the CPU runs the vector, and the taps are in the table.
    unsafe {
        let outer = far[0].add_i16(far[1]).mul_low_i16(V::repeat::<i16, 2>(taps.cast()));
        let inner = near[0].add_i16(near[1]).mul_low_i16(V::repeat::<i16, 2>(taps.add(1).cast()));
        let middle = middle.mul_low_i16(V::repeat::<i16, 2>(taps.add(2).cast()));
        middle.add_i16(V::splat_i16(8)).add_i16(inner).add_i16(outer).shr_u16(4)
    }
}

/// `Clip1(Round2(9 * (b + c) - a - d, 4))`. Dividing by 8 first keeps it in a word, and is exact.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn halfway<V: Vector>([a, b, c, d]: [V; 4], max: i16) -> V {
    let inner = b.add_i16(c);
    let doubled = inner.add_i16(inner.sub_i16(a.add_i16(d)).shr_i16(3));
    // SAFETY: the arguments prove that the CPU runs the vector.
    unsafe { doubled.max_i16(V::zero()).average_u16(V::zero()).min_i16(V::splat_i16(max)) }
}
