//! `Dav1dIntraPredDSPContext`.

use core::ffi::c_uint;

use crate::adapter::{Entry, NONE, adapters, each, joined};
use crate::level::{Level, inlined};
use crate::pixel::Pixel;
use crate::table::Table;

pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; Table::IntraPrediction.slots()] {
    joined(&[&[NONE; 9], each!(smooth: 0 1 2), &[NONE; 12]])
}

adapters! {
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
}
