//! Prediction from a whole-sample position. A `W` here is the block's width.

use super::block::Block;
use super::sink::Sink;
use crate::Sample;
use crate::av1::interpolation::{intermediate_bias, intermediate_bits};
use crate::cursor::Cursor;
use crate::sample::{by_depth, is_byte};
use crate::x86::level::Level;
use crate::x86::vector::Vector;

/// Copies the block. Vectors of 64 bytes are no faster, since their loads cross cache lines.
#[inline(always)]
pub(super) unsafe fn copy<L: Level, S: Sample, const W: usize>(block: Block<S>, dst: Cursor<S>) {
    // SAFETY: the caller's duty, as `Block` gives it.
    unsafe {
        if const { W * size_of::<S>() <= 16 } {
            copy_with::<S, L::V128, W>(block, dst);
        } else {
            copy_with::<S, L::V256, W>(block, dst);
        }
    }
}

#[inline(always)]
unsafe fn copy_with<S: Sample, V: Vector, const W: usize>(block: Block<S>, mut dst: Cursor<S>) {
    let (mut src, mut remaining) = (block.src, block.height);
    let columns = W.min(V::BYTES / size_of::<S>());
    loop {
        for y in 0..2 {
            for piece in 0..W / columns {
                let (from, to) = (src.at(piece * columns, y), dst.at(piece * columns, y));
                // SAFETY: the caller's duty, and the piece lies within its row.
                unsafe { V::load_rows::<S, W>(from, 1).store_rows::<S, W>(to, 1) };
            }
        }
        (src, dst, remaining) = (src.down(2), dst.down(2), remaining - 2);
        if remaining == 0 {
            break;
        }
    }
}

/// Brings the block to the intermediate's precision.
#[inline(always)]
pub(super) unsafe fn scale<S: Sample, V: Vector, const W: usize>(
    block: Block<S>,
    sink: impl Sink<S>,
) {
    let rows = if W < V::WORDS { 2 } else { 1 };
    // SAFETY: the caller's duty, as `Block` gives it.
    unsafe {
        let scale = V::splat_i16(by_depth!(S, block.depth, |depth| 1 << intermediate_bits(depth)));
        let bias = V::splat_i16(intermediate_bias(block.depth) as i16);
        Block { width: W, ..block }.for_each(
            W.min(V::WORDS),
            rows,
            sink,
            #[inline(always)]
            |src, sink| {
                let words = if const { !is_byte::<S>() } {
                    V::load_rows::<S, W>(src, rows)
                } else if const { V::BYTES == 16 && W >= 8 } {
                    V::widen_u8(V::Half::load_rows::<S, 8>(src, 1))
                } else {
                    V::widen_u8(V::Half::load_rows::<S, W>(src, rows))
                };
                sink.store::<V, W, 1>([words.mul_low_i16(scale).sub_i16(bias)]);
            },
        );
    }
}

/// The plain average of two blocks at whole-sample positions, which is just their rounded mean.
#[inline(always)]
pub(super) unsafe fn mean<L: Level, S: Sample>(
    dst: Cursor<S>,
    sources: [Cursor<S>; 2],
    width: usize,
    height: usize,
) {
    let (dst, sources, bytes) =
        (dst.as_bytes(), sources.map(Cursor::as_bytes), width * size_of::<S>());
    // SAFETY: the caller vouches for the level and the three blocks, which the pieces divide.
    unsafe {
        match bytes {
            2 => mean_with::<S, L::V128, 2>(dst, sources, 2, height),
            4 => mean_with::<S, L::V128, 4>(dst, sources, 4, height),
            8 => mean_with::<S, L::V128, 8>(dst, sources, 8, height),
            16 => mean_with::<S, L::V128, 16>(dst, sources, 16, height),
            _ => mean_with::<S, L::V256, 32>(dst, sources, bytes, height),
        }
    }
}

#[inline(always)]
unsafe fn mean_with<S, V: Vector, const BYTES: usize>(
    mut dst: Cursor<u8>,
    [mut first, mut second]: [Cursor<u8>; 2],
    bytes: usize,
    height: usize,
) {
    for _ in 0..height / 2 {
        let mut x = 0;
        while x < bytes {
            for y in 0..2 {
                // SAFETY: the caller's duty, and the piece lies within its row.
                unsafe {
                    let (a, b) = (
                        V::load_rows::<u8, BYTES>(first.at(x, y), 1),
                        V::load_rows::<u8, BYTES>(second.at(x, y), 1),
                    );
                    let mean = if is_byte::<S>() { a.average_u8(b) } else { a.average_u16(b) };
                    mean.store_rows::<u8, BYTES>(dst.at(x, y), 1);
                }
            }
            x += BYTES.min(V::BYTES);
        }
        (dst, first, second) = (dst.down(2), first.down(2), second.down(2));
    }
}
