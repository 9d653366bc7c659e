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

use super::level::{Level, per_level};
use crate::av1::interpolation::{Element, intermediate_bias};
use crate::av1::warp::rounding::{first_rounding, second_rounding};
use crate::cursor::Cursor;
use crate::sample::by_depth;
use crate::{BitDepth, Sample};

/// The bits by which a tap in a high byte scales a sum.
const TAP_SCALE: u32 = 8;

per_level! {
    pub(crate) unsafe extern "C" fn warp<S: Sample, T: Element>(
        dst: *mut T,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        shear: *const [i16; 4],
        phase_x: i32,
        phase_y: i32,
        depth: BitDepth,
    ) {
        let (block, window) = (Cursor::new(dst, dst_stride), Cursor::new(src, src_stride).offset(-3, -3));
        // SAFETY: the contract of `WarpFn`, and the function has the level's features, which at
        // AVX-512 include those of AVX2.
        unsafe {
            if const { !L::AVX512 } {
                fetched::warp::<<L as Level>::V256, S, T>(block, window, *shear, [phase_x, phase_y], depth);
            } else if permuted::takes(*shear) {
                permuted::warp::<S, T>(block, window, *shear, [phase_x, phase_y], depth);
            } else {
                avx2::warp(dst, dst_stride, src, src_stride, shear, phase_x, phase_y, depth);
            }
        }
    }
}

/// What the scaled sums of the horizontal pass start from, and the bits that they then lose.
#[inline(always)]
fn first_pass_rounding<S>(depth: BitDepth) -> (i32, u32) {
    by_depth!(S, depth, |depth| {
        let bits = first_rounding(depth) + TAP_SCALE;
        (1 << (bits - 1), bits)
    })
}

/// The same for the vertical pass, which also takes off an intermediate's bias.
#[inline(always)]
fn second_pass_rounding<S, T: Element>(depth: BitDepth) -> (i32, u32) {
    by_depth!(S, depth, |depth| {
        let bits = second_rounding::<T>(depth) + TAP_SCALE;
        let bias = if T::IS_INTERMEDIATE { intermediate_bias(depth) } else { 0 };
        ((1 << (bits - 1)) - (bias << bits), bits)
    })
}
