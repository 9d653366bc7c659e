//! `Dav1dIntraPredDSPContext`.

use core::ffi::{c_int, c_uint};

use pelkit::av1::intra::raw::{Scale, Table as Intra};

use crate::adapter::{Entry, NONE, adapters, each, for_width, joined};
use crate::level::{Level, inlined, table};
use crate::pixel::Pixel;
use crate::table::Table;

/// The modes, luma's detail for 4:2:0, 4:2:2 and 4:4:4, chroma from luma, and the palette. The forms of
/// DC come as both edges, two slots for other modes, left, above and neither.
pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; Table::IntraPrediction.slots()] {
    joined(&[
        each!(plain: 2 3 4 1 0),
        &[fill::<L, S>()],
        each!(directional: 0 1 2),
        each!(smooth: 0 1 2),
        &[plain::<L, S, 5>(), recursive::<L, S>()],
        each!(luma_detail: 2 1 0),
        &[chroma_from_luma::<L, S, 3>(), NONE, NONE],
        each!(chroma_from_luma: 2 1 0),
        &[palette::<L, S>()],
    ])
}

adapters! {
    /// `MODE` is DC from above, from the left or from both, vertical, horizontal or Paeth.
    unsafe fn plain<L, S, const MODE: usize>(
        dst: *mut S, stride: isize, corner: *const S, width: c_uint, height: c_uint,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let Intra { dc, vertical, horizontal, paeth, .. } = table::<L, S, Intra<S>>();
            let entries = [&dc[0], &dc[1], &dc[2], vertical, horizontal, paeth][MODE];
            for_width(entries, 4, width)(dst, S::stride(stride), corner, height as usize);
        }
    }

    unsafe fn fill<L, S>(
        dst: *mut S, stride: isize, _corner: *const S, width: c_uint, height: c_uint, _angle: c_uint,
        _columns: c_uint, _rows: c_uint, max: S::Max,
    ) {
        let middle = u32::from(S::largest(max)) / 2 + 1;
        // SAFETY: the arguments are the same.
        unsafe {
            let fill = for_width(&table::<L, S, Intra<S>>().fill, 4, width);
            fill(dst, S::stride(stride), middle, height as usize);
        }
    }

    /// `ZONE` is the number of right angles in the mode's.
    unsafe fn directional<L, S, const ZONE: usize>(
        dst: *mut S, stride: isize, corner: *const S, width: c_uint, height: c_uint, angle: c_uint,
        columns: c_uint, rows: c_uint, max: S::Max,
    ) {
        let inside = if ZONE == 1 { columns.min(64) << 16 | rows.min(64) << 24 } else { 0 };
        // SAFETY: the angle has the same flags, and dav1d has 128 samples on each side of the corner.
        unsafe {
            let predict = for_width(&table::<L, S, Intra<S>>().directional[ZONE], 4, width);
            predict(dst, S::stride(stride), corner, height as usize, angle | inside, S::depth(max));
        }
    }

    /// `MODE` is both directions, vertical or horizontal.
    unsafe fn smooth<L, S, const MODE: usize>(
        dst: *mut S, stride: isize, corner: *const S, width: c_uint, height: c_uint,
    ) {
        let (width, height) = (width as usize, height as usize);
        // SAFETY: the neighbours lie on either side of the corner.
        unsafe {
            let smooth = inlined!(|entries| entries.smooth[MODE], |table| {
                [table.smooth, table.smooth_v, table.smooth_h][MODE]
            });
            smooth(dst, S::stride(stride), corner.add(1), corner.sub(height), width, height);
        }
    }

    /// The mode comes with an angle's flags.
    unsafe fn recursive<L, S>(
        dst: *mut S, stride: isize, corner: *const S, width: c_uint, height: c_uint, mode: c_uint,
        _columns: c_uint, _rows: c_uint, max: S::Max,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let predict = for_width(&table::<L, S, Intra<S>>().recursive, 4, width);
            predict(dst, S::stride(stride), corner, height as usize, mode & 511, S::depth(max));
        }
    }

    /// The padding counts fours of chroma samples.
    unsafe fn luma_detail<L, S, const LAYOUT: usize>(
        detail: *mut i16, luma: *const S, stride: isize, right_padding: c_uint, bottom_padding: c_uint,
        width: c_uint, height: c_uint,
    ) {
        let (columns, rows) = (width - 4 * right_padding, height - 4 * bottom_padding);
        // SAFETY: the arguments are the same.
        unsafe {
            let subsample = for_width(&table::<L, S, Intra<S>>().luma_detail[LAYOUT], 4, width);
            subsample(detail, luma, S::stride(stride), height as usize, columns as usize, rows as usize);
        }
    }

    unsafe fn chroma_from_luma<L, S, const SIDES: usize>(
        dst: *mut S, stride: isize, corner: *const S, width: c_uint, height: c_uint,
        detail: *const i16, alpha: c_int, max: S::Max,
    ) {
        let scale = Scale { alpha: alpha as i16, max_sample: S::largest(max) };
        // SAFETY: the arguments are the same.
        unsafe {
            let predict = for_width(&table::<L, S, Intra<S>>().chroma_from_luma[SIDES], 4, width);
            predict(dst, S::stride(stride), corner, height as usize, detail, scale);
        }
    }

    unsafe fn palette<L, S>(
        dst: *mut S, stride: isize, colours: *const S, indices: *const u8, width: c_uint, height: c_uint,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let predict = for_width(&table::<L, S, Intra<S>>().palette, 4, width);
            predict(dst, S::stride(stride), colours, indices, height as usize);
        }
    }
}
