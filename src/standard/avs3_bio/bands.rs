//! BIO on a block of any size in a small stack frame, one band of rows at a time.
//!
//! A band has the block's full width. The 6x6 window reaches a row into the next band on each side,
//! so those rows are predicted for both.

use core::ops::Range;

use super::{Bio, CLUSTER, Flow, Gradients, GradientsFn, Planes, Refine, RefineFn, Source, Window};
use crate::Sample;
use crate::cursor::Cursor;
use crate::scratch::Scratch;

/// Up to this many samples need less than a page of stack, and so no probes.
const SMALL_BLOCK: usize = 256;
const BAND_SAMPLES: usize = 2048;
const BAND_ROWS: usize = 32;
/// Rows are predicted in pairs.
const OVERLAP: usize = 2;

/// The most rows that are predicted at once, in a block of this width.
pub(crate) const fn most_rows(width: usize) -> usize {
    own_rows(width) + 2 * OVERLAP
}

const fn own_rows(width: usize) -> usize {
    if width * BAND_ROWS <= BAND_SAMPLES { BAND_ROWS } else { BAND_SAMPLES / 128 }
}

/// Room for `SAMPLES` of each plane of both references.
struct Room<S, const SAMPLES: usize>(Scratch<S, SAMPLES, 2>, Scratch<i16, SAMPLES, 4>);

impl<S: Sample, const SAMPLES: usize> Room<S, SAMPLES> {
    #[cfg_attr(optimised, inline(always))]
    fn new() -> Self {
        Self(Scratch::new(), Scratch::new())
    }

    #[cfg_attr(optimised, inline(always))]
    fn planes(&mut self, width: usize) -> [Planes<S>; 2] {
        let (samples, gradients) = (self.0.cursor(), self.1.cursor());
        [0, 1].map(|list| Planes {
            samples: samples.down(list).pointer,
            samples_stride: width as isize,
            gradient_x: gradients.down(2 * list).pointer,
            gradient_y: gradients.down(2 * list + 1).pointer,
            gradient_stride: width as isize,
        })
    }
}

/// A block for BIO to fill, as in [`BioFn`](super::BioFn).
#[derive(Clone, Copy)]
pub(crate) struct Block<S> {
    pub dst: Cursor<S>,
    pub width: usize,
    pub height: usize,
    pub window: Window,
    pub flow: *mut Flow,
}

impl<S: Sample> Block<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(&Bio { dst, width, height, window, flow, .. }: &Bio<S>) -> Self {
        Self { dst, width, height, window, flow }
    }

    /// The `rows` from `top` on, as a block that goes to `dst`.
    #[cfg_attr(optimised, inline(always))]
    pub fn band(self, dst: Cursor<S>, top: usize, rows: usize) -> Self {
        let clusters = if self.flow.is_null() { 0 } else { self.width / CLUSTER * (top / CLUSTER) };
        Self { dst, height: rows, flow: self.flow.wrapping_add(clusters), ..self }
    }

    /// Runs a backend's second step, on the whole block or on a band of a taller one.
    ///
    /// # Safety
    /// The contract of `RefineFn`, and the CPU must run the function.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn refine(
        self,
        refine: RefineFn<S>,
        predictions: &[Planes<S>; 2],
        (has_above, has_below): (bool, bool),
    ) {
        let (Self { dst, width, height, window, flow }, predictions) = (self, predictions.as_ptr());
        let step = Refine { dst, predictions, width, height, window, flow, has_above, has_below };
        // SAFETY: the caller's duty.
        unsafe { step.call(refine) }
    }

    /// Runs a backend's two steps.
    ///
    /// # Safety
    /// The contract of `BioFn`, and the CPU must run the functions.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn predict(
        self,
        sources: *const Source<S>,
        gradients: GradientsFn<S>,
        refine: RefineFn<S>,
    ) {
        let Self { width, height, .. } = self;
        // SAFETY: the caller's duty, and the room holds the block.
        unsafe {
            if width * height > SMALL_BLOCK {
                return self.predict_large(sources, gradients, refine);
            }
            let mut room = Room::<S, SMALL_BLOCK>::new();
            let planes = room.planes(width);
            Gradients { dst: &planes[0], source: sources, width, height }.call(gradients);
            Gradients { dst: &planes[1], source: sources.add(1), width, height }.call(gradients);
            self.refine(refine, &planes, (false, false));
        }
    }

    #[inline(never)]
    unsafe fn predict_large(
        self,
        sources: *const Source<S>,
        gradients: GradientsFn<S>,
        refine: RefineFn<S>,
    ) {
        // SAFETY: as for `predict`, and a band's rows lie within the block.
        unsafe {
            self.in_bands(0..self.height, refine, |list, planes, top, rows| {
                let source = (*sources.add(list)).offset(0, top as isize);
                Gradients { dst: planes, source: &source, width: self.width, height: rows }
                    .call(gradients);
            });
        }
    }

    /// Writes the `part` of the block's rows to `dst` and after, by refining what
    /// `fill(list, planes, top, rows)` predicts of the rows from `top` on.
    ///
    /// # Safety
    /// The block must be as `BioFn` asks, `fill` must write those rows, and the CPU must run `refine`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn in_bands(
        self,
        part: Range<usize>,
        refine: RefineFn<S>,
        mut fill: impl FnMut(usize, &Planes<S>, usize, usize),
    ) {
        const ROOM: usize = 128 * most_rows(128);
        const { assert!(64 * most_rows(64) <= ROOM) };
        let Self { dst, width, height, window, .. } = self;
        let mut room = Room::<S, ROOM>::new();
        let planes = room.planes(width);

        let mut top = part.start;
        while top < part.end {
            let rows = own_rows(width).min(part.end - top);
            let (has_above, has_below) = (top > 0, top + rows < height);
            let overlap =
                |goes_on: bool| if goes_on && window == Window::Six { OVERLAP } else { 0 };
            let (above, below) = (overlap(has_above), overlap(has_below));
            fill(0, &planes[0], top - above, above + rows + below);
            fill(1, &planes[1], top - above, above + rows + below);

            let band = self.band(dst.down(top - part.start), top, rows);
            let predictions = [planes[0].down(above), planes[1].down(above)];
            // SAFETY: the caller's duty. The band was just filled, with the rows that it says it has.
            unsafe { band.refine(refine, &predictions, (has_above, has_below)) };
            top += rows;
        }
    }
}
