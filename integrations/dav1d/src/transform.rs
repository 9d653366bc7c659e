//! `Dav1dInvTxfmDSPContext`.

use core::ffi::{c_uint, c_void};

use pelkit::av1::transform::{TransformType, inlined, raw};

use crate::adapter::{Entry, NONE, adapters, each, joined};
use crate::level::{Level, table};
use crate::pixel::Pixel;
use crate::table::Table;

/// Each size has the 16 types, and then the lossless transform. dav1d stores a type where the
/// specification has its number.
pub(crate) const fn entries<L: Level, S: Pixel>() -> [Entry; Table::InverseTransform.slots()] {
    macro_rules! sizes {
        ($($size:literal: $width:literal $height:literal),+) => {
            joined(&[$(&of_size::<L, S, $size>($width, $height)),+])
        };
    }
    let mut table = sizes!(
        0: 4 4, 1: 8 8, 2: 16 16, 3: 32 32, 4: 64 64, 5: 4 8, 6: 8 4, 7: 8 16, 8: 16 8, 9: 16 32,
        10: 32 16, 11: 32 64, 12: 64 32, 13: 4 16, 14: 16 4, 15: 8 32, 16: 32 8, 17: 16 64, 18: 64 16
    );
    table[16] = lossless::<L, S>();
    table
}

const fn of_size<L: Level, S: Pixel, const SIZE: usize>(
    width: usize,
    height: usize,
) -> [Entry; 17] {
    let mut entries = joined(&[each!(add, SIZE: 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15), &[NONE]]);
    let mut kind = 0;
    while kind < 16 {
        if !TransformType::ALL[kind].is_allowed(width, height) {
            entries[kind] = NONE;
        }
        kind += 1;
    }
    entries
}

adapters! {
    unsafe fn add<L, S, const SIZE: usize, const KIND: usize>(
        dst: *mut S, stride: isize, coefficients: *mut c_void, last: c_uint, max: S::Max,
    ) {
        let kind = const { TransformType::ALL[KIND] };
        // SAFETY: the arguments are the same.
        unsafe {
            let add = match const { inlined::add_residual::<S>(L::BACKEND) } {
                // A debug build would gain only size from it.
                Some(by_size) if !cfg!(debug_assertions) => by_size[SIZE],
                _ => table::<L, S, raw::Table<S>>().add_residual[SIZE],
            };
            add(dst, S::stride(stride), coefficients, last as usize, kind, S::depth(max));
        }
    }

    unsafe fn lossless<L, S>(
        dst: *mut S, stride: isize, coefficients: *mut c_void, _last: c_uint, max: S::Max,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let add = table::<L, S, raw::Table<S>>().add_lossless;
            add(dst, S::stride(stride), coefficients, S::depth(max));
        }
    }
}
