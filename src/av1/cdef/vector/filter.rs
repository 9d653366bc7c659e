//! The filter process, from a tile.
//!
//! Taps of equal weight are summed first. At 8 bits a constrained difference is at most 15, or 4 for
//! a secondary tap, so those sums fit a signed byte and only the last step needs words.

use core::marker::PhantomData;

use super::tile::{Neighbourhood, Tile, top_bit};
use super::{Isa, Lanes, with_vector};
use crate::av1::cdef::{DIRECTIONS, damping_shift};
use crate::av1::{CdefEdges, CdefFilter};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::{BitDepth, Sample};

/// # Safety
/// The blocks at `dst` must be writable, the filter in range, and the CPU must run `I`. `tile` is
/// what [`Tile::fill`] returned for `edges`; for a plain tile with no missing edge, it may be the
/// block in its own plane.
#[inline(always)]
pub(crate) unsafe fn filter_tile<
    I: Isa,
    S: Sample,
    const W: usize,
    const H: usize,
    const P: usize,
>(
    dst: [Cursor<S>; P],
    tile: Cursor<S>,
    filter: CdefFilter,
    edges: CdefEdges,
    depth: BitDepth,
) {
    let job = Job::<I, S, W, H, P> { dst, tile, filter, depth: depth.of::<S>(), isa: PhantomData };
    // SAFETY: the caller's duty.
    unsafe { with_vector!(I, W * H * P * size_of::<S>(), job.choose::<_>(edges)) }
}

/// The arguments of [`filter_tile`], whose contract every method relies on.
struct Job<I, S, const W: usize, const H: usize, const P: usize> {
    dst: [Cursor<S>; P],
    tile: Cursor<S>,
    filter: CdefFilter,
    depth: BitDepth,
    isa: PhantomData<I>,
}

impl<I: Isa, S: Sample, const W: usize, const H: usize, const P: usize> Job<I, S, W, H, P> {
    /// The distances to the near and far taps in a tile. The directions go round twice.
    const OFFSETS: &[[i16; 2]; 16] = &{
        let mut table = [[0; 2]; 16];
        let mut tap = 0;
        while tap < 32 {
            let offset = Self::offset(tap / 2, tap % 2, Tile::<I, S, W, H, P>::ROW_STEP);
            table[tap / 2][tap % 2] = offset as i16;
            tap += 1;
        }
        table
    };

    #[inline(always)]
    const fn offset(direction: usize, tap: usize, row_step: isize) -> isize {
        let (down, right) = DIRECTIONS[direction % 8][tap];
        down as isize * row_step + right as isize * Tile::<I, S, W, H, P>::COLUMN_STEP
    }

    /// The distances to the near and far taps, `turn` directions on from the filter's.
    #[inline(always)]
    fn offsets(&self, turn: usize) -> [isize; 2] {
        let direction = usize::from(self.filter.direction % 8) + turn;
        if Tile::<I, S, W, H, P>::IS_PLAIN {
            [0, 1].map(|tap| Self::offset(direction, tap, self.tile.stride))
        } else {
            Self::OFFSETS[direction].map(isize::from)
        }
    }

    #[inline(always)]
    unsafe fn choose<V: Lanes>(&self, edges: CdefEdges) {
        // SAFETY: the caller's duty. A mask is read from constants.
        unsafe {
            if const { is_byte::<S>() } && edges != CdefEdges::ALL {
                let mut mask = Tile::<I, S, W, H, P>::new();
                let mask = mask.fill([Neighbourhood::of_mask(edges); P], None, edges);
                self.run::<V, true, true>(Some(mask));
            } else if self.filter.secondary == 0 {
                self.run::<V, true, false>(None);
            } else if self.filter.primary == 0 {
                self.run::<V, false, true>(None);
            } else {
                self.run::<V, true, true>(None);
            }
        }
    }

    #[inline(always)]
    unsafe fn run<V: Lanes, const PRIMARY: bool, const SECONDARY: bool>(
        &self,
        mask: Option<Cursor<S>>,
    ) {
        let CdefFilter { primary, secondary, damping, .. } = self.filter;
        let rows = size_of::<V>() / (W * P * size_of::<S>());
        let (along, across) = (self.offsets(0), [self.offsets(2), self.offsets(6)]);
        // The primary weights are (3, 3) or (4, 2): the far one for both, and 0 or 2 more.
        let parity = primary >> (self.depth.bits() - 8) & 1;
        // SAFETY: the caller's duty. Every tap of the block's rows is inside the tile.
        unsafe {
            let is_even = V::splat::<S>(i16::from(parity) - 1);
            let primary = V::constraint::<S>(primary, damping_shift(primary, damping));
            let secondary = V::constraint::<S>(secondary, damping_shift(secondary, damping));
            let (mut tile, mut mask, mut dst) = (self.tile, mask, self.dst);
            if !Tile::<I, S, W, H, P>::IS_PLAIN {
                tile.stride = Tile::<I, S, W, H, P>::ROW_STEP;
            }
            for _ in 0..H / rows {
                let mut taps = Taps::<S, V>::new(tile, mask);
                let zero = V::splat::<S>(0);
                let (mut both, mut rest) = (zero, zero);
                if SECONDARY {
                    let near = taps.pair(across[0][0], secondary);
                    let near = taps.pair(across[1][0], secondary).add::<S>(near);
                    rest = taps.pair(across[0][1], secondary).add::<S>(near.add::<S>(near));
                    rest = taps.pair(across[1][1], secondary).add::<S>(rest);
                }
                if PRIMARY {
                    let near = taps.pair(along[0], primary);
                    rest = rest.add::<S>(near.add::<S>(near).and(is_even));
                    both = taps.pair(along[1], primary).add::<S>(near);
                }
                let mut result = taps.centre.add_saturating::<S>(both.weigh::<S>(2 + parity, rest));
                // The weights of one kind add up to 12 sixteenths, so alone they cannot overshoot.
                if PRIMARY && SECONDARY {
                    result = result.max::<S>(taps.least).min::<S>(taps.largest);
                }
                // Words may have come straight from the plane, with their top bit clear.
                let result = match is_byte::<S>() {
                    true => result.xor(V::splat::<S>(top_bit::<S>())),
                    false => result.and(V::splat::<S>(!top_bit::<S>())),
                };
                result.scatter::<S, W>(|index| dst[index % P].down(index / P).pointer);
                (tile, mask) = (tile.down(rows), mask.map(|mask| mask.down(rows)));
                dst = dst.map(|dst| dst.down(rows));
            }
        }
    }
}

/// One vector of samples, and the range of the taps round it so far.
struct Taps<S, V> {
    tile: Cursor<S>,
    mask: Option<Cursor<S>>,
    centre: V,
    least: V,
    largest: V,
}

impl<S: Sample, V: Lanes> Taps<S, V> {
    /// # Safety
    /// The cursors must be at a vector of a block's rows in their tiles, and the CPU must run `V`.
    #[inline(always)]
    unsafe fn new(tile: Cursor<S>, mask: Option<Cursor<S>>) -> Self {
        // SAFETY: the caller's duty.
        let centre = unsafe { tile.pointer.cast::<V>().read_unaligned() };
        Self { tile, mask, centre, least: centre, largest: centre }
    }

    /// The sum of the constrained differences at `offset` and opposite it.
    ///
    /// # Safety
    /// The offset must be a tap's.
    #[inline(always)]
    unsafe fn pair(&mut self, offset: isize, constraint: V::Constraint) -> V {
        // SAFETY: the caller's duty.
        unsafe { self.one(offset, constraint).add::<S>(self.one(-offset, constraint)) }
    }

    #[inline(always)]
    unsafe fn one(&mut self, offset: isize, constraint: V::Constraint) -> V {
        let at = |tile: Cursor<S>| tile.offset(offset, 0).pointer.cast::<V>();
        // SAFETY: the caller's duty.
        let mut tap = unsafe { at(self.tile).read_unaligned() };
        if let Some(mask) = self.mask {
            // SAFETY: the mask is laid out as the tile is.
            tap = tap.select(self.centre, unsafe { at(mask).read_unaligned() });
        }
        self.least = self.least.min::<S>(tap);
        self.largest = match is_byte::<S>() {
            true => self.largest.max::<S>(tap),
            false => self.largest.max_unsigned_words(tap),
        };
        tap.constrain::<S>(self.centre, constraint)
    }
}
