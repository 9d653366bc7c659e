//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
#[cfg(neon_backend)]
use crate::aarch64;
use crate::dispatch::{PerBackend, kernels_handle};
#[cfg(x86_backends)]
use crate::x86;
use crate::{BitDepth, Error, Sample, scalar};

kernels_handle! {
    /// The AVS3 kernels of one backend at one bit depth. Make it once; it is cheap to copy.
    Table, BYTE_TABLES, WORD_TABLES, check_depth
}

fn check_depth(depth: BitDepth) -> Result<BitDepth, Error> {
    match depth {
        BitDepth::Eight | BitDepth::Ten => Ok(depth),
        _ => Err(Error::BitDepth { bits: depth.bits(), expected: "8 or 10 for AVS3" }),
    }
}

static BYTE_TABLES: PerBackend<Table<u8>> = tables();
static WORD_TABLES: PerBackend<Table<u16>> = tables();

/// The table of an architecture's kernels, or of one level of them.
macro_rules! table {
    ($arch:ident $(, $level:ident)?) => {
        Table {
            put: $arch::avs3_bio$(::$level)?::put::<S, false>,
            put_average: $arch::avs3_bio$(::$level)?::put::<S, true>,
            bio: $arch::avs3_bio$(::$level)?::bio,
            gradients: $arch::avs3_bio$(::$level)?::gradients,
            refine: $arch::avs3_bio$(::$level)?::refine,
            emulate_edges: $arch::edges$(::$level)?::emulate_edges,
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
        avx512: Table {
            // These measured no faster with AVX-512.
            put: x86::avs3_bio::avx2::put::<S, false>,
            put_average: x86::avs3_bio::avx2::put::<S, true>,
            emulate_edges: x86::edges::avx2::emulate_edges,
            ..table!(x86, avx512)
        },
        #[cfg(neon_backend)]
        neon: table!(aarch64),
    }
}
