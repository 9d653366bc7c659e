//! AV1 affine motion compensation.
//!
//! Every sample has a filter of its own. SSE4.1 and AVX2 fetch them one by one; AVX-512 looks them up
//! in registers, unless the shear is too steep for that, or so plain that few need fetching.
//!
//! Where inputs are words, a tap is widened by leaving it in the high byte of a word. The taps'
//! magnitudes sum to at most 222, so even then a sum over any words fits 32 bits.

mod fetched;
mod filters;
mod lanes;
mod permuted;
mod rounding;

use super::level::Avx2;
use super::vector::{Xmm, Ymm};
use crate::Sample;
use crate::standard::av1_mc::Element;
use crate::standard::av1_warp::Warp;
use crate::vector::av1_warp::{WarpKernels, warp_entry};
use crate::x86::vector::Level;

impl<L: Level> WarpKernels for L {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn warp<S: Sample, T: Element>(block: Warp<S, T>) {
        let Warp { dst, src, shear, phase_x, phase_y, depth } = block;
        let (window, phases) = (src.offset(-3, -3), [phase_x, phase_y]);
        // SAFETY: the contract of `WarpFn`. AVX-512's features include those of AVX2.
        unsafe {
            if const { size_of::<L::V256>() == 16 } {
                fetched::warp::<Xmm<L>, S, T>(dst, window, *shear, phases, depth);
            } else if const { !L::AVX512 } {
                fetched::warp::<Ymm<L>, S, T>(dst, window, *shear, phases, depth);
            } else if permuted::takes(*shear) {
                permuted::warp::<S, T>(dst, window, *shear, phases, depth);
            } else {
                block.call(const { warp_entry::<Avx2, S, T>() });
            }
        }
    }
}
