//! The ways to go through a block.

use super::sink::Sink;
use crate::Sample;
use crate::cursor::Cursor;
use crate::vector::av1_mc::leaf::Block;
use crate::vector::{Isa, unroll};

impl<S: Sample> Block<S> {
    /// Calls `step` at every `columns` columns of every `rows` rows (1 or 2), in the order of memory.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn for_each<L: Isa, const W: usize, const X: usize, const Y: usize, K: Sink<S>>(
        mut self,
        columns: usize,
        rows: usize,
        mut sink: K,
        step: impl Fn(Cursor<S>, K),
    ) {
        let two_rows = {
            #[cfg_attr(optimised, inline(always))]
            |src: Cursor<S>, sink: K| {
                prefetch_rows::<L, S, W, X, Y>(src);
                step(src, sink);
                if rows == 1 {
                    step(src.down(1), sink.at(0, 1));
                }
            }
        };
        if self.width == columns {
            for_each_two_rows::<W, X, Y>(
                self.height,
                #[cfg_attr(optimised, inline(always))]
                || {
                    two_rows(self.src, sink);
                    (self.src, sink) = (self.src.down(2), sink.at(0, 2));
                },
            );
        } else {
            loop_over_two_rows(
                self.height,
                #[cfg_attr(optimised, inline(always))]
                || {
                    self.for_each_strip(columns, sink, two_rows);
                    (self.src, sink) = (self.src.down(2), sink.at(0, 2));
                },
            );
        }
    }

    /// Calls `strip` at the top of every `columns` columns.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn for_each_strip<K: Sink<S>>(
        self,
        columns: usize,
        sink: K,
        strip: impl Fn(Cursor<S>, K),
    ) {
        let mut x = 0;
        loop {
            strip(self.src.right(x), sink.at(x, 0));
            x += columns;
            if x >= self.width {
                break;
            }
        }
    }
}

/// Asks for what the blocks to the right will want of two rows. In a real stream, waiting for references
/// can take half of the time. A path only does so from the width at which it has the time to spare.
#[cfg_attr(optimised, inline(always))]
pub(super) fn prefetch_rows<L: Isa, S: Sample, const W: usize, const X: usize, const Y: usize>(
    src: Cursor<S>,
) {
    let has_narrow_strips = size_of::<L::V256>() == 16;
    let least_width = match (X, Y) {
        (0 | 2, 0 | 2) => 64,
        (0, _) | (_, 0) => size_of::<L::V256>() / size_of::<S>(),
        _ if has_narrow_strips => 8,
        _ => 16,
    };
    if W >= least_width {
        L::prefetch_right(src);
        L::prefetch_right(src.down(1));
    }
}

/// Calls `step` once for every two of `height` rows, in a strip of `W` on a path with `X` and `Y` taps.
///
/// The loop would be much of the time of a small square block, so theirs is written out.
#[cfg_attr(optimised, inline(always))]
pub(super) fn for_each_two_rows<const W: usize, const X: usize, const Y: usize>(
    height: usize,
    mut step: impl FnMut(),
) {
    if const { Y == 4 } {
        // Four taps are for at most four rows.
        step();
        if height != 2 {
            step();
        }
    } else if const { is_small(W, X, Y) } && height == W {
        unroll::<8>(
            #[cfg_attr(optimised, inline(always))]
            |k| {
                if 2 * k < W {
                    step()
                }
            },
        );
    } else {
        loop_over_two_rows(height, step);
    }
}

const fn is_small(width: usize, x: usize, y: usize) -> bool {
    match (x, y) {
        (0, 0) | (0, 2) | (2, 0) => matches!(width, 4..=16),
        (0, _) | (_, 0) | (2, 2) => matches!(width, 4..=8),
        _ => false,
    }
}

#[cfg_attr(optimised, inline(always))]
fn loop_over_two_rows(mut height: usize, mut step: impl FnMut()) {
    loop {
        step();
        height -= 2;
        if height == 0 {
            break;
        }
    }
}
