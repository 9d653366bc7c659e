//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
use crate::av1::depth::check_depth;
use crate::dispatch::group;
use crate::entry::entry;
use crate::vector::av1_scaled::ScaledKernels;
use crate::{Sample, tables};

group! {
    /// The scaled prediction and super-resolution of one backend at one bit depth. Make it once; it
    /// is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::{Scalar, av1_scaled, edges};
    Table {
        put: entry!(Scalar, av1_scaled::put),
        prep: entry!(Scalar, av1_scaled::prep),
        upscale: entry!(Scalar, av1_scaled::upscale),
        emulate_edges: edges::emulate_edges_entry(),
    }
}

const fn vector_table<I: ScaledKernels, S: Sample>() -> Table<S> {
    use crate::vector::{av1_scaled, edges};
    Table {
        put: entry!(I, av1_scaled::put::<I, S>),
        prep: entry!(I, av1_scaled::prep::<I, S>),
        upscale: entry!(I, av1_scaled::upscale::<I::V512, S>),
        emulate_edges: edges::emulate_edges_entry::<I, S>(),
    }
}

const fn avx512_table<S>(own: Table<S>, avx2: Table<S>) -> Table<S> {
    Table { emulate_edges: avx2.emulate_edges, ..own }
}
