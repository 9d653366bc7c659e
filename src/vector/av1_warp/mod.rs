//! AV1 affine motion compensation, which each architecture has its own kernel for.

pub(crate) mod walk;

use super::Isa;
use crate::Sample;
use crate::entry::entry;
use crate::standard::av1_mc::Element;
use crate::standard::av1_warp::{Warp, WarpFn};

pub(crate) trait WarpKernels: Isa {
    unsafe fn warp<S: Sample, T: Element>(block: Warp<S, T>);
}

/// The entry that the table holds, and that a higher level falls back on.
pub(crate) const fn warp_entry<I: WarpKernels, S: Sample, T: Element>() -> WarpFn<S, T> {
    entry!(I, I::warp)
}
