//! The entries of AVS3.

use super::{Flow, Window};
use crate::cursor::Cursor;
use crate::entry::entries;

entries!(
    /// Luma interpolation. `src` is the block's whole-sample position.
    ///
    /// # Safety
    /// It reads the block at `src`, and may read its margins along each axis whose phase is not 0.
    #[arguments(Put)]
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

    /// The prediction from one reference, and its gradients.
    ///
    /// # Safety
    /// `height` need only be even. It reads the block of `source` with all its margins, at every phase,
    /// and writes the three blocks of `dst`.
    #[arguments(Gradients)]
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
    #[arguments(Refine)]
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
    #[arguments(Bio)]
    pub type BioFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        sources: *const Source<S>,
        width: usize,
        height: usize,
        window: Window,
        flow: *mut Flow,
    );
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
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn cursor(&self) -> Cursor<S> {
        Cursor::new(self.pointer, self.stride)
    }

    /// The source of the part of the block from (`x`, `y`) on.
    #[cfg_attr(optimised, inline(always))]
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
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn at(&self, x: usize, y: isize) -> (Cursor<S>, Cursor<i16>, Cursor<i16>) {
        (
            Cursor::new(self.samples, self.samples_stride).offset(x as isize, y),
            Cursor::new(self.gradient_x, self.gradient_stride).offset(x as isize, y),
            Cursor::new(self.gradient_y, self.gradient_stride).offset(x as isize, y),
        )
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn down(&self, rows: usize) -> Self {
        let (samples, x, y) = self.at(0, rows as isize);
        Self { samples: samples.pointer, gradient_x: x.pointer, gradient_y: y.pointer, ..*self }
    }
}

impl<S: Copy> Put<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(dst: Cursor<S>, source: &Source<S>, width: usize, height: usize) -> Self {
        let &Source { phase_x, phase_y, .. } = source;
        Self { dst, src: source.cursor(), width, height, phase_x, phase_y }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn source(&self) -> Source<S> {
        let &Self { src, phase_x, phase_y, .. } = self;
        Source { pointer: src.pointer, stride: src.stride, phase_x, phase_y }
    }
}
