//! The entries' kernels, and what a backend may replace in them.

use super::tile::Tile;
use super::{CdefIsa, Job, Neighbourhood};
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::standard::av1_cdef::{
    CdefDirection, CdefEdges, CdefFilter, FilterChroma, FilterInPlace, FilterRun, FindDirection,
    FindDirections,
};
use crate::vector::each;
use crate::{BitDepth, Sample};

/// Each method has the contract of the entry that it serves.
pub(crate) trait CdefKernels: CdefIsa {
    /// Searches the 8x8 block at `src`.
    unsafe fn search<S: Sample>(src: Cursor<S>, depth: BitDepth) -> CdefDirection;

    #[cfg_attr(optimised, inline(always))]
    unsafe fn search_run<S: Sample>(
        FindDirections { results, src, count, depth }: FindDirections<S>,
    ) {
        for block in 0..count {
            // SAFETY: the contract of `CdefDirectionsFn`.
            unsafe { results.add(block).write(Self::search(src.right(8 * block), depth)) };
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter_run<S: Sample, const W: usize, const H: usize, const P: usize>(
        run: Run<S, P>,
    ) {
        // SAFETY: the contract of `CdefFn` in each plane.
        unsafe { run.filter_from_tiles::<Self, W, H>() }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter_in_place<S: Sample, const W: usize, const H: usize>(block: FilterInPlace<S>) {
        // SAFETY: the contract of `CdefInPlaceFn`.
        unsafe { filter_from_tile::<Self, S, W, H>(block) }
    }

    /// The step of both filters that follows the writing of a tile.
    #[cfg_attr(optimised, inline(always))]
    fn filter_job<S: Sample, const W: usize, const H: usize, const P: usize>(
        job: Job<Self, S, W, H, P>,
        filter: CdefFilter,
        edges: CdefEdges,
        depth: BitDepth,
    ) {
        job.filter(filter, edges, depth);
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn direction<I: CdefKernels, S: Sample>(block: FindDirection<S>) -> u32 {
    // SAFETY: the contract of `CdefDirectionFn`.
    unsafe {
        let found = I::search(block.src, block.depth);
        block.variance.write(found.variance);
        found.direction
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn filter<I: CdefKernels, S: Sample, const W: usize, const H: usize>(
    FilterRun { dst, src, filters, count, edges, depth }: FilterRun<S>,
) {
    // SAFETY: the contract of `CdefFn`.
    unsafe {
        I::filter_run::<S, W, H, 1>(Run { dst: [dst], src: [src], filters, count, edges, depth })
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn filter_chroma<I: CdefKernels, S: Sample>(
    FilterChroma { dst_u, dst_v, src_u, src_v, filters, count, edges, depth }: FilterChroma<S>,
) {
    let (dst, src) = ([dst_u, dst_v], [src_u, src_v]);
    // SAFETY: the contract of `CdefChromaFn`.
    unsafe { I::filter_run::<S, 4, 4, 2>(Run { dst, src, filters, count, edges, depth }) }
}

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
    #[cfg_attr(optimised, inline(always))]
    pub fn at<const W: usize>(planes: [Cursor<S>; P], block: usize) -> [Cursor<S>; P] {
        each(planes, |plane| plane.right(W * block))
    }

    /// A row of blocks touches more streams than the CPU follows by itself. So each block asks for
    /// eight blocks' worth of one row, some way ahead.
    #[cfg_attr(optimised, inline(always))]
    fn prefetch<I: CdefIsa, const W: usize, const H: usize>(&self, block: usize) {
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
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn begin<I: CdefIsa, const W: usize, const H: usize>(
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
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn filter_from_tiles<I: CdefKernels, const W: usize, const H: usize>(self) {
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
                    filter_tile::<I, S, W, H, P>(dst, tile, filter, edges, self.depth);
                }
            }
        }
    }
}

/// # Safety
/// The blocks must be valid, and must not overlap.
#[cfg_attr(optimised, inline(always))]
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
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn filter_from_tile<I: CdefKernels, S: Sample, const W: usize, const H: usize>(
    FilterInPlace { block, left, above, below, filter, edges, depth }: FilterInPlace<S>,
) {
    let mut tile = Tile::<I, S, W, H, 1>::new();
    // SAFETY: the caller's duty.
    unsafe {
        let tile = tile.fill([Neighbourhood { above, block, below }], Some(left), edges);
        filter_tile::<I, S, W, H, 1>([block], tile, filter, edges, depth);
    }
}

entries!(
    /// [`CdefKernels::filter_job`], out of line so that the entries share its code.
    ///
    /// # Safety
    /// As for [`Job::new`], with a block of each plane in `Blocks`.
    #[arguments(FilterTile)]
    type FilterTileFn<S, Blocks> = unsafe extern "C" fn(
        dst: Blocks,
        tile: *const S,
        tile_stride: isize,
        filter: CdefFilter,
        edges: CdefEdges,
        depth: BitDepth,
    );
);

/// # Safety
/// As for [`Job::new`].
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_tile<I: CdefKernels, S: Sample, const W: usize, const H: usize, const P: usize>(
    dst: [Cursor<S>; P],
    tile: Cursor<S>,
    filter: CdefFilter,
    edges: CdefEdges,
    depth: BitDepth,
) {
    let step = FilterTile { dst, tile, filter, edges, depth };
    // SAFETY: the caller's duty.
    unsafe { step.call(entry!(I, FilterTile::run::<I, W, H>)) }
}

impl<S: Sample, const P: usize> FilterTile<S, [Cursor<S>; P]> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn run<I: CdefKernels, const W: usize, const H: usize>(self) {
        let Self { dst, tile, filter, edges, depth } = self;
        // SAFETY: the contract of `FilterTileFn`.
        let job = unsafe { Job::<I, S, W, H, P>::new(dst, tile, filter.direction) };
        I::filter_job(job, filter, edges, depth);
    }
}
