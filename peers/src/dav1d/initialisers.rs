//! How dav1d fills its tables.

use std::ffi::{c_int, c_uint, c_void};

use pelkit::{Backend, BitDepth};
use pelkit_dav1d::{Host, Kernels, Table};

use super::symbols;
use crate::av1::cpu_mask;

/// Only some take the depth, but C's calling conventions let a caller pass it to all.
type Initialiser = unsafe extern "C" fn(table: *mut *const c_void, bits: c_int);

/// Passes the tables, each with its name in dav1d's functions, to a macro. `build.rs` has them too.
macro_rules! with_tables {
    ($user:ident) => {
        $user! {
            IntraPrediction "intra_pred", MotionCompensation "mc", Cdef "cdef", InverseTransform "itx",
            LoopFilter "loop_filter", LoopRestoration "loop_restoration", FilmGrain "film_grain"
        }
    };
}
pub(super) use with_tables;

macro_rules! initialisers {
    ($($table:ident $name:literal),+) => {
        /// dav1d's function and its plain C, each for 8 bits and for more.
        fn initialisers(table: Table) -> [[Initialiser; 2]; 2] {
            match table {
                $(Table::$table => [
                    [initialisers!("__real_dav1d" $name 8), initialisers!("__real_dav1d" $name 16)],
                    [initialisers!("c" $name 8), initialisers!("c" $name 16)],
                ],)+
                Table::MotionVectors => [[__real_dav1d_refmvs_dsp_init; 2]; 2],
                Table::PaletteIndices => [[__real_dav1d_pal_dsp_init; 2]; 2],
                _ => unreachable!("dav1d's {table:?} is not listed"),
            }
        }
    };
    ($prefix:literal $name:literal $bits:literal) => {{
        unsafe extern "C" {
            #[link_name = concat!($prefix, "_", $name, "_dsp_init_", $bits, "bpc")]
            fn initialise(table: *mut *const c_void, bits: c_int);
        }
        initialise
    }};
}
with_tables!(initialisers);

unsafe extern "C" {
    fn __real_dav1d_refmvs_dsp_init(table: *mut *const c_void, bits: c_int);
    fn __real_dav1d_pal_dsp_init(table: *mut *const c_void, bits: c_int);
    fn dav1d_init_cpu();
    fn dav1d_set_cpu_flags_mask(mask: c_uint);
}

/// Makes the tables that dav1d builds from now on use nothing above `level`.
pub fn limit_to(level: Backend) {
    // SAFETY: both only set dav1d's own flags, and no decoder is open.
    unsafe {
        dav1d_init_cpu();
        dav1d_set_cpu_flags_mask(cpu_mask(level));
    }
}

/// Fills a table with dav1d's own code at the level of [`limit_to`], or with its C for scalar.
pub fn fill_with_theirs(
    table: Table,
    slots: &mut [*const c_void],
    level: Backend,
    depth: BitDepth,
) {
    assert_eq!(slots.len(), table.slots());
    if table == Table::Symbols {
        return slots.copy_from_slice(&symbols::theirs(level).map(|read| read as *const c_void));
    }
    let by_depth = initialisers(table)[usize::from(level == Backend::Scalar)];
    let initialise = by_depth[usize::from(depth != BitDepth::Eight)];
    // SAFETY: the table has its size.
    unsafe { initialise(slots.as_mut_ptr(), depth.bits() as c_int) }
}

pub fn fill_with_ours(table: Table, slots: &mut [*const c_void], level: Backend, depth: BitDepth) {
    let filled = Kernels::with_backend(depth, level)
        .and_then(|kernels| kernels.for_host(Host::Dav1d).fill(table, slots));
    filled.expect("the level and the table were checked");
}
