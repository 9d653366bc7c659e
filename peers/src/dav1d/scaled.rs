//! The slots of dav1d's motion compensation that scale.

use std::ffi::{c_int, c_void};

use pelkit_dav1d::Table;

use super::tables::filled;
use crate::entrant::Entrant;

type Int = c_int;
type Unused = *const c_void;

type Put<S> =
    unsafe extern "C" fn(*mut S, isize, *const S, isize, Int, Int, Int, Int, Int, Int, Int);
type Prep<S> = unsafe extern "C" fn(*mut i16, *const S, isize, Int, Int, Int, Int, Int, Int, Int);
type Resize<S> = unsafe extern "C" fn(*mut S, isize, *const S, isize, Int, Int, Int, Int, Int, Int);

#[repr(C)]
pub struct ScaledTable<S> {
    unscaled_put: [Unused; 10],
    pub put: [Put<S>; 10],
    unscaled_prep: [Unused; 10],
    pub prep: [Prep<S>; 10],
    blends_warps_and_edges: [Unused; 12],
    pub resize: Resize<S>,
}

impl<S> ScaledTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::MotionCompensation, entrant) }
    }
}
