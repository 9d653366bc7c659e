//! The unchecked entries behind [`Kernels`](super::Kernels), for callers with their own checks.
//!
//! These rules hold for every entry:
//!
//! - `u8` samples have 8 bits, and `u16` samples have 10.
//! - A stride counts elements, not bytes, and may be negative. Pointers need only the alignment of
//!   their element.
//! - It writes its blocks and nothing else. They must not overlap what it reads.
//! - Unless it says otherwise, `width` is a power of two from 4 to 128, and `height` is a multiple
//!   of 4 from 4 to 128. A phase counts quarters of a sample, and is below 4.
//! - The *margins* of a block are 3 columns to its left and 5 to its right, and 3 rows above and 4
//!   below. The last column never affects the result.
//! - `flow` is null, or takes a vector for each 4x4 cluster, row by row with no padding.

use crate::dispatch::table;
pub use crate::standard::avs3_bio::{BioFn, GradientsFn, Planes, PutFn, RefineFn, Source};

// It is the same type as AV1's, which C knows by a name of its own.
/// Copies the block at (`x`, `y`) of a plane. Outside the plane, the nearest sample stands in.
///
/// # Safety
/// The block and the plane may have any size but an empty one. It reads only the plane.
pub type EmulateEdgesFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    plane: *const S,
    plane_stride: isize,
    width: usize,
    height: usize,
    plane_width: usize,
    plane_height: usize,
    x: isize,
    y: isize,
);

table!(
    /// One backend's AVS3 kernels. Later releases add entries at the end only.
    #[derive(Clone, Copy, Debug)]
    #[repr(C)]
    #[non_exhaustive]
    pub struct Table<S> {
        /// Prediction from one reference.
        pub put: PutFn<S>,
        /// The same, averaged with the block at `dst`, which it also reads: the second half of plain
        /// bi-prediction.
        pub put_average: PutFn<S>,
        /// BIO from two references.
        pub bio: BioFn<S>,
        /// The first step of BIO, for one reference.
        pub gradients: GradientsFn<S>,
        /// The second step of BIO.
        pub refine: RefineFn<S>,
        /// A padded copy of a block that reaches past the picture.
        pub emulate_edges: EmulateEdgesFn<S>,
    }
);
