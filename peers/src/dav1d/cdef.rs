//! dav1d's table of CDEF.

use std::ffi::{c_int as Int, c_uint};

use pelkit_dav1d::Table;

use super::tables::filled;
use crate::entrant::Entrant;

type Filter<S> = unsafe extern "C" fn(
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
pub struct CdefTable<S> {
    pub direction: unsafe extern "C" fn(*const S, isize, *mut c_uint, Int) -> Int,
    /// 8x8, 4x8, 4x4.
    pub filter: [Filter<S>; 3],
}

impl<S> CdefTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::Cdef, entrant) }
    }
}
