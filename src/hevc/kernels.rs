//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
#[cfg(x86_backends)]
use super::shuffles::is_small;
use crate::Sample;
#[cfg(neon_backend)]
use crate::aarch64::hevc_intra as neon;
use crate::dispatch::{PerBackend, kernels_handle};
use crate::scalar::hevc_intra as scalar;
#[cfg(x86_backends)]
use crate::x86::hevc_intra::{avx2, avx512, is_permuted, sse41};

kernels_handle! {
    /// The HEVC kernels of one backend at one bit depth. Make it once; it is cheap to copy.
    Table, BYTE_TABLES, WORD_TABLES, Ok
}

static BYTE_TABLES: PerBackend<Table<u8>> = tables();
static WORD_TABLES: PerBackend<Table<u16>> = tables();

macro_rules! by_size {
    ($backend:ident::$kernel:ident) => {
        [
            $backend::$kernel::<S, 4>,
            $backend::$kernel::<S, 8>,
            $backend::$kernel::<S, 16>,
            $backend::$kernel::<S, 32>,
        ]
    };
}

/// The scalar backend's entries for one size: a single function takes every mode.
macro_rules! any_mode {
    ($backend:ident, $side:literal) => {
        [$backend::predict::<S, $side>; 35]
    };
}

/// A vector backend's entries for one size. A function takes a class of modes, named by the first.
#[cfg(vector_backends)]
macro_rules! by_class {
    ($backend:ident, $side:literal) => {
        by_class!($backend, $side, [0, 1, 2, 3, 10, 11, 18, 19, 26, 27, 34])
    };
    ($backend:ident, $side:literal, [$($first:literal),+]) => {
        super::shuffles::tabulate!(35, |mode| {
            let mut entry: super::raw::PredictFn<S> = $backend::predict::<S, $side, 0>;
            $(if mode as isize >= $first {
                entry = by_class!(@entry $backend, $side, $first);
            })+
            entry
        })
    };
    (@entry avx512, $side:literal, $first:literal) => {
        if is_permuted::<S>($side, $first) {
            avx512::predict::<S, $side, $first>
        } else {
            avx2::predict::<S, $side, $first>
        }
    };
    (@entry $backend:ident, $side:literal, $first:literal) => {
        $backend::predict::<S, $side, $first>
    };
}

macro_rules! table {
    ($backend:ident, $modes:ident) => {
        Table {
            gather: by_size!($backend::gather),
            substitute: $backend::substitute,
            filter: by_size!($backend::filter),
            filter_strong: $backend::filter_strong,
            predict: [
                $modes!($backend, 4),
                $modes!($backend, 8),
                $modes!($backend, 16),
                $modes!($backend, 32),
            ],
            all_angles: by_size!($backend::all_angles),
        }
    };
}

const fn tables<S: Sample>() -> PerBackend<Table<S>> {
    PerBackend {
        scalar: table!(scalar, any_mode),
        #[cfg(x86_backends)]
        sse41: table!(sse41, by_class),
        #[cfg(x86_backends)]
        avx2: table!(avx2, by_class),
        #[cfg(x86_backends)]
        avx512: Table {
            predict: [
                by_class!(avx512, 4),
                by_class!(avx512, 8),
                by_class!(avx512, 16),
                by_class!(avx512, 32),
            ],
            all_angles: [
                avx512::all_angles::<S, 4>,
                if is_small::<S>(8) {
                    avx512::all_angles::<S, 8>
                } else {
                    avx2::all_angles::<S, 8>
                },
                avx2::all_angles::<S, 16>,
                avx2::all_angles::<S, 32>,
            ],
            ..table!(avx2, by_class)
        },
        #[cfg(neon_backend)]
        neon: table!(neon, by_class),
    }
}
