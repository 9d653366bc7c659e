//! A block and its border, laid out so that a tap of a whole vector of rows is cheap to load.
//!
//! Most tiles are *plain*: each segment with its border has a slot of `2 * W` samples, so that a
//! tap is every other segment of two vectors. Rows of 16 bytes fill a vector of 128 bits by
//! themselves. For wider vectors, such rows are *copied* five times, from columns -2 to 2 and with
//! no gaps. Where a vector is one row of U and V, their words are *interleaved*, so that a tap is
//! one load.
//!
//! A missing word is 0x8000. That is far from every real one, the least if signed and the largest
//! if unsigned, so the filter ignores it with no work. Bytes have no value to spare, and need a
//! second tile as a mask. They are stored signed.

use core::marker::PhantomData;

use super::{CdefIsa, CdefVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_cdef::CdefEdges;
use crate::vector::{BySample, tabulate};

/// Turns unsigned bytes into signed ones, or back. Words stay as they are.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn flip<S, V: CdefVector>(samples: V) -> V {
    // SAFETY: the argument proves that the CPU runs `V`.
    if is_byte::<S>() { samples.xor(unsafe { V::splat::<S>(0x80) }) } else { samples }
}

/// A type of its own, so that the tiles of every backend and sample type share the work on it.
struct Masks<const W: usize, const H: usize, const P: usize>;

impl<const W: usize, const H: usize, const P: usize> Masks<W, H, P> {
    /// For each set of edges, a plain tile of bytes that are all ones where a sample is available.
    const ALL: &[[u8; 256]; 16] = &{
        let needed = tabulate!(256, |byte| {
            CdefEdges::needed_at(byte % (2 * W), byte / (2 * W) / P, W, H).index()
        });
        tabulate!(16, |edges| tabulate!(256, |byte| if needed[byte] & !edges == 0 {
            0xff
        } else {
            0
        }))
    };
}

/// It is aligned so as never to straddle two pages, across which its unaligned accesses are slow.
#[repr(align(1024))]
pub(super) struct Tile<I, S, const W: usize, const H: usize, const P: usize> {
    samples: Scratch<S, 8, 62>,
    isa: PhantomData<I>,
}

impl<I: CdefIsa, S: Sample, const W: usize, const H: usize, const P: usize> Tile<I, S, W, H, P> {
    /// Whether a vector is one row, so that a block with all its neighbours needs no tile.
    pub const IS_ROW_BY_ROW: bool = W * size_of::<S>() == size_of::<I::V512>();
    pub const IS_COPIED: bool = W * size_of::<S>() == 16 && !Self::IS_ROW_BY_ROW;
    pub const IS_INTERLEAVED: bool = P == 2 && P * W * size_of::<S>() == size_of::<I::V512>();
    /// The distance from a sample to the one below it.
    pub const ROW_STEP: isize = if Self::IS_COPIED { W } else { 2 * W * P } as isize;
    /// The distance from a sample to the one on its right.
    pub const COLUMN_STEP: isize =
        if Self::IS_COPIED { W * (H + 4) } else { 1 + Self::IS_INTERLEAVED as usize } as isize;

    #[cfg_attr(optimised, inline(always))]
    pub fn new() -> Self {
        Self { samples: Scratch::new(), isa: PhantomData }
    }

    /// The block's first sample in the mask of a tile of bytes.
    #[cfg_attr(optimised, inline(always))]
    pub fn mask(edges: CdefEdges) -> Cursor<S> {
        Self::origin(Masks::<W, H, P>::ALL[edges.index()].as_ptr().cast())
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn origin(start: *const S) -> Cursor<S> {
        Cursor::new(start, Self::ROW_STEP).offset(2 * Self::COLUMN_STEP, 2)
    }

    /// Loads a vector of rows, whose segments are in the order of [`segment`](Self::segment).
    ///
    /// # Safety
    /// The rows must be at most a tap away from the block's, and the CPU must run `V`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn load<V: CdefVector>(from: Cursor<S>) -> V {
        // It pays for two pieces, and for four if they are the whole block.
        let pieces = size_of::<V>() / (W * size_of::<S>());
        // SAFETY: the caller's duty.
        unsafe {
            if Self::IS_INTERLEAVED {
                from.pointer.cast::<V>().read_unaligned()
            } else if I::LOADS_IN_PIECES && size_of::<V>() == 16 && (pieces == 2 || pieces == H * P)
            {
                V::gather::<S, W>(|segment| from.right(2 * W * segment).pointer)
            } else {
                Self::load_whole(from)
            }
        }
    }

    /// [`load`](Self::load), for a tile that was not just written.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn load_whole<V: CdefVector>(from: Cursor<S>) -> V {
        let vectors = from.pointer.cast::<V>();
        // SAFETY: the caller's duty. A plain tile is written to a little past its last slot.
        unsafe {
            match const { W * size_of::<S>() } {
                16 => vectors.read_unaligned(),
                _ => vectors.read_unaligned().unzip::<S, W>(vectors.add(1).read_unaligned()),
            }
        }
    }

    /// Stores a vector of rows that is laid out as a loaded one.
    ///
    /// # Safety
    /// The rows must be writable.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store<V: CdefVector>(to: [Cursor<S>; P], mut rows: V) {
        if Self::IS_INTERLEAVED {
            rows = rows.shuffle(&[0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15]);
        }
        // SAFETY: the caller's duty.
        unsafe {
            flip::<S, V>(rows).scatter::<S, W>(|place| {
                let segment = Self::segment::<V>(place);
                to[segment % P].down(segment / P).pointer
            });
        }
    }

    /// Which segment is at `place` in a loaded vector.
    #[cfg_attr(optimised, inline(always))]
    const fn segment<V>(place: usize) -> usize {
        let (in_half_lane, lanes) = (8 / (W * size_of::<S>()), size_of::<V>() / 16);
        let Some(half) = place.checked_div(in_half_lane) else { return place };
        (half % 2 * lanes + half / 2) * in_half_lane + place % in_half_lane
    }

    /// Where the tile starts in its room: two rows in, so that the copies of the block's own rows
    /// are aligned.
    #[cfg_attr(optimised, inline(always))]
    pub fn start(&mut self) -> *mut S {
        self.samples.cursor().right(if Self::IS_COPIED { 2 * W } else { 0 }).pointer
    }
}
