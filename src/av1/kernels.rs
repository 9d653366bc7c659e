//! Which function each backend's table holds, and the handle that picks a table.

use super::depth::check_depth;
use super::raw::Table;
use crate::dispatch::group;
use crate::entry::entry;
use crate::vector::av1_average::{AverageKernels, weighted_average_entry};
use crate::vector::av1_cdef::CdefKernels;
use crate::vector::av1_mc::entries::{Paths, compound_entry, prep, put};
use crate::vector::av1_smooth::{SmoothKernels, smooth_entries};
use crate::vector::av1_warp::{WarpKernels, warp_entry};
use crate::{Sample, tables};

group! {
    /// The AV1 kernels of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::{Scalar, av1_average, av1_cdef, av1_mc, av1_smooth, av1_warp, edges};
    let [smooth, smooth_v, smooth_h] = av1_smooth::smooth_entries();
    Table {
        smooth,
        smooth_v,
        smooth_h,
        put: entry!(Scalar, av1_mc::put),
        prep: entry!(Scalar, av1_mc::prep),
        average: entry!(Scalar, av1_average::average),
        weighted_average: entry!(Scalar, av1_average::weighted_average),
        compound: entry!(Scalar, av1_mc::compound),
        emulate_edges: edges::emulate_edges_entry(),
        cdef_direction: entry!(Scalar, av1_cdef::direction),
        cdef_directions: entry!(Scalar, av1_cdef::directions),
        cdef_8x8: entry!(Scalar, av1_cdef::filter::<S, 8, 8>),
        cdef_4x8: entry!(Scalar, av1_cdef::filter::<S, 4, 8>),
        cdef_4x4: entry!(Scalar, av1_cdef::filter::<S, 4, 4>),
        cdef_chroma_4x4: entry!(Scalar, av1_cdef::filter_chroma),
        cdef_in_place_8x8: entry!(Scalar, av1_cdef::filter_in_place::<S, 8, 8>),
        cdef_in_place_4x8: entry!(Scalar, av1_cdef::filter_in_place::<S, 4, 8>),
        cdef_in_place_4x4: entry!(Scalar, av1_cdef::filter_in_place::<S, 4, 4>),
        warp_8x8: entry!(Scalar, av1_warp::warp),
        warp_prep_8x8: entry!(Scalar, av1_warp::warp),
    }
}

const fn vector_table<I, S: Sample>() -> Table<S>
where
    I: SmoothKernels + Paths<S> + AverageKernels + CdefKernels + WarpKernels,
{
    use crate::vector::{av1_cdef, edges};
    let [smooth, smooth_v, smooth_h] = smooth_entries::<I, S>();
    Table {
        smooth,
        smooth_v,
        smooth_h,
        put: entry!(I, put::<I, S>),
        prep: entry!(I, prep::<I, S>),
        average: entry!(I, I::average),
        weighted_average: weighted_average_entry::<I, S>(),
        compound: compound_entry::<I, S>(),
        emulate_edges: edges::emulate_edges_entry::<I, S>(),
        cdef_direction: entry!(I, av1_cdef::direction::<I, S>),
        cdef_directions: entry!(I, I::search_run),
        cdef_8x8: entry!(I, av1_cdef::filter::<I, S, 8, 8>),
        cdef_4x8: entry!(I, av1_cdef::filter::<I, S, 4, 8>),
        cdef_4x4: entry!(I, av1_cdef::filter::<I, S, 4, 4>),
        cdef_chroma_4x4: entry!(I, av1_cdef::filter_chroma::<I, S>),
        cdef_in_place_8x8: entry!(I, I::filter_in_place::<S, 8, 8>),
        cdef_in_place_4x8: entry!(I, I::filter_in_place::<S, 4, 8>),
        cdef_in_place_4x4: entry!(I, I::filter_in_place::<S, 4, 4>),
        warp_8x8: warp_entry::<I, S, S>(),
        warp_prep_8x8: warp_entry::<I, S, i16>(),
    }
}

const fn avx512_table<S>(own: Table<S>, avx2: Table<S>) -> Table<S> {
    // These two measured no faster with AVX-512.
    Table { emulate_edges: avx2.emulate_edges, cdef_direction: avx2.cdef_direction, ..own }
}
