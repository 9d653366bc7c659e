//! Going down a block a vector of rows at a time, with its taps in a tile.

use core::hint::black_box;
use core::marker::PhantomData;

use super::tile::Tile;
use super::{CdefIsa, CdefVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::standard::av1_cdef::{CdefEdges, DIRECTIONS};
use crate::vector::each;

/// A position in a block of each plane, and in their tile.
pub(crate) struct Job<I, S, const W: usize, const H: usize, const P: usize> {
    dst: [Cursor<S>; P],
    tile: Cursor<S>,
    mask: Option<Cursor<S>>,
    direction: usize,
    isa: PhantomData<I>,
}

impl<I: CdefIsa, S: Sample, const W: usize, const H: usize, const P: usize> Job<I, S, W, H, P> {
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

    #[cfg_attr(optimised, inline(always))]
    const fn offset(direction: usize, tap: usize, row_step: isize) -> isize {
        let (down, right) = DIRECTIONS[direction % 8][tap];
        down as isize * row_step + right as isize * Tile::<I, S, W, H, P>::COLUMN_STEP
    }

    /// # Safety
    /// The blocks at `dst` must be writable, and the CPU must run `I`. `tile` is what
    /// [`Tile::fill`] returned; where that goes row by row and no edge is missing, it may be the
    /// block in its own plane.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(dst: [Cursor<S>; P], mut tile: Cursor<S>, direction: u8) -> Self {
        if !Tile::<I, S, W, H, P>::IS_ROW_BY_ROW {
            tile.stride = Tile::<I, S, W, H, P>::ROW_STEP;
        }
        Self { dst, tile, mask: None, direction: usize::from(direction % 8), isa: PhantomData }
    }

    /// The job for a tile of bytes, where the centre stands in for taps beyond these `edges`.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn masked(self, edges: CdefEdges) -> Self {
        Self { mask: Some(Tile::<I, S, W, H, P>::mask(edges)), ..self }
    }

    /// Replaces each vector of rows with what `filter` makes of it.
    ///
    /// # Safety
    /// `V` must be one of `I`'s vectors, and no larger than the blocks.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn for_each<V: CdefVector>(mut self, filter: impl Fn(&Self, V) -> V) {
        let rows = size_of::<V>() / (W * P * size_of::<S>());
        // Unrolling the loop would cost much code and gain nothing.
        let mut steps_left = if H > rows { black_box(H / rows) - 1 } else { 0 };
        loop {
            // SAFETY: the duty of `new`'s caller. The cursors are at a whole vector of the block's
            // rows.
            unsafe {
                let centre = Tile::<I, S, W, H, P>::load::<V>(self.tile);
                Tile::<I, S, W, H, P>::store(self.dst, filter(&self, centre));
            }
            if steps_left == 0 {
                return;
            }
            steps_left -= 1;
            self.dst = each(self.dst, |dst| dst.down(rows));
            self.tile = self.tile.down(rows);
            self.mask = self.mask.map(|mask| mask.down(rows));
        }
    }

    /// The near (0) or far (1) tap of the `centre`, on one `side` (0 or 1), along the direction
    /// that is `turn` on from the filter's.
    #[cfg_attr(optimised, inline(always))]
    pub fn tap<V: CdefVector>(&self, centre: V, turn: usize, tap: usize, side: usize) -> V {
        let offset = match Tile::<I, S, W, H, P>::IS_ROW_BY_ROW {
            true => Self::offset(self.direction + turn, tap, self.tile.stride),
            false => Self::OFFSETS[self.direction + turn][tap].into(),
        };
        let offset = if side == 0 { offset } else { -offset };
        // SAFETY: a tile holds every tap of its block, and a mask is laid out as a tile is.
        unsafe {
            let tap = Tile::<I, S, W, H, P>::load::<V>(self.tile.offset(offset, 0));
            match self.mask.map(|mask| mask.offset(offset, 0)) {
                Some(mask) => tap.select(centre, Tile::<I, S, W, H, P>::load_whole(mask)),
                None => tap,
            }
        }
    }
}
