//! `Dav1dLoopRestorationDSPContext`.
//!
//! The saved lines have the block's stride: two above from row 0, and two below from row 6. Their
//! pointer may be out of bounds where a side is missing. rav1d passes the edges as a byte, and dav1d's
//! `int` has them in its low one.

use core::ffi::c_uint;

use pelkit::av1::restoration::Wiener;
use pelkit::av1::restoration::raw::{Edges, Projection, Table as RawTable};

use crate::adapter::{Entry, adapters, each, joined};
use crate::level::{Level, table};
use crate::pixel::Pixel;
use crate::table::Table;

pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; Table::LoopRestoration.slots()] {
    joined(&[each!(wiener: 0 1), each!(self_guided: 0 1 2)])
}

/// The self-guided member of `LooprestorationParams`.
#[repr(C)]
struct Boxes {
    scales: [u32; 2],
    weights: [i16; 2],
}

adapters! {
    /// `KIND` is 7 or 5 taps.
    unsafe fn wiener<L, S, const KIND: usize>(
        block: *mut S, stride: isize, left: *const S, saved: *const S, width: c_uint, height: c_uint,
        taps: *const [[i16; 8]; 2], edges: c_uint, max: S::Max,
    ) {
        let (stride, edges) = (S::stride(stride), Edges::from_bits(edges));
        // SAFETY: the arguments are the same.
        unsafe {
            // The middle taps, of which dav1d stores one less 128 at 8 bits, follow from the others.
            let [horizontal, vertical] = (*taps).map(|[a, b, c, ..]| [a as i8, b as i8, c as i8]);
            let table = table::<L, S, RawTable<S>>();
            [table.wiener_7, table.wiener_5][KIND](
                block, stride, block, stride, left, 4, saved, stride,
                saved.wrapping_offset(6 * stride), stride, width as usize, height as usize,
                Wiener { vertical, horizontal }, edges, S::depth(max),
            );
        }
    }

    /// `KIND` is the 5x5 box, the 3x3 one, or both.
    unsafe fn self_guided<L, S, const KIND: usize>(
        block: *mut S, stride: isize, left: *const S, saved: *const S, width: c_uint, height: c_uint,
        boxes: *const Boxes, edges: c_uint, max: S::Max,
    ) {
        let (stride, edges) = (S::stride(stride), Edges::from_bits(edges));
        // SAFETY: the arguments are the same.
        unsafe {
            let Boxes { scales, weights } = boxes.read();
            let table = table::<L, S, RawTable<S>>();
            [table.self_guided_5x5, table.self_guided_3x3, table.self_guided_both][KIND](
                block, stride, block, stride, left, 4, saved, stride,
                saved.wrapping_offset(6 * stride), stride, width as usize, height as usize,
                Projection { scales: scales.map(|scale| scale as u16), weights }, edges, S::depth(max),
            );
        }
    }
}
