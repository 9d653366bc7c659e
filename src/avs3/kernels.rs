//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
use crate::dispatch::group;
use crate::entry::entry;
use crate::vector::avs3_bio::BioKernels;
use crate::{BitDepth, Error, Sample, tables};

group! {
    /// The AVS3 kernels of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

fn check_depth<S: Sample>(depth: BitDepth) -> Result<BitDepth, Error> {
    match depth {
        BitDepth::Eight | BitDepth::Ten => depth.check_stored_as::<S>(),
        _ => Err(Error::BitDepth { bits: depth.bits(), expected: "8 or 10 for AVS3" }),
    }
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::{Scalar, avs3_bio, edges};
    let (gradients, refine) = avs3_bio::steps();
    Table {
        put: entry!(Scalar, avs3_bio::put::<S, false>),
        put_average: entry!(Scalar, avs3_bio::put::<S, true>),
        bio: entry!(Scalar, avs3_bio::bio),
        gradients,
        refine,
        emulate_edges: edges::emulate_edges_entry(),
    }
}

const fn vector_table<I: BioKernels, S: Sample>() -> Table<S> {
    use crate::vector::{avs3_bio, edges};
    Table {
        put: entry!(I, avs3_bio::put::<I, S, false>),
        put_average: entry!(I, avs3_bio::put::<I, S, true>),
        bio: avs3_bio::bio_entry::<I, S>(),
        gradients: avs3_bio::gradients_entry::<I, S>(),
        refine: avs3_bio::refine_entry::<I, S>(),
        emulate_edges: edges::emulate_edges_entry::<I, S>(),
    }
}

const fn avx512_table<S>(own: Table<S>, avx2: Table<S>) -> Table<S> {
    // The others measured no faster with AVX-512.
    Table { bio: own.bio, gradients: own.gradients, refine: own.refine, ..avx2 }
}
