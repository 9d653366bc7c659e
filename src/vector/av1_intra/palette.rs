//! Palette prediction: a byte shuffle of the colours.

use super::IntraKernels;
use super::rows::{by_fours, vector_bytes, with_vector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_intra::Palette;
use crate::vector::{BySample, Vector, tabulate, unroll};

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn palette<I: IntraKernels, S: Sample, const W: usize>(block: Palette<S>) {
    // SAFETY: the contract of `PaletteFn`.
    unsafe { with_vector!(I, vector_bytes(W), look_up::<_, S, W>(block)) }
}

/// A vector of indices makes one of bytes, or two of words, whose low and high bytes are looked
/// up apart.
#[cfg_attr(optimised, inline(always))]
unsafe fn look_up<V: Vector, S: Sample, const W: usize>(
    Palette { dst, colours, mut indices, height }: Palette<S>,
) {
    // SAFETY: the caller's duty. Four rows are whole vectors of indices.
    unsafe {
        let colours = V::repeat::<S, 8>(colours);
        let colours = match is_byte::<S>() {
            true => [colours; 2],
            false => [
                colours.shuffle(&tabulate!(16, |byte| byte as u8 % 8 * 2)).opaque(),
                colours.shuffle(&tabulate!(16, |byte| byte as u8 % 8 * 2 + 1)).opaque(),
            ],
        };
        by_fours::<V, S>(
            dst,
            height,
            #[cfg_attr(optimised, inline(always))]
            |dst, _| {
                unroll::<16>(
                    #[cfg_attr(optimised, inline(always))]
                    |n| {
                        if n * V::BYTES < 4 * W {
                            let packed = indices.add(n * V::WORDS);
                            let dst = dst.at(n * V::BYTES % W, n * V::BYTES / W);
                            look_up_vector::<V, S, W>(dst, colours, packed);
                        }
                    },
                );
                indices = indices.add(2 * W);
            },
        );
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn look_up_vector<V: Vector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    [low, high]: [V; 2],
    packed: *const u8,
) {
    // SAFETY: the caller vouches for half a vector of bytes, and for as many samples as they index.
    unsafe {
        let pairs = V::load_widened(packed);
        // 17 times a byte has its low index in the low byte, and its high one in the high byte.
        let indices = pairs.mul_low_i16(V::splat_i16(17).opaque()).and(V::splat_i8(7));
        if const { is_byte::<S>() } {
            return low.shuffle_bytes(indices).store_rows::<S, W>(dst, V::BYTES.div_ceil(W));
        }
        let indices = indices.order_for_interleave();
        let words = low.shuffle_bytes(indices).zip::<u8, 1>(high.shuffle_bytes(indices));
        V::store_both::<S, W>(words, dst);
    }
}
