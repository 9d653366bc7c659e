//! The safe calls for blocks.

use core::ops::Range;
use core::ptr;

use crate::av1::Kernels;
use crate::cursor::Cursor;
use crate::error::{check_length, require, require_size};
use crate::overhang::LARGE_BAND;
use crate::standard::av1_cdef::{
    CdefDirection, CdefEdges, CdefFilter, FilterInPlace, FilterRun, FindDirection, FindDirections,
};
use crate::{Error, Plane, PlaneMut, Sample};

impl<S: Sample> Kernels<S> {
    /// The CDEF direction and variance of a luma block (7.15.2).
    ///
    /// # Errors
    /// If the block is not 8x8.
    #[inline]
    pub fn cdef_direction(&self, block: &Plane<'_, S>) -> Result<CdefDirection, Error> {
        let size = (block.width(), block.height());
        require_size(size == (8, 8), size, "8x8")?;
        let mut variance = 0;
        let search =
            FindDirection { src: block.cursor(), variance: &mut variance, depth: self.depth };
        // SAFETY: the view is 8x8.
        let direction = unsafe { search.call(self.table.cdef_direction) };
        Ok(CdefDirection { direction, variance })
    }

    /// [`cdef_direction`](Self::cdef_direction) for each block of a row, several at a time.
    ///
    /// # Errors
    /// If `blocks` is not one row of whole 8x8 blocks, or there are fewer `results` than blocks.
    #[inline]
    pub fn cdef_directions(
        &self,
        results: &mut [CdefDirection],
        blocks: &Plane<'_, S>,
    ) -> Result<(), Error> {
        let (width, height) = (blocks.width(), blocks.height());
        let is_row = width.is_multiple_of(8) && height == 8;
        require_size(is_row, (width, height), "one row of 8x8 blocks")?;
        let (src, count) = (blocks.cursor(), width / 8);
        check_length("the slice of results", results, count)?;
        let search =
            FindDirections { results: results.as_mut_ptr(), src, count, depth: self.depth };
        // SAFETY: the view holds `count` blocks, and the slice as many results.
        unsafe { search.call(self.table.cdef_directions) };
        Ok(())
    }

    /// Fills `dst` with the block at (`x`, `y`) of `src`, filtered (7.15.3).
    ///
    /// Samples outside `src` are missing, as at a picture's edge.
    ///
    /// # Errors
    /// If `dst` is not 8x8, 4x8 or 4x4, the filter is out of range, or the block reaches outside
    /// `src` or is just one sample from its edge.
    #[inline]
    pub fn cdef_block(
        &self,
        dst: &mut PlaneMut<'_, S>,
        src: &Plane<'_, S>,
        x: usize,
        y: usize,
        filter: CdefFilter,
    ) -> Result<(), Error> {
        if filter.check(self.depth.of::<S>()).is_ok()
            && !dst.overhangs()
            && has_both_sides(x, dst.width(), src.width())
            && has_both_sides(y, dst.height(), src.height())
        {
            // SAFETY: that was just checked.
            unsafe { self.filter_block(dst, src.cursor().at(x, y), filter, CdefEdges::ALL) }
        } else {
            self.cdef_block_at_edge(dst, *src, x, y, filter)
        }
    }

    /// [`cdef_block`](Self::cdef_block) for the few blocks that lack a side or overhang, and for bad arguments.
    #[cold]
    #[inline(never)]
    fn cdef_block_at_edge(
        self,
        dst: &mut PlaneMut<'_, S>,
        src: Plane<'_, S>,
        x: usize,
        y: usize,
        filter: CdefFilter,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        for_size(width, height, [(); 3])?;
        filter.check(self.depth)?;
        let block = src.crop(x, y, width, height)?.cursor();
        let edges = CdefEdges::new(sides(x, width, src.width())?, sides(y, height, src.height())?);
        // SAFETY: `src` holds the block and 2 samples beyond each side in `edges`.
        unsafe { self.filter_block(dst, block, filter, edges) }
    }

    /// # Safety
    /// The contract of `CdefFn` for one block of `dst`'s size at `src`.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter_block(
        &self,
        dst: &mut PlaneMut<'_, S>,
        src: Cursor<S>,
        filter: CdefFilter,
        edges: CdefEdges,
    ) -> Result<(), Error> {
        let kernels = [self.table.cdef_8x8, self.table.cdef_4x8, self.table.cdef_4x4];
        let ((width, height), depth) = (dst.block_size(), self.depth);
        let kernel = for_size(width, height, kernels)?;
        // SAFETY: the caller's duty.
        unsafe {
            dst.fill::<LARGE_BAND>(move |dst, _, _| {
                FilterRun { dst, src, filters: &filter, count: 1, edges, depth }.call(kernel)
            })
        };
        Ok(())
    }

    /// Filters the block at `columns` of a row of blocks in place (7.15.3), as a decoder does from
    /// left to right.
    ///
    /// The neighbours must be as they were before filtering. `left` has the two samples before the
    /// block on each line, and is unused at the row's start. `above` and `below` are the two lines
    /// on each side of `row` and as wide as it, or `None` at the picture's edge. The samples to the
    /// right come from `row` itself.
    ///
    /// # Errors
    /// As for [`cdef_block`](Self::cdef_block), and if a neighbour has the wrong size.
    #[inline]
    pub fn cdef_block_in_place(
        &self,
        row: &mut PlaneMut<'_, S>,
        columns: Range<usize>,
        left: &[[S; 2]],
        above: Option<&Plane<'_, S>>,
        below: Option<&Plane<'_, S>>,
        filter: CdefFilter,
    ) -> Result<(), Error> {
        let (x, width, height, table) = (columns.start, columns.len(), row.height(), self.table);
        let kernels = [table.cdef_in_place_8x8, table.cdef_in_place_4x8, table.cdef_in_place_4x4];
        let kernel = for_size(width, height, kernels)?;
        filter.check(self.depth.of::<S>())?;
        row.crop(x, 0, width, height)?;
        let edges =
            CdefEdges::new(sides(x, width, row.width())?, [above.is_some(), below.is_some()]);
        check_length("the slice of left pairs", left, if x > 0 { height } else { 0 })?;
        let lines = |lines: Option<&Plane<'_, S>>| {
            let Some(lines) = lines else { return Ok(Cursor::new(ptr::null(), 0)) };
            let size = (lines.width(), lines.height());
            require_size(size == (row.width(), 2), size, "two lines as wide as the row")?;
            Ok(lines.cursor().right(x))
        };
        let (above, below) = (lines(above)?, lines(below)?);
        let (block, left, depth) = (row.cursor().right(x), left.as_ptr(), self.depth);
        // SAFETY: the row and the lines hold the block's columns, and 2 more beyond each side in
        // `edges`. `left` was checked where it is read.
        unsafe { FilterInPlace { block, left, above, below, filter, edges, depth }.call(kernel) };
        Ok(())
    }
}

/// One of the kernels for 8x8, 4x8 and 4x4.
#[inline]
fn for_size<F: Copy>(width: usize, height: usize, kernels: [F; 3]) -> Result<F, Error> {
    match (width, height) {
        (8, 8) => Ok(kernels[0]),
        (4, 8) => Ok(kernels[1]),
        (4, 4) => Ok(kernels[2]),
        _ => Err(Error::Size { width, height, expected: "8x8, 4x8 or 4x4" }),
    }
}

/// Whether a block lies within `0..end` with 2 samples on each side, as most do.
#[inline]
fn has_both_sides(start: usize, length: usize, end: usize) -> bool {
    start >= 2 && start < end && end - start >= length + 2
}

/// Whether there are samples before and after a block that lies within `0..end`.
#[inline]
fn sides(start: usize, length: usize, end: usize) -> Result<[bool; 2], Error> {
    let (before, after) = (start, end - start - length);
    require(before != 1 && after != 1, "the block's distance from an edge", 1, "0, or at least 2")?;
    Ok([before > 0, after > 0])
}
