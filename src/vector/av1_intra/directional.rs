//! The directional modes, in words at every depth.
//!
//! Each edge becomes a [`Line`] of intervals, and each row or column one of its [`Steps`]. From above,
//! a row is then one load and one weight. From the left, a strip keeps its columns' weights.

use super::both_edges::from_both;
use super::line::{self, Line};
use super::rows::{by_fours, out_of_line, with_vector};
use super::steps::{self, Steps, Strip};
use super::strips::{four_from_above, next_strip, store_four, with_strips};
use super::{IntraKernels, IntraVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::entry::entry;
use crate::standard::av1_intra::{Direction, ModeFn, Moded, UPSAMPLE, derivative};
use crate::vector::Layout;

/// The bytes of the vector for a block's width: a row of words, but at least 256 bits.
const fn row_bytes(width: usize) -> usize {
    if width < 16 { 32 } else { 2 * width }
}

/// A backend's directional entries, by zone and by width.
pub(crate) trait Directional<S: Sample>: IntraKernels {
    const ENTRIES: [[ModeFn<S>; 5]; 3] = {
        macro_rules! zone {
            ($kernel:ident $zone:literal) => {
                [
                    entry!(Self, narrow::<Self, S, $zone>),
                    entry!(Self, $kernel::<Self, S, 8>),
                    entry!(Self, $kernel::<Self, S, 16>),
                    entry!(Self, $kernel::<Self, S, 32>),
                    entry!(Self, $kernel::<Self, S, 64>),
                ]
            };
        }
        [zone!(from_above 0), zone!(from_both 1), zone!(from_left 2)]
    };
}

/// A constant height spares a 4x4 block most of the set-up.
#[cfg_attr(optimised, inline(always))]
unsafe fn narrow<I: IntraKernels, S: Sample, const ZONE: usize>(block: Moded<S>) {
    // SAFETY: the contract of `ModeFn`, which passes on.
    unsafe {
        if block.height == 4 {
            in_zone::<I, S, 4, ZONE>(Moded { height: 4, ..block });
        } else {
            block.call(out_of_line::<I, _>(&entry!(I, in_zone::<I, S, 4, ZONE>)));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn in_zone<I: IntraKernels, S: Sample, const W: usize, const ZONE: usize>(block: Moded<S>) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { ZONE == 0 } {
            from_above::<I, S, W>(block);
        } else if const { ZONE == 1 } {
            from_both::<I, S, W>(block);
        } else {
            from_left::<I, S, W>(block);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn from_above<I: IntraKernels, S: Sample, const W: usize>(block: Moded<S>) {
    let (Moded { dst, height, .. }, angle) = (block, Direction(block.mode).angle());
    let (mut line_room, mut steps_room) = (line::Room::new(), steps::Room::new());
    // SAFETY: the contract of `ModeFn`. The slope is at most 90, so no row goes more than 26
    // intervals past the edge's end.
    unsafe {
        block.assume_size(W);
        let (edge, dx) = (block.edge(W, W + W.min(height), 90 - angle), derivative(angle));
        let count = W + (height * dx / 64).min(height) + 1;
        let line = Line::new::<I::V256, S, false>(&mut line_room, edge, count);
        if dx > 64 {
            line.level_off::<I::V256, S>(W + height, (2 * W).min(32));
        }
        let steps =
            Steps::new::<I::V256, S, false>(&mut steps_room, line, edge.treatment, [dx, height, W]);
        with_vector!(I, row_bytes(W), rows_from_above::<_, S, W>(dst, height, steps));
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn rows_from_above<V: IntraVector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    height: usize,
    steps: Steps,
) {
    by_fours::<V, S>(
        dst,
        height,
        // SAFETY: the caller's duty.
        #[cfg_attr(optimised, inline(always))]
        |dst, top| unsafe { four_from_above::<V, S, W>(dst, steps, 0, top) },
    );
}

#[cfg_attr(optimised, inline(always))]
unsafe fn from_left<I: IntraKernels, S: Sample, const W: usize>(block: Moded<S>) {
    let (Moded { dst, height, .. }, angle) = (block, Direction(block.mode).angle());
    let (mut line_room, mut steps_room) = (line::Room::new(), steps::Room::new());
    // SAFETY: the contract of `ModeFn`. The slope is at most 40, so no column reaches the edge's end.
    unsafe {
        block.assume_size(W);
        let edge = block.edge(W, height + W.min(height), angle - 180);
        let dy = derivative(270 - angle);
        let line = Line::new::<I::V256, S, true>(&mut line_room, edge, height + W * dy / 64 + 1);
        let steps =
            Steps::new::<I::V256, S, false>(&mut steps_room, line, edge.treatment, [dy, W, height]);
        if edge.treatment == UPSAMPLE {
            with_strips!(strips_from_left::<_, _, S, false>(dst, [W, height], steps));
        } else {
            with_strips!(strips_from_left::<_, _, S, true>(dst, [W, height], steps));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn strips_from_left<V: IntraVector, const C: usize, S: Sample, const IS_NEAR: bool>(
    dst: Cursor<S>,
    [width, height]: [usize; 2],
    steps: Steps,
) {
    let mut x = 0;
    while x < width {
        // SAFETY: the caller's duty, and the strip is inside the block.
        unsafe {
            let strip = Strip::<V, C, IS_NEAR>::new::<false>(steps, x);
            by_fours::<V, S>(
                dst.right(x),
                height,
                #[cfg_attr(optimised, inline(always))]
                |dst, top| store_four::<V, S, C>(dst, strip.down::<S>(top)),
            );
        }
        x = next_strip::<V>(x + C, C, width);
    }
}
