//! The roundings of sums whose taps were scaled.

use crate::BitDepth;
use crate::standard::av1_mc::{Element, intermediate_bias};
use crate::standard::av1_warp::{first_rounding, second_rounding};
use crate::vector::by_depth;

/// The bits by which a tap in a high byte scales a sum.
pub(super) const TAP_SCALE: u32 = 8;

/// What the scaled sums of the horizontal pass start from, and the bits that they then lose.
#[cfg_attr(optimised, inline(always))]
pub(super) fn first_pass_rounding<S>(depth: BitDepth) -> (i32, u32) {
    by_depth!(S, depth, |depth| {
        let bits = first_rounding(depth) + TAP_SCALE;
        (1 << (bits - 1), bits)
    })
}

/// The same for the vertical pass, which also takes off an intermediate's bias.
#[cfg_attr(optimised, inline(always))]
pub(super) fn second_pass_rounding<S, T: Element>(depth: BitDepth) -> (i32, u32) {
    by_depth!(S, depth, |depth| {
        let bits = second_rounding::<T>(depth) + TAP_SCALE;
        let bias = if T::IS_INTERMEDIATE { intermediate_bias(depth) } else { 0 };
        ((1 << (bits - 1)) - (bias << bits), bits)
    })
}
