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

use super::{Flow, Window};
use crate::cursor::Cursor;
use crate::dispatch::impl_slots;

/// Luma interpolation. `src` is the block's whole-sample position.
///
/// # Safety
/// It reads the block at `src`, and may read its margins along each axis whose phase is not 0.
pub type PutFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    src: *const S,
    src_stride: isize,
    width: usize,
    height: usize,
    phase_x: usize,
    phase_y: usize,
);

/// The place in a reference that a block is predicted from.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Source<S> {
    /// The block's whole-sample position.
    pub pointer: *const S,
    /// The reference's stride.
    pub stride: isize,
    /// Quarters of a sample to the right.
    pub phase_x: usize,
    /// Quarters of a sample down.
    pub phase_y: usize,
}

impl<S: Copy> Source<S> {
    #[inline(always)]
    pub(crate) fn cursor(&self) -> Cursor<S> {
        Cursor::new(self.pointer, self.stride)
    }

    /// The source of the part of the block from (`x`, `y`) on.
    #[inline(always)]
    pub(crate) fn offset(&self, x: usize, y: isize) -> Self {
        Self { pointer: self.cursor().offset(x as isize, y).pointer, ..*self }
    }
}

/// The three blocks that BIO makes of one reference.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Planes<S> {
    /// The plain prediction.
    pub samples: *mut S,
    /// Its stride.
    pub samples_stride: isize,
    /// The gradient along the rows.
    pub gradient_x: *mut i16,
    /// The gradient down the columns.
    pub gradient_y: *mut i16,
    /// The stride of both gradients.
    pub gradient_stride: isize,
}

impl<S: Copy> Planes<S> {
    /// The samples, and the gradients along x and y, at a position.
    #[inline(always)]
    pub(crate) fn at(&self, x: usize, y: isize) -> (Cursor<S>, Cursor<i16>, Cursor<i16>) {
        (
            Cursor::new(self.samples, self.samples_stride).offset(x as isize, y),
            Cursor::new(self.gradient_x, self.gradient_stride).offset(x as isize, y),
            Cursor::new(self.gradient_y, self.gradient_stride).offset(x as isize, y),
        )
    }

    #[inline(always)]
    pub(crate) fn down(&self, rows: usize) -> Self {
        let (samples, x, y) = self.at(0, rows as isize);
        Self { samples: samples.pointer, gradient_x: x.pointer, gradient_y: y.pointer, ..*self }
    }
}

/// The prediction from one reference, and its gradients.
///
/// # Safety
/// `height` need only be even. It reads the block of `source` with all its margins, at every phase,
/// and writes the three blocks of `dst`.
pub type GradientsFn<S> = unsafe extern "C" fn(
    dst: *const Planes<S>,
    source: *const Source<S>,
    width: usize,
    height: usize,
);

/// The flow and the refined samples, from the predictions and gradients of list 0 and list 1.
///
/// A block may be done in bands of rows. `has_above` and `has_below` say that it goes on beyond this
/// band, and are both false for a whole block.
///
/// # Safety
/// `predictions` points to two [`Planes`], whose blocks it only reads. With [`Window::Six`] it also
/// reads their row above if `has_above`, and their row below if `has_below`.
pub type RefineFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    predictions: *const Planes<S>,
    width: usize,
    height: usize,
    window: Window,
    flow: *mut Flow,
    has_above: bool,
    has_below: bool,
);

/// All of BIO, from the references of list 0 and list 1.
///
/// # Safety
/// `sources` points to two references. It reads their blocks with all their margins.
pub type BioFn<S> = unsafe extern "C" fn(
    dst: *mut S,
    dst_stride: isize,
    sources: *const Source<S>,
    width: usize,
    height: usize,
    window: Window,
    flow: *mut Flow,
);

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

impl_slots! { Table: put, put_average, bio, gradients, refine, emulate_edges }
