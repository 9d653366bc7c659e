//! AV1 CDEF: the entry points. The usual steps are in [`crate::av1::cdef::vector`].
//!
//! Three kernels take over where they are faster: [`window`] with AVX-512, [`packed`] at 10 bits,
//! and [`columns`] for narrow blocks of bytes with AVX2. They add up their taps as [`pairs`].

mod columns;
mod constraint;
mod lanes;
mod packed;
mod pairs;
mod search;
mod width;
mod window;

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};

use super::level::{Level, per_level};
use crate::av1::cdef::vector::{self, Isa, Job, Neighbourhood, Run, Writer};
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
        let job = unsafe { Job::<L, S, W, H, P>::new(dst, tile, filter.direction) };
        // Narrower blocks wait for their tile, and would gain little.
        let is_packed = const { !is_byte::<S>() && W * P == 8 } && depth == BitDepth::Ten;
        if is_packed && edges == CdefEdges::ALL {
            // SAFETY: rows of 8 words make at least 64 bytes.
            unsafe { packed::filter(job, filter) };
        } else {
            job.filter(filter, edges, depth);
        }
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
        let src = Neighbourhood { above, block: Cursor::new(block, block_stride), below };
        // SAFETY: the contract of `CdefInPlaceFn`, and the function has the level's features.
        unsafe {
            if const { L::AVX512 } {
                window::filter_in_place::<S, W, H>(src, left, filter, edges, depth);
            } else if const { size_of::<<L as Isa>::V256>() == 32 && W * size_of::<S>() == 4 } {
                columns::filter_in_place::<S, H>(src, left, filter, edges);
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
            window::filter_run::<S, W, H, P>(run);
        } else {
            run.filter::<L, W, H>();
        }
    }
}
