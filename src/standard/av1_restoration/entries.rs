//! The entries of loop restoration.

use super::parameters::{Edges, Projection, Wiener};
use crate::BitDepth;
use crate::entry::entries;

entries!(
    /// The Wiener filter process (7.17.4) for the part of a unit that lies in one stripe.
    ///
    /// `src` is that block after CDEF. To filter in place, pass it as `dst` too, with the same stride.
    ///
    /// # Safety
    /// `width` is from 1 to 384, `height` from 1 to 64, and the taps are in their ranges. It writes
    /// the block at `dst`, which is `src` or overlaps nothing that is read. It reads the block at
    /// `src`, and for each side in `edges`:
    ///
    /// - left: `height` rows of 4 samples at `left`, the columns before the block as CDEF left them;
    /// - right: 3 more columns of `src`;
    /// - top, bottom: 2 rows from before CDEF, at `above` or at `below`, which points to the block's
    ///   column in the upper one. They have 4 more columns on the left and 3 on the right, where
    ///   `edges` has those sides.
    ///
    /// The pointer for a side that is missing may have any value.
    #[arguments(WienerStripe)]
    pub type WienerFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        left: *const S,
        left_stride: isize,
        above: *const S,
        above_stride: isize,
        below: *const S,
        below_stride: isize,
        width: usize,
        height: usize,
        filter: Wiener,
        edges: Edges,
        depth: BitDepth,
    );

    /// The self-guided filter process (7.17.2) for the part of a unit that lies in one stripe.
    ///
    /// # Safety
    /// As for the Wiener filter. The scale and the weight of each box in use are in their ranges.
    #[arguments(SelfGuidedStripe)]
    pub type SelfGuidedFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        left: *const S,
        left_stride: isize,
        above: *const S,
        above_stride: isize,
        below: *const S,
        below_stride: isize,
        width: usize,
        height: usize,
        filter: Projection,
        edges: Edges,
        depth: BitDepth,
    );
);
