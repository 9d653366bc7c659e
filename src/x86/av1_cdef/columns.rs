//! The filter in place with AVX2, for blocks whose rows are 4 bytes.
//!
//! A lone block would wait for its tile to reach the cache. So each 4x4 square is stored five
//! times, from columns -2 to 2, with its eight rows in one vector. A tap then lies within one
//! store, and comes straight from it. The near taps take the low lane, and the far taps the high
//! one.

use super::constraint::Constraint;
use super::pairs::{Change, Sides, Strengths, for_kinds, pair_halves};
use crate::cursor::Cursor;
use crate::standard::av1_cdef::{CdefEdges, CdefFilter, DIRECTIONS};
use crate::vector::av1_cdef::{Neighbourhood, flip, load_columns};
use crate::vector::{Arithmetic, BySample, Layout, Memory, unroll_for};
use crate::x86::level::Avx2;
use crate::x86::vector::{Xmm, Ymm};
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

/// For each set of edges, copies of a square that are all ones where a sample is available.
const AVAILABLE: &[[u8; 160]; 16] = &{
    let mut table = [[0; 160]; 16];
    let mut entry = 0;
    while entry < 16 * 160 {
        let (edges, byte) = (entry / 160, entry % 160);
        let needed = CdefEdges::needed_at(byte / 32 + byte % 4, byte % 32 / 4, 4, 4);
        table[edges][byte] = 0xff * CdefEdges::from_bits(edges as u32).contains(needed) as u8;
        entry += 1;
    }
    table
};

/// # Safety
/// The contract of `CdefInPlaceFn` for bytes, and the CPU must run AVX2.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn filter_in_place<S: Sample, const H: usize>(
    src: Neighbourhood<S>,
    left: *const [S; 2],
    filter: CdefFilter,
    edges: CdefEdges,
) {
    // SAFETY: the caller's duty.
    unsafe {
        match H {
            4 => filter_squares::<S, 1>(src, left, filter, edges),
            _ => filter_squares::<S, 2>(src, left, filter, edges),
        }
    }
}

/// [`filter_in_place`] for a block of `N` squares.
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_squares<S: Sample, const N: usize>(
    src: Neighbourhood<S>,
    left: *const [S; 2],
    filter: CdefFilter,
    edges: CdefEdges,
) {
    // SAFETY: the caller's duty.
    unsafe {
        if edges == CdefEdges::ALL {
            let squares = load::<S, N>(src, left, CdefEdges::ALL);
            for_kinds!(filter, run::<S>(src.block, &squares, filter, None));
        } else {
            let squares = load::<S, N>(src.within(edges), left, edges);
            run::<S, true, true>(src.block, &squares, filter, Some(edges));
        }
    }
}

/// The copies of each square.
///
/// # Safety
/// As for [`filter_in_place`], and the rows above and below must be readable.
#[cfg_attr(optimised, inline(always))]
unsafe fn load<S: Sample, const N: usize>(
    src: Neighbourhood<S>,
    left: *const [S; 2],
    edges: CdefEdges,
) -> [[Whole; 5]; N] {
    // SAFETY: the caller's duty.
    unsafe {
        // Each holds two rows with their borders, from row -2 on.
        let mut rows = [Half::zero(); 6];
        if edges == CdefEdges::ALL {
            rows[0] = flip::<S, _>(Half::load_rows::<S, 8>(src.above.left(2), 2));
            rows[2 * N + 1] = flip::<S, _>(Half::load_rows::<S, 8>(src.below.left(2), 2));
        } else {
            let outer = |y: usize| if y < 2 { src.above.down(y) } else { src.below.down(y - 2) };
            let [before, after] = load_columns::<S, Half, 4>(outer, None, edges);
            [rows[0], rows[2 * N + 1]] = before.zip::<S, 4>(after);
        }
        for square in 0..N {
            let (block, left) = (src.block.down(4 * square), left.wrapping_add(4 * square));
            let [before, after] = load_columns::<S, Half, 4>(|y| block.down(y), Some(left), edges);
            [rows[2 * square + 1], rows[2 * square + 2]] = before.zip::<S, 4>(after);
        }
        let mut squares = [[Whole::zero(); 5]; N];
        for (square, copies) in squares.iter_mut().enumerate() {
            let rows = &rows[2 * square..];
            let (even, odd) = (Whole::join(rows[0], rows[2]), Whole::join(rows[1], rows[3]));
            unroll_for!(x in [0, 1, 2, 3, 4] {
                copies[x] = even.shr_u64(8 * x as u32).even_32(odd.shr_u64(8 * x as u32));
            });
        }
        squares
    }
}

/// Edges of `None` are those of a block in the interior, which needs no masks.
///
/// # Safety
/// The squares must be writable, one below the other from `dst` on.
#[cfg_attr(optimised, inline(always))]
unsafe fn run<S: Sample, const PRIMARY: bool, const SECONDARY: bool>(
    dst: Cursor<S>,
    squares: &[[Whole; 5]],
    filter: CdefFilter,
    edges: Option<CdefEdges>,
) {
    let (parity, direction) =
        (filter.parity::<S>(BitDepth::Eight), usize::from(filter.direction % 8));
    // SAFETY: the caller's duty, and the squares prove the level.
    unsafe {
        let strengths = Strengths::<Whole, u8, PRIMARY, SECONDARY>::new(filter, parity);
        for (square, copies) in squares.iter().enumerate() {
            let inner = CdefEdges::new([false; 2], [square > 0, square + 1 < squares.len()]);
            let available = edges.map(|edges| &AVAILABLE[(edges | inner).index()]);
            let centre = copies[2].low().align_bytes::<8>(copies[2].high());
            let change = strengths.change(&Taps { copies, available, centre, direction });
            flip::<S, _>(centre.add_i8(clamp(change))).store_rows::<S, 4>(dst.down(4 * square), 4);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn clamp(Change { unclamped, range }: Change<Whole>) -> Half {
    let change = unclamped.low().pack_i16_to_i8(unclamped.high());
    let Some([least, largest]) = range else { return change };
    change.max_i8(least.low().min_i8(least.high())).min_i8(largest.low().max_i8(largest.high()))
}

struct Taps<'a> {
    copies: &'a [Whole; 5],
    available: Option<&'a [u8; 160]>,
    centre: Half,
    direction: usize,
}

impl Sides<Whole, u8> for Taps<'_> {
    #[cfg_attr(optimised, inline(always))]
    fn differences(&self, turn: usize, side: usize, constraint: Constraint<Whole>) -> [Whole; 2] {
        let positions = POSITIONS[self.direction + turn][side];
        let tap = |copies: *const u8| {
            move |lane: usize| copies.wrapping_add(positions[lane].into()).cast_mut()
        };
        // SAFETY: four rows from a tap's position on lie in one copy, and `self` proves the level.
        unsafe {
            let taps = Whole::gather::<u8, 16>(tap(self.copies.as_ptr().cast()));
            let mut differences = taps.sub_saturating_i8(Whole::join(self.centre, self.centre));
            if let Some(mask) = self.available {
                differences = differences.and(Whole::gather::<u8, 16>(tap(mask.as_ptr())));
            }
            [differences, constraint.apply::<u8>(differences)]
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn pair_up(sums: Whole) -> Whole {
        pair_halves(sums.order_packed())
    }
}
