//! The blends of `Dav1dMCDSPContext`, in dav1d's order.

use core::ffi::c_uint;

use pelkit::av1::blend::raw::{Parameters, Table};

use crate::adapter::{Entry, adapters, for_width};
use crate::level::{Level, table};
use crate::pixel::Pixel;

pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; 7] {
    [
        masked::<L, S>(),
        difference::<L, S, 0>(),
        difference::<L, S, 1>(),
        difference::<L, S, 2>(),
        inter_intra::<L, S>(),
        overlap_left::<L, S>(),
        overlap_above::<L, S>(),
    ]
}

#[inline(always)]
fn parameters<S: Pixel>(height: c_uint, mask_type: c_uint, max: S::Max) -> Parameters {
    Parameters { height: height as u8, mask_type: mask_type as u8, max_sample: S::largest(max) }
}

adapters! {
    unsafe fn masked<L, S>(
        dst: *mut S, stride: isize, first: *const i16, second: *const i16,
        w: c_uint, h: c_uint, mask: *const u8, max: S::Max,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let blend = for_width(&table::<L, S, Table<S>>().masked, 4, w);
            blend(dst, S::stride(stride), first, second, mask, parameters::<S>(h, 0, max));
        }
    }

    /// `LAYOUT` is 4:4:4, 4:2:2 or 4:2:0.
    unsafe fn difference<L, S, const LAYOUT: usize>(
        dst: *mut S, stride: isize, first: *const i16, second: *const i16,
        w: c_uint, h: c_uint, mask: *mut u8, sign: c_uint, max: S::Max,
    ) {
        // SAFETY: the arguments are the same. dav1d has swapped the intermediates by the sign.
        unsafe {
            let table = table::<L, S, Table<S>>();
            let widths = [&table.difference_444, &table.difference_422, &table.difference_420];
            let blend = for_width(widths[LAYOUT], 4, w);
            blend(dst, S::stride(stride), first, second, mask, parameters::<S>(h, sign, max));
        }
    }

    unsafe fn inter_intra<L, S>(
        dst: *mut S, stride: isize, intra: *const S, w: c_uint, h: c_uint, mask: *const u8,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let blend = for_width(&table::<L, S, Table<S>>().inter_intra, 4, w);
            blend(dst, S::stride(stride), intra, h as usize, mask);
        }
    }

    unsafe fn overlap_left<L, S>(
        dst: *mut S, stride: isize, prediction: *const S, w: c_uint, h: c_uint,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let blend = for_width(&table::<L, S, Table<S>>().overlap_left, 2, w);
            blend(dst, S::stride(stride), prediction, h as usize);
        }
    }

    unsafe fn overlap_above<L, S>(
        dst: *mut S, stride: isize, prediction: *const S, w: c_uint, h: c_uint,
    ) {
        // SAFETY: dav1d predicts the rows that are read: all of up to 4, and else three quarters.
        unsafe {
            let blend = for_width(&table::<L, S, Table<S>>().overlap_above, 2, w);
            blend(dst, S::stride(stride), prediction, h as usize);
        }
    }
}
