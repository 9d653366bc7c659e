//! The filter in place with AVX2, for interior blocks whose rows are 4 bytes.
//!
//! A lone block would wait for its tile to reach the cache. So each 4x4 square is stored five
//! times, from columns -2 to 2, with its eight rows in one vector. A tap then lies within one
//! store, and comes straight from it. The near taps take the low lane, and the far taps the high
//! one.

use super::constraint::Constraint;
use super::pairs::{Change, Sides, Strengths, for_kinds, pair_halves};
use super::width::Extras;
use crate::av1::CdefFilter;
use crate::av1::cdef::DIRECTIONS;
use crate::av1::cdef::vector::{Lanes, Neighbourhood, flip};
use crate::cursor::Cursor;
use crate::unroll::unroll_for;
use crate::x86::level::Avx2;
use crate::x86::vector::{Arithmetic, Layout, Vector, Xmm, Ymm};
use crate::{BitDepth, Sample};

type Half = Xmm<Avx2>;
type Whole = Ymm<Avx2>;

/// Where a sample is among a square's copies, given its offset from the square's first.
const fn position(down: i8, right: i8) -> u8 {
    32 * (2 + right) as u8 + 4 * (2 + down) as u8
}

/// For each direction and side, the positions of the near and far taps. The directions go round
/// twice.
const POSITIONS: &[[[u8; 2]; 2]; 16] = &{
    let mut table = [[[0; 2]; 2]; 16];
    let mut entry = 0;
    while entry < 32 {
        let (direction, tap) = (entry / 2, entry % 2);
        let (down, right) = DIRECTIONS[direction % 8][tap];
        table[direction][0][tap] = position(down, right);
        table[direction][1][tap] = position(-down, -right);
        entry += 1;
    }
    table
};

/// # Safety
/// The contract of `CdefInPlaceFn` for bytes with every edge, and the CPU must run AVX2.
#[inline(always)]
pub(super) unsafe fn filter_in_place<S: Sample, const H: usize>(
    src: Neighbourhood<S>,
    left: *const [S; 2],
    filter: CdefFilter,
) {
    // SAFETY: the caller's duty.
    unsafe {
        // Each holds two rows with their borders, from row -2 on.
        let mut rows = [Half::load_rows::<S, 8>(src.above.left(2), 2); 6];
        rows[H / 2 + 1] = Half::load_rows::<S, 8>(src.below.left(2), 2);
        for square in 0..H / 4 {
            let block = src.block.down(4 * square);
            let before = Half::load_rows::<S, 4>(block, 4).slide::<S, 4>(2);
            let before = Lanes::or(before, Half::load_pairs::<S, 4>(left.add(4 * square)));
            let after = Half::load_rows::<S, 4>(block.right(2), 4);
            [rows[2 * square + 1], rows[2 * square + 2]] = before.zip::<S, 4>(after);
        }
        let mut squares = [[Whole::zero(); 5]; 2];
        for square in 0..H / 4 {
            let rows = &rows[2 * square..];
            let even = flip::<S, _>(Whole::join(rows[0], rows[2]));
            let odd = flip::<S, _>(Whole::join(rows[1], rows[3]));
            unroll_for!(x in [0, 1, 2, 3, 4] {
                squares[square][x] = even.shr_u64(8 * x as u32).even_32(odd.shr_u64(8 * x as u32));
            });
        }
        for_kinds!(filter, run::<S>(src.block, &squares[..H / 4], filter));
    }
}

/// # Safety
/// The squares must be writable, one below the other from `dst` on.
#[inline(always)]
unsafe fn run<S: Sample, const PRIMARY: bool, const SECONDARY: bool>(
    dst: Cursor<S>,
    squares: &[[Whole; 5]],
    filter: CdefFilter,
) {
    let parity = filter.parity::<S>(BitDepth::Eight);
    // SAFETY: the caller's duty, and the squares prove the level.
    unsafe {
        let strengths = Strengths::<Whole, u8, PRIMARY, SECONDARY>::new(filter, parity);
        for (square, copies) in squares.iter().enumerate() {
            let taps = Taps { copies, direction: usize::from(filter.direction % 8) };
            let result = taps.at(position(0, 0)).add_i8(clamp(strengths.change(&taps)));
            flip::<S, _>(result).store_rows::<S, 4>(dst.down(4 * square), 4);
        }
    }
}

#[inline(always)]
fn clamp(Change { unclamped, range }: Change<Whole>) -> Half {
    let change = unclamped.low().pack_i16_to_i8(unclamped.high());
    let Some([least, largest]) = range else { return change };
    change.max_i8(least.low().min_i8(least.high())).min_i8(largest.low().max_i8(largest.high()))
}

struct Taps<'a> {
    copies: &'a [Whole; 5],
    direction: usize,
}

impl Taps<'_> {
    /// # Safety
    /// It must be the [`position`] of the square's first sample, or of a tap of that.
    #[inline(always)]
    unsafe fn at(&self, position: u8) -> Half {
        // SAFETY: four rows from there on are in the same copy, which also proves the level.
        unsafe { Half::load(self.copies.as_ptr().byte_add(position.into())) }
    }
}

impl Sides<Whole, u8> for Taps<'_> {
    #[inline(always)]
    fn differences(&self, turn: usize, side: usize, constraint: Constraint<Whole>) -> [Whole; 2] {
        let [near, far] = POSITIONS[self.direction + turn][side];
        // SAFETY: those are positions of taps.
        let [near, far, centre] = unsafe { [self.at(near), self.at(far), self.at(position(0, 0))] };
        let differences = Whole::join(near, far).sub_saturating_i8(Whole::join(centre, centre));
        [differences, constraint.apply::<u8>(differences)]
    }

    #[inline(always)]
    fn pair_up(sums: Whole) -> Whole {
        pair_halves(sums.order_packed())
    }
}
