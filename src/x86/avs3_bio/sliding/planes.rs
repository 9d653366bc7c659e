//! The first step of BIO by itself, which writes rows for the caller.

use super::filter::filter_strip;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::avs3_bio::{Planes, Source};
use crate::vector::avs3_bio::BioVector;
use crate::vector::{ByteIndices, Memory, byte_indices};
use crate::x86::vector::X86Vector;

/// Moves the high words to the low half of the vector.
static HIGH_WORDS: ByteIndices = byte_indices!(|byte| byte / 2 * 4 + 2 + byte % 2);

/// Stores the high words of two rows of sums. One permutation for both would measure slower.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_words<V: X86Vector, T: Copy>([upper, lower]: [V; 2], to: Cursor<T>) {
    // SAFETY: the caller vouches for the level and for the rows.
    unsafe {
        let indices = V::pinned_indices(&HIGH_WORDS);
        upper.permute_bytes(indices).low().store(to.pointer);
        lower.permute_bytes(indices).low().store(to.down(1).pointer);
    }
}

/// The same, clipped to samples.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_samples<V: X86Vector, S: Sample, const W: usize>(
    [upper, lower]: [V; 2],
    to: Cursor<S>,
) {
    // SAFETY: the caller vouches for the level and for the rows.
    unsafe {
        if const { is_byte::<S>() } {
            // The pack leaves four columns of each row in a lane, in its odd bytes.
            let indices = const {
                &byte_indices!(|byte| byte % W / 4 * 16 + byte / W * 8 + byte % 4 * 2 + 1)
            };
            let bytes = upper.pack_i16_to_u8(lower).permute_bytes(V::pinned_indices(indices));
            bytes.store_rows::<S, W>(to, 2);
        } else {
            store_words([upper.clip::<S>(), lower.clip::<S>()], to);
        }
    }
}

/// # Safety
/// The contract of `GradientsFn`, with a width that `W` divides. `V` has `W` 32-bit elements, 8 or
/// 16, and the CPU must run the AVX-512 level.
#[cfg_attr(optimised, inline(always))]
pub unsafe fn gradients<V: X86Vector, S: Sample, const W: usize>(
    dst: Planes<S>,
    source: Source<S>,
    width: usize,
    height: usize,
) {
    for x in (0..width / W).map(|strip| strip * W) {
        let (mut samples, mut gx, mut gy) = dst.at(x, 0);
        // SAFETY: the caller's duty.
        unsafe {
            filter_strip::<V, S>(
                &source.offset(x, 0),
                height,
                #[cfg_attr(optimised, inline(always))]
                |[predicted, along, down]| {
                    store_samples::<V, S, W>(predicted, samples);
                    store_words(along, gx);
                    store_words(down, gy);
                    (samples, gx, gy) = (samples.down(2), gx.down(2), gy.down(2));
                },
            );
        }
    }
}
