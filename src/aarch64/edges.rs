//! Edge emulation, by the loads and shuffles that [`EdgeWalk`] lays out.

use core::arch::aarch64::*;

use super::vector::{load_bytes, store_bytes};
use crate::Sample;
use crate::cursor::Cursor;
use crate::edge_walk::EdgeWalk;

pub(crate) unsafe extern "C" fn emulate_edges<S: Sample>(
    dst: *mut S,
    dst_stride: isize,
    plane: *const S,
    plane_stride: isize,
    width: usize,
    height: usize,
    plane_width: usize,
    plane_height: usize,
    x: isize,
    y: isize,
) {
    let (dst, plane) = (Cursor::new(dst, dst_stride), Cursor::new(plane, plane_stride));
    let walk = EdgeWalk::new(dst, plane, (width, height), (plane_width, plane_height), (x, y));
    // SAFETY: the contract of `EmulateEdgesFn`. The pieces fit in the block and in the plane.
    unsafe {
        match walk.longest_piece() {
            1 => walk.copy_bytes(),
            2..4 => in_pieces::<S, 2>(walk),
            4..8 => in_pieces::<S, 4>(walk),
            8..16 => in_pieces::<S, 8>(walk),
            _ => in_pieces::<S, 16>(walk),
        }
    }
}

#[inline(always)]
unsafe fn in_pieces<S, const LENGTH: usize>(walk: EdgeWalk) {
    // SAFETY: the caller's duty, and the stretches lie within the block.
    unsafe {
        walk.for_each_stretch(
            LENGTH,
            |columns| write_columns::<S, LENGTH, 2>(walk, columns),
            |columns| write_columns::<S, LENGTH, 1>(walk, columns),
        );
    }
}

/// Writes a piece at each of `columns`, in every row.
#[inline(always)]
unsafe fn write_columns<S, const LENGTH: usize, const N: usize>(
    walk: EdgeWalk,
    columns: [usize; N],
) {
    let pieces = columns.map(|column| walk.piece(column, LENGTH));
    // SAFETY: the caller's duty, and `EdgeWalk` keeps each piece inside the plane's row.
    unsafe {
        let shuffles = pieces.map(|piece| vld1q_u8(piece.indices::<S, LENGTH>()));
        walk.for_each_row(
            |src| {
                let mut row = shuffles;
                for i in 0..N {
                    let bytes = load_bytes::<LENGTH>(src.right(pieces[i].from).pointer);
                    row[i] = vqtbl1q_u8(bytes, shuffles[i]);
                }
                row
            },
            |dst, row| {
                (0..N).for_each(|i| store_bytes::<LENGTH>(dst.right(columns[i]).pointer, row[i]))
            },
        );
    }
}
