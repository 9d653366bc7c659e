//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
use crate::av1::depth::check_depth;
use crate::dispatch::group;
use crate::entry::entry;
use crate::vector::av1_restoration::RestorationKernels;
use crate::{Sample, tables};

group! {
    /// The loop restoration of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::Scalar;
    use crate::scalar::av1_restoration::{self_guided, wiener};
    Table {
        wiener_7: entry!(Scalar, wiener::<S, 7>),
        wiener_5: entry!(Scalar, wiener::<S, 5>),
        self_guided_5x5: entry!(Scalar, self_guided::<S, true, false>),
        self_guided_3x3: entry!(Scalar, self_guided::<S, false, true>),
        self_guided_both: entry!(Scalar, self_guided::<S, true, true>),
    }
}

const fn vector_table<I: RestorationKernels, S: Sample>() -> Table<S> {
    use crate::vector::av1_restoration::{self_guided, wiener};
    Table {
        wiener_7: entry!(I, wiener::<I, S, 7>),
        wiener_5: entry!(I, wiener::<I, S, 5>),
        self_guided_5x5: entry!(I, self_guided::<I::V512, S, true, false>),
        self_guided_3x3: entry!(I, self_guided::<I::V512, S, false, true>),
        self_guided_both: entry!(I, self_guided::<I::V512, S, true, true>),
    }
}

const fn avx512_table<S>(own: Table<S>, _avx2: Table<S>) -> Table<S> {
    own
}
