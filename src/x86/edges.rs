//! Edge emulation, by the loads and shuffles that [`EdgeWalk`] lays out: a piece to each lane.

use super::level::{Level, per_level};
use super::vector::Vector;
use crate::Sample;
use crate::cursor::Cursor;
use crate::edge_walk::EdgeWalk;

per_level! {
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
        // SAFETY: the contract of `EmulateEdgesFn`, and the function has the level's features. The
        // pieces fit in the block and in the plane.
        unsafe {
            match walk.longest_piece() {
                1 => walk.copy_bytes(),
                2..4 => in_pieces::<S, <L as Level>::V128, 2>(walk),
                4..8 => in_pieces::<S, <L as Level>::V128, 4>(walk),
                8..16 => in_pieces::<S, <L as Level>::V128, 8>(walk),
                16..32 => in_pieces::<S, <L as Level>::V128, 16>(walk),
                _ => in_pieces::<S, <L as Level>::V256, 16>(walk),
            }
        }
    }
}

#[inline(always)]
unsafe fn in_pieces<S, V: Vector, const LENGTH: usize>(walk: EdgeWalk) {
    // SAFETY: the caller's duty, and the stretches lie within the block.
    unsafe {
        walk.for_each_stretch(
            LENGTH * V::BYTES / 16,
            #[inline(always)]
            |columns| write_columns::<S, V, LENGTH, 2>(walk, columns),
            #[inline(always)]
            |columns| write_columns::<S, V, LENGTH, 1>(walk, columns),
        );
    }
}

/// Writes a vector's pieces at each of `columns`, in every row.
#[inline(always)]
unsafe fn write_columns<S, V: Vector, const LENGTH: usize, const N: usize>(
    walk: EdgeWalk,
    columns: [usize; N],
) {
    // SAFETY: the caller's duty, and `EdgeWalk` keeps each piece inside the plane's row.
    unsafe {
        let (mut starts, mut gaps, mut shuffles) = ([0; N], [0; N], [V::zero(); N]);
        for (i, column) in columns.into_iter().enumerate() {
            let (low, high) =
                (walk.piece(column, LENGTH), walk.piece(column + V::BYTES - 16, LENGTH));
            (starts[i], gaps[i]) = (low.from, (high.from - low.from) as isize);
            let indices = Cursor::new(low.indices::<S, LENGTH>(), high.shift - low.shift);
            shuffles[i] = V::load_rows::<u8, 16>(indices, 2);
        }
        walk.for_each_row(
            #[inline(always)]
            |dst, src| {
                for i in 0..N {
                    let pieces = V::load_rows::<u8, LENGTH>(
                        src.right(starts[i]).with_stride(gaps[i]),
                        V::BYTES / 16,
                    );
                    let (bytes, to) = (pieces.shuffle_bytes(shuffles[i]), dst.right(columns[i]));
                    if LENGTH == 16 {
                        bytes.store(to.pointer)
                    } else {
                        bytes.store_rows::<u8, LENGTH>(to, 1)
                    }
                }
            },
        );
    }
}
