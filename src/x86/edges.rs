//! Edge emulation.
//!
//! The columns left of the plane, inside it and right of it are three rectangles. Each is written
//! with the widest store that fits in it, the last store of a row overlapping the one before.

use super::level::{Level, per_level};
use super::vector::Vector;
use crate::Sample;
use crate::cursor::Cursor;
use crate::overhang::{Overhang, for_each_piece};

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
        let (columns, rows) = (Overhang::new(x, width, plane_width), Overhang::new(y, height, plane_height));
        let (dst, src) = (Cursor::new(dst, dst_stride), Cursor::new(plane, plane_stride).at(columns.start, rows.start));
        let (inside, after) = (dst.right(columns.before), dst.right(width - columns.after));
        // SAFETY: the contract of `EmulateEdgesFn`, and the function has the level's features. The
        // rectangles tile the block, and `Overhang` keeps their sources inside the plane.
        unsafe {
            rectangle::<L, S, false>(inside, src, columns.inside, rows);
            rectangle::<L, S, true>(dst, src, columns.before, rows);
            rectangle::<L, S, true>(after, src.right(columns.inside - 1), columns.after, rows);
        }
    }
}

/// Copies `width` columns, or with `FILL` repeats the first column of `src` that often.
#[inline(always)]
unsafe fn rectangle<L: Level, S: Sample, const FILL: bool>(
    dst: Cursor<S>,
    src: Cursor<S>,
    width: usize,
    rows: Overhang,
) {
    // SAFETY: the caller's duty, and each store is no wider than the rectangle.
    unsafe {
        match width * size_of::<S>() {
            0 => {}
            1 => rows.for_each_row(dst, src, |dst, src| dst.write(src.read())),
            2..4 => in_pieces::<L::V128, S, 2, FILL>(dst, src, width, rows),
            4..8 => in_pieces::<L::V128, S, 4, FILL>(dst, src, width, rows),
            8..16 => in_pieces::<L::V128, S, 8, FILL>(dst, src, width, rows),
            16..32 => in_pieces::<L::V128, S, 16, FILL>(dst, src, width, rows),
            _ => in_pieces::<L::V256, S, 32, FILL>(dst, src, width, rows),
        }
    }
}

#[inline(always)]
unsafe fn in_pieces<V: Vector, S: Sample, const BYTES: usize, const FILL: bool>(
    dst: Cursor<S>,
    src: Cursor<S>,
    width: usize,
    rows: Overhang,
) {
    let piece = BYTES.min(V::BYTES) / size_of::<S>();
    // SAFETY: the caller's duty. Every piece starts at or before `width - piece`.
    rows.for_each_row(
        dst,
        src,
        #[inline(always)]
        |dst, src| unsafe {
            let edge = V::repeat::<S, 1>(src.pointer);
            for_each_piece(
                width,
                piece,
                BYTES == 32,
                #[inline(always)]
                |x| {
                    let (from, to) = (src.right(x).as_bytes(), dst.right(x).as_bytes());
                    let bytes = if FILL { edge } else { V::load_rows::<u8, BYTES>(from, 1) };
                    bytes.store_rows::<u8, BYTES>(to, 1);
                },
            );
        },
    );
}
