//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
use crate::av1::depth::check_depth;
use crate::dispatch::group;
use crate::entry::entry;
use crate::vector::av1_grain::GrainKernels;
use crate::{Sample, tables};

group! {
    /// The film grain kernels of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::Scalar;
    use crate::scalar::av1_grain::{noise, template};
    Table {
        make_template: entry!(Scalar, template),
        luma_noise: entry!(Scalar, noise::<S, false, 0, 0>),
        chroma_noise: [
            entry!(Scalar, noise::<S, true, 1, 1>),
            entry!(Scalar, noise::<S, true, 1, 0>),
            entry!(Scalar, noise::<S, true, 0, 0>),
        ],
    }
}

const fn vector_table<I: GrainKernels, S: Sample>() -> Table<S> {
    use crate::vector::av1_grain::{noise, template};
    Table {
        make_template: entry!(I, template::<I, S>),
        luma_noise: entry!(I, noise::<I, S, false, 0, 0>),
        chroma_noise: [
            entry!(I, noise::<I, S, true, 1, 1>),
            entry!(I, noise::<I, S, true, 1, 0>),
            entry!(I, noise::<I, S, true, 0, 0>),
        ],
    }
}

const fn avx512_table<S>(own: Table<S>, avx2: Table<S>) -> Table<S> {
    // A template's time is in its serial steps.
    Table { make_template: avx2.make_template, ..own }
}
