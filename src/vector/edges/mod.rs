//! Edge emulation, by the loads and shuffles that [`EdgeWalk`] lays out: a piece to each lane.

mod walk;

use self::walk::EdgeWalk;
use super::{Isa, Vector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::entry::entry;
use crate::standard::edges::{EmulateEdges, EmulateEdgesFn};

/// The entry that the codecs share.
pub(crate) const fn emulate_edges_entry<I: Isa, S: Sample>() -> EmulateEdgesFn<S> {
    entry!(I, emulate_edges::<I, S>)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn emulate_edges<I: Isa, S: Sample>(block: EmulateEdges<S>) {
    let (bytes, plane_bytes) = (block.width * size_of::<S>(), block.plane_width * size_of::<S>());
    // SAFETY: the contract of `EmulateEdgesFn`. The pieces fit in the block and in the plane.
    unsafe {
        // Apart, so that the blocks of 4 and of 8 with their margins do not pay for its loops' set-up.
        if !(8..=32).contains(&bytes) || plane_bytes < 16 {
            return block.call(entry!(I, any_width::<I, S>));
        }
        let walk = EdgeWalk::new(block);
        if bytes <= 16 {
            write_halves::<S, I::V128>(walk, bytes - 8);
        } else {
            write_columns::<S, I::V128, 16, 2>(walk, [0, bytes - 16]);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn any_width<I: Isa, S: Sample>(block: EmulateEdges<S>) {
    let walk = EdgeWalk::new(block);
    // SAFETY: as for `emulate_edges`.
    unsafe {
        match walk.longest_piece() {
            1 => walk.copy_bytes::<I>(),
            2..4 => in_pieces::<S, I::V128, 2>(walk),
            4..8 => in_pieces::<S, I::V128, 4>(walk),
            8..16 => in_pieces::<S, I::V128, 8>(walk),
            32.. if const { size_of::<I::V256>() == 32 } => in_pieces::<S, I::V256, 16>(walk),
            _ => in_pieces::<S, I::V128, 16>(walk),
        }
    }
}

/// Writes rows of `8 + second` bytes, at most 16, as two overlapping halves of one piece.
#[cfg_attr(optimised, inline(always))]
unsafe fn write_halves<S, V: Vector>(walk: EdgeWalk, second: usize) {
    let piece = walk.piece(0, 16);
    // SAFETY: the caller's duty, and `EdgeWalk` keeps the piece inside the plane's row.
    unsafe {
        let halves = Cursor::new(piece.indices::<S, 16>(), second as isize);
        let shuffle = V::load_rows::<u8, 8>(halves, 2);
        walk.for_each_row::<V::Isa, _>(
            #[cfg_attr(optimised, inline(always))]
            |src| V::load(src.right(piece.from).pointer).shuffle_bytes(shuffle),
            #[cfg_attr(optimised, inline(always))]
            |dst, row| row.store_rows::<u8, 8>(dst.with_stride(second as isize), 2),
        );
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn in_pieces<S, V: Vector, const LENGTH: usize>(walk: EdgeWalk) {
    // SAFETY: the caller's duty, and the stretches lie within the block.
    unsafe {
        walk.for_each_stretch(
            LENGTH * V::BYTES / 16,
            #[cfg_attr(optimised, inline(always))]
            |columns| write_columns::<S, V, LENGTH, 2>(walk, columns),
            #[cfg_attr(optimised, inline(always))]
            |columns| write_columns::<S, V, LENGTH, 1>(walk, columns),
        );
    }
}

/// Writes a vector's pieces at each of `columns`, in every row.
#[cfg_attr(optimised, inline(always))]
unsafe fn write_columns<S, V: Vector, const LENGTH: usize, const N: usize>(
    walk: EdgeWalk,
    columns: [usize; N],
) {
    // SAFETY: the caller's duty.
    unsafe {
        let mut stretches = [Stretch::<V, LENGTH>::new::<S>(walk, columns[0]); N];
        stretches[N - 1] = Stretch::new::<S>(walk, columns[N - 1]);
        // Each arm is a copy of the loops that knows which stretches are inside.
        match [stretches[0].is_inside(), stretches[N - 1].is_inside()] {
            [false, false] => write_rows(walk, stretches, [false, false]),
            [false, true] => write_rows(walk, stretches, [false, true]),
            [true, false] => write_rows(walk, stretches, [true, false]),
            [true, true] => write_rows(walk, stretches, [true, true]),
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn write_rows<V: Vector, const LENGTH: usize, const N: usize>(
    walk: EdgeWalk,
    stretches: [Stretch<V, LENGTH>; N],
    are_inside: [bool; 2],
) {
    // SAFETY: the caller's duty, and `EdgeWalk` keeps each piece inside the plane's row.
    unsafe {
        walk.for_each_row::<V::Isa, _>(
            #[cfg_attr(optimised, inline(always))]
            |src| {
                let mut row = [V::zero(); N];
                V::Isa::prefetch_right(src.right(stretches[0].from));
                for (i, Stretch { from, gap, shuffle, .. }) in stretches.into_iter().enumerate() {
                    let pieces = src.right(from).with_stride(gap);
                    row[i] = if are_inside[i] {
                        V::load(pieces.pointer)
                    } else {
                        V::load_rows::<u8, LENGTH>(pieces, V::BYTES / 16).shuffle_bytes(shuffle)
                    };
                }
                row
            },
            #[cfg_attr(optimised, inline(always))]
            |dst, row| {
                for i in 0..N {
                    let to = dst.right(stretches[i].column);
                    if LENGTH == 16 {
                        row[i].store(to.pointer)
                    } else {
                        row[i].store_rows::<u8, LENGTH>(to, 1)
                    }
                }
            },
        );
    }
}

/// A piece of `LENGTH` bytes for each lane.
#[derive(Clone, Copy)]
struct Stretch<V, const LENGTH: usize> {
    /// In the block.
    column: usize,
    /// Where the first piece is in the plane's row, and how far the last is from it.
    from: usize,
    gap: isize,
    shuffle: V,
}

impl<V: Vector, const LENGTH: usize> Stretch<V, LENGTH> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new<S>(walk: EdgeWalk, column: usize) -> Self {
        let (low, high) = (walk.piece(column, LENGTH), walk.piece(column + V::BYTES - 16, LENGTH));
        let indices = Cursor::new(low.indices::<S, LENGTH>(), high.shift - low.shift);
        // SAFETY: the caller vouches for the CPU, and each piece has 16 indices.
        let shuffle = unsafe { V::load_rows::<u8, 16>(indices, 2) };
        Self { column, from: low.from, gap: (high.from - low.from) as isize, shuffle }
    }

    /// Whether it is two pieces that no edge has moved, and so one plain load.
    #[cfg_attr(optimised, inline(always))]
    fn is_inside(&self) -> bool {
        V::BYTES == 32 && self.gap == 16
    }
}
