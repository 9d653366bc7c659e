//! A block and its border, laid out so that a tap of a whole vector of rows is one load.
//!
//! A tile has five copies of the `H + 4` rows, which start at columns -2 to 2. A copy's rows follow
//! each other with no gap. Where a vector is a single row anyway, the tile is *plain*: one copy with
//! its border, as in a picture.
//!
//! Samples have their top bit flipped, which makes bytes signed. A missing sample is 0. Among words
//! that is far from every real one, the largest if signed and the least if unsigned, so the filter
//! ignores it with no work. Bytes have no value to spare, and need a second tile as a mask.

use core::marker::PhantomData;

use super::{Isa, Lanes, unroll, with_vector};
use crate::Sample;
use crate::av1::CdefEdges;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;

/// The top bit of an `S`.
pub(super) const fn top_bit<S>() -> i16 {
    if is_byte::<S>() { 0x80 } else { i16::MIN }
}

/// Where a plane's block and the two rows on each side of it are read from.
#[derive(Clone, Copy)]
pub(crate) struct Neighbourhood<S> {
    above: Cursor<S>,
    pub block: Cursor<S>,
    below: Cursor<S>,
}

impl<S: Sample> Neighbourhood<S> {
    #[inline(always)]
    pub fn new(above: Cursor<S>, block: Cursor<S>, below: Cursor<S>, edges: CdefEdges) -> Self {
        let row: &[u16; 12] = if is_byte::<S>() { &[0x8080; 12] } else { &[0x8000; 12] };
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

/// For each set of edges, a tile of bytes that are all ones where a sample is available.
const fn masks(width: usize, height: usize, planes: usize) -> [[u8; 480]; 16] {
    let (mut table, row) = ([[0; 480]; 16], width * planes);
    let mut entry = 0;
    while entry < 16 * 480 {
        let (edges, byte) = (entry / 480, entry % 480);
        let (x, y) = (byte % width + byte / row / (height + 4), byte / row % (height + 4));
        if CdefEdges::from_bits(edges as u32).contains(CdefEdges::needed_at(x, y, width, height)) {
            table[edges][byte] = 0xff;
        }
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
    pub const IS_PLAIN: bool = W * size_of::<S>() == size_of::<I::V512>();
    /// The distance from a sample to the one below it.
    pub const ROW_STEP: isize = if Self::IS_PLAIN { 16 } else { (W * P) as isize };
    /// The distance from a sample to the one on its right.
    pub const COLUMN_STEP: isize = if Self::IS_PLAIN { 1 } else { (W * P * (H + 4)) as isize };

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
        // Two rows in, so that the block's own rows are aligned.
        let origin = Self::origin(self.samples.cursor().right(2 * W * P).pointer);
        let writer = || Writer::<I, S, W, H, P> { origin, planes, left, isa: PhantomData };
        // SAFETY: the caller's duty. The scratch has room for those and five copies of 12 rows.
        unsafe {
            if edges.contains(CdefEdges::LEFT | CdefEdges::RIGHT) {
                writer().write(CdefEdges::ALL);
            } else {
                I::write_tile(&writer(), edges);
            }
        }
        origin
    }
}

/// The arguments of [`Tile::fill`], whose contract every method relies on.
pub(crate) struct Writer<I, S, const W: usize, const H: usize, const P: usize> {
    origin: Cursor<S>,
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
        unsafe { with_vector!(I, 4 * W * P * size_of::<S>(), self.write_with::<_>(edges)) }
    }

    /// `V` holds one, two or four rows.
    #[inline(always)]
    unsafe fn write_with<V: Lanes>(&self, edges: CdefEdges) {
        let (planes, origin) = (self.planes, self.origin);
        let rows = size_of::<V>() / (W * P * size_of::<S>());
        let rim = |row: usize| if row < 2 { row } else { H + row };
        // SAFETY: the caller's duty. The rows are the rim's four, and then the block's.
        unsafe {
            for first in (0..4 / rows).map(|vector| vector * rows) {
                let segment = |index: usize| planes[index % P].row::<H>(rim(first + index / P));
                let outer = Self::load::<V>(segment, None, edges);
                Self::store(
                    outer,
                    origin.up(2).down(rim(first)),
                    (rows == 4).then(|| origin.down(H)),
                );
            }
            for first in (0..H / rows).map(|vector| vector * rows) {
                let segment = |index: usize| planes[index % P].block.down(first + index / P);
                let left = self.left.map(|left| left.wrapping_add(first));
                Self::store(Self::load::<V>(segment, left, edges), origin.down(first), None);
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
            let flip = V::splat::<S>(top_bit::<S>());
            let before = match left {
                _ if !edges.contains(CdefEdges::LEFT) => {
                    V::gather::<S, W>(at(0)).xor(flip).slide::<S, W>(2)
                }
                Some(left) => V::gather::<S, W>(at(0))
                    .slide::<S, W>(2)
                    .or(V::load_pairs::<S, W>(left))
                    .xor(flip),
                None => V::gather::<S, W>(at(-2)).xor(flip),
            };
            if edges.contains(CdefEdges::RIGHT) {
                [before, V::gather::<S, W>(at(2)).xor(flip)]
            } else {
                [before, V::gather::<S, W>(at(0)).xor(flip).slide::<S, W>(-2)]
            }
        }
    }

    /// Writes each copy of some rows. Their second half goes to `apart`, if it does not follow on.
    #[inline(always)]
    unsafe fn store<V: Lanes>([before, after]: [V; 2], to: Cursor<S>, apart: Option<Cursor<S>>) {
        let step = Tile::<I, S, W, H, P>::COLUMN_STEP;
        unroll!(x in [-2, -1, 0, 1, 2] {
            let copy = match x {
                -2 => before,
                2 => after,
                _ => before.between::<S, W>(after, x + 2),
            };
            let at = |row: Cursor<S>| row.offset(x * step, 0).pointer;
            // SAFETY: the caller gives rows of the tile.
            unsafe {
                match apart {
                    Some(apart) => copy.store_halves(at(to), at(apart)),
                    // The outer two cover a plain row.
                    None if step == 1 && x.abs() < 2 => {}
                    None => at(to).cast::<V>().write_unaligned(copy),
                }
            }
        });
    }
}
