//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::{DifferenceFn, MaskedFn, Table};
use crate::av1::depth::check_depth;
use crate::dispatch::group;
use crate::entry::entry;
use crate::sample::is_byte;
use crate::scalar::{Scalar, av1_blend as scalar};
use crate::standard::av1_blend::{Difference, Masked};
use crate::vector::av1_blend::{self as vector, BlendKernels, Halves, Run, Two};
use crate::vector::{Layout, inlined};
use crate::{Sample, tables};

group! {
    /// The blends of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

const fn scalar_table<S: Sample>() -> Table<S> {
    macro_rules! shared {
        ($kernel:expr, $($width:literal)+) => { [$(entry!(Scalar, |block| $kernel(block, $width))),+] };
    }
    macro_rules! each {
        ($kernel:ident, $($width:literal)+) => { [$(entry!(Scalar, scalar::$kernel::<S, $width>)),+] };
    }
    Table {
        masked: shared!(scalar::masked::<S>, 4 8 16 32 64 128),
        difference_444: shared!(scalar::difference::<S, 0, 0>, 4 8 16 32 64 128),
        difference_422: shared!(scalar::difference::<S, 1, 0>, 4 8 16 32 64 128),
        difference_420: shared!(scalar::difference::<S, 1, 1>, 4 8 16 32 64 128),
        inter_intra: shared!(scalar::inter_intra::<S>, 4 8 16 32),
        overlap_above: shared!(scalar::overlap_above::<S>, 2 4 8 16 32 64 128),
        overlap_left: each!(overlap_left, 2 4 8 16 32),
    }
}

/// The entries of a compound blend. A block may have only 4 rows, which limits the narrow widths' vectors.
macro_rules! compound_widths {
    ($entry:ident, $arguments:ident $(, $constant:ident)*) => {{
        let (has_256, has_512) = (I::V256::BYTES == 32, I::V512::BYTES == 64);
        [
            match has_256 {
                true => $entry::<I, Halves<I::V256>, S, 4 $(, $constant)*>(),
                false => $entry::<I, Two<I::V128>, S, 4 $(, $constant)*>(),
            },
            match has_512 {
                true => entry!(I, inlined(
                    #[cfg_attr(optimised, inline(always))]
                    // For bytes, the addresses of 8 rows cost more than the wider runs save.
                    |block: $arguments<S>| match block.parameters.height % 8 {
                        0 if !is_byte::<S>() => vector::$entry::<Two<I::V512>, S, 8 $(, $constant)*>(block),
                        _ => vector::$entry::<Halves<I::V512>, S, 8 $(, $constant)*>(block),
                    }
                )),
                false => $entry::<I, Two<I::V256>, S, 8 $(, $constant)*>(),
            },
            $entry::<I, Two<I::V512>, S, 16 $(, $constant)*>(),
            $entry::<I, Two<I::V512>, S, 32 $(, $constant)*>(),
            $entry::<I, Two<I::V512>, S, 64 $(, $constant)*>(),
            $entry::<I, Two<I::V512>, S, 128 $(, $constant)*>(),
        ]
    }};
}

const fn masked<I: BlendKernels, R: Run, S: Sample, const W: usize>() -> MaskedFn<S> {
    entry!(I, vector::masked::<R, S, W>)
}

const fn difference<
    I: BlendKernels,
    R: Run,
    S: Sample,
    const W: usize,
    const X: usize,
    const Y: usize,
>() -> DifferenceFn<S> {
    entry!(I, vector::difference::<R, S, W, X, Y>)
}

const fn differences<I: BlendKernels, S: Sample, const X: usize, const Y: usize>()
-> [DifferenceFn<S>; 6] {
    compound_widths!(difference, Difference, X, Y)
}

const fn vector_table<I: BlendKernels, S: Sample>() -> Table<S> {
    /// For each width, the vector and the rows of a step: for bytes, and for words.
    macro_rules! in_place {
        ($kernel:ident: $($width:literal => $bytes:ident $byte_rows:literal, $words:ident $word_rows:literal;)+) => {
            [$(match is_byte::<S>() {
                true => entry!(I, vector::$kernel::<I::$bytes, S, $width, $byte_rows>),
                false => entry!(I, vector::$kernel::<I::$words, S, $width, $word_rows>),
            }),+]
        };
    }
    Table {
        masked: compound_widths!(masked, Masked),
        difference_444: differences::<I, S, 0, 0>(),
        difference_422: differences::<I, S, 1, 0>(),
        difference_420: differences::<I, S, 1, 1>(),
        inter_intra: in_place! { inter_intra:
            4 => V128 4, V128 4;
            8 => V128 4, V256 4;
            16 => V256 4, V256 4;
            32 => V256 2, V512 2;
        },
        overlap_above: in_place! { overlap_above:
            2 => V128 2, V128 2;
            4 => V128 2, V128 2;
            8 => V128 2, V128 2;
            16 => V256 2, V256 2;
            32 => V256 2, V512 2;
            64 => V512 2, V512 1;
            128 => V512 1, V512 1;
        },
        overlap_left: in_place! { overlap_left:
            2 => V128 2, V128 2;
            4 => V128 2, V128 2;
            8 => V128 2, V128 2;
            16 => V256 2, V256 2;
            32 => V256 2, V256 2;
        },
    }
}

/// Narrow blends in place have no use for 512 bits, and an overlap from the left is slower with them.
const fn avx512_table<S>(mut own: Table<S>, avx2: Table<S>) -> Table<S> {
    own.overlap_left = avx2.overlap_left;
    own.overlap_above.split_at_mut(4).0.copy_from_slice(avx2.overlap_above.split_at(4).0);
    own.inter_intra.split_at_mut(3).0.copy_from_slice(avx2.inter_intra.split_at(3).0);
    own
}
