//! The steps of the vector kernels, which are the same on every instruction set.
//!
//! The [`writer`] first lays out a block and its border as a [`tile`], from which a tap of a vector
//! of rows is cheap to load. A [`job`] then goes down the block, and the [`filter`] computes in the
//! samples' own width: bytes at 8 bits. A backend supplies the [`Lanes`], and entry points that
//! carry its CPU features.
//!
//! `W` and `H` are a block's sides. `P` is the number of planes that are filtered at once: each row
//! then holds a *segment* of `W` samples from each plane.

pub(crate) mod search;

mod filter;
mod job;
mod lanes;
mod tile;
mod writer;

pub(crate) use job::Job;
pub(crate) use lanes::{Isa, Lanes};
pub(crate) use writer::{Neighbourhood, Writer};
#[cfg(x86_backends)]
pub(crate) use {tile::flip, writer::load_columns};

use self::tile::Tile;
use super::{CdefEdges, CdefFilter};
use crate::cursor::Cursor;
use crate::unroll::each;
use crate::{BitDepth, Sample};

/// The arguments of `CdefFn` or `CdefChromaFn`.
pub(crate) struct Run<S, const P: usize> {
    pub dst: [Cursor<S>; P],
    pub src: [Cursor<S>; P],
    pub filters: *const CdefFilter,
    pub count: usize,
    pub edges: CdefEdges,
    pub depth: BitDepth,
}

impl<S: Sample, const P: usize> Run<S, P> {
    /// The planes' cursors at one of the blocks.
    #[inline(always)]
    pub fn at<const W: usize>(planes: [Cursor<S>; P], block: usize) -> [Cursor<S>; P] {
        each(planes, |plane| plane.right(W * block))
    }

    /// A row of blocks touches more streams than the CPU follows by itself. So each block asks for
    /// eight blocks' worth of one row, some way ahead.
    #[inline(always)]
    fn prefetch<I: Isa, const W: usize, const H: usize>(&self, block: usize) {
        if block % 8 >= H {
            return;
        }
        for plane in 0..P {
            for rows in [self.dst[plane], self.src[plane].down(2)] {
                for x in (0..8 * W).step_by(64 / size_of::<S>()) {
                    I::prefetch(rows.at(W * (block + 16) + x, block % 8).pointer);
                }
            }
        }
    }

    /// A block's filter and edges. If it has no strength, this copies the block instead.
    ///
    /// # Safety
    /// The contract of `CdefFn` in each plane, and the block must be one of the run's.
    #[inline(always)]
    pub unsafe fn begin<I: Isa, const W: usize, const H: usize>(
        &self,
        block: usize,
    ) -> Option<(CdefFilter, CdefEdges)> {
        self.prefetch::<I, W, H>(block);
        // SAFETY: the caller's duty.
        unsafe {
            let filter = self.filters.add(block).read();
            if filter.has_strength() {
                return Some((filter, self.edges.of_block(block, self.count)));
            }
            copy::<S, W, H, P>(Self::at::<W>(self.dst, block), Self::at::<W>(self.src, block));
            None
        }
    }

    /// # Safety
    /// The contract of `CdefFn` in each plane, and the CPU must run `I`.
    #[inline(always)]
    pub unsafe fn filter<I: Isa, const W: usize, const H: usize>(self) {
        let mut tiles = [Tile::<I, S, W, H, P>::new(), Tile::new()];
        // A load that spans two recent stores waits for them to reach the cache. So each block is
        // filtered only after the next one's tile is written.
        let mut pending = None;
        for block in 0..self.count + 1 {
            let ready = pending.take();
            // SAFETY: the caller's duty, for each of the `count` blocks.
            unsafe {
                if block < self.count
                    && let Some((filter, edges)) = self.begin::<I, W, H>(block)
                {
                    let src = Self::at::<W>(self.src, block);
                    let tile = if Tile::<I, S, W, H, P>::IS_ROW_BY_ROW && edges == CdefEdges::ALL {
                        src[0]
                    } else {
                        let src = each(src, |src| Neighbourhood::in_plane(src, H));
                        tiles[block % 2].fill(src, None, edges)
                    };
                    pending = Some((tile, filter, edges));
                }
                if let Some((tile, filter, edges)) = ready {
                    let dst = Self::at::<W>(self.dst, block - 1);
                    I::filter::<S, W, H, P>(dst, tile, filter, edges, self.depth);
                }
            }
        }
    }
}

/// # Safety
/// The blocks must be valid, and must not overlap.
#[inline(always)]
unsafe fn copy<S: Sample, const W: usize, const H: usize, const P: usize>(
    dst: [Cursor<S>; P],
    src: [Cursor<S>; P],
) {
    for plane in 0..P {
        for y in 0..H {
            // SAFETY: the caller's duty.
            unsafe {
                dst[plane].down(y).pointer.copy_from_nonoverlapping(src[plane].down(y).pointer, W)
            };
        }
    }
}

/// # Safety
/// The contract of `CdefInPlaceFn`, and the CPU must run `I`.
#[inline(always)]
pub(crate) unsafe fn filter_in_place<I: Isa, S: Sample, const W: usize, const H: usize>(
    src: Neighbourhood<S>,
    left: *const [S; 2],
    filter: CdefFilter,
    edges: CdefEdges,
    depth: BitDepth,
) {
    let mut tile = Tile::<I, S, W, H, 1>::new();
    // SAFETY: the caller's duty.
    unsafe {
        let tile = tile.fill([src], Some(left), edges);
        I::filter::<S, W, H, 1>([src.block], tile, filter, edges, depth);
    }
}
