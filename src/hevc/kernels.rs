//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::{PredictFn, Table};
use crate::dispatch::group;
use crate::entry::entry;
use crate::sample::is_byte;
use crate::vector::hevc_intra::IntraKernels;
use crate::vector::hevc_intra::shuffles::{is_permuted, is_small};
use crate::vector::tabulate;
use crate::{BitDepth, Error, Sample, tables};

group! {
    /// The HEVC kernels of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

/// `u16` takes every depth, since many decoders keep even 8 bits in it.
fn check_depth<S: Sample>(depth: BitDepth) -> Result<BitDepth, Error> {
    if is_byte::<S>() { depth.check_stored_as::<S>() } else { Ok(depth) }
}

/// An array of an expression, with `$side` as each side of a block.
macro_rules! by_size {
    (|$side:ident| $value:expr) => { by_size!($side, $value, 4 8 16 32) };
    ($side:ident, $value:expr, $($each:literal)+) => { [$({ const $side: usize = $each; $value }),+] };
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::{Scalar, hevc_intra};
    Table {
        gather: by_size!(|N| entry!(Scalar, hevc_intra::gather::<S, N>)),
        substitute: entry!(Scalar, hevc_intra::substitute),
        filter: by_size!(|N| entry!(Scalar, hevc_intra::filter::<S, N>)),
        filter_strong: entry!(Scalar, hevc_intra::filter_strong),
        predict: by_size!(|N| [entry!(Scalar, hevc_intra::predict::<S, N>); 35]),
        all_angles: by_size!(|N| entry!(Scalar, hevc_intra::all_angles::<S, N>)),
    }
}

const fn vector_table<I: IntraKernels, S: Sample>() -> Table<S> {
    use crate::vector::hevc_intra::{filter_entry, filter_strong, gather};
    Table {
        gather: by_size!(|N| entry!(I, gather::gather::<I, S, N>)),
        substitute: gather::substitute_entry::<I, S>(),
        filter: by_size!(|N| filter_entry::<I, S, N>()),
        filter_strong: entry!(I, filter_strong::<I, S>),
        predict: by_size!(|N| tabulate!(35, |mode| predictor::<I, S, N>(mode))),
        all_angles: by_size!(|N| entry!(I, I::all_angles::<S, N>)),
    }
}

/// The entry of a mode's class.
const fn predictor<I: IntraKernels, S: Sample, const N: usize>(mode: usize) -> PredictFn<S> {
    match mode {
        0 => entry!(I, I::predict::<S, N, 0>),
        1 => entry!(I, I::predict::<S, N, 1>),
        2 => entry!(I, I::predict::<S, N, 2>),
        3..10 => entry!(I, I::predict::<S, N, 3>),
        10 => entry!(I, I::predict::<S, N, 10>),
        11..18 => entry!(I, I::predict::<S, N, 11>),
        18 => entry!(I, I::predict::<S, N, 18>),
        19..26 => entry!(I, I::predict::<S, N, 19>),
        26 => entry!(I, I::predict::<S, N, 26>),
        27..34 => entry!(I, I::predict::<S, N, 27>),
        _ => entry!(I, I::predict::<S, N, 34>),
    }
}

const fn avx512_table<S: Copy>(own: Table<S>, avx2: Table<S>) -> Table<S> {
    // The others measured no faster with AVX-512.
    Table {
        predict: tabulate!(4, |size| tabulate!(35, |mode| {
            if is_permuted::<S>(4 << size, mode as u32) { own } else { avx2 }.predict[size][mode]
        })),
        all_angles: tabulate!(4, |size| {
            if is_small::<S>(4 << size) { own } else { avx2 }.all_angles[size]
        }),
        ..avx2
    }
}
