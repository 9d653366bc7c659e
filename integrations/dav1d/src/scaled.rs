//! The scaled predictions and the super-resolution of `Dav1dMCDSPContext`.

use core::ffi::c_uint;

use pelkit::av1::scaled::raw;

use crate::adapter::{Entry, adapters, each};
use crate::filters::FILTERS;
use crate::level::{Level, table};
use crate::pixel::Pixel;

/// `mc_scaled`.
pub(crate) const fn put_entries<L: Level, S: Pixel>() -> [Entry; 10] {
    *each!(put: 0 1 2 3 4 5 6 7 8 9)
}

/// `mct_scaled`.
pub(crate) const fn prep_entries<L: Level, S: Pixel>() -> [Entry; 10] {
    *each!(prep: 0 1 2 3 4 5 6 7 8 9)
}

/// `resize`.
pub(crate) const fn resize_entry<L: Level, S: Pixel>() -> Entry {
    resize::<L, S>()
}

adapters! {
    unsafe fn put<L, S, const PAIR: usize>(
        dst: *mut S, dst_stride: isize, src: *const S, src_stride: isize,
        w: c_uint, h: c_uint, x: c_uint, y: c_uint, step_x: c_uint, step_y: c_uint, max: S::Max,
    ) {
        let (dst_stride, src_stride) = (S::stride(dst_stride), S::stride(src_stride));
        let (w, h, filters) = (w as usize, h as usize, FILTERS[PAIR]);
        // SAFETY: the arguments are the same, and dav1d refuses a reference of an illegal size.
        unsafe {
            let put = table::<L, S, raw::Table<S>>().put;
            put(dst, dst_stride, src, src_stride, w, h, x, y, step_x, step_y, filters, S::depth(max));
        }
    }

    unsafe fn prep<L, S, const PAIR: usize>(
        dst: *mut i16, src: *const S, stride: isize,
        w: c_uint, h: c_uint, x: c_uint, y: c_uint, step_x: c_uint, step_y: c_uint, max: S::Max,
    ) {
        let (w, h, filters) = (w as usize, h as usize, FILTERS[PAIR]);
        // SAFETY: as for `put`.
        unsafe {
            let prep = table::<L, S, raw::Table<S>>().prep;
            prep(dst, src, S::stride(stride), w, h, x, y, step_x, step_y, filters, S::depth(max));
        }
    }

    unsafe fn resize<L, S>(
        dst: *mut S, dst_stride: isize, src: *const S, src_stride: isize,
        w: c_uint, h: c_uint, src_w: c_uint, step: c_uint, phase: c_uint, max: S::Max,
    ) {
        let (dst_stride, src_stride) = (S::stride(dst_stride), S::stride(src_stride));
        let (w, h, src_w) = (w as usize, h as usize, src_w as usize);
        // SAFETY: the arguments are the same, in another order.
        unsafe {
            let upscale = table::<L, S, raw::Table<S>>().upscale;
            upscale(dst, dst_stride, src, src_stride, w, h, src_w, phase, step, S::depth(max));
        }
    }
}
