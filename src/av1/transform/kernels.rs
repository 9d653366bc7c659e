//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
use crate::av1::depth::check_depth;
use crate::dispatch::group;
use crate::entry::entry;
use crate::standard::av1_transform::sizes::for_each_size;
use crate::vector::av1_transform::TransformKernels;
use crate::{Sample, tables};

group! {
    /// The inverse transforms of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::{Scalar, av1_transform};
    macro_rules! sized {
        ($width:literal, $height:literal) => {
            entry!(Scalar, av1_transform::transform::<S, $width, $height>)
        };
    }
    Table {
        add_residual: for_each_size!(sized),
        add_lossless: entry!(Scalar, av1_transform::lossless),
    }
}

const fn vector_table<I: TransformKernels, S: Sample>() -> Table<S> {
    use crate::vector::av1_transform;
    macro_rules! sized {
        ($width:literal, $height:literal) => {
            entry!(I, av1_transform::transform::<I, S, $width, $height>)
        };
    }
    Table {
        add_residual: for_each_size!(sized),
        add_lossless: entry!(I, av1_transform::lossless::<I, S>),
    }
}

const fn avx512_table<S>(own: Table<S>, avx2: Table<S>) -> Table<S> {
    // It has no use for more than 128 bits.
    Table { add_lossless: avx2.add_lossless, ..own }
}
