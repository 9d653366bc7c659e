//! How a block lies over a plane's edges, for the vector forms of edge emulation.

use crate::cursor::Cursor;

/// One direction of a block, split into the parts before, inside and after the plane.
///
/// At least one sample counts as inside: a block wholly outside looks like one that just touches.
#[derive(Clone, Copy)]
pub(crate) struct Overhang {
    pub before: usize,
    pub inside: usize,
    pub after: usize,
    /// The plane's coordinate of the first sample inside.
    pub start: usize,
}

impl Overhang {
    /// Both sides must be from 1 to `isize::MAX`.
    #[inline(always)]
    pub fn new(position: isize, block_side: usize, plane_side: usize) -> Self {
        let before = position.min(0).unsigned_abs().min(block_side - 1);
        let start = (position.max(0) as usize).min(plane_side - 1);
        let inside = (block_side - before).min(plane_side - start);
        Self { before, inside, after: block_side - before - inside, start }
    }

    /// Taking this as the rows, calls `write` with each row of `dst` and the nearest row of the
    /// plane. `src` is the first row inside.
    #[inline(always)]
    pub fn for_each_row<S: Copy>(
        self,
        mut dst: Cursor<S>,
        mut src: Cursor<S>,
        write: impl Fn(Cursor<S>, Cursor<S>),
    ) {
        for (count, step) in [(self.before, 0), (self.inside - 1, src.stride), (self.after + 1, 0)]
        {
            for _ in 0..count {
                write(dst, src);
                (dst, src) = (dst.down(1), src.offset(step, 0));
            }
        }
    }
}

/// Covers `width` columns with pieces, the last overlapping the one before, and calls `write` with
/// the start of each. There must be at least one piece's worth, and unless `any_number`, at most two.
#[inline(always)]
pub(crate) fn for_each_piece(width: usize, piece: usize, any_number: bool, write: impl Fn(usize)) {
    write(0);
    let mut x = piece;
    while any_number && x < width - piece {
        write(x);
        x += piece;
    }
    write(width - piece);
}
