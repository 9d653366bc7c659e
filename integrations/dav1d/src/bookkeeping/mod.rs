//! `Dav1dRefmvsDSPContext` and `Dav1dPalDSPContext`: what dav1d notes of blocks, in its own layouts.
//!
//! Each job is written once, in 128-bit vectors. Without vectors the decoder keeps its own code.

mod bytes;
mod palette;
mod projection;
mod vectors;
mod words;

use core::ffi::{c_int, c_uint};

use pelkit::Backend;
use projection::Frame;
use vectors::{Motion, Saved};

use crate::adapter::{Entry, adapters};
use crate::level::Level;
use crate::table::Table;

pub(crate) const fn entries<L: Level>(table: Table) -> &'static [Entry] {
    /// How many words come before `n_tile_threads` at the end of a frame.
    const DAV1D: usize = 3;
    const RAV1D: usize = 0;
    match (L::BACKEND, table) {
        (Backend::Scalar, _) => &[],
        (_, Table::PaletteIndices) => const { &[pack_indices::<L, u8>()] },
        _ => {
            const {
                &[
                    project::<L, u8, DAV1D>(),
                    save::<L, u8>(),
                    fill::<L, u8>(),
                    project::<L, u8, RAV1D>(),
                ]
            }
        }
    }
}

adapters! {
    unsafe fn project<L, S, const THREADS: usize>(
        frame: *const Frame, tile_row: c_uint, left: c_uint, right: c_uint, top: c_uint, bottom: c_uint,
    ) {
        // SAFETY: dav1d passes a frame, which goes on as the constant says, and a part of it.
        unsafe {
            let has_threads = frame.add(1).cast::<c_int>().add(THREADS).read() != 1;
            let strip = if has_threads { tile_row as usize } else { 0 };
            projection::project(&*frame, strip, left as usize..right as usize, top as usize..bottom as usize);
        }
    }

    unsafe fn save<L, S>(
        saved: *mut Saved, stride: isize, rows: *const *const Motion, is_past: *const [u8; 7],
        right: c_uint, bottom: c_uint, left: c_uint, top: c_uint,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let (columns, lines) = (left as usize..right as usize, top as usize..bottom as usize);
            vectors::save(saved, stride, rows, &*is_past, columns, lines);
        }
    }

    unsafe fn fill<L, S>(
        rows: *const *mut Motion, motion: *const Motion, left: c_uint, width: c_uint, height: c_uint,
    ) {
        // SAFETY: the arguments are the same.
        unsafe {
            let rows = core::slice::from_raw_parts(rows, height as usize);
            vectors::fill(rows, &*motion, left as usize, width as usize);
        }
    }

    unsafe fn pack_indices<L, S>(
        dst: *mut u8, src: *const u8, width: c_uint, height: c_uint, columns: c_uint, rows: c_uint,
    ) {
        let [size, visible] = [[width as usize, height as usize], [columns as usize, rows as usize]];
        // SAFETY: the arguments are the same.
        unsafe { palette::pack(dst, src, size, visible) }
    }
}
