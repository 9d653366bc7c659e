//! `Dav1dCdefDSPContext`.

use core::ffi::c_uint;

use pelkit::av1::{CdefEdges, CdefFilter, raw};

use crate::adapter::{Entry, adapters, each, joined};
use crate::level::{Level, inlined, table};
use crate::pixel::Pixel;
use crate::table::Table;

pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; Table::Cdef.slots()] {
    joined(&[&[direction::<L, S>()], each!(filter: 0 1 2)])
}

adapters! {
    unsafe fn direction<L, S>(
        src: *const S, stride: isize, variance: *mut c_uint, max: S::Max,
    ) -> c_uint {
        // SAFETY: the arguments are the same.
        unsafe {
            let search = table::<L, S, raw::Table<S>>().cdef_direction;
            search(src, S::stride(stride), variance, S::depth(max))
        }
    }

    /// `SIZE` is 8x8, 4x8 or 4x4.
    unsafe fn filter<L, S, const SIZE: usize>(
        block: *mut S, stride: isize, left: *const [S; 2], above: *const S, below: *const S,
        primary: c_uint, secondary: c_uint, direction: c_uint, damping: c_uint, edges: c_uint,
        max: S::Max,
    ) {
        let filter = CdefFilter {
            primary: primary as u8,
            secondary: secondary as u8,
            damping: damping as u8,
            direction: direction as u8,
        };
        let (stride, edges) = (S::stride(stride), CdefEdges::from_bits(edges));
        // SAFETY: dav1d's saved lines have the block's stride.
        unsafe {
            let kernel = inlined!(|entries| entries.cdef_in_place[SIZE], |table| {
                [table.cdef_in_place_8x8, table.cdef_in_place_4x8, table.cdef_in_place_4x4][SIZE]
            });
            kernel(block, stride, left, above, stride, below, stride, filter, edges, S::depth(max));
        }
    }
}
