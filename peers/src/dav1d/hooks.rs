//! Gets our kernels into dav1d's decoder.
//!
//! The linker sends dav1d's calls of its table initialisers here (see `build.rs`).

use std::ffi::{c_int, c_void};
use std::sync::{Mutex, PoisonError};

use anyhow::Result;
use pelkit::{Backend, BitDepth};
use pelkit_dav1d::Table;

use super::initialisers::{fill_with_ours, fill_with_theirs, limit_to, with_tables};
use super::symbols;
use crate::av1::{Api, Host, Side, calls};

/// What the decoders that are opened from now on run.
static SELECTED: Mutex<(Side, Backend)> = Mutex::new((Side::Stock, Backend::Scalar));

pub struct Dav1d(pub Backend);

impl Host for Dav1d {
    fn has_fallback(&self) -> bool {
        false
    }

    fn select(&self, side: Side) -> Result<Api> {
        *SELECTED.lock().unwrap_or_else(PoisonError::into_inner) = (side, self.0);
        limit_to(self.0);
        let mut slots = [std::ptr::null(); Table::Symbols.slots()];
        // SAFETY: the array has that table's size.
        unsafe { initialise(Table::Symbols, slots.as_mut_ptr(), BitDepth::Eight) };
        symbols::install(&slots);
        Ok(Api::LINKED)
    }
}

/// # Safety
/// `slots` must be that table.
unsafe fn initialise(table: Table, slots: *mut *const c_void, depth: BitDepth) {
    let (side, level) = *SELECTED.lock().unwrap_or_else(PoisonError::into_inner);
    // SAFETY: the caller's duty. dav1d has zeroed it.
    let slots = unsafe { std::slice::from_raw_parts_mut(slots, table.slots()) };
    fill_with_theirs(table, slots, level, depth);
    if side != Side::Stock {
        fill_with_ours(table, slots, level, depth);
    }
    if side == Side::Counted {
        calls::count(table, level, slots);
    }
}

macro_rules! wrappers {
    ($($table:ident $name:literal),+) => {$(
        const _: () = {
            #[unsafe(export_name = concat!("__wrap_dav1d_", $name, "_dsp_init_8bpc"))]
            unsafe extern "C" fn bytes(slots: *mut *const c_void) {
                // SAFETY: dav1d passes the table that this initialiser fills.
                unsafe { initialise(Table::$table, slots, BitDepth::Eight) }
            }

            /// A table that is the same at 10 and 12 bits is not told which, so either will do.
            #[unsafe(export_name = concat!("__wrap_dav1d_", $name, "_dsp_init_16bpc"))]
            unsafe extern "C" fn words(slots: *mut *const c_void, bits: c_int) {
                let depth = if bits == 12 { BitDepth::Twelve } else { BitDepth::Ten };
                // SAFETY: as above.
                unsafe { initialise(Table::$table, slots, depth) }
            }
        };
    )+};
}
with_tables!(wrappers);

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_dav1d_refmvs_dsp_init(slots: *mut *const c_void) {
    // SAFETY: dav1d passes the table that this initialiser fills.
    unsafe { initialise(Table::MotionVectors, slots, BitDepth::Eight) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_dav1d_pal_dsp_init(slots: *mut *const c_void) {
    // SAFETY: as above.
    unsafe { initialise(Table::PaletteIndices, slots, BitDepth::Eight) }
}
