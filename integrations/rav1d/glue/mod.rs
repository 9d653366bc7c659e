//! Runs rav1d on pelkit's kernels.

pub(crate) mod coefficients;
pub(crate) mod compound;

use std::ffi::{c_int, c_void};
use std::sync::atomic::Ordering;
use std::{ptr, slice};

use pelkit_dav1d::{Host, Kernels, Table};

use crate::include::common::bitdepth::BitDepth;
use crate::include::dav1d::picture::Rav1dPictureDataComponent;
use crate::src::cpu::rav1d_cpu_flags_mask;
use crate::src::internal::{
    Rav1dBitDepthDSPContext, Rav1dDSPContext, Rav1dFrameData, ScratchEmuEdge,
};

impl Rav1dBitDepthDSPContext {
    /// Overwrites each entry that pelkit has a kernel for.
    pub(crate) fn on_pelkit(mut self, bits: u8) -> Self {
        let kernels = kernels(bits);
        // SAFETY: these are the tables named, and `repr(C)`.
        unsafe {
            fill(kernels, Table::IntraPrediction, &mut self.ipred);
            fill(kernels, Table::MotionCompensation, &mut self.mc);
            fill(kernels, Table::Cdef, &mut self.cdef);
            fill(kernels, Table::InverseTransform, &mut self.itx);
            fill(kernels, Table::FilmGrain, &mut self.fg);
            fill(kernels, Table::LoopFilter, &mut self.lf);
            fill(kernels, Table::LoopRestoration, &mut self.lr);
        }
        self
    }
}

impl Rav1dDSPContext {
    /// The same for what has no bit depth.
    pub(crate) fn on_pelkit(mut self) -> Self {
        let kernels = kernels(8);
        self.msac.0 = Some(kernels);
        // SAFETY: these are the tables named, and `repr(C)`.
        unsafe {
            fill(kernels, Table::MotionVectors, &mut self.refmvs);
            fill(kernels, Table::PaletteIndices, &mut self.pal);
        }
        self
    }
}

fn kernels(bits: u8) -> Kernels {
    let depth = pelkit_dav1d::BitDepth::new(bits.into()).expect("AV1 has this depth");
    let mask = rav1d_cpu_flags_mask.load(Ordering::SeqCst);
    Kernels::with_cpu_mask(depth, mask).expect("AV1 has this depth").for_host(Host::Rav1d)
}

/// # Safety
/// `context` must be that table, with dav1d's layout.
unsafe fn fill<T>(kernels: Kernels, table: Table, context: &mut T) {
    let count = size_of::<T>() / size_of::<*const c_void>();
    // SAFETY: the table holds only function pointers, and each is given one of its own type.
    let slots = unsafe { slice::from_raw_parts_mut(ptr::from_mut(context).cast(), count) };
    kernels.fill(table, slots).expect("rav1d's tables are dav1d's");
}

const ISOLATED_STRIDE: usize = 192;
/// Where [`isolate`] puts the block: after the margins that a translation may read.
pub(crate) const ISOLATED_ORIGIN: usize = 3 * ISOLATED_STRIDE + 3;

/// A copy of exactly the samples that an intra block copy depends on.
///
/// A translation may read round its block, where another tile's thread can still be writing.
pub(crate) fn isolate<BD: BitDepth>(
    frame: &Rav1dFrameData,
    scratch: &mut ScratchEmuEdge,
    plane: &Rav1dPictureDataComponent,
    plane_size: [c_int; 2],
    position: [c_int; 2],
    size: [c_int; 2],
) -> Rav1dPictureDataComponent {
    let [[plane_w, plane_h], [x, y], [w, h]] =
        [plane_size, position, size].map(|pair| pair.map(|value| value as isize));
    let (copy, buffer) = (frame.dsp.mc.emu_edge, scratch.buf_mut::<BD>());
    copy.call::<BD>(w, h, plane_w, plane_h, x, y, buffer, ISOLATED_STRIDE, plane);
    buffer.copy_within(..ISOLATED_STRIDE * h as usize, ISOLATED_ORIGIN);
    Rav1dPictureDataComponent::wrap_buf::<BD>(buffer, ISOLATED_STRIDE)
}
