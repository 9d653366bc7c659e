//! dav1d's tables of kernels, as the headers of version 1.4.3 lay them out.
//!
//! Strides are in bytes. The 8-bit functions lack the last argument, the largest sample; C calling
//! conventions let a caller pass it anyway.

use std::ffi::{c_int, c_uint, c_void};

use pelkit::av1::Filter;
use pelkit_catalogue::Buffer;
use pelkit_catalogue::av1_mc::FilterPair;
use pelkit_dav1d::Table;

use super::initialisers::{fill_with_ours, fill_with_theirs, limit_to};
use super::symbols::SymbolTable;
use crate::entrant::Entrant;

type Int = c_int;
type Unused = *const c_void;

pub type Put<S> = unsafe extern "C" fn(*mut S, isize, *const S, isize, Int, Int, Int, Int, Int);
pub type Prep<S> = unsafe extern "C" fn(*mut i16, *const S, isize, Int, Int, Int, Int, Int);
pub type Intra<S> = unsafe extern "C" fn(*mut S, isize, *const S, Int, Int, Int, Int, Int, Int);
pub type CdefFilter<S> = unsafe extern "C" fn(
    *mut S,
    isize,
    *const [S; 2],
    *const S,
    *const S,
    Int,
    Int,
    Int,
    Int,
    c_uint,
    Int,
);

#[repr(C)]
pub struct McTable<S> {
    pub put: [Put<S>; 10],
    put_scaled: [Unused; 10],
    pub prep: [Prep<S>; 10],
    prep_scaled: [Unused; 10],
    pub average: unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, Int, Int, Int),
    pub weighted_average:
        unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, Int, Int, Int, Int),
    masks_and_blends: [Unused; 7],
    pub warp_put: unsafe extern "C" fn(*mut S, isize, *const S, isize, *const i16, Int, Int, Int),
    /// Its intermediate's stride counts elements.
    pub warp_prep:
        unsafe extern "C" fn(*mut i16, isize, *const S, isize, *const i16, Int, Int, Int),
    pub emulate_edges: unsafe extern "C" fn(
        isize,
        isize,
        isize,
        isize,
        isize,
        isize,
        *mut S,
        isize,
        *const S,
        isize,
    ),
    resize: Unused,
}

#[repr(C)]
pub struct IntraTable<S> {
    earlier_modes: [Unused; 9],
    /// Both directions, vertical, horizontal.
    pub smooth: [Intra<S>; 3],
    later_modes_and_tools: [Unused; 12],
}

#[repr(C)]
pub struct CdefTable<S> {
    pub direction: unsafe extern "C" fn(*const S, isize, *mut c_uint, Int) -> Int,
    /// 8x8, 4x8, 4x4.
    pub filter: [CdefFilter<S>; 3],
}

macro_rules! constructors {
    ($($layout:ident: $table:ident),+) => {$(
        impl<S> $layout<S> {
            pub fn new(entrant: Entrant) -> Self {
                // SAFETY: the struct is that table's layout.
                unsafe { filled(Table::$table, entrant) }
            }
        }
    )+};
}
constructors!(McTable: MotionCompensation, IntraTable: IntraPrediction, CdefTable: Cdef);

pub fn symbol_table(entrant: Entrant) -> SymbolTable {
    // SAFETY: the array is that table's layout.
    unsafe { filled(Table::Symbols, entrant) }
}

/// # Safety
/// `T` must be the table's layout, with no function pointer in a slot that the entrant leaves null.
pub(super) unsafe fn filled<T>(table: Table, Entrant { is_ours, backend, depth }: Entrant) -> T {
    let mut slots = vec![std::ptr::null(); table.slots()];
    assert_eq!(size_of_val(&slots[..]), size_of::<T>());
    limit_to(backend);
    let fill = if is_ours { fill_with_ours } else { fill_with_theirs };
    fill(table, &mut slots, backend, depth);
    // SAFETY: the caller's duty.
    unsafe { slots.as_ptr().cast::<T>().read() }
}

/// The filters of each entry of [`McTable::put`] and [`McTable::prep`].
const FILTER_PAIRS: [FilterPair; 10] = {
    use Filter::{Regular, Sharp, Smooth};
    [
        Some((Regular, Regular)),
        Some((Regular, Smooth)),
        Some((Regular, Sharp)),
        Some((Sharp, Regular)),
        Some((Sharp, Smooth)),
        Some((Sharp, Sharp)),
        Some((Smooth, Regular)),
        Some((Smooth, Smooth)),
        Some((Smooth, Sharp)),
        None,
    ]
};

pub fn filter_index(pair: FilterPair) -> usize {
    FILTER_PAIRS.iter().position(|&entry| entry == pair).expect("every pair has an entry")
}

pub fn byte_stride<T>(buffer: Buffer<T>) -> isize {
    buffer.stride * size_of::<T>() as isize
}
