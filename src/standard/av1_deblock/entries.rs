//! The entry of the deblocking filters.

use crate::BitDepth;
use crate::entry::entries;

entries!(
    /// Filters a line of edges in place (7.14.6). It runs along the left or the top of `cells` 4x4
    /// cells, from 1 to 32, and `dst` is the first sample of the first.
    ///
    /// `masks` has a word for each length of filter: 4, 8 and 16 for luma, and 4 and 6 for chroma. Bit
    /// `n` gives cell `n` that filter. The longest wins, and bits from `cells` on are ignored.
    ///
    /// `levels` points at the first cell's level, from 0 to 63. The next column's is 4 bytes on, and
    /// the next row's `levels_stride` bytes. A level of 0 falls back on that of the cell across the
    /// edge, and if that is 0 too the edge is left alone. `sharpness` is from 0 to 7.
    ///
    /// # Safety
    /// It reads the masks, and 4 bytes from the level of each cell on either side of the line. All
    /// along the line it touches this many samples on each side, by the longest filter that any cell
    /// has. Those that it does not change may be written with the value that they had.
    ///
    /// | filter | none | 4 | 6 | 8 | 16 |
    /// |---|---|---|---|---|---|
    /// | columns read and written, at a vertical edge | 0 | 2 | 4 | 4 | 8 |
    /// | rows read, at a horizontal edge | 0 | 2 | 3 | 4 | 7 |
    /// | rows written, at a horizontal edge | 0 | 2 | 2 | 3 | 6 |
    #[arguments(Line)]
    pub type LineFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        masks: *const u32,
        levels: *const u8,
        levels_stride: isize,
        cells: usize,
        sharpness: u32,
        depth: BitDepth,
    );
);
