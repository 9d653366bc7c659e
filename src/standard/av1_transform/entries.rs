//! The entries of the inverse transforms.

use core::ffi::c_void;

use super::types::TransformType;
use crate::BitDepth;
use crate::entry::entries;

entries!(
    /// The 2-D inverse transform process (7.13.3) for one size, added to the block and clipped. It
    /// leaves the coefficients zeroed.
    ///
    /// `last` is the position of the last coefficient that is not zero, in the scan of `kind`: the
    /// specification's `eob` less 1. If a later one is not zero, the samples and the coefficients
    /// that it leaves are unspecified.
    ///
    /// # Safety
    /// `kind` is from 0 to 15, and one that the standard allows at this size. It reads and writes the
    /// block, and a coefficient for each of its samples that is within 32 columns and 32 rows.
    #[arguments(Transform)]
    pub type TransformFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        coefficients: *mut c_void,
        last: usize,
        kind: TransformType,
        depth: BitDepth,
    );

    /// The same for a 4x4 block of a lossless segment, by the Walsh-Hadamard transform.
    ///
    /// # Safety
    /// It reads and writes the block and 16 coefficients.
    #[arguments(Lossless)]
    pub type LosslessFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        coefficients: *mut c_void,
        depth: BitDepth,
    );
);
