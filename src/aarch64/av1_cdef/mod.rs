//! AV1 CDEF: the entry points. The steps are in [`crate::av1::cdef::vector`].

mod lanes;
mod search;

use self::lanes::Neon;
use crate::av1::cdef::vector::{self, Isa, Job, Neighbourhood, Run, Writer};
use crate::av1::{CdefDirection, CdefEdges, CdefFilter};
use crate::cursor::Cursor;
use crate::{BitDepth, Sample};

impl Isa for Neon {
    type V128 = Self;
    type V256 = Self;
    type V512 = Self;

    const LOADS_IN_PIECES: bool = false;

    #[inline(never)]
    unsafe fn write_tile<S: Sample, const W: usize, const H: usize, const P: usize>(
        writer: &Writer<Self, S, W, H, P>,
        edges: CdefEdges,
    ) {
        // SAFETY: the caller's duty.
        unsafe { writer.write(edges) }
    }

    #[inline(never)]
    unsafe fn filter<S: Sample, const W: usize, const H: usize, const P: usize>(
        dst: [Cursor<S>; P],
        tile: Cursor<S>,
        filter: CdefFilter,
        edges: CdefEdges,
        depth: BitDepth,
    ) {
        // SAFETY: the caller's duty.
        unsafe { Job::<Self, S, W, H, P>::new(dst, tile, filter.direction) }
            .filter(filter, edges, depth);
    }
}

pub(crate) unsafe extern "C" fn direction<S: Sample>(
    src: *const S,
    src_stride: isize,
    variance: *mut u32,
    depth: BitDepth,
) -> u32 {
    // SAFETY: the contract of `CdefDirectionFn`.
    unsafe {
        let found = search::one(Cursor::new(src, src_stride), depth);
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
    for block in 0..count {
        // SAFETY: the contract of `CdefDirectionsFn`.
        unsafe { results.add(block).write(search::one(src.right(8 * block), depth)) };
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
    // SAFETY: the contract of `CdefFn`.
    unsafe { Run { dst, src, filters, count, edges, depth }.filter::<Neon, W, H>() }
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
    // SAFETY: the contract of `CdefChromaFn`.
    unsafe { Run { dst, src, filters, count, edges, depth }.filter::<Neon, 4, 4>() }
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
    // SAFETY: the contract of `CdefInPlaceFn`.
    unsafe { vector::filter_in_place::<Neon, S, W, H>(src, left, filter, edges, depth) }
}
