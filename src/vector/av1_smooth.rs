//! AV1 smooth intra prediction, which each architecture has its own kernel for.

use super::Isa;
use crate::Sample;
use crate::standard::av1_smooth::{Smooth, WEIGHTS};
use crate::vector::tabulate;

pub(crate) trait SmoothKernels: Isa {
    unsafe fn smooth<S: Sample, const VERTICAL: bool, const HORIZONTAL: bool>(block: Smooth<S>);
}

/// [`WEIGHTS`] out of 32768, so that a rounding high multiply is `Round2(weight * x, 8)`.
pub(crate) static Q15_WEIGHTS: [i16; 128] = tabulate!(128, |index| (WEIGHTS[index] as i16) << 7);
