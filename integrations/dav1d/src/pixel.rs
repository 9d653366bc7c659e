//! How dav1d describes samples.

use core::ffi::c_int;

use pelkit::{BitDepth, Sample};

/// A sample type, and how dav1d tells its functions the depth.
pub(crate) trait Pixel: Sample {
    /// `bitdepth_max`. At 8 bits dav1d passes nothing, and `()` takes no register or stack slot.
    type Max: Copy;

    fn depth(max: Self::Max) -> BitDepth;
    fn largest(max: Self::Max) -> u16;

    /// One of dav1d's strides, which count bytes, in samples.
    #[inline(always)]
    fn stride(bytes: isize) -> isize {
        bytes >> size_of::<Self>().ilog2()
    }
}

impl Pixel for u8 {
    type Max = ();

    #[inline(always)]
    fn depth((): ()) -> BitDepth {
        BitDepth::Eight
    }

    #[inline(always)]
    fn largest((): ()) -> u16 {
        255
    }
}

impl Pixel for u16 {
    type Max = c_int;

    #[inline(always)]
    fn depth(max: c_int) -> BitDepth {
        if max & 2048 == 0 { BitDepth::Ten } else { BitDepth::Twelve }
    }

    #[inline(always)]
    fn largest(max: c_int) -> u16 {
        max as u16
    }
}
