//! The entries of CDEF.

use super::{CdefDirection, CdefEdges, CdefFilter};
use crate::BitDepth;
use crate::entry::entries;

entries!(
    /// The CDEF direction process (7.15.2). It returns the direction, and writes only the variance.
    ///
    /// # Safety
    /// It reads the 8x8 block at `src`.
    #[arguments(FindDirection)]
    pub type CdefDirectionFn<S> = unsafe extern "C" fn(
        src: *const S,
        src_stride: isize,
        variance: *mut u32,
        depth: BitDepth,
    ) -> u32;

    /// The CDEF direction process for `count` blocks side by side. It writes `count` results.
    ///
    /// # Safety
    /// It reads 8 rows of `8 * count` samples at `src`.
    #[arguments(FindDirections)]
    pub type CdefDirectionsFn<S> = unsafe extern "C" fn(
        results: *mut CdefDirection,
        src: *const S,
        src_stride: isize,
        count: usize,
        depth: BitDepth,
    );

    /// The CDEF filter process (7.15.3) for `count` blocks side by side, each with its own filter. A
    /// block with no strength is copied. `edges` describes the run as a whole.
    ///
    /// # Safety
    /// It reads `count` filters, which are in range for `depth`. At `src` it reads the run, with 2 more
    /// columns or rows on each side in `edges`, and the corners between such sides.
    #[arguments(FilterRun)]
    pub type CdefFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        filters: *const CdefFilter,
        count: usize,
        edges: CdefEdges,
        depth: BitDepth,
    );

    /// [`CdefFn`] for both chroma planes at once, with the same filters.
    ///
    /// # Safety
    /// As for [`CdefFn`], in each plane.
    #[arguments(FilterChroma)]
    pub type CdefChromaFn<S> = unsafe extern "C" fn(
        dst_u: *mut S,
        dst_u_stride: isize,
        dst_v: *mut S,
        dst_v_stride: isize,
        src_u: *const S,
        src_u_stride: isize,
        src_v: *const S,
        src_v_stride: isize,
        filters: *const CdefFilter,
        count: usize,
        edges: CdefEdges,
        depth: BitDepth,
    );

    /// The CDEF filter process (7.15.3) for one block, in place, given its unfiltered neighbours.
    ///
    /// # Safety
    /// `filter` is in range for `depth`. It reads and writes the block. For each side in `edges` it also
    /// reads:
    ///
    /// - left: a pair from `left` for each row, from the top;
    /// - right: the 2 columns that follow the block;
    /// - top and bottom: 2 rows from `above` and from `below`, which point at the block's first column
    ///   in the upper one. They are as wide as the block, and 2 more to the left and right where
    ///   `edges` has those sides.
    ///
    /// The pointer for a missing side may be anything.
    #[arguments(FilterInPlace)]
    pub type CdefInPlaceFn<S> = unsafe extern "C" fn(
        block: *mut S,
        block_stride: isize,
        left: *const [S; 2],
        above: *const S,
        above_stride: isize,
        below: *const S,
        below_stride: isize,
        filter: CdefFilter,
        edges: CdefEdges,
        depth: BitDepth,
    );
);
