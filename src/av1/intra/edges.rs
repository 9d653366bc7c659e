//! The gathering of a block's edges, with the stand-ins of 7.11.2.1 for those that are missing.

use super::{Block, Neighbours};
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::{BitDepth, Plane, Sample};

/// The left column from the bottom up, the corner, and the row above.
pub(super) type Line<S> = Scratch<S, { 2 * CORNER + 1 }, 1>;
const CORNER: usize = 128;

/// Writes the corner and the first `counts` of the row above and of the left column, each a multiple
/// of 4, and gives the corner's address. What a directional entry reads beyond them is written too.
///
/// # Safety
/// `inside` must be the block's in this plane, and the counts at most twice the sides.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn gather<S: Sample>(
    line: &mut Line<S>,
    plane: &Plane<'_, S>,
    block: &Block,
    [columns, rows]: [usize; 2],
    [above_count, left_count]: [usize; 2],
    depth: BitDepth,
) -> *mut S {
    let has = |neighbour| block.neighbours.contains(neighbour);
    let (origin, corner) =
        (plane.cursor().at(block.x, block.y), line.cursor().right(CORNER).pointer);
    let middle = |offset: i32| S::truncate((1 << (depth.bits() - 1)) + offset);
    // SAFETY: the block starts inside the plane, and has no neighbour before it. No more is read than
    // is inside, and the line has 128 samples on each side.
    unsafe {
        let first = match (has(Neighbours::ABOVE), has(Neighbours::LEFT)) {
            (false, false) => None,
            (above, left) => Some(origin.up(above.into()).left(left.into()).read()),
        };
        corner.write(first.unwrap_or(middle(0)));
        if above_count > 0 {
            let reach = block.width << usize::from(has(Neighbours::ABOVE_RIGHT));
            let read = if has(Neighbours::ABOVE) { above_count.min(reach).min(columns) } else { 0 };
            let from = origin.up(1).with_stride(1);
            copy_edge::<S, 1>(corner, from, [read, above_count], first.unwrap_or(middle(-1)));
        }
        if left_count > 0 {
            let reach = block.height << usize::from(has(Neighbours::BELOW_LEFT));
            let read = if has(Neighbours::LEFT) { left_count.min(reach).min(rows) } else { 0 };
            copy_edge::<S, -1>(
                corner,
                origin.left(1),
                [read, left_count],
                first.unwrap_or(middle(1)),
            );
        }
    }
    corner
}

/// Copies `read` samples, which are a stride apart, to one side of the corner. The last of them, or
/// else `stand_in`, fills that side up to `count` rounded up to a multiple of 32.
#[cfg_attr(optimised, inline(always))]
unsafe fn copy_edge<S: Sample, const STEP: isize>(
    corner: *mut S,
    from: Cursor<S>,
    [read, count]: [usize; 2],
    stand_in: S,
) {
    // The lowest address of the samples from `first` on.
    let run = |first: usize, length: usize| match STEP {
        1 => corner.wrapping_add(1 + first),
        _ => corner.wrapping_sub(first + length),
    };
    // SAFETY: the caller vouches for the samples and for the room.
    unsafe {
        let last = if read == 0 { stand_in } else { from.down(read - 1).read() };
        for chunk in read / 32..count.div_ceil(32) {
            run(32 * chunk, 32).cast::<[S; 32]>().write([last; 32]);
        }
        for first in (0..read / 4).map(|four| 4 * four) {
            let at = |index: usize| from.down(first + index).read();
            let four =
                if STEP == 1 { [at(0), at(1), at(2), at(3)] } else { [at(3), at(2), at(1), at(0)] };
            run(first, 4).cast::<[S; 4]>().write(four);
        }
        (read / 4 * 4..read).for_each(|index| run(index, 1).write(from.down(index).read()));
    }
}
