//! dav1d's table of deblocking filters, and its table of their limits.

use std::ffi::c_int;

use pelkit_dav1d::Table;

use super::tables::filled;
use crate::entrant::Entrant;

type Line<S> =
    unsafe extern "C" fn(*mut S, isize, *const u32, *const u8, isize, *const Limits, c_int, c_int);

/// Luma and then chroma, each with its vertical edges first.
#[repr(C)]
pub struct DeblockTable<S>(pub [[Line<S>; 2]; 2]);

impl<S> DeblockTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::LoopFilter, entrant) }
    }
}

/// `Av1FilterLUT`.
#[repr(C, align(16))]
pub struct Limits([u8; 144]);

impl Limits {
    pub fn new(sharpness: u32) -> Self {
        unsafe extern "C" {
            fn dav1d_calc_eih(limits: *mut Limits, sharpness: c_int);
        }
        let mut limits = Self([0; 144]);
        // SAFETY: it only fills the table.
        unsafe { dav1d_calc_eih(&mut limits, sharpness as c_int) };
        limits
    }
}
