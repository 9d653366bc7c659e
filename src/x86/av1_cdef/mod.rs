//! AV1 CDEF: the entry points. The steps are in [`crate::av1::cdef::vector`], but for
//! AVX-512's [`window`].

mod lanes;
mod search;
mod width;
mod window;

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use super::level::{Level, per_level};
use crate::av1::cdef::vector::filter::filter_tile;
use crate::av1::cdef::vector::{self, Isa, Neighbourhood, Run, Writer};
use crate::av1::{CdefDirection, CdefEdges, CdefFilter};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::{BitDepth, Sample};

per_level! {
    plain {
        impl Isa for L {
            type V128 = <L as Level>::V128;
            type V256 = <L as Level>::V256;
            type V512 = <L as Level>::V512;

            const LOADS_IN_PIECES: bool = true;

            #[inline(always)]
            fn prefetch<S>(line: *const S) {
                // SAFETY: SSE is in the baseline, and a prefetch of any address is harmless.
                unsafe { _mm_prefetch::<_MM_HINT_T0>(line.cast()) }
            }

            #[inline(always)]
            unsafe fn write_tile<S: Sample, const W: usize, const H: usize, const P: usize>(
                writer: &Writer<L, S, W, H, P>,
                edges: CdefEdges,
            ) {
                // SAFETY: the caller's duty.
                unsafe { shared_write(writer, edges) }
            }

            #[inline(always)]
            unsafe fn filter<S: Sample, const W: usize, const H: usize, const P: usize>(
                dst: [Cursor<S>; P],
                tile: Cursor<S>,
                filter: CdefFilter,
                edges: CdefEdges,
                depth: BitDepth,
            ) {
                // SAFETY: the caller's duty.
                unsafe { shared_filter::<S, W, H, P>(dst, tile, filter, edges, depth) }
            }
        }
    }

    #[inline(never)]
    unsafe fn shared_write<S: Sample, const W: usize, const H: usize, const P: usize>(
        writer: &Writer<L, S, W, H, P>,
        edges: CdefEdges,
    ) {
        // SAFETY: the caller's duty, and the function has the level's features.
        unsafe { writer.write(edges) }
    }

    #[inline(never)]
    unsafe fn shared_filter<S: Sample, const W: usize, const H: usize, const P: usize>(
        dst: [Cursor<S>; P],
        tile: Cursor<S>,
        filter: CdefFilter,
        edges: CdefEdges,
        depth: BitDepth,
    ) {
        // SAFETY: the caller's duty, and the function has the level's features.
        unsafe { filter_tile::<L, S, W, H, P>(dst, tile, filter, edges, depth) }
    }

    pub(crate) unsafe extern "C" fn direction<S: Sample>(
        src: *const S,
        src_stride: isize,
        variance: *mut u32,
        depth: BitDepth,
    ) -> u32 {
        // SAFETY: the contract of `CdefDirectionFn`, and the function has the level's features.
        unsafe {
            let found = search::one::<L, S>(Cursor::new(src, src_stride), depth);
            variance.write(found.variance);
            found.direction
        }
    }

    pub(crate) unsafe extern "C" fn directions<S: Sample>(
        results: *mut CdefDirection,
        src: *const S,
        src_stride: isize,
        count: usize,
        depth: BitDepth,
    ) {
        let src = Cursor::new(src, src_stride);
        // SAFETY: the contract of `CdefDirectionsFn`, and the function has the level's features.
        unsafe {
            let mut done = 0;
            if const { L::AVX512 } {
                done = search::several::<<L as Isa>::V512, S>(results, src, done..count, depth);
            }
            done = search::several::<<L as Isa>::V256, S>(results, src, done..count, depth);
            if const { size_of::<<L as Isa>::V256>() > 16 } && done < count {
                results.add(done).write(search::one::<L, S>(src.right(8 * done), depth));
            }
        }
    }

    pub(crate) unsafe extern "C" fn filter<S: Sample, const W: usize, const H: usize>(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        filters: *const CdefFilter,
        count: usize,
        edges: CdefEdges,
        depth: BitDepth,
    ) {
        let (dst, src) = ([Cursor::new(dst, dst_stride)], [Cursor::new(src, src_stride)]);
        // SAFETY: the contract of `CdefFn`, and the function has the level's features.
        unsafe { filter_run::<L, S, W, H, 1>(Run { dst, src, filters, count, edges, depth }) }
    }

    pub(crate) unsafe extern "C" fn filter_chroma<S: Sample>(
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
    ) {
        let dst = [Cursor::new(dst_u, dst_u_stride), Cursor::new(dst_v, dst_v_stride)];
        let src = [Cursor::new(src_u, src_u_stride), Cursor::new(src_v, src_v_stride)];
        // SAFETY: the contract of `CdefChromaFn`, and the function has the level's features.
        unsafe { filter_run::<L, S, 4, 4, 2>(Run { dst, src, filters, count, edges, depth }) }
    }

    pub(crate) unsafe extern "C" fn filter_in_place<S: Sample, const W: usize, const H: usize>(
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
    ) {
        let (above, below) = (Cursor::new(above, above_stride), Cursor::new(below, below_stride));
        let block = Cursor::new(block, block_stride);
        let src = Neighbourhood::new(above, block, below, edges);
        // SAFETY: the contract of `CdefInPlaceFn`, and the function has the level's features.
        unsafe {
            if const { L::AVX512 && W * size_of::<S>() <= 8 } {
                window::filter::<S, W, H, 1>([block], [src], Some(left), filter, edges, depth);
            } else {
                vector::filter_in_place::<L, S, W, H>(src, left, filter, edges, depth);
            }
        }
    }
}

/// # Safety
/// The contract of `CdefFn` in each plane, and the CPU must run `L`.
#[inline(always)]
unsafe fn filter_run<L: Level + Isa, S: Sample, const W: usize, const H: usize, const P: usize>(
    run: Run<S, P>,
) {
    // SAFETY: the caller's duty.
    unsafe {
        // Along a run, words are faster from tiles.
        if const { L::AVX512 && is_byte::<S>() } {
            for block in 0..run.count {
                let Some((filter, edges)) = run.begin::<L, W, H>(block) else { continue };
                let (dst, src) = (Run::at::<W>(run.dst, block), Run::at::<W>(run.src, block));
                let src = src.map(|src| Neighbourhood::in_plane(src, H, edges));
                window::filter::<S, W, H, P>(dst, src, None, filter, edges, run.depth);
            }
        } else {
            run.filter::<L, W, H>();
        }
    }
}
