//! dav1d's table of inverse transforms.

use std::ffi::{c_int, c_void};

use pelkit_dav1d::Table;

use super::tables::filled;
use crate::entrant::Entrant;

type Transform<S> = unsafe extern "C" fn(*mut S, isize, *mut c_void, c_int, c_int);

/// By size, and then by type, with the lossless one last.
#[repr(C)]
pub struct TransformTable<S>(pub [[Option<Transform<S>>; 17]; 19]);

impl<S> TransformTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::InverseTransform, entrant) }
    }
}
