//! `Dav1dLoopFilterDSPContext`.

use core::ffi::c_uint;

use pelkit::av1::deblock::raw;

use crate::adapter::{Entry, adapters, each, joined};
use crate::level::{Level, table};
use crate::pixel::Pixel;
use crate::table::Table;

/// `Av1FilterLUT`.
#[repr(C)]
struct Limits {
    by_level: [[u8; 64]; 2],
    shift: u64,
    /// 9 less the sharpness, or 255 if that is 0.
    ceiling: u64,
}

/// Luma and then chroma, each with its vertical edges first.
pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; Table::LoopFilter.slots()] {
    joined(&[each!(line: 0 1 2 3)])
}

adapters! {
    unsafe fn line<L, S, const SLOT: usize>(
        dst: *mut S, stride: isize, masks: *const u32, levels: *const u8, levels_stride: isize,
        limits: *const Limits, cells: c_uint, max: S::Max,
    ) {
        // SAFETY: the arguments are the same, and dav1d's levels have 3 bytes to spare at their end.
        unsafe {
            // Most lines lie inside transform blocks, and are not worth the call.
            if *masks | *masks.add(1) | if SLOT < 2 { *masks.add(2) } else { 0 } == 0 {
                return;
            }
            let table = table::<L, S, raw::Table<S>>();
            let filter = if SLOT < 2 { table.luma[SLOT % 2] } else { table.chroma[SLOT % 2] };
            let sharpness = 9_u32.saturating_sub((*limits).ceiling as u32);
            let (stride, depth) = (S::stride(stride), S::depth(max));
            filter(dst, stride, masks, levels, 4 * levels_stride, cells as usize, sharpness, depth);
        }
    }
}
