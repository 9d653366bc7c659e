//! The blends in dav1d's table of motion compensation.

use std::ffi::{c_int, c_void};

use pelkit_dav1d::Table;

use super::tables::filled;
use crate::entrant::Entrant;

type Masked<S> =
    unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, c_int, c_int, *const u8, c_int);
type Difference<S> = unsafe extern "C" fn(
    *mut S,
    isize,
    *const i16,
    *const i16,
    c_int,
    c_int,
    *mut u8,
    c_int,
    c_int,
);
type InterIntra<S> = unsafe extern "C" fn(*mut S, isize, *const S, c_int, c_int, *const u8);
type Overlap<S> = unsafe extern "C" fn(*mut S, isize, *const S, c_int, c_int);

/// `Dav1dMCDSPContext`.
#[repr(C)]
pub struct BlendTable<S> {
    _before: [*const c_void; 42],
    pub mask: Masked<S>,
    /// 4:4:4, 4:2:2 and 4:2:0.
    pub w_mask: [Difference<S>; 3],
    pub blend: InterIntra<S>,
    pub blend_v: Overlap<S>,
    pub blend_h: Overlap<S>,
    _after: [*const c_void; 4],
}

impl<S> BlendTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::MotionCompensation, entrant) }
    }
}
