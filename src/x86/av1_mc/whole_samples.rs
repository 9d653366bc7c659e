//! Prediction from a whole-sample position. A `W` here is the block's width.

use super::sink::{Sink, load_scaled};
use super::walk::{for_each_two_rows, prefetch_rows};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::av1_mc::leaf::Block;
use crate::x86::vector::{Level, X86Vector};

/// Copies the block.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn copy<L: Level, S: Sample, const W: usize>(block: Block<S>, dst: Cursor<S>) {
    // SAFETY: the caller's duty, as `Block` gives it.
    unsafe { mean_of::<L, S, W, 1>([block.src], dst, block.height) }
}

/// The plain average with `other`, which is just their rounded mean.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn mean<L: Level, S: Sample, const W: usize>(
    block: Block<S>,
    other: Cursor<S>,
    dst: Cursor<S>,
) {
    // SAFETY: the caller's duty, as `Block` gives it, for both sources.
    unsafe { mean_of::<L, S, W, 2>([block.src, other], dst, block.height) }
}

/// Of one block or two. Vectors of 64 bytes are no faster, since their loads cross cache lines.
#[cfg_attr(optimised, inline(always))]
unsafe fn mean_of<L: Level, S: Sample, const W: usize, const N: usize>(
    sources: [Cursor<S>; N],
    dst: Cursor<S>,
    height: usize,
) {
    // SAFETY: the caller vouches for the level and the blocks.
    unsafe {
        if const { W * size_of::<S>() <= 16 } {
            mean_with::<S, L::V128, W, N>(sources, dst, height);
        } else {
            mean_with::<S, L::V256, W, N>(sources, dst, height);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn mean_with<S: Sample, V: X86Vector, const W: usize, const N: usize>(
    sources: [Cursor<S>; N],
    mut dst: Cursor<S>,
    height: usize,
) {
    let (mut first, mut last) = (sources[0], sources[N - 1]);
    let columns = W.min(V::BYTES / size_of::<S>());
    for_each_two_rows::<W, 0, 0>(
        height,
        #[cfg_attr(optimised, inline(always))]
        || {
            for line in (0..W).step_by(64 / size_of::<S>()) {
                prefetch_rows::<V::Level, S, W, 0, 0>(first.right(line));
                if const { N == 2 } {
                    prefetch_rows::<V::Level, S, W, 0, 0>(last.right(line));
                }
            }
            for y in 0..2 {
                for piece in 0..W / columns {
                    let x = piece * columns;
                    // SAFETY: the caller's duty, and the piece lies within its row.
                    unsafe {
                        let mut samples = V::load_rows::<S, W>(first.at(x, y), 1);
                        if const { N == 2 } {
                            let other = V::load_rows::<S, W>(last.at(x, y), 1);
                            samples = if is_byte::<S>() {
                                samples.average_u8(other)
                            } else {
                                samples.average_u16(other)
                            };
                        }
                        samples.store_rows::<S, W>(dst.at(x, y), 1);
                    }
                }
            }
            (first, last, dst) = (first.down(2), last.down(2), dst.down(2));
        },
    );
}

/// Brings the block to the intermediate's precision.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn scale<S: Sample, V: X86Vector, const W: usize, K: Sink<S>>(
    block: Block<S>,
    sink: K,
) {
    // SAFETY: the caller's duty, as `Block` gives it.
    unsafe {
        Block { width: W, ..block }.for_each::<V::Level, W, 0, 0, _>(
            W.min(V::WORDS),
            if W < V::WORDS { 2 } else { 1 },
            sink,
            #[cfg_attr(optimised, inline(always))]
            |src, sink| sink.store::<V, W, 1>([load_scaled::<S, V, W>(src, block.depth)]),
        );
    }
}
