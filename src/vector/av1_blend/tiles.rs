//! The walk over a compound block.
//!
//! Intermediates and masks have no padding, so they are read in whole vectors whatever the width. A
//! *run* is two vectors of words that follow each other there, and a *tile* is one or two runs.

use core::marker::PhantomData;

use super::BlendVector;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::{Isa, Layout, Memory};

/// How a run is computed.
pub(crate) trait Run {
    /// Half of a run.
    type V: BlendVector;
    /// What the arithmetic is done on.
    type Computed: BlendVector;

    /// The runs of two results, from a function of the position within the run.
    fn compute(results: impl Fn(usize) -> [Self::Computed; 2]) -> [[Self::V; 2]; 2];
}

/// One vector after the other.
pub(crate) struct Two<V>(PhantomData<V>);

impl<V: BlendVector> Run for Two<V> {
    type V = V;
    type Computed = V;

    #[cfg_attr(optimised, inline(always))]
    fn compute(results: impl Fn(usize) -> [V; 2]) -> [[V; 2]; 2] {
        let (first, second) = (results(0), results(V::WORDS));
        [[first[0], second[0]], [first[1], second[1]]]
    }
}

/// At once, in a vector of at least two lanes.
pub(crate) struct Halves<V>(PhantomData<V>);

impl<V: BlendVector> Run for Halves<V> {
    type V = V::Narrower;
    type Computed = V;

    #[cfg_attr(optimised, inline(always))]
    fn compute(results: impl Fn(usize) -> [V; 2]) -> [[Self::V; 2]; 2] {
        let [a, b] = results(0);
        [[a.low(), a.high()], [b.low(), b.high()]]
    }
}

/// The shape of a tile, which has at most 4 rows unless one run has 8.
#[derive(Clone, Copy)]
pub(super) struct Tile {
    pub columns: usize,
    pub rows: usize,
    pub runs: usize,
}

impl Tile {
    /// With `is_stacked`, a tile has at least two rows.
    pub const fn new<V: Layout>(width: usize, is_stacked: bool) -> Self {
        let run = 2 * V::WORDS;
        assert!(8 * width >= run);
        let runs = if 4 * width > run { 2 } else { 1 };
        let widest = if is_stacked { run } else { 2 * run };
        let columns = if width < widest { width } else { widest };
        Self { columns, rows: runs * run / columns, runs }
    }

    /// The column and the row at which the second run starts.
    pub const fn second_run(self) -> (usize, usize) {
        let half = self.columns * self.rows / 2;
        (half % self.columns, half / self.columns)
    }

    /// Calls `visit` for each tile, with its place in `dst` and its index in an intermediate.
    #[cfg_attr(optimised, inline(always))]
    pub fn walk<I: Isa, S: Sample, const W: usize>(
        self,
        mut dst: Cursor<S>,
        height: usize,
        mut visit: impl FnMut(Cursor<S>, usize),
    ) {
        // A hidden count keeps a row's loop from being unrolled.
        let tiles = if self.columns == W { 1 } else { I::hidden(W / self.columns) };
        let (mut index, mut rows) = (0, height);
        loop {
            let mut left = tiles;
            loop {
                visit(dst, index);
                (dst, index, left) = (dst.right(self.columns), index + self.columns, left - 1);
                if left == 0 {
                    break;
                }
            }
            (dst, index) = (dst.left(W).down(self.rows), index + (self.rows - 1) * W);
            rows -= self.rows;
            if rows == 0 {
                break;
            }
        }
    }
}

/// Stores a run: samples at high depth, and still at the intermediate's precision at 8 bits.
///
/// # Safety
/// The run's place in a block of width `W` must be writable.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store_run<V: BlendVector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    [first, second]: [V; 2],
) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { !is_byte::<S>() } {
            V::store_both::<S, W>([first, second], dst);
        } else if const { W == 8 && V::BYTES == 32 } {
            // The pack leaves a whole row of each vector in a lane, which need not be put in order.
            let (bytes, rows) =
                (first.round_and_pack(second), dst.with_stride(dst.stride.wrapping_mul(2)));
            bytes.low().opaque().store_rows::<S, 8>(rows, 2);
            bytes.high().opaque().store_rows::<S, 8>(rows.offset(dst.stride, 0), 2);
        } else {
            first
                .round_and_pack(second)
                .order_packed()
                .store_rows::<S, W>(dst, V::BYTES.div_ceil(W));
        }
    }
}
