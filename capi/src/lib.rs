//! The C library. `include/pelkit.h` is generated from these files, so their docs speak to C.

mod arguments;
mod av1_blend;
mod av1_cdef;
mod av1_deblock;
mod av1_grain;
mod av1_intra;
mod av1_mc;
mod av1_restoration;
mod av1_scaled;
mod av1_symbols;
mod av1_transform;
mod av1_warp;
mod avs3;
mod backend;
mod hevc;
mod pointers;
mod status;
mod tables;

use std::ffi::c_char;

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn pelkit_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
