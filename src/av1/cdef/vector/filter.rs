//! The filter process, from a tile.

use core::hint::black_box;
use core::marker::PhantomData;

use super::strengths::{Strengths, Taps};
use super::tile::{Tile, flip};
use super::{Isa, Lanes};
use crate::av1::cdef::DIRECTIONS;
use crate::av1::{CdefEdges, CdefFilter};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::{BitDepth, Sample};

/// # Safety
/// The blocks at `dst` must be writable, the filter in range, and the CPU must run `I`. `tile` is
/// what [`Tile::fill`] returned for `edges`; where that goes row by row and no edge is missing, it
/// may be the block in its own plane.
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
    let job = Job::<I, S, W, H, P> { dst, tile, mask: None, filter, depth, isa: PhantomData };
    // SAFETY: the caller's duty.
    unsafe {
        if const { W * H * P * size_of::<S>() >= 64 } {
            job.choose::<I::V512>(edges);
        } else if const { W * H * P * size_of::<S>() >= 32 } {
            job.choose::<I::V256>(edges);
        } else {
            job.choose::<I::V128>(edges);
        }
    }
}

/// The arguments of [`filter_tile`], whose contract every method relies on. The cursors go down the
/// block together.
struct Job<I, S, const W: usize, const H: usize, const P: usize> {
    dst: [Cursor<S>; P],
    tile: Cursor<S>,
    mask: Option<Cursor<S>>,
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

    #[inline(always)]
    unsafe fn choose<V: Lanes>(mut self, edges: CdefEdges) {
        if !Tile::<I, S, W, H, P>::IS_ROW_BY_ROW {
            self.tile.stride = Tile::<I, S, W, H, P>::ROW_STEP;
        }
        // SAFETY: the caller's duty.
        unsafe {
            if const { is_byte::<S>() } && edges != CdefEdges::ALL {
                self.mask = Some(Tile::<I, S, W, H, P>::mask(edges));
                self.run::<V, true, true>();
            } else if self.filter.secondary == 0 {
                self.run::<V, true, false>();
            } else if self.filter.primary == 0 {
                self.run::<V, false, true>();
            } else {
                self.run::<V, true, true>();
            }
        }
    }

    #[inline(always)]
    unsafe fn run<V: Lanes, const PRIMARY: bool, const SECONDARY: bool>(mut self) {
        let rows = size_of::<V>() / (W * P * size_of::<S>());
        // SAFETY: the caller's duty. The cursors stay at whole vectors of the block's rows.
        unsafe {
            let strengths = Strengths::<S, V, PRIMARY, SECONDARY>::new(self.filter, self.depth);
            // Unrolling the loop would cost much code and gain nothing.
            let steps = if H > rows { black_box(H / rows) } else { 1 };
            for _ in 0..steps {
                let centre = Tile::<I, S, W, H, P>::load::<V>(self.tile);
                let mut taps = TileTaps { job: &self, centre, least: centre, largest: centre };
                let [weighted, rest] = strengths.sums(&mut taps);
                let mut result =
                    centre.add_saturating::<S>(weighted.weigh::<S>(strengths.weight, rest));
                if Strengths::<S, V, PRIMARY, SECONDARY>::NEEDS_CLAMP {
                    result = result.max::<S>(taps.least).min::<S>(taps.largest);
                }
                let dst = self.dst;
                flip::<S, V>(result).scatter::<S, W>(|place| {
                    let segment = Tile::<I, S, W, H, P>::segment::<V>(place);
                    dst[segment % P].down(segment / P).pointer
                });
                self.dst = dst.map(|dst| dst.down(rows));
                self.tile = self.tile.down(rows);
                self.mask = self.mask.map(|mask| mask.down(rows));
            }
        }
    }
}

/// The vector of samples that a job has reached, and the range of its taps so far.
struct TileTaps<'a, I, S, V, const W: usize, const H: usize, const P: usize> {
    job: &'a Job<I, S, W, H, P>,
    centre: V,
    least: V,
    largest: V,
}

impl<I: Isa, S: Sample, V: Lanes, const W: usize, const H: usize, const P: usize> Taps<V>
    for TileTaps<'_, I, S, V, W, H, P>
{
    #[inline(always)]
    fn pair(&mut self, turn: usize, tap: usize, constraint: V::Constraint) -> V {
        let direction = usize::from(self.job.filter.direction % 8) + turn;
        let offset = match Tile::<I, S, W, H, P>::IS_ROW_BY_ROW {
            true => Job::<I, S, W, H, P>::offset(direction, tap, self.job.tile.stride),
            false => Job::<I, S, W, H, P>::OFFSETS[direction][tap].into(),
        };
        // SAFETY: these are the offsets of taps.
        unsafe { self.one(offset, constraint).add::<S>(self.one(-offset, constraint)) }
    }
}

impl<I: Isa, S: Sample, V: Lanes, const W: usize, const H: usize, const P: usize>
    TileTaps<'_, I, S, V, W, H, P>
{
    /// # Safety
    /// The offset must be a tap's.
    #[inline(always)]
    unsafe fn one(&mut self, offset: isize, constraint: V::Constraint) -> V {
        // SAFETY: a tile holds every tap of its block, and a mask is laid out as a tile is.
        let tap = unsafe {
            let tap = Tile::<I, S, W, H, P>::load::<V>(self.job.tile.offset(offset, 0));
            match self.job.mask.map(|mask| mask.offset(offset, 0)) {
                Some(mask) => tap.select(self.centre, Tile::<I, S, W, H, P>::load_whole(mask)),
                None => tap,
            }
        };
        self.least = match is_byte::<S>() {
            true => self.least.min::<S>(tap),
            false => self.least.min_unsigned_words(tap),
        };
        self.largest = self.largest.max::<S>(tap);
        tap.constrain::<S>(self.centre, constraint)
    }
}
