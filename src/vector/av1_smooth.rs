//! AV1 smooth intra prediction, which each architecture has its own kernel for.

use super::Isa;
use crate::Sample;
use crate::entry::entry;
use crate::standard::av1_smooth::{Smooth, SmoothFn, WEIGHTS};
use crate::vector::tabulate;

pub(crate) trait SmoothKernels: Isa {
    unsafe fn smooth<S: Sample, const VERTICAL: bool, const HORIZONTAL: bool>(block: Smooth<S>);
}

/// The entries that two tables share: for both directions, the vertical and the horizontal.
pub(crate) const fn smooth_entries<I: SmoothKernels, S: Sample>() -> [SmoothFn<S>; 3] {
    [
        entry!(I, I::smooth::<S, true, true>),
        entry!(I, I::smooth::<S, true, false>),
        entry!(I, I::smooth::<S, false, true>),
    ]
}

/// [`WEIGHTS`] out of 32768, so that a rounding high multiply is `Round2(weight * x, 8)`.
pub(crate) static Q15_WEIGHTS: [i16; 128] = tabulate!(128, |index| (WEIGHTS[index] as i16) << 7);
