//! Reading a block and its border into a [`Tile`].

use core::marker::PhantomData;

use super::tile::{Tile, flip};
use super::{CdefIsa, CdefVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::sample::is_byte;
use crate::standard::av1_cdef::CdefEdges;
use crate::vector::{BySample, each, unroll_for};

const MISSING: i16 = i16::MIN;

/// Where a plane's block and the two rows on each side of it are read from.
#[derive(Clone, Copy)]
pub(crate) struct Neighbourhood<S> {
    pub above: Cursor<S>,
    pub block: Cursor<S>,
    pub below: Cursor<S>,
}

impl<S: Sample> Neighbourhood<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn in_plane(block: Cursor<S>, height: usize) -> Self {
        Self { above: block.up(2), block, below: block.down(height) }
    }

    /// Reads the rows that `edges` lacks from a constant.
    #[cfg_attr(optimised, inline(always))]
    pub fn within(self, edges: CdefEdges) -> Self {
        let row: &[i16; 12] = &[MISSING; 12];
        let missing = Cursor::new(row.as_ptr().cast(), 0).right(2);
        let above = if edges.contains(CdefEdges::TOP) { self.above } else { missing };
        let below = if edges.contains(CdefEdges::BOTTOM) { self.below } else { missing };
        Self { above, below, ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn right(self, columns: usize) -> Self {
        let Self { above, block, below } = self;
        Self {
            above: above.right(columns),
            block: block.right(columns),
            below: below.right(columns),
        }
    }

    /// The block's first column in a row, counted from the border's first.
    #[cfg_attr(optimised, inline(always))]
    pub fn row<const H: usize>(self, row: usize) -> Cursor<S> {
        match row {
            ..2 => self.above.down(row),
            _ if row < H + 2 => self.block.down(row - 2),
            _ => self.below.down(row - H - 2),
        }
    }
}

impl<I: CdefIsa, S: Sample, const W: usize, const H: usize, const P: usize> Tile<I, S, W, H, P> {
    /// Writes the tile, and returns its block's first sample. Any `left` stands in for the columns
    /// before the block.
    ///
    /// # Safety
    /// The block and the neighbours in `edges` must be readable, and the CPU must run `I`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn fill(
        &mut self,
        planes: [Neighbourhood<S>; P],
        left: Option<*const [S; 2]>,
        edges: CdefEdges,
    ) -> Cursor<S> {
        let start = self.start();
        let writer = || Writer::<I, S, W, H, P> { start, planes, left, isa: PhantomData };
        // SAFETY: the caller's duty. The scratch has room for two rows and five copies of 12.
        unsafe {
            if edges == CdefEdges::ALL {
                writer().write(CdefEdges::ALL);
            } else {
                WriteTile { writer: &writer(), edges }.call(entry!(I, WriteTile::run));
            }
        }
        Self::origin(start)
    }
}

entries!(
    /// [`Writer::write`], out of line for the few blocks that lack a side.
    ///
    /// # Safety
    /// As for that method.
    #[arguments(WriteTile)]
    type WriteTileFn<Writer> = unsafe extern "C" fn(writer: *const Writer, edges: CdefEdges);
);

impl<I: CdefIsa, S: Sample, const W: usize, const H: usize, const P: usize>
    WriteTile<Writer<I, S, W, H, P>>
{
    #[cfg_attr(optimised, inline(always))]
    unsafe fn run(self) {
        // SAFETY: the contract of `WriteTileFn`. The copy is one that no store to the tile can reach.
        unsafe { self.writer.read().write(self.edges) }
    }
}

/// The arguments of [`Tile::fill`], whose contract every method relies on.
#[derive(Clone, Copy)]
struct Writer<I, S, const W: usize, const H: usize, const P: usize> {
    start: *mut S,
    planes: [Neighbourhood<S>; P],
    left: Option<*const [S; 2]>,
    isa: PhantomData<I>,
}

impl<I: CdefIsa, S: Sample, const W: usize, const H: usize, const P: usize> Writer<I, S, W, H, P> {
    #[cfg_attr(optimised, inline(always))]
    fn start(&self) -> Cursor<S> {
        Cursor::new(self.start, Tile::<I, S, W, H, P>::ROW_STEP)
    }

    /// # Safety
    /// As for [`Tile::fill`].
    #[cfg_attr(optimised, inline(always))]
    unsafe fn write(&self, edges: CdefEdges) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { Tile::<I, S, W, H, P>::IS_COPIED } {
                self.write_with::<I::V512>(edges);
            } else {
                self.write_with::<I::V128>(edges);
                // Loads run on past the last slot, though what they find there is dropped.
                self.start().down(H + 4).pointer.cast::<u64>().write_unaligned(0);
            }
        }
    }

    /// `V` holds one, two or four rows.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn write_with<V: CdefVector>(&self, edges: CdefEdges) {
        let rows = size_of::<V>() / (W * P * size_of::<S>());
        // SAFETY: the caller's duty. The rows are the four outside the block, and then its own.
        unsafe {
            for first in (0..4 / rows).map(|vector| vector * rows) {
                let row = |y: usize| if first + y < 2 { first + y } else { H + first + y };
                self.write_rows::<V>(row, None, edges);
            }
            for first in (0..H / rows).map(|vector| vector * rows) {
                let left = self.left.map(|left| left.wrapping_add(first));
                self.write_rows::<V>(|y| 2 + first + y, left, edges);
            }
        }
    }

    /// Writes a vector's worth of rows. `row` says which, counted from the border's first.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn write_rows<V: CdefVector>(
        &self,
        row: impl Fn(usize) -> usize + Copy,
        left: Option<*const [S; 2]>,
        edges: CdefEdges,
    ) {
        let planes = each(self.planes, |plane| plane.within(edges));
        let half = size_of::<V>() / (W * size_of::<S>()) / 2;
        let source = |segment: usize| planes[segment % P].row::<H>(row(segment / P));
        let slot = |segment: usize| self.start().at(segment % P * 2 * W, row(segment / P));
        let store = |samples: V, to: Cursor<S>| {
            // SAFETY: the caller gives rows of the tile.
            unsafe { to.pointer.cast::<V>().write_unaligned(samples) }
        };
        // SAFETY: the caller's duty. Whole slots are read only where the block has both sides.
        unsafe {
            if W == 4 && left.is_none() && edges.contains(CdefEdges::LEFT | CdefEdges::RIGHT) {
                let low = V::gather::<S, 8>(|index| source(index).left(2).pointer);
                let high = V::gather::<S, 8>(|index| source(half + index).left(2).pointer);
                return Self::store_slots(
                    [flip::<S, V>(low), flip::<S, V>(high)],
                    [slot(0), slot(half)],
                );
            }
            let [before, after] = load_columns::<S, V, W>(source, left, edges);
            if const { Tile::<I, S, W, H, P>::IS_COPIED } {
                let step = Tile::<I, S, W, H, P>::COLUMN_STEP as usize;
                unroll_for!(x in [0, 1, 2, 3, 4] {
                    let copy = before.words_from(after, x);
                    if row(2 * half - 1) == row(0) + 2 * half - 1 {
                        store(copy, slot(0).right(x * step));
                    } else {
                        copy.scatter::<S, W>(|y| slot(y).right(x * step).pointer);
                    }
                });
            } else if const { Tile::<I, S, W, H, P>::IS_ROW_BY_ROW } {
                store(before, slot(0));
                store(after, slot(0).right(4));
            } else {
                Self::store_slots(
                    before.zip::<S, W>(after.slide::<S, W>(4 - W as isize)),
                    [slot(0), slot(half)],
                );
            }
        }
    }

    /// Writes the first half of a vector's segments, with their borders, and the second half.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_slots<V: CdefVector>([mut low, mut high]: [V; 2], to: [Cursor<S>; 2]) {
        if Tile::<I, S, W, H, P>::IS_INTERLEAVED {
            [low, high] = low.zip::<u16, 1>(high);
        }
        // SAFETY: the caller gives slots of the tile.
        unsafe {
            to[0].pointer.cast::<V>().write_unaligned(low);
            to[1].pointer.cast::<V>().write_unaligned(high);
        }
    }
}

/// The segments that start at column -2, and those that start at column 2, with bytes
/// [flipped](flip). Any `left` stands in for the columns before them.
///
/// # Safety
/// The segments and their sides in `edges` must be readable, and the CPU must run `V`.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn load_columns<S: Sample, V: CdefVector, const W: usize>(
    segment: impl Fn(usize) -> Cursor<S> + Copy,
    left: Option<*const [S; 2]>,
    edges: CdefEdges,
) -> [V; 2] {
    let at = |x: isize| move |index: usize| segment(index).offset(x, 0).pointer;
    // SAFETY: the caller's duty. Columns outside the block are read only if `edges` has them.
    unsafe {
        let missing = V::splat::<u16>(if is_byte::<S>() { 0 } else { MISSING });
        let before = match left {
            _ if !edges.contains(CdefEdges::LEFT) => {
                V::gather::<S, W>(at(0)).xor(missing).slide::<S, W>(2).xor(missing)
            }
            Some(left) => V::gather::<S, W>(at(0)).slide::<S, W>(2).or(V::load_pairs::<S, W>(left)),
            None => V::gather::<S, W>(at(-2)),
        };
        let after = match edges.contains(CdefEdges::RIGHT) {
            true => V::gather::<S, W>(at(2)),
            false => V::gather::<S, W>(at(0)).xor(missing).slide::<S, W>(-2).xor(missing),
        };
        [flip::<S, V>(before), flip::<S, V>(after)]
    }
}
