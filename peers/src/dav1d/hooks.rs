//! Gets our kernels into dav1d's tables.
//!
//! The linker sends dav1d's calls of its table initialisers here (see `build.rs`). Each runs the
//! real one and then overwrites entries with [`Adapters`].

use std::ffi::c_void;

use super::adapters::Adapters;
use super::selection::{Mode, selected};

macro_rules! wrap {
    ($($wrapper:ident => $real:ident, $sample:ty, $replace:ident;)+) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $wrapper(table: *mut c_void) {
            // SAFETY: dav1d passes the table that this initialiser fills.
            unsafe {
                super::$real(table);
                match selected() {
                    Mode::Stock => {}
                    Mode::OursCounted => Adapters::<$sample, true>::$replace(&mut *table.cast()),
                    Mode::Ours => Adapters::<$sample, false>::$replace(&mut *table.cast()),
                }
            }
        }
    )+};
}

wrap! {
    __wrap_dav1d_intra_pred_dsp_init_8bpc => __real_dav1d_intra_pred_dsp_init_8bpc, u8, replace_intra;
    __wrap_dav1d_intra_pred_dsp_init_16bpc => __real_dav1d_intra_pred_dsp_init_16bpc, u16, replace_intra;
    __wrap_dav1d_mc_dsp_init_8bpc => __real_dav1d_mc_dsp_init_8bpc, u8, replace_mc;
    __wrap_dav1d_mc_dsp_init_16bpc => __real_dav1d_mc_dsp_init_16bpc, u16, replace_mc;
    __wrap_dav1d_cdef_dsp_init_8bpc => __real_dav1d_cdef_dsp_init_8bpc, u8, replace_cdef;
    __wrap_dav1d_cdef_dsp_init_16bpc => __real_dav1d_cdef_dsp_init_16bpc, u16, replace_cdef;
}
