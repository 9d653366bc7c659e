//! Which function each backend's table holds, and the handle that picks a table.

#[cfg(vector_backends)]
use super::mc_entries;
use super::raw::Table;
use crate::Sample;
#[cfg(neon_backend)]
use crate::aarch64;
use crate::dispatch::{PerBackend, kernels_handle};
use crate::scalar::{self, av1_mc as scalar_mc};
#[cfg(x86_backends)]
use crate::x86;

kernels_handle! {
    /// The AV1 kernels of one backend at one bit depth. Make it once; it is cheap to copy.
    Table, BYTE_TABLES, WORD_TABLES, Ok
}

static BYTE_TABLES: PerBackend<Table<u8>> = tables();
static WORD_TABLES: PerBackend<Table<u16>> = tables();

/// The table of an architecture's kernels, or of one level of them.
macro_rules! table {
    (scalar) => { table!(scalar; scalar_mc) };
    ($arch:ident $(, $level:ident)?) => {
        table!($arch $(, $level)?; mc_entries, $arch::av1_mc$(::$level)?::Tables)
    };
    ($arch:ident $(, $level:ident)?; $mc:ident $(, $paths:ty)?) => {
        Table {
            smooth: $arch::av1_smooth$(::$level)?::smooth::<S, true, true>,
            smooth_v: $arch::av1_smooth$(::$level)?::smooth::<S, true, false>,
            smooth_h: $arch::av1_smooth$(::$level)?::smooth::<S, false, true>,
            put: $mc::put::<S $(, $paths)?>,
            prep: $mc::prep::<S $(, $paths)?>,
            average: $arch::av1_average$(::$level)?::average,
            weighted_average: $arch::av1_average$(::$level)?::weighted_average,
            compound: $mc::compound::<S $(, $paths)?>,
            emulate_edges: $arch::edges$(::$level)?::emulate_edges,
            cdef_direction: $arch::av1_cdef$(::$level)?::direction,
            cdef_directions: $arch::av1_cdef$(::$level)?::directions,
            cdef_8x8: $arch::av1_cdef$(::$level)?::filter::<S, 8, 8>,
            cdef_4x8: $arch::av1_cdef$(::$level)?::filter::<S, 4, 8>,
            cdef_4x4: $arch::av1_cdef$(::$level)?::filter::<S, 4, 4>,
            cdef_chroma_4x4: $arch::av1_cdef$(::$level)?::filter_chroma,
            cdef_in_place_8x8: $arch::av1_cdef$(::$level)?::filter_in_place::<S, 8, 8>,
            cdef_in_place_4x8: $arch::av1_cdef$(::$level)?::filter_in_place::<S, 4, 8>,
            cdef_in_place_4x4: $arch::av1_cdef$(::$level)?::filter_in_place::<S, 4, 4>,
            warp_8x8: $arch::av1_warp$(::$level)?::warp::<S, S>,
            warp_prep_8x8: $arch::av1_warp$(::$level)?::warp::<S, i16>,
        }
    };
}

const fn tables<S: Sample>() -> PerBackend<Table<S>> {
    PerBackend {
        scalar: table!(scalar),
        #[cfg(x86_backends)]
        sse41: table!(x86, sse41),
        #[cfg(x86_backends)]
        avx2: table!(x86, avx2),
        #[cfg(x86_backends)]
        // These two measured no faster with AVX-512.
        avx512: Table {
            emulate_edges: x86::edges::avx2::emulate_edges,
            cdef_direction: x86::av1_cdef::avx2::direction,
            ..table!(x86, avx512)
        },
        #[cfg(neon_backend)]
        neon: table!(aarch64),
    }
}
