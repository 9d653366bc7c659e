//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
use crate::av1::depth::check_depth;
use crate::dispatch::group;
use crate::entry::entry;
use crate::standard::av1_intra::{ABOVE, BOTH, LEFT};
use crate::standard::av1_smooth::SmoothFn;
use crate::vector::av1_intra::IntraKernels;
use crate::vector::av1_smooth::SmoothKernels;
use crate::{Sample, tables};

group! {
    /// The intra prediction of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

/// The table of a module's kernels. Their generic arguments are these, the width, and any others.
macro_rules! table_of {
    ($target:ty, $module:ident::<$($first:ty),+>, $smooth:expr) => {{
        macro_rules! one {
            ($kernel:ident $width:tt []) => { entry!($target, $module::$kernel::<$($first),+, $width>) };
            ($kernel:ident $width:tt [$a:tt]) => { entry!($target, $module::$kernel::<$($first),+, $width, $a>) };
            ($kernel:ident $width:tt [$a:tt $b:tt]) => {
                entry!($target, $module::$kernel::<$($first),+, $width, $a, $b>)
            };
        }
        macro_rules! to_32 {
            ($kernel:ident $others:tt) => {
                [one!($kernel 4 $others), one!($kernel 8 $others), one!($kernel 16 $others), one!($kernel 32 $others)]
            };
        }
        macro_rules! to_64 {
            ($kernel:ident $others:tt) => {{
                let [a, b, c, d] = to_32!($kernel $others);
                [a, b, c, d, one!($kernel 64 $others)]
            }};
        }
        Table {
            fill: to_64!(fill []),
            dc: [to_64!(dc [ABOVE]), to_64!(dc [LEFT]), to_64!(dc [BOTH])],
            vertical: to_64!(vertical []),
            horizontal: to_64!(horizontal []),
            paeth: to_64!(paeth []),
            smooth: $smooth,
            directional: [to_64!(from_above []), to_64!(from_both []), to_64!(from_left [])],
            recursive: to_32!(recursive []),
            luma_detail: [to_32!(luma_detail [0 0]), to_32!(luma_detail [1 0]), to_32!(luma_detail [1 1])],
            chroma_from_luma: [
                to_32!(chroma_from_luma [0]),
                to_32!(chroma_from_luma [ABOVE]),
                to_32!(chroma_from_luma [LEFT]),
                to_32!(chroma_from_luma [BOTH]),
            ],
            palette: to_64!(palette []),
        }
    }};
}

const fn scalar_table<S: Sample>() -> Table<S> {
    use crate::scalar::{Scalar, av1_intra, av1_smooth};
    let smooth: [SmoothFn<S>; 3] = [
        entry!(Scalar, av1_smooth::smooth::<S, true, true>),
        entry!(Scalar, av1_smooth::smooth::<S, true, false>),
        entry!(Scalar, av1_smooth::smooth::<S, false, true>),
    ];
    table_of!(Scalar, av1_intra::<S>, smooth)
}

const fn vector_table<I: IntraKernels + SmoothKernels, S: Sample>() -> Table<S> {
    use crate::vector::av1_intra;
    // These only jump to the kernel for a width, which the first table shares.
    let smooth: [SmoothFn<S>; 3] = [
        entry!(I, I::smooth::<S, true, true>),
        entry!(I, I::smooth::<S, true, false>),
        entry!(I, I::smooth::<S, false, true>),
    ];
    table_of!(I, av1_intra::<I, S>, smooth)
}

const fn avx512_table<S>(own: Table<S>, _avx2: Table<S>) -> Table<S> {
    own
}
