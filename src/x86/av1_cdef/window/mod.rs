//! The filter with AVX-512, in strips whose rows are at most 8 bytes.
//!
//! It needs no tile. The block and its border go into registers as [`rows`]. Two neighbouring
//! registers are a *window* onto half a register's worth of the block, whose [`taps`] are byte
//! permutations of it.
//!
//! Edges of `None` are those of a block in the interior, which needs no masks.

mod rows;
mod taps;
mod wide;

use self::rows::Rows;
use self::taps::Taps;
use self::wide::Wide;
use super::pairs::Strengths;
use crate::cpu::{enable, with_features};
use crate::cursor::Cursor;
use crate::standard::av1_cdef::{CdefEdges, CdefFilter};
use crate::vector::av1_cdef::{Neighbourhood, Run};
use crate::vector::{Memory, each, unroll_for};
use crate::x86::level::Avx512;
use crate::x86::vector::{Ymm, Zmm};
use crate::{BitDepth, Sample};

/// # Safety
/// The contract of `CdefFn` in each plane, and the CPU must run AVX-512.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn filter_run<S: Sample, const W: usize, const H: usize, const P: usize>(
    run: Run<S, P>,
) {
    for block in 0..run.count {
        // SAFETY: the caller's duty, for each of the `count` blocks.
        unsafe {
            let Some((filter, edges)) = run.begin::<Avx512, W, H>(block) else { continue };
            let (dst, depth) = (Run::at::<W>(run.dst, block), run.depth);
            let src = Run::at::<W>(run.src, block);
            let blocks = move || {
                let src = each(src, |src| Neighbourhood::in_plane(src, H));
                Blocks::<S, W, H, P> { dst, src, left: None, filter, depth }
            };
            filter_blocks(blocks, edges);
        }
    }
}

/// # Safety
/// The contract of `CdefInPlaceFn`, and the CPU must run AVX-512.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn filter_in_place<S: Sample, const W: usize, const H: usize>(
    src: Neighbourhood<S>,
    left: *const [S; 2],
    filter: CdefFilter,
    edges: CdefEdges,
    depth: BitDepth,
) {
    let blocks = move || Blocks::<S, W, H, 1> {
        dst: [src.block],
        src: [src],
        left: Some(left),
        filter,
        depth,
    };
    // SAFETY: the caller's duty.
    unsafe { filter_blocks(blocks, edges) }
}

/// The blocks come from a closure so that the code for edges, too, knows whether they have a
/// `left`.
///
/// # Safety
/// As for the methods of [`Blocks`].
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_blocks<S: Sample, const W: usize, const H: usize, const P: usize>(
    blocks: impl Fn() -> Blocks<S, W, H, P> + Copy,
    edges: CdefEdges,
) {
    // SAFETY: the caller's duty.
    unsafe { if edges == CdefEdges::ALL { blocks().run(None) } else { at_edge(blocks, edges) } }
}

with_features! {
    Avx512, enable,
    #[inline(never)]
    unsafe fn at_edge<S: Sample, const W: usize, const H: usize, const P: usize>(
        blocks: impl Fn() -> Blocks<S, W, H, P>,
        edges: CdefEdges,
    ) {
        // SAFETY: the caller's duty, and the function has the level's features.
        unsafe { blocks().run(Some(edges)) }
    }
}

/// A block of each plane. Any `left` stands in for the columns before it.
///
/// Every method needs the blocks at `dst` to be writable, those of `src` and their neighbours in
/// `edges` to be readable, the filter to be in range, and the CPU to run AVX-512.
#[derive(Clone, Copy)]
struct Blocks<S, const W: usize, const H: usize, const P: usize> {
    dst: [Cursor<S>; P],
    src: [Neighbourhood<S>; P],
    left: Option<*const [S; 2]>,
    filter: CdefFilter,
    depth: BitDepth,
}

impl<S: Sample, const W: usize, const H: usize, const P: usize> Blocks<S, W, H, P> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn run(&self, edges: Option<CdefEdges>) {
        // SAFETY: the caller's duty.
        unsafe {
            match const { (W * size_of::<S>(), H * P) } {
                (4, 4) => self.choose::<Ymm<Avx512>, 4, 1>(edges),
                (16, _) => self.choose::<Zmm, 4, 2>(edges),
                _ => self.choose::<Zmm, W, 1>(edges),
            }
        }
    }

    /// The block is filtered as `STRIPS` side by side, each `COLUMNS` wide.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn choose<V: Wide, const COLUMNS: usize, const STRIPS: usize>(
        &self,
        edges: Option<CdefEdges>,
    ) {
        // SAFETY: the caller's duty. The strips share out the block's columns.
        unsafe {
            let edges_of = |strip| edges.map(|edges| edges.of_block(strip, STRIPS));
            let src = each(self.src, |src| src.within(edges.unwrap_or(CdefEdges::ALL)));
            let first = Rows::<V, S, COLUMNS, P>::load::<H>(src, self.left, edges_of(0));
            let mut strips = [first; STRIPS];
            if STRIPS == 2 {
                let src = each(src, |src| src.right(COLUMNS));
                strips[1] = Rows::load::<H>(src, None, edges_of(1));
            }
            match (self.filter.primary, self.filter.secondary, edges) {
                (_, 0, None) => self.filter::<V, COLUMNS, STRIPS, true, false>(strips, edges),
                (0, _, None) => self.filter::<V, COLUMNS, STRIPS, false, true>(strips, edges),
                _ => self.filter::<V, COLUMNS, STRIPS, true, true>(strips, edges),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter<
        V: Wide,
        const COLUMNS: usize,
        const STRIPS: usize,
        const PRIMARY: bool,
        const SECONDARY: bool,
    >(
        &self,
        strips: [Rows<V, S, COLUMNS, P>; STRIPS],
        edges: Option<CdefEdges>,
    ) {
        let (Self { dst, filter, depth, .. }, height) =
            (*self, Rows::<V, S, COLUMNS, P>::IN_WINDOW);
        // SAFETY: the caller's duty. The windows share out each strip's rows.
        unsafe {
            let strengths =
                Strengths::<V, S, PRIMARY, SECONDARY>::new(filter, filter.parity::<S>(depth));
            unroll_for!(index in [0, 1, 2, 3] {
                let (strip, window) = (index % STRIPS, index / STRIPS);
                let (x, top) = (strip * COLUMNS, window * height);
                if top < H {
                    let inner = CdefEdges::new([false; 2], [top > 0, top + height < H]);
                    let edges = edges.map(|edges| edges.of_block(strip, STRIPS) | inner);
                    let window = strips[strip].window(window);
                    let taps = Taps::<V, S, COLUMNS, P>::new(window, filter.direction, edges);
                    let result = taps.result(strengths.change(&taps));
                    result.scatter::<S, COLUMNS>(|row| dst[row % P].at(x, top + row / P).pointer);
                }
            });
        }
    }
}
