//! Where a stripe's filter finds its samples.

use super::{Edges, SelfGuidedStripe, WienerStripe};
use crate::cursor::Cursor;

/// The last unit of a row may be half as wide again as the widest size.
pub(crate) const MAX_WIDTH: usize = 384;

/// What an entry reads.
#[derive(Clone, Copy)]
pub(crate) struct Source<S> {
    src: Cursor<S>,
    left: Cursor<S>,
    above: Cursor<S>,
    below: Cursor<S>,
    pub width: usize,
    pub height: usize,
    pub edges: Edges,
}

/// Some successive rows of a [`Source`].
#[derive(Clone, Copy)]
pub(crate) struct Rows<S> {
    /// The four samples before each.
    pub left: Cursor<S>,
    pub first: Cursor<S>,
    pub count: usize,
}

impl<S: Copy> Source<S> {
    /// The rows of the get source sample process (7.17.6): the four samples before row `y`, and the
    /// row itself. Any `y` will do.
    #[cfg_attr(optimised, inline(always))]
    pub fn row(&self, y: isize) -> [*const S; 2] {
        let height = self.height as isize;
        let y = if (y as usize) < self.height {
            y
        } else {
            let (side, saved, nearest) = match y < 0 {
                true => (Edges::TOP, self.above.down(usize::from(y == -1)), 0),
                false => (Edges::BOTTOM, self.below.down(usize::from(y > height)), height - 1),
            };
            if self.edges.contains(side) {
                return [saved.left(4).pointer, saved.pointer];
            }
            nearest
        };
        [self.left.offset(0, y).pointer, self.src.offset(0, y).pointer]
    }

    /// The two rows above the block, its own, and the two below.
    #[cfg_attr(optimised, inline(always))]
    pub fn rows(&self) -> [Rows<S>; 3] {
        [
            self.beyond(Edges::TOP, self.above, 0),
            Rows { left: self.left, first: self.src, count: self.height },
            self.beyond(Edges::BOTTOM, self.below, self.height - 1),
        ]
    }

    #[cfg_attr(optimised, inline(always))]
    fn beyond(&self, side: Edges, saved: Cursor<S>, nearest: usize) -> Rows<S> {
        let (left, first) = match self.edges.contains(side) {
            true => (saved.left(4), saved),
            false => {
                (self.left.down(nearest).with_stride(0), self.src.down(nearest).with_stride(0))
            }
        };
        Rows { left, first, count: 2 }
    }

    /// The number of samples that a row has from the block's first column on.
    #[cfg_attr(optimised, inline(always))]
    pub fn columns(&self) -> usize {
        self.width + if self.edges.contains(Edges::RIGHT) { 3 } else { 0 }
    }
}

macro_rules! sources {
    ($($arguments:ident),+) => {$(
        impl<S: Copy> $arguments<S> {
            #[cfg_attr(optimised, inline(always))]
            pub fn source(self) -> Source<S> {
                let Self { src, left, above, below, width, height, edges, .. } = self;
                Source { src, left, above, below, width, height, edges }
            }
        }
    )+};
}
sources!(WienerStripe, SelfGuidedStripe);
