//! 8.4.4.2.3: strong smoothing.

use crate::Sample;
use crate::sample::is_byte;
use crate::vector::{BySample, Vector, tabulate};

/// The weights of strong smoothing, `distance / 64` in Q15: negated, because the last is a whole.
static NEGATED_DISTANCES: [i16; 64] = tabulate!(64, |index| (-512 * (index as i32 + 1)) as i16);

/// Each side becomes `corner + (end - corner) * distance / 64`, rounded.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn straighten<V: Vector, S: Sample>(dst: *mut S, from: *const S) {
    let words = V::WORDS;
    // SAFETY: the contract of `FilterFn`. Two vectors of words divide a side.
    unsafe {
        let corner = V::splat_word(*from);
        dst.write(*from);
        for side in [0, 64] {
            let fall = corner.sub_i16(V::splat_word(*from.add(side + 64)));
            for pair in 0..32 / words {
                let (at, to) = (2 * words * pair, dst.add(1 + side + 2 * words * pair));
                let weights = NEGATED_DISTANCES.as_ptr().add(at);
                let low = fall.mul_round_i16(V::load(weights)).add_i16(corner);
                let high = fall.mul_round_i16(V::load(weights.add(words))).add_i16(corner);
                if const { is_byte::<S>() } {
                    low.pack_i16_to_u8(high).order_packed().store(to);
                } else {
                    low.store(to);
                    high.store(to.add(words));
                }
            }
        }
    }
}
