//! 8.4.4.2.2: gathering and substitution.
//!
//! Without constrained intra prediction, each side is available from the corner up to some point.
//! That takes whole vectors, each loaded or filled. Any other pattern goes run by run.

use core::ops::Range;

use crate::cursor::Cursor;
use crate::entry::entry;
use crate::standard::hevc_intra::{Gather, Substitute, SubstituteFn, low_bits, reach};
use crate::vector::{BySample, Isa, Vector128};
use crate::{BitDepth, Sample};

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn gather<I: Isa, S: Sample, const N: usize>(arguments: Gather<S>) {
    let Gather { references, block, left, corner: has_corner, above, depth } = arguments;
    let (left, above) = (left & low_bits(2 * N), above & low_bits(2 * N));
    let (column, row) = (block.left(1), block.up(1).with_stride(1));
    // SAFETY: the caller's duty. Every read is of a sample that its mask or flag marks.
    unsafe {
        if left & left.wrapping_add(1) | above & above.wrapping_add(1) != 0 {
            // It has this entry's type, so that this one jumps to it and saves no registers.
            return Gather { left, above, ..arguments }.call(entry!(I, gather_runs::<I, S, N>));
        }
        let corner = match (has_corner, left, above) {
            (true, ..) => column.up(1).read(),
            (_, 1.., _) => column.read(),
            (.., 1..) => row.read(),
            _ => grey(depth),
        };
        references.write(corner);
        gather_side::<I::V128, S, N, false>(references.add(1), row, above, corner);
        gather_side::<I::V128, S, N, true>(references.add(1 + 2 * N), column, left, corner);
    }
}

#[cfg_attr(optimised, inline(always))]
fn grey<S: Sample>(depth: BitDepth) -> S {
    S::truncate(1 << (depth.within::<S>().bits() - 1))
}

/// Copies a side that has no holes, and repeats its last sample. `from` steps down along the side.
#[cfg_attr(optimised, inline(always))]
unsafe fn gather_side<V: Vector128, S: Sample, const N: usize, const IS_COLUMN: bool>(
    to: *mut S,
    from: Cursor<S>,
    mask: u64,
    corner: S,
) {
    let (count, step) = (mask.trailing_ones() as usize, N.min(16 / size_of::<S>()));
    let bytes = step * size_of::<S>();
    // SAFETY: the caller vouches for `count` samples to read and 2 * `N` to write.
    unsafe {
        let filler = V::splat_sample(if count == 0 { corner } else { from.down(count - 1).read() });
        let mut previous = filler;
        for at in (0..2 * N / step).map(|piece| piece * step) {
            let is_whole = at + step <= count;
            let piece =
                if is_whole { load::<V, S, IS_COLUMN>(from.down(at), step) } else { filler };
            if bytes == 16 {
                piece.store_first(to.add(at).cast(), 16);
            } else if at != 0 {
                // A later load of the whole side is only forwarded from a single store.
                previous.followed_by(piece, bytes).store_first(to.cast(), 2 * bytes);
            }
            previous = piece;
        }
        // The filler has already placed the last sample of a piece that is partly available.
        if count % step > 1 {
            copy_run::<V, S, IS_COLUMN>(to, from, count - count % step..count - 1);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn load<V: Vector128, S: Sample, const IS_COLUMN: bool>(from: Cursor<S>, count: usize) -> V {
    // SAFETY: the caller vouches for `count` samples along the side.
    unsafe {
        if IS_COLUMN {
            V::load_column(from, count)
        } else {
            V::load_first(from.pointer.cast(), count * size_of::<S>())
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn gather_runs<I: Isa, S: Sample, const N: usize>(
    Gather { references, block, left, corner, above, depth }: Gather<S>,
) {
    // SAFETY: the contract of `GatherFn`, with masks of 2 * `N` bits.
    unsafe {
        if corner {
            references.write(block.offset(-1, -1).read());
        }
        for run in runs(left) {
            copy_run::<I::V128, S, true>(references.add(1 + 2 * N), block.left(1), run);
        }
        for run in runs(above) {
            copy_run::<I::V128, S, false>(references.add(1), block.up(1).with_stride(1), run);
        }
        Substitute { references, side: N, left, corner, above, depth }
            .call(const { substitute_entry::<I, S>() });
    }
}

/// The entry that the table and [`gather`] share.
pub(crate) const fn substitute_entry<I: Isa, S: Sample>() -> SubstituteFn<S> {
    entry!(I, substitute::<I::V128, S>)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn substitute<V: Vector128, S: Sample>(arguments: Substitute<S>) {
    let Substitute { references, side, left, corner: has_corner, above, depth } = arguments;
    let all = low_bits(2 * side);
    let (left, above) = (left & all, above & all);
    // SAFETY: the caller's duty. Every read is of a sample that is available or already filled.
    unsafe {
        let (row, column) = (references.add(1), references.add(1 + 2 * side));
        let first = match (left, has_corner, above) {
            (1.., ..) => *column.add(reach(left) - 1),
            (_, true, _) => *references,
            (.., 1..) => *row.add(above.trailing_zeros() as usize),
            _ => grey(depth),
        };
        for hole in runs(left ^ all) {
            let below = if hole.end < 2 * side { *column.add(hole.end) } else { first };
            fill_run::<V, S>(column, hole, below);
        }
        if !has_corner {
            *references = *column;
        }
        for hole in runs(above ^ all) {
            let before = *references.add(hole.start);
            fill_run::<V, S>(row, hole, before);
        }
    }
}

/// The runs of set bits, from the lowest.
#[cfg_attr(optimised, inline(always))]
fn runs(mut mask: u64) -> impl Iterator<Item = Range<usize>> {
    core::iter::from_fn(move || {
        // Adding its lowest bit clears a run, and sets the bit after it.
        let carried = mask.wrapping_add(mask & mask.wrapping_neg());
        let run = mask.trailing_zeros() as usize..carried.trailing_zeros() as usize;
        mask &= carried;
        (!run.is_empty()).then_some(run)
    })
}

#[cfg_attr(optimised, inline(always))]
unsafe fn copy_run<V: Vector128, S: Sample, const IS_COLUMN: bool>(
    to: *mut S,
    from: Cursor<S>,
    run: Range<usize>,
) {
    // SAFETY: the caller vouches for the run on both sides, and the pieces stay within it.
    unsafe {
        let one = |at: usize| to.add(at).write(from.down(at).read());
        cover(
            run,
            one,
            #[cfg_attr(optimised, inline(always))]
            |at| {
                load::<V, S, IS_COLUMN>(from.down(at), 4)
                    .store_first(to.add(at).cast(), 4 * size_of::<S>());
            },
        );
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn fill_run<V: Vector128, S: Sample>(to: *mut S, run: Range<usize>, value: S) {
    // SAFETY: the caller vouches for the run, and the pieces stay within it.
    unsafe {
        let filler = V::splat_sample(value);
        let one = |at: usize| to.add(at).write(value);
        cover(run, one, |at| filler.store_first(to.add(at).cast(), 4 * size_of::<S>()));
    }
}

/// Covers a run that is not empty with pieces of four samples, the last of which may overlap the
/// one before, or with single samples if it is shorter.
#[cfg_attr(optimised, inline(always))]
fn cover(run: Range<usize>, one: impl Fn(usize), piece: impl Fn(usize)) {
    let Range { mut start, end } = run;
    if end - start < 4 {
        one(start);
        one(start.midpoint(end));
        return one(end - 1);
    }
    loop {
        piece(start.min(end - 4));
        start += 4;
        if start >= end {
            break;
        }
    }
}
