//! Which function each backend's table holds, and the handle that picks a table.

use super::raw::Table;
use crate::av1::depth::check_depth;
use crate::dispatch::group;
use crate::entry::entry;
use crate::standard::av1_intra::{ABOVE, BOTH, LEFT};
use crate::vector::av1_intra::Directional;
use crate::vector::av1_smooth::{SmoothKernels, smooth_entries};
use crate::{Sample, tables};

group! {
    /// The intra prediction of one backend at one bit depth. Make it once; it is cheap to copy.
    pub struct Kernels(Table);
    tables: tables!(scalar_table, vector_table, avx512_table);
    check_depth: check_depth::<S>;
}

/// The table of a module's kernels. Their generic arguments are these, the width, and any others.
macro_rules! table_of {
    ($target:ty, $module:ident::<$($first:ty),+>, $smooth:expr, $directional:expr) => {{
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
            directional: $directional,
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
    macro_rules! zone {
        ($zone:literal) => {
            [
                entry!(Scalar, av1_intra::directional::<S, 4, $zone>),
                entry!(Scalar, av1_intra::directional::<S, 8, $zone>),
                entry!(Scalar, av1_intra::directional::<S, 16, $zone>),
                entry!(Scalar, av1_intra::directional::<S, 32, $zone>),
                entry!(Scalar, av1_intra::directional::<S, 64, $zone>),
            ]
        };
    }
    table_of!(Scalar, av1_intra::<S>, av1_smooth::smooth_entries(), [zone!(0), zone!(1), zone!(2)])
}

const fn vector_table<I: Directional<S> + SmoothKernels, S: Sample>() -> Table<S> {
    use crate::vector::av1_intra;
    table_of!(I, av1_intra::<I, S>, smooth_entries::<I, S>(), I::ENTRIES)
}

/// Where a row is shorter than 512 bits, most modes would be AVX2's code again, or slower.
const fn avx512_table<S>(mut own: Table<S>, avx2: Table<S>) -> Table<S> {
    let mut index = 0;
    while (4 << index) * size_of::<S>() < 64 {
        own.fill[index] = avx2.fill[index];
        own.vertical[index] = avx2.vertical[index];
        own.horizontal[index] = avx2.horizontal[index];
        own.palette[index] = avx2.palette[index];
        let mut form = 0;
        while form < 4 {
            own.chroma_from_luma[form][index] = avx2.chroma_from_luma[form][index];
            if form < 3 {
                own.dc[form][index] = avx2.dc[form][index];
            }
            if form < 3 && (index < 2 || size_of::<S>() == 1) {
                own.luma_detail[form][index] = avx2.luma_detail[form][index];
            }
            form += 1;
        }
        index += 1;
    }
    own
}
