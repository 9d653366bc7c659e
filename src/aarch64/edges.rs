//! Edge emulation.
//!
//! Each rectangle that [`Overhang`] cuts the block into is written with the widest store that fits.

use core::arch::aarch64::*;

use super::vector::{load_bytes, store_bytes};
use crate::Sample;
use crate::cursor::Cursor;
use crate::overhang::{Overhang, for_each_piece};
use crate::sample::is_byte;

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
    let (columns, rows) =
        (Overhang::new(x, width, plane_width), Overhang::new(y, height, plane_height));
    let (dst, src) = (
        Cursor::new(dst, dst_stride),
        Cursor::new(plane, plane_stride).at(columns.start, rows.start),
    );
    // SAFETY: the contract of `EmulateEdgesFn`. The rectangles tile the block, and `Overhang` keeps
    // their sources inside the plane.
    unsafe {
        rectangle::<S, true>(dst, src, columns.before, rows);
        rectangle::<S, false>(dst.right(columns.before), src, columns.inside, rows);
        rectangle::<S, true>(
            dst.right(width - columns.after),
            src.right(columns.inside - 1),
            columns.after,
            rows,
        );
    }
}

/// Copies `width` columns, or with `FILL` repeats the first column of `src` that often.
#[inline(always)]
unsafe fn rectangle<S: Sample, const FILL: bool>(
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
            2..4 => in_pieces::<S, 2, FILL>(dst, src, width, rows),
            4..8 => in_pieces::<S, 4, FILL>(dst, src, width, rows),
            8..16 => in_pieces::<S, 8, FILL>(dst, src, width, rows),
            _ => in_pieces::<S, 16, FILL>(dst, src, width, rows),
        }
    }
}

#[inline(always)]
unsafe fn in_pieces<S: Sample, const BYTES: usize, const FILL: bool>(
    dst: Cursor<S>,
    src: Cursor<S>,
    width: usize,
    rows: Overhang,
) {
    // SAFETY: the caller's duty. Every piece lies within the rectangle.
    rows.for_each_row(dst, src, |dst, src| unsafe {
        let edge: u16 = src.read().into();
        let edge = if is_byte::<S>() {
            vdupq_n_u8(edge as u8)
        } else {
            vreinterpretq_u8_u16(vdupq_n_u16(edge))
        };
        for_each_piece(width, BYTES / size_of::<S>(), BYTES == 16, |x| {
            let bytes = if FILL { edge } else { load_bytes::<BYTES>(src.right(x).pointer.cast()) };
            store_bytes::<BYTES>(dst.right(x).pointer.cast(), bytes);
        });
    });
}
