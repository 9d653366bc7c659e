//! The directional modes between 90 and 180 degrees, whose samples come from either edge.

use core::hint::assert_unchecked;

use super::line::{self, Edge, Line};
use super::rows::{counting, row_numbers};
use super::steps::{self, Steps, Strip};
use super::strips::{four_from_above, next_strip, store_four, with_strips};
use super::{IntraKernels, IntraVector};
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::standard::av1_intra::{Direction, Moded, UPSAMPLE, derivative};
use crate::vector::{Layout, unroll_for};
use crate::{BitDepth, Sample};

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn from_both<I: IntraKernels, S: Sample, const W: usize>(block: Moded<S>) {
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
                        if (y * C).is_multiple_of(V::WORDS) {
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
