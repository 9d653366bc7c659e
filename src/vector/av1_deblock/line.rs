//! The walk along a line, a group at a time.

use core::mem::MaybeUninit;

use super::group::{Applied, filter_group};
use super::limits::{Limits, cells_in, lanes_of, load_levels};
use super::operations::DeblockVector;
use super::transpose::Rows;
use crate::cursor::Cursor;
use crate::entry::entry;
use crate::sample::is_byte;
use crate::standard::av1_deblock::{CELL, Line, LineFn, Masks, Sharpness, filter_padded};
use crate::vector::Isa;
use crate::{BitDepth, Sample};

pub(crate) trait DeblockKernels: Isa {
    /// The vector for horizontal edges.
    type Row: DeblockVector<Isa = Self>;
    /// The vector for vertical edges, whose rows are fetched one by one however wide it is.
    type Column: DeblockVector<Isa = Self>;
    /// The backend for lines that do not fill a group. It runs wherever this one does.
    type Narrower: DeblockKernels;
}

pub(crate) const fn line_entry<
    I: DeblockKernels,
    S: Sample,
    const IS_VERTICAL: bool,
    const IS_LUMA: bool,
>() -> LineFn<S> {
    entry!(I, line::<I, S, IS_VERTICAL, IS_LUMA>)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn line<I: DeblockKernels, S: Sample, const IS_VERTICAL: bool, const IS_LUMA: bool>(
    line: Line<S>,
) {
    // SAFETY: the entry's contract.
    unsafe {
        if const { IS_VERTICAL } {
            groups::<I, I::Column, S, IS_VERTICAL, IS_LUMA>(line)
        } else {
            groups::<I, I::Row, S, IS_VERTICAL, IS_LUMA>(line)
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn groups<
    I: DeblockKernels,
    V: DeblockVector,
    S: Sample,
    const IS_VERTICAL: bool,
    const IS_LUMA: bool,
>(
    line: Line<S>,
) {
    // SAFETY: the entry's contract.
    let mut masks = unsafe { Masks::of::<S, IS_LUMA>(&line) };
    if masks.filtered == 0 {
        return;
    }
    let count = cells_in::<V, S>();
    let Some(last) = line.cells.checked_sub(count) else {
        let entry = line_entry::<I::Narrower, S, IS_VERTICAL, IS_LUMA>();
        // SAFETY: the same contract. A line too short for 128 bits fits the copy.
        return unsafe {
            if const { V::BYTES > 16 } {
                line.call(entry)
            } else {
                filter_padded::<S, IS_VERTICAL, IS_LUMA>(line, CELL * line.cells, usize::MAX, entry)
            }
        };
    };
    let (sharpness, depth) = (Sharpness::new(line.sharpness), line.depth.of::<S>());
    // Luma's filters may spill, and vectors of more than 128 bits then need an aligned frame.
    if const { IS_LUMA && size_of::<I::V256>() > 16 } {
        I::align_spills();
    }
    let whole = (1 << count) - 1;
    while masks.filtered != 0 {
        // The last group backs up to stay in the line, over cells that are done and so unmarked.
        let first = (masks.filtered.trailing_zeros() as usize / count * count).min(last);
        let (cells, own) = (line.advanced::<IS_VERTICAL>(first), masks.part(first, whole));
        masks.filtered &= !(whole << first);
        let own = own.part(0, own.filtered);
        // SAFETY: the group is in the line, and its filters are no longer than the line's.
        unsafe { group::<V, S, IS_VERTICAL, IS_LUMA>(cells, own, sharpness, depth) };
    }
}

/// # Safety
/// The entry's contract, for a line of one group with these masks.
#[cfg_attr(optimised, inline(always))]
unsafe fn group<V: DeblockVector, S: Sample, const IS_VERTICAL: bool, const IS_LUMA: bool>(
    Line { dst, levels, .. }: Line<S>,
    masks: Masks,
    sharpness: Sharpness,
    depth: BitDepth,
) {
    // SAFETY: the caller's duty. The tile is filled as far as the masks reach before it is read.
    unsafe {
        let level = load_levels::<V, S, IS_VERTICAL>(levels);
        let candidates = V::without(lanes_of::<V, S>(masks.filtered), level.equals::<S>(V::zero()));
        let limits = Limits::new::<S>(level, sharpness, depth);
        if !IS_VERTICAL {
            filter_group::<V, S, IS_LUMA>(dst, masks, candidates, limits, depth);
            return;
        }

        let mut tile = MaybeUninit::<[V; 16]>::uninit();
        let stride = (V::BYTES / size_of::<S>()) as isize;
        let tile = Cursor::new(tile.as_mut_ptr().cast::<S>(), stride).down(8);
        let rows = Rows::new::<V>(dst);
        if masks.wide == 0 {
            rows.load::<V, 4>(-2, tile);
        } else if masks.widest == 0 {
            rows.load::<V, 8>(-4, tile);
        } else if const { is_byte::<S>() } {
            rows.load::<V, 16>(-8, tile);
        } else {
            rows.load::<V, 8>(-8, tile);
            rows.load::<V, 8>(0, tile);
        }
        match filter_group::<V, S, IS_LUMA>(tile, masks, candidates, limits, depth) {
            Applied::None => {}
            Applied::Short => rows.store::<V, 4>(-2, tile),
            Applied::Eight => rows.store::<V, 8>(-4, tile),
            Applied::Sixteen if const { is_byte::<S>() } => rows.store::<V, 16>(-8, tile),
            Applied::Sixteen => {
                rows.store::<V, 8>(-8, tile);
                rows.store::<V, 8>(0, tile);
            }
        }
    }
}
