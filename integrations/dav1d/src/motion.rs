//! `Dav1dMCDSPContext`.

use core::ffi::{c_int, c_uint};

use pelkit::av1::raw;

use crate::adapter::{Entry, adapters, each, joined};
use crate::filters::FILTERS;
use crate::level::{Level, inlined, table};
use crate::pixel::Pixel;
use crate::table::Table;
use crate::{blend, scaled};

pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; Table::MotionCompensation.slots()] {
    joined(&[
        each!(put: 0 1 2 3 4 5 6 7 8 9),
        &scaled::put_entries::<L, S>(),
        each!(prep: 0 1 2 3 4 5 6 7 8 9),
        &scaled::prep_entries::<L, S>(),
        &[average::<L, S>(), weighted_average::<L, S>()],
        &blend::entries::<L, S>(),
        &[
            warp::<L, S>(),
            warp_prep::<L, S>(),
            emulate_edges::<L, S>(),
            scaled::resize_entry::<L, S>(),
        ],
    ])
}

adapters! {
    unsafe fn put<L, S, const PAIR: usize>(
        dst: *mut S, dst_stride: isize, src: *const S, src_stride: isize,
        w: c_uint, h: c_uint, x: c_uint, y: c_uint, max: S::Max,
    ) {
        let (dst_stride, src_stride) = (S::stride(dst_stride), S::stride(src_stride));
        let (w, h, x, y) = (w as usize, h as usize, x as usize, y as usize);
        // SAFETY: the crate's docs ask for the fifth column.
        unsafe {
            let put = inlined!(|entries| entries.put, |table| table.put);
            put(dst, dst_stride, src, src_stride, w, h, x, y, FILTERS[PAIR], S::depth(max));
        }
    }

    unsafe fn prep<L, S, const PAIR: usize>(
        dst: *mut i16, src: *const S, stride: isize,
        w: c_uint, h: c_uint, x: c_uint, y: c_uint, max: S::Max,
    ) {
        let (w, h, x, y) = (w as usize, h as usize, x as usize, y as usize);
        // SAFETY: the crate's docs ask for the fifth column.
        unsafe {
            let prep = inlined!(|entries| entries.prep, |table| table.prep);
            prep(dst, src, S::stride(stride), w, h, x, y, FILTERS[PAIR], S::depth(max));
        }
    }

    unsafe fn average<L, S>(
        dst: *mut S, stride: isize, first: *const i16, second: *const i16,
        w: c_uint, h: c_uint, max: S::Max,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let average = inlined!(|entries| entries.average, |table| table.average);
            average(dst, S::stride(stride), first, second, w as usize, h as usize, S::depth(max));
        }
    }

    unsafe fn weighted_average<L, S>(
        dst: *mut S, stride: isize, first: *const i16, second: *const i16,
        w: c_uint, h: c_uint, weight: c_uint, max: S::Max,
    ) {
        let (w, h) = (w as usize, h as usize);
        // SAFETY: the arguments are the same.
        unsafe {
            let average = inlined!(|all| all.weighted_average, |table| table.weighted_average);
            average(dst, S::stride(stride), first, second, w, h, weight, S::depth(max));
        }
    }

    unsafe fn warp<L, S>(
        dst: *mut S, dst_stride: isize, src: *const S, src_stride: isize,
        shear: *const [i16; 4], x: c_int, y: c_int, max: S::Max,
    ) {
        // SAFETY: the crate's docs ask for the fifth column.
        unsafe {
            let warp = table::<L, S, raw::Table<S>>().warp_8x8;
            warp(dst, S::stride(dst_stride), src, S::stride(src_stride), shear, x, y, S::depth(max));
        }
    }

    /// The intermediate's stride counts elements.
    unsafe fn warp_prep<L, S>(
        dst: *mut i16, dst_stride: isize, src: *const S, src_stride: isize,
        shear: *const [i16; 4], x: c_int, y: c_int, max: S::Max,
    ) {
        // SAFETY: the crate's docs ask for the fifth column.
        unsafe {
            let warp = table::<L, S, raw::Table<S>>().warp_prep_8x8;
            warp(dst, dst_stride, src, S::stride(src_stride), shear, x, y, S::depth(max));
        }
    }

    unsafe fn emulate_edges<L, S>(
        w: usize, h: usize, plane_w: usize, plane_h: usize, x: isize, y: isize,
        dst: *mut S, dst_stride: isize, plane: *const S, plane_stride: isize,
    ) {
        let (dst_stride, plane_stride) = (S::stride(dst_stride), S::stride(plane_stride));
        // SAFETY: the arguments are the same, in another order.
        unsafe {
            let copy = table::<L, S, raw::Table<S>>().emulate_edges;
            copy(dst, dst_stride, plane, plane_stride, w, h, plane_w, plane_h, x, y);
        }
    }
}
