//! The directional modes, in words at every depth.
//!
//! Each edge becomes a [`Line`] of intervals, and each row or column one of its [`Steps`]. From above,
//! a row is then one load and one weight. From the left, a strip keeps its columns' weights.

use core::hint::assert_unchecked;

use super::line::{self, Edge, Line};
use super::rows::{by_fours, counting, out_of_line, row_numbers, store_words, with_vector};
use super::steps::{self, Steps, Strip};
use super::{IntraKernels, IntraVector};
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::standard::av1_intra::{Direction, ModeFn, Moded, UPSAMPLE, derivative};
use crate::vector::{Isa, Layout, by_depth, unroll_for};
use crate::{BitDepth, Sample};

/// The bytes of the vector for a block's width: a row of words, but at least 256 bits.
const fn row_bytes(width: usize) -> usize {
    if width < 16 { 32 } else { 2 * width }
}

/// Calls a function with the vector for a block's width, and the columns that one strip of it has.
macro_rules! with_strips {
    ($function:ident::<_, _ $(, $generic:tt)*> $arguments:tt) => {
        if const { W >= 16 && I::V256::WORDS == 16 } {
            $function::<I::V256, 16 $(, $generic)*> $arguments
        } else if const { W >= 8 } {
            $function::<I::V256, 8 $(, $generic)*> $arguments
        } else {
            $function::<I::V256, 4 $(, $generic)*> $arguments
        }
    };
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

impl<S: Sample> Moded<S> {
    /// Tells the compiler the heights that go with the width.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) unsafe fn assume_size(self, width: usize) {
        // SAFETY: the caller's block has a transform size.
        unsafe {
            assert_unchecked(self.height >= (width / 4).max(4));
            assert_unchecked(self.height <= (4 * width).min(64));
        }
    }

    /// One of the block's edges, whose own direction is `delta` degrees from the mode's.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) unsafe fn edge(self, width: usize, length: usize, delta: usize) -> Edge<S> {
        // SAFETY: the caller's angle is one of the entry's, and no larger block is upsampled.
        let treatment = unsafe {
            let treatment = Direction(self.mode).treatment(width, self.height, delta);
            assert_unchecked(treatment < UPSAMPLE + u8::from(width <= 8));
            treatment
        };
        let max = by_depth!(S, self.depth, |depth| depth.max_sample() as i16);
        Edge { corner: self.corner, length, inside: None, treatment, max }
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
unsafe fn four_from_above<V: IntraVector, S: Sample, const C: usize>(
    dst: Cursor<S>,
    steps: Steps,
    left: usize,
    top: usize,
) {
    // SAFETY: the caller vouches for the rows and their steps.
    unsafe {
        store_words::<V, S, C>(
            dst,
            #[cfg_attr(optimised, inline(always))]
            |x, y| steps.across::<V, S, C>(left + x, top, y),
        );
    }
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

/// `x`, in a form that keeps a loop over several strips rolled.
#[cfg_attr(optimised, inline(always))]
fn next_strip<V: IntraVector>(x: usize, columns: usize, width: usize) -> usize {
    if columns == width { x } else { V::Isa::hidden(x) }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn store_four<V: IntraVector, S: Sample, const C: usize>(dst: Cursor<S>, rows: [V; 4]) {
    // SAFETY: the caller vouches for the rows.
    unsafe { store_words::<V, S, C>(dst, |_, y| rows[y]) }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn from_both<I: IntraKernels, S: Sample, const W: usize>(block: Moded<S>) {
    // SAFETY: the contract of `ModeFn`.
    unsafe {
        if const { W >= 16 && W > I::V256::WORDS } {
            let Moded { dst, corner, height, mode, depth } = block;
            let size = (W << 8 | height) as u32;
            Wide { dst, corner, size, mode, depth }.call(const { wide_entry::<I, S>() });
        } else {
            block.assume_size(W);
            from_both_at::<I, S, W>(block, W);
        }
    }
}

entries!(
    /// [`Moded`] for the widths that take several strips. `size` is 256 times the width, plus the height.
    #[arguments(Wide)]
    type WideFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        corner: *const S,
        size: u32,
        mode: u32,
        depth: BitDepth,
    );
);

const fn wide_entry<I: IntraKernels, S: Sample>() -> WideFn<S> {
    entry!(I, wide_from_both::<I, S>)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn wide_from_both<I: IntraKernels, S: Sample>(
    Wide { dst, corner, size, mode, depth }: Wide<S>,
) {
    let (width, height) = (size as usize >> 8, size as usize & 255);
    // SAFETY: the caller's duty.
    unsafe {
        assert_unchecked(width >= 16);
        from_both_at::<I, S, 16>(Moded { dst, corner, height, mode, depth }, width);
    }
}

/// `W` is the least that the width can be.
#[cfg_attr(optimised, inline(always))]
unsafe fn from_both_at<I: IntraKernels, S: Sample, const W: usize>(block: Moded<S>, width: usize) {
    let (Moded { dst, height, .. }, direction) = (block, Direction(block.mode));
    let (angle, [columns, rows]) = (direction.angle(), direction.inside());
    let (mut above_room, mut rows_room) = (line::Room::new(), steps::Room::new());
    let (mut left_room, mut columns_room) = (line::Room::new(), steps::Room::new());
    // SAFETY: the contract of `ModeFn`.
    unsafe {
        let (dx, dy) = (derivative(180 - angle), derivative(angle - 90));
        let edge = Edge { inside: Some(columns), ..block.edge(width, width, angle - 90) };
        let line = Line::new::<I::V256, S, false>(&mut above_room, edge, width);
        let above = Steps::new::<I::V256, S, true>(
            &mut rows_room,
            line,
            edge.treatment,
            [dx, height, width],
        );

        let edge = Edge { inside: Some(rows), ..block.edge(width, height, 180 - angle) };
        let line = Line::new::<I::V256, S, true>(&mut left_room, edge, height);
        let left = Steps::new::<I::V256, S, true>(
            &mut columns_room,
            line,
            edge.treatment,
            [dy, width, height],
        );
        if dy <= 64 && edge.treatment != UPSAMPLE {
            with_strips!(strips_from_both::<_, _, S, true>(
                dst,
                [width, height],
                [above, left],
                dx
            ));
        } else {
            with_strips!(strips_from_both::<_, _, S, false>(
                dst,
                [width, height],
                [above, left],
                dx
            ));
        }
    }
}

/// Down each strip, the rows come from above, then from both edges, and then from the left.
#[cfg_attr(optimised, inline(always))]
unsafe fn strips_from_both<V: IntraVector, const C: usize, S: Sample, const IS_NEAR: bool>(
    block: Cursor<S>,
    [width, height]: [usize; 2],
    [above, left]: [Steps; 2],
    dx: usize,
) {
    let mut x = 0;
    while x < width {
        let (mut dst, mut top) = (block.right(x), 0);
        // SAFETY: the caller's duty, and the rows are inside the block.
        unsafe {
            while width > 8 && top < height && (top + 4) * dx <= 64 * (x + 1) {
                four_from_above::<V, S, C>(dst, above, x, top);
                (dst, top) = (dst.down(4), top + 4);
            }
            if top < height {
                let strip = Strip::<V, C, IS_NEAR>::new::<true>(left, x);
                // How far after the corner each sample meets the row above. It saturates below.
                let slope = V::splat_i16(dx as i16);
                let first = V::splat_i16((64 * (x + 1)) as i16 - ((top + 1) * dx) as i16);
                let mut margin = (counting::<V, C>().shl_i16(6).add_i16(first))
                    .sub_i16(row_numbers::<V, C>().mul_low_i16(slope));
                let step = slope.shl_i16((V::WORDS / C).max(1).ilog2());
                while top < height && (width <= 8 || (top + 1) * dx <= 64 * (x + C)) {
                    let mut rows = strip.down::<S>(top);
                    unroll_for!(y in [0, 1, 2, 3] {
                        if y * C % V::WORDS == 0 {
                            let across = above.across::<V, S, C>(x, top, y);
                            rows[y] = rows[y].where_greater_i16(across, V::zero(), margin);
                            margin = margin.sub_saturating_i16(step);
                        }
                    });
                    store_four::<V, S, C>(dst, rows);
                    (dst, top) = (dst.down(4), top + 4);
                }
                while width > 8 && top < height {
                    store_four::<V, S, C>(dst, strip.down::<S>(top));
                    (dst, top) = (dst.down(4), top + 4);
                }
            }
        }
        x = next_strip::<V>(x + C, C, width);
    }
}
