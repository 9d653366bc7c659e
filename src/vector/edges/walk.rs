//! The geometry of edge emulation.
//!
//! Each row is cut into pieces of a vector or less. A piece loads as many bytes from the nearest
//! place inside the plane, and a byte shuffle repeats the edge's sample. Both the place and the
//! shuffle are the same in every row.

use crate::cursor::Cursor;
use crate::standard::edges::EmulateEdges;
use crate::vector::Isa;

/// The arguments of `EmulateEdgesFn`, as bytes.
#[derive(Clone, Copy)]
pub(crate) struct EdgeWalk {
    dst: Cursor<u8>,
    /// The start of the first row of the plane that is read.
    src: Cursor<u8>,
    x: isize,
    width: usize,
    plane_width: usize,
    /// How many rows repeat that one, how many then step down, and how many repeat the last.
    rows: [usize; 3],
}

/// A piece of each row, in bytes.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    /// Where it is loaded from, in the plane's row.
    pub from: usize,
    /// Where it should have come from, relative to that, limited to -16..=16.
    pub shift: isize,
}

impl EdgeWalk {
    #[cfg_attr(optimised, inline(always))]
    pub fn new<S: Copy>(block: EmulateEdges<S>) -> Self {
        let EmulateEdges { dst, plane, width, height, plane_width, plane_height, x, y } = block;
        let above = y.min(0).unsigned_abs().min(height - 1);
        let first_row = (y.max(0) as usize).min(plane_height - 1);
        let stepping = (height - above).min(plane_height - first_row) - 1;
        let bytes = size_of::<S>();
        Self {
            dst: dst.as_bytes(),
            src: plane.down(first_row).as_bytes(),
            x: x.max(-(width as isize)).min(plane_width as isize) * bytes as isize,
            width: width * bytes,
            plane_width: plane_width * bytes,
            rows: [above, stepping, height - above - stepping],
        }
    }

    /// The most bytes that a piece may have.
    #[cfg_attr(optimised, inline(always))]
    pub fn longest_piece(self) -> usize {
        self.width.min(self.plane_width)
    }

    /// The piece of `length` bytes at `column` of the block.
    #[cfg_attr(optimised, inline(always))]
    pub fn piece(self, column: usize, length: usize) -> Piece {
        let wanted = (self.x + column as isize).max(-16).min(self.plane_width as isize);
        let from = (wanted.max(0) as usize).min(self.plane_width - length);
        Piece { from, shift: wanted - from as isize }
    }

    /// Covers the block's columns with stretches of `length` bytes, the last of which may overlap.
    /// They go to `pair`, and one that is left over to `single`.
    #[cfg_attr(optimised, inline(always))]
    pub fn for_each_stretch(
        self,
        length: usize,
        pair: impl Fn([usize; 2]),
        single: impl Fn([usize; 1]),
    ) {
        let (last, mut column) = (self.width - length, 0);
        while column < last {
            pair([column, (column + length).min(last)]);
            column += 2 * length;
        }
        if column < self.width {
            single([last]);
        }
    }

    /// Writes each row of the block with what was read from the nearest row of the plane.
    #[cfg_attr(optimised, inline(always))]
    pub fn for_each_row<I: Isa, T: Copy>(
        self,
        read: impl Fn(Cursor<u8>) -> T,
        write: impl Fn(Cursor<u8>, T),
    ) {
        let ([above, stepping, below], mut dst, mut src) = (self.rows, self.dst, self.src);
        let mut row = read(src);
        repeat::<I>(
            above,
            #[cfg_attr(optimised, inline(always))]
            || {
                write(dst, row);
                dst = dst.down(1);
            },
        );
        repeat::<I>(
            stepping,
            #[cfg_attr(optimised, inline(always))]
            || {
                write(dst, row);
                (dst, src) = (dst.down(1), src.down(1));
                row = read(src);
            },
        );
        repeat::<I>(
            below,
            #[cfg_attr(optimised, inline(always))]
            || {
                write(dst, row);
                dst = dst.down(1);
            },
        );
    }

    /// Copies a block that is one byte wide, or fills one from a plane that is.
    ///
    /// # Safety
    /// The contract of `EmulateEdgesFn`, and the longest piece must be 1.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn copy_bytes<I: Isa>(self) {
        let from = self.piece(0, 1).from;
        // SAFETY: the caller's duty. Either way, the whole row has one value.
        unsafe {
            self.for_each_row::<I, _>(
                |src| src.right(from).read(),
                |dst, value| dst.pointer.write_bytes(value, self.width),
            );
        }
    }
}

/// A loop that stays as it is written. Unrolled, it takes longer to set up than a small block does to copy.
#[cfg_attr(optimised, inline(always))]
fn repeat<I: Isa>(mut count: usize, mut body: impl FnMut()) {
    while count != 0 {
        count = I::hidden(count);
        body();
        count -= 1;
    }
}

impl Piece {
    /// The 16 indices that shuffle a piece of `LENGTH` bytes of `S`.
    #[cfg_attr(optimised, inline(always))]
    pub fn indices<S, const LENGTH: usize>(self) -> *const u8 {
        // The indices of the nearest samples, from 16 bytes before the piece on.
        let table: &[u8; 48] = const {
            let (mut table, mut byte, size) = ([0; 48], 0_usize, size_of::<S>());
            while byte < 48 {
                let (sample, last) =
                    (byte.saturating_sub(16) / size, LENGTH.saturating_sub(1) / size);
                table[byte] =
                    (if sample < last { sample } else { last } * size + byte % size) as u8;
                byte += 1;
            }
            &{ table }
        };
        table.as_ptr().wrapping_offset(16 + self.shift)
    }
}
