//! Where a translation predicts from, and the handling of the picture's edges.

use super::Kernels;
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::standard::av1_mc::Source;
use crate::standard::edges::EmulateEdges;
use crate::{Plane, PlaneMut, Sample, Subsampling};

/// A displacement in eighths of a luma sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MotionVector {
    /// To the right.
    pub x: i32,
    /// Downwards.
    pub y: i32,
}

/// The place in a reference plane that a block is predicted from.
///
/// It may lie anywhere: outside the plane, the nearest sample inside it stands in. So the plane is
/// the picture itself, without any padding that you keep round it.
#[derive(Clone, Copy, Debug)]
pub struct Reference<'a, S: Sample> {
    plane: Plane<'a, S>,
    /// In sixteenths.
    x: i64,
    y: i64,
    /// The block's whole-sample position, counted from the plane's first sample.
    offset: isize,
    /// The largest width and height whose margins lie in the plane. They may be negative.
    room: [i64; 2],
}

impl<'a, S: Sample> Reference<'a, S> {
    /// Where `vector` points from the block at (`x`, `y`), which count this plane's own samples.
    #[inline]
    pub fn new(
        plane: Plane<'a, S>,
        x: usize,
        y: usize,
        vector: MotionVector,
        subsampling: Subsampling,
    ) -> Self {
        let (x, y) =
            (sixteenths(x, vector.x, subsampling.x), sixteenths(y, vector.y, subsampling.y));
        Self::at_sixteenths(plane, x, y)
    }

    /// The position of the block's top-left sample, in sixteenths of this plane's samples.
    #[inline]
    pub fn at_sixteenths(plane: Plane<'a, S>, x: i64, y: i64) -> Self {
        let room = |sixteenths: i64, after: usize, side: usize| {
            let (position, [before, after]) = (sixteenths >> 4, margins(sixteenths, after));
            if position < before as i64 { 0 } else { side as i64 - position - after as i64 }
        };
        let room = [room(x, RIGHT, plane.width()), room(y, BELOW, plane.height())];
        let offset =
            ((y >> 4) as isize).wrapping_mul(plane.cursor().stride).wrapping_add((x >> 4) as isize);
        Self { plane, x, y, offset, room }
    }

    /// The same phase, `columns` further right. Near the integer's limit, all columns read alike.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn right(self, columns: usize) -> Self {
        Self::at_sixteenths(self.plane, self.x.saturating_add(16 * columns as i64), self.y)
    }

    /// The same phase, `rows` further down.
    pub(super) fn down(self, rows: usize) -> Self {
        Self::at_sixteenths(self.plane, self.x, self.y.saturating_add(16 * rows as i64))
    }

    /// The reference as the raw entries take it, if all that they may read lies in the plane.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn inside(&self, width: usize, height: usize) -> Option<Source<S>> {
        (width as i64 <= self.room[0] && height as i64 <= self.room[1])
            .then(|| self.source(self.plane.cursor().offset(self.offset, 0)))
    }

    /// The reference with its samples at `block`.
    #[cfg_attr(optimised, inline(always))]
    fn source(&self, block: Cursor<S>) -> Source<S> {
        let (phase_x, phase_y) = ((self.x & 15) as usize, (self.y & 15) as usize);
        Source { pointer: block.pointer, stride: block.stride, phase_x, phase_y }
    }
}

/// Where a vector's component points from a position.
#[inline]
pub(super) fn sixteenths(position: usize, eighths: i32, is_subsampled: bool) -> i64 {
    // No plane reaches 2^58, so a position beyond it reads the same samples.
    16 * (position as u64).min(1 << 58) as i64
        + ((2 * i64::from(eighths)) >> u32::from(is_subsampled))
}

// The margins that `raw::PutFn` may read.
pub(super) const BEFORE: usize = 3;
pub(super) const RIGHT: usize = 5;
const BELOW: usize = 4;

/// Those before and after a block, in a direction with this position. Only a filter needs any.
#[cfg_attr(optimised, inline(always))]
fn margins(sixteenths: i64, after: usize) -> [usize; 2] {
    if sixteenths & 15 == 0 { [0, 0] } else { [BEFORE, after] }
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst`, of any size, with the samples of `plane` from (`x`, `y`) on. Wherever that is
    /// outside the plane, the nearest sample inside it stands in.
    #[inline]
    pub fn emulate_edges(&self, dst: &mut PlaneMut<'_, S>, plane: Plane<'_, S>, x: i64, y: i64) {
        let size = (dst.width(), dst.height());
        // SAFETY: the view owns the block.
        unsafe {
            EmulateEdges::new(dst.cursor(), size, &plane, x, y).call(self.table.emulate_edges)
        }
    }

    /// The reference block with its margins: in the plane, or else copied to `scratch`, which must be wide
    /// enough.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn readable_source<const COLUMNS: usize>(
        &self,
        scratch: &mut Padded<S, COLUMNS>,
        reference: &Reference<'_, S>,
        width: usize,
        height: usize,
    ) -> Source<S> {
        if let Some(source) = reference.inside(width, height) {
            return source;
        }
        assert!(BEFORE + width + RIGHT <= COLUMNS && height <= 128);
        let block = scratch.cursor().at(BEFORE, BEFORE);
        let ([left, right], [above, below]) =
            (margins(reference.x, RIGHT), margins(reference.y, BELOW));
        let (x, y) = ((reference.x >> 4) - left as i64, (reference.y >> 4) - above as i64);
        let size = (left + width + right, above + height + below);
        let copy = EmulateEdges::new(block.left(left).up(above), size, &reference.plane, x, y);
        // SAFETY: the scratch holds the block with all its margins, as was just checked.
        unsafe { copy.call(self.table.emulate_edges) };
        reference.source(block)
    }
}

/// Room for a reference block of any height, with its margins.
pub(super) type Padded<S, const COLUMNS: usize> = Scratch<S, COLUMNS, { BEFORE + 128 + BELOW }>;
