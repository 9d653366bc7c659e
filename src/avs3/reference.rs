//! Positions in a reference picture, and the handling of its edges.

use crate::cursor::Cursor;
use crate::standard::avs3_bio::Source;
use crate::standard::avs3_bio::filters::{AFTER, BEFORE};
use crate::standard::edges::{EmulateEdges, EmulateEdgesFn};
use crate::{Plane, Sample};

/// A displacement in quarters of a luma sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MotionVector {
    /// To the right.
    pub x: i32,
    /// Downwards.
    pub y: i32,
}

/// The place in a luma plane that a block is predicted from.
///
/// It may lie anywhere: outside the plane, the nearest sample inside it stands in.
#[derive(Clone, Copy, Debug)]
pub struct Reference<'a, S: Sample> {
    plane: Plane<'a, S>,
    x: i64,
    y: i64,
}

/// The columns that a kernel may read to the right of a block.
const RIGHT: usize = AFTER + 1;

/// The samples in a block with its margins.
pub(super) const fn padded_length(width: usize, height: usize) -> usize {
    (BEFORE + width + RIGHT) * (BEFORE + height + AFTER)
}

impl<'a, S: Sample> Reference<'a, S> {
    /// Where `vector` points from the block at (`x`, `y`).
    #[inline]
    pub fn new(plane: Plane<'a, S>, x: usize, y: usize, vector: MotionVector) -> Self {
        // No plane reaches 2^60, so a position beyond it reads the same samples.
        let quarters = |position: usize| 4 * (position as u64).min(1 << 60) as i64;
        Self::at_quarters(
            plane,
            quarters(x) + i64::from(vector.x),
            quarters(y) + i64::from(vector.y),
        )
    }

    /// The position of the block's top-left sample, in quarters of a sample.
    #[inline]
    pub fn at_quarters(plane: Plane<'a, S>, x: i64, y: i64) -> Self {
        Self { plane, x, y }
    }

    /// The reference of the part at (`x`, `y`), after decoder-side vector refinement has taken it
    /// from the vector `first` to `refined`.
    ///
    /// It reads only a window of (`width` + 8) x (`height` + 8) samples, and repeats that window's
    /// edges. The window starts 3 samples before where `first` points, once that is rounded to the
    /// nearest whole sample, with halves rounded up.
    #[inline]
    pub fn refined(
        plane: Plane<'a, S>,
        x: usize,
        y: usize,
        width: usize,
        height: usize,
        first: MotionVector,
        refined: MotionVector,
    ) -> Self {
        // Limiting a position to the window and then to the plane is limiting it to this part of both.
        let window = |quarters: i64, side: usize, plane_side: usize| {
            let start = ((quarters + 2) >> 2) - BEFORE as i64;
            let last = start.saturating_add_unsigned((side as u64).saturating_add(7));
            let [start, last] = [start, last].map(|at| at.clamp(0, plane_side as i64 - 1) as usize);
            (start, last - start + 1)
        };
        let (first, refined) = (Self::new(plane, x, y, first), Self::new(plane, x, y, refined));
        let (left, columns) = window(first.x, width, plane.width());
        let (top, rows) = window(first.y, height, plane.height());
        let window = plane.crop(left, top, columns, rows).expect("it was limited to the plane");
        Self::at_quarters(window, refined.x - 4 * left as i64, refined.y - 4 * top as i64)
    }

    /// The same phase, `rows` further down. Near the integer's limit, all rows read alike.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn down(self, rows: usize) -> Self {
        Self { y: self.y.saturating_add(4 * rows as i64), ..self }
    }

    /// The block where it lies, if all its margins are in the plane.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn inside(&self, width: usize, height: usize) -> Option<Source<S>> {
        self.inside_along((true, true), width, height)
    }

    /// The same for plain prediction, which needs no margin along an axis with no phase.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn inside_for_put(&self, width: usize, height: usize) -> Option<Source<S>> {
        self.inside_along((self.x & 3 != 0, self.y & 3 != 0), width, height)
    }

    #[cfg_attr(optimised, inline(always))]
    fn inside_along(
        &self,
        has_margins: (bool, bool),
        width: usize,
        height: usize,
    ) -> Option<Source<S>> {
        let fits = |start: i64, side: usize, after: usize, has_margins: bool, limit: usize| {
            let (before, after) = if has_margins { (BEFORE, after) } else { (0, 0) };
            start >= before as i64 && start + (side + after) as i64 <= limit as i64
        };
        let (x, y) = (self.x >> 2, self.y >> 2);
        (fits(x, width, RIGHT, has_margins.0, self.plane.width())
            && fits(y, height, AFTER, has_margins.1, self.plane.height()))
        .then(|| self.source(self.plane.cursor().offset(x as isize, y as isize)))
    }

    /// Copies `height` rows of the block from `top` on, with their margins.
    ///
    /// # Safety
    /// `scratch` must have room for [`padded_length`], and the CPU must run `emulate_edges`.
    #[inline]
    pub(super) unsafe fn padded(
        &self,
        emulate_edges: EmulateEdgesFn<S>,
        scratch: Cursor<S>,
        top: usize,
        width: usize,
        height: usize,
    ) -> Source<S> {
        let (columns, rows) = (BEFORE + width + RIGHT, BEFORE + height + AFTER);
        let (x, y) = ((self.x >> 2) - BEFORE as i64, (self.y >> 2) + top as i64 - BEFORE as i64);
        let copy = scratch.with_stride(columns as isize);
        // SAFETY: the caller's duty.
        unsafe { EmulateEdges::new(copy, (columns, rows), &self.plane, x, y).call(emulate_edges) };
        self.source(copy.at(BEFORE, BEFORE))
    }

    #[cfg_attr(optimised, inline(always))]
    fn source(&self, Cursor { pointer, stride }: Cursor<S>) -> Source<S> {
        Source { pointer, stride, phase_x: (self.x & 3) as usize, phase_y: (self.y & 3) as usize }
    }
}
