//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
use crate::av1::depth::check_depth;
use crate::dispatch::group;
use crate::entry::entry;
use crate::vector::av1_deblock::{DeblockKernels, line_entry};
use crate::{Sample, tables};

group! {
    /// The deblocking filters of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::Scalar;
    use crate::scalar::av1_deblock::line;
    Table {
        luma: [entry!(Scalar, line::<S, true, true>), entry!(Scalar, line::<S, false, true>)],
        chroma: [entry!(Scalar, line::<S, true, false>), entry!(Scalar, line::<S, false, false>)],
    }
}

const fn vector_table<I: DeblockKernels, S: Sample>() -> Table<S> {
    Table {
        luma: [line_entry::<I, S, true, true>(), line_entry::<I, S, false, true>()],
        chroma: [line_entry::<I, S, true, false>(), line_entry::<I, S, false, false>()],
    }
}

const fn avx512_table<S>(own: Table<S>, avx2: Table<S>) -> Table<S> {
    // It has no use for more than 256 bits or 16 registers.
    Table { chroma: [avx2.chroma[0], own.chroma[1]], ..own }
}
