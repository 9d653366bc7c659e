//! AV1 CDEF. The usual steps are in [`crate::vector::av1_cdef`].
//!
//! Three kernels take over where they are faster: [`window`] with AVX-512, [`packed`] at 10 bits,
//! and [`columns`] for narrow blocks of bytes with AVX2. They add up their taps as [`pairs`].

mod columns;
mod constraint;
mod operations;
mod packed;
mod pairs;
mod search;
mod window;

use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_cdef::{
    CdefDirection, CdefEdges, CdefFilter, FilterInPlace, FindDirections,
};
use crate::vector::av1_cdef::{CdefIsa, CdefKernels, Job, Neighbourhood, Run, filter_from_tile};
use crate::x86::vector::Level;
use crate::{BitDepth, Sample};

impl<L: Level> CdefIsa for L {
    const LOADS_IN_PIECES: bool = true;
}

impl<L: Level> CdefKernels for L {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn search<S: Sample>(src: Cursor<S>, depth: BitDepth) -> CdefDirection {
        // SAFETY: the caller's duty.
        unsafe { search::one::<L, S>(src, depth) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn search_run<S: Sample>(
        FindDirections { results, src, count, depth }: FindDirections<S>,
    ) {
        // SAFETY: the contract of `CdefDirectionsFn`.
        unsafe {
            let mut done = 0;
            if const { L::AVX512 } {
                done = search::several::<L::V512, S>(results, src, done..count, depth);
            }
            done = search::several::<L::V256, S>(results, src, done..count, depth);
            if const { size_of::<L::V256>() > 16 } && done < count {
                results.add(done).write(search::one::<L, S>(src.right(8 * done), depth));
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter_run<S: Sample, const W: usize, const H: usize, const P: usize>(
        run: Run<S, P>,
    ) {
        // SAFETY: the contract of `CdefFn` in each plane.
        unsafe {
            // Along a run, words are faster from tiles.
            if const { L::AVX512 && is_byte::<S>() } {
                window::filter_run::<S, W, H, P>(run);
            } else {
                run.filter_from_tiles::<L, W, H>();
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter_in_place<S: Sample, const W: usize, const H: usize>(
        arguments: FilterInPlace<S>,
    ) {
        let FilterInPlace { block, left, above, below, filter, edges, depth } = arguments;
        let src = Neighbourhood { above, block, below };
        // SAFETY: the contract of `CdefInPlaceFn`.
        unsafe {
            if const { L::AVX512 } {
                window::filter_in_place::<S, W, H>(src, left, filter, edges, depth);
            } else if const { size_of::<L::V256>() == 32 && W * size_of::<S>() == 4 } {
                columns::filter_in_place::<S, H>(src, left, filter, edges);
            } else {
                filter_from_tile::<L, S, W, H>(arguments);
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn filter_job<S: Sample, const W: usize, const H: usize, const P: usize>(
        job: Job<L, S, W, H, P>,
        filter: CdefFilter,
        edges: CdefEdges,
        depth: BitDepth,
    ) {
        // Narrower blocks wait for their tile, and would gain little.
        let is_packed = const { !is_byte::<S>() && W * P == 8 } && depth == BitDepth::Ten;
        if is_packed && edges == CdefEdges::ALL {
            // SAFETY: rows of 8 words make at least 64 bytes.
            unsafe { packed::filter(job, filter) };
        } else {
            job.filter(filter, edges, depth);
        }
    }
}
