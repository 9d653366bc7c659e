//! A block and its border, laid out so that a tap of a whole vector of rows is cheap to load.
//!
//! Most tiles are *plain*: each segment with its border has a slot of `2 * W` samples, so that a tap
//! is every other segment of two vectors. Rows of 16 bytes fill a vector of 128 bits by themselves.
//! For wider vectors, such rows are *copied* five times, from columns -2 to 2 and with no gaps.
//!
//! A missing word is 0x8000. That is far from every real one, the least if signed and the largest if
//! unsigned, so the filter ignores it with no work. Bytes have no value to spare, and need a second
//! tile as a mask. They are stored signed.

use core::marker::PhantomData;

use super::{Isa, Lanes, unroll};
use crate::Sample;
use crate::av1::CdefEdges;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;

const MISSING: i16 = i16::MIN;

/// Turns unsigned bytes into signed ones, or back. Words stay as they are.
#[inline(always)]
pub(crate) fn flip<S, V: Lanes>(samples: V) -> V {
    // SAFETY: the argument proves that the CPU runs `V`.
    if is_byte::<S>() { samples.xor(unsafe { V::splat::<S>(0x80) }) } else { samples }
}

/// Where a plane's block and the two rows on each side of it are read from.
#[derive(Clone, Copy)]
pub(crate) struct Neighbourhood<S> {
    above: Cursor<S>,
    pub block: Cursor<S>,
    below: Cursor<S>,
}

impl<S: Sample> Neighbourhood<S> {
    /// Missing rows are read from a constant.
    #[inline(always)]
    pub fn new(above: Cursor<S>, block: Cursor<S>, below: Cursor<S>, edges: CdefEdges) -> Self {
        let row: &[i16; 12] = &[MISSING; 12];
        let missing = Cursor::new(row.as_ptr().cast(), 0).right(2);
        let above = if edges.contains(CdefEdges::TOP) { above } else { missing };
        let below = if edges.contains(CdefEdges::BOTTOM) { below } else { missing };
        Self { above, block, below }
    }

    #[inline(always)]
    pub fn in_plane(block: Cursor<S>, height: usize, edges: CdefEdges) -> Self {
        Self::new(block.up(2), block, block.down(height), edges)
    }

    /// The block's first column in a row, counted from the border's first.
    #[inline(always)]
    pub fn row<const H: usize>(self, row: usize) -> Cursor<S> {
        match row {
            ..2 => self.above.down(row),
            _ if row < H + 2 => self.block.down(row - 2),
            _ => self.below.down(row - H - 2),
        }
    }
}

/// For each set of edges, a plain tile of bytes that are all ones where a sample is available.
const fn masks(width: usize, height: usize, planes: usize) -> [[u8; 256]; 16] {
    let (mut table, slot) = ([[0; 256]; 16], 2 * width);
    let mut entry = 0;
    while entry < 16 * 256 {
        let (edges, byte) = (entry / 256, entry % 256);
        let needed = CdefEdges::needed_at(byte % slot, byte / slot / planes, width, height);
        table[edges][byte] = 0xff * CdefEdges::from_bits(edges as u32).contains(needed) as u8;
        entry += 1;
    }
    table
}

/// It is aligned so as never to straddle two pages, across which its unaligned accesses are slow.
#[repr(align(1024))]
pub(super) struct Tile<I, S, const W: usize, const H: usize, const P: usize> {
    samples: Scratch<S, 8, 62>,
    isa: PhantomData<I>,
}

impl<I: Isa, S: Sample, const W: usize, const H: usize, const P: usize> Tile<I, S, W, H, P> {
    /// Whether a vector is one row, so that a block with all its neighbours needs no tile.
    pub const IS_ROW_BY_ROW: bool = W * size_of::<S>() == size_of::<I::V512>();
    const IS_COPIED: bool = W * size_of::<S>() == 16 && !Self::IS_ROW_BY_ROW;
    /// The distance from a sample to the one below it.
    pub const ROW_STEP: isize = if Self::IS_COPIED { W } else { 2 * W * P } as isize;
    /// The distance from a sample to the one on its right.
    pub const COLUMN_STEP: isize = if Self::IS_COPIED { W * (H + 4) } else { 1 } as isize;

    #[inline(always)]
    pub fn new() -> Self {
        Self { samples: Scratch::new(), isa: PhantomData }
    }

    /// The block's first sample in the mask of a tile of bytes.
    #[inline(always)]
    pub fn mask(edges: CdefEdges) -> Cursor<S> {
        let masks = const { &masks(W, H, P) };
        Self::origin(masks[edges.index()].as_ptr().cast())
    }

    #[inline(always)]
    fn origin(start: *const S) -> Cursor<S> {
        Cursor::new(start, Self::ROW_STEP).offset(2 * Self::COLUMN_STEP, 2)
    }

    /// Loads a vector of rows, whose segments are in the order of [`segment`](Self::segment).
    ///
    /// # Safety
    /// The rows must be at most a tap away from the block's, and the CPU must run `V`.
    #[inline(always)]
    pub unsafe fn load<V: Lanes>(from: Cursor<S>) -> V {
        // It pays for two pieces, and for four if they are the whole block.
        let pieces = size_of::<V>() / (W * size_of::<S>());
        // SAFETY: the caller's duty.
        unsafe {
            if I::LOADS_IN_PIECES && size_of::<V>() == 16 && (pieces == 2 || pieces == H * P) {
                V::gather::<S, W>(|segment| from.right(2 * W * segment).pointer)
            } else {
                Self::load_whole(from)
            }
        }
    }

    /// [`load`](Self::load), for a tile that was not just written.
    #[inline(always)]
    pub unsafe fn load_whole<V: Lanes>(from: Cursor<S>) -> V {
        let vectors = from.pointer.cast::<V>();
        // SAFETY: the caller's duty. A plain tile is written to a little past its last slot.
        unsafe {
            match const { W * size_of::<S>() } {
                16 => vectors.read_unaligned(),
                _ => vectors.read_unaligned().unzip::<S, W>(vectors.add(1).read_unaligned()),
            }
        }
    }

    /// Which segment is at `place` in a loaded vector.
    #[inline(always)]
    pub const fn segment<V>(place: usize) -> usize {
        let (in_half_lane, lanes) = (8 / (W * size_of::<S>()), size_of::<V>() / 16);
        let Some(half) = place.checked_div(in_half_lane) else { return place };
        (half % 2 * lanes + half / 2) * in_half_lane + place % in_half_lane
    }

    /// Writes the tile, and returns its block's first sample. Any `left` stands in for the columns
    /// before the block.
    ///
    /// # Safety
    /// The block and the neighbours in `edges` must be readable, and the CPU must run `I`.
    #[inline(always)]
    pub unsafe fn fill(
        &mut self,
        planes: [Neighbourhood<S>; P],
        left: Option<*const [S; 2]>,
        edges: CdefEdges,
    ) -> Cursor<S> {
        // Two rows in, so that the copies of the block's own rows are aligned.
        let start = self.samples.cursor().right(if Self::IS_COPIED { 2 * W } else { 0 });
        let start = start.with_stride(Self::ROW_STEP);
        let writer = || Writer::<I, S, W, H, P> { start, planes, left, isa: PhantomData };
        // SAFETY: the caller's duty. The scratch has room for two rows and five copies of 12.
        unsafe {
            if edges.contains(CdefEdges::LEFT | CdefEdges::RIGHT) {
                writer().write(CdefEdges::ALL);
            } else {
                I::write_tile(&writer(), edges);
            }
        }
        Self::origin(start.pointer)
    }
}

/// The arguments of [`Tile::fill`], whose contract every method relies on.
pub(crate) struct Writer<I, S, const W: usize, const H: usize, const P: usize> {
    start: Cursor<S>,
    planes: [Neighbourhood<S>; P],
    left: Option<*const [S; 2]>,
    isa: PhantomData<I>,
}

impl<I: Isa, S: Sample, const W: usize, const H: usize, const P: usize> Writer<I, S, W, H, P> {
    /// # Safety
    /// As for [`Tile::fill`].
    #[inline(always)]
    pub unsafe fn write(&self, edges: CdefEdges) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { Tile::<I, S, W, H, P>::IS_COPIED } {
                self.write_with::<I::V512>(edges);
            } else {
                self.write_with::<I::V128>(edges);
                // Loads run on past the last slot, though what they find there is dropped.
                self.start.down(H + 4).pointer.cast::<u64>().write_unaligned(0);
            }
        }
    }

    /// `V` holds one, two or four rows.
    #[inline(always)]
    unsafe fn write_with<V: Lanes>(&self, edges: CdefEdges) {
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
    #[inline(always)]
    unsafe fn write_rows<V: Lanes>(
        &self,
        row: impl Fn(usize) -> usize + Copy,
        left: Option<*const [S; 2]>,
        edges: CdefEdges,
    ) {
        let (planes, half) = (self.planes, size_of::<V>() / (W * size_of::<S>()) / 2);
        let source = |segment: usize| planes[segment % P].row::<H>(row(segment / P));
        let slot = |segment: usize| self.start.at(segment % P * 2 * W, row(segment / P));
        let store = |samples: V, to: Cursor<S>| {
            // SAFETY: the caller gives rows of the tile.
            unsafe { to.pointer.cast::<V>().write_unaligned(samples) }
        };
        // SAFETY: the caller's duty. Whole slots are read only where the block has both sides.
        unsafe {
            if W == 4 && left.is_none() && edges == CdefEdges::ALL {
                unroll!(first in [0, half] {
                    let slots = V::gather::<S, 8>(|index| source(first + index).left(2).pointer);
                    store(flip::<S, V>(slots), slot(first));
                });
                return;
            }
            let [before, after] = Self::load::<V>(source, left, edges);
            if const { Tile::<I, S, W, H, P>::IS_COPIED } {
                let step = Tile::<I, S, W, H, P>::COLUMN_STEP as usize;
                unroll!(x in [0, 1, 2, 3, 4] {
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
                let [low, high] = before.zip::<S, W>(after.slide::<S, W>(4 - W as isize));
                store(low, slot(0));
                store(high, slot(half));
            }
        }
    }

    /// The segments that start at column -2, and those that start at column 2.
    #[inline(always)]
    unsafe fn load<V: Lanes>(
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
                Some(left) => {
                    V::gather::<S, W>(at(0)).slide::<S, W>(2).or(V::load_pairs::<S, W>(left))
                }
                None => V::gather::<S, W>(at(-2)),
            };
            let after = match edges.contains(CdefEdges::RIGHT) {
                true => V::gather::<S, W>(at(2)),
                false => V::gather::<S, W>(at(0)).xor(missing).slide::<S, W>(-2).xor(missing),
            };
            [flip::<S, V>(before), flip::<S, V>(after)]
        }
    }
}
