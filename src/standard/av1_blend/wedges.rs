//! The wedge mask process (7.11.3.11).
//!
//! A wedge is a window on its direction's master mask, or on the complement of that. Every window
//! starts at even coordinates, so chroma's are windows on the subsampled masters.

use self::Direction::{Horizontal, Oblique27, Oblique63, Oblique117, Oblique153, Vertical};
use super::Window;
use crate::Subsampling;

#[derive(Clone, Copy)]
enum Direction {
    Horizontal,
    Vertical,
    Oblique27,
    Oblique63,
    Oblique117,
    Oblique153,
}

/// `Wedge_Codebook`: a direction, and the eighths across and down at which the edge is centred.
const fn codebook(width: usize, height: usize, index: usize) -> (Direction, usize, usize) {
    const TALL: [(Direction, usize, usize); 4] =
        [(Horizontal, 4, 2), (Horizontal, 4, 4), (Horizontal, 4, 6), (Vertical, 4, 4)];
    const WIDE: [(Direction, usize, usize); 4] =
        [(Vertical, 2, 4), (Vertical, 4, 4), (Vertical, 6, 4), (Horizontal, 4, 4)];
    const SQUARE: [(Direction, usize, usize); 4] =
        [(Horizontal, 4, 2), (Horizontal, 4, 6), (Vertical, 2, 4), (Vertical, 6, 4)];
    match index {
        0..4 => ([Oblique27, Oblique63, Oblique117, Oblique153][index], 4, 4),
        4..8 if height > width => TALL[index - 4],
        4..8 if height < width => WIDE[index - 4],
        4..8 => SQUARE[index - 4],
        8..12 => ([Oblique27, Oblique153][index / 2 % 2], 4, [2, 6][index % 2]),
        _ => ([Oblique63, Oblique117][index / 2 % 2], [2, 6][index % 2], 4),
    }
}

/// Elements 27 to 36 of `Wedge_Master_Oblique_Even`, `Wedge_Master_Oblique_Odd` and
/// `Wedge_Master_Vertical`. Those before and after are the same as the ends.
const EDGES: [[u8; 10]; 3] = [
    [0, 1, 4, 11, 27, 46, 58, 62, 63, 64],
    [0, 1, 2, 6, 18, 37, 53, 60, 63, 64],
    [0, 0, 2, 7, 21, 43, 57, 62, 64, 64],
];

const fn edge(kind: usize, position: usize, shift: isize) -> u8 {
    match position as isize - shift {
        ..27 => 0,
        37.. => 64,
        position => EDGES[kind][position as usize - 27],
    }
}

/// `MasterMask[direction][i][j]`.
const fn master(direction: Direction, i: usize, j: usize) -> u8 {
    match direction {
        Horizontal => master(Vertical, j, i),
        Vertical => edge(2, j, 0),
        Oblique27 => master(Oblique63, j, i),
        Oblique63 => edge(i % 2, j, 16 - (i as isize + 1) / 2),
        Oblique117 => 64 - master(Oblique63, i, 63 - j),
        Oblique153 => 64 - master(Oblique63, j, 63 - i),
    }
}

/// No window reaches the outer 8 rows and columns of a master.
const MARGIN: usize = 8;
const SIDE: usize = 64 - 2 * MARGIN;

/// For each direction, the master and its complement.
type Masters<const WIDTH: usize, const HEIGHT: usize> = [[[[u8; WIDTH]; HEIGHT]; 2]; 6];

static LUMA: Masters<SIDE, SIDE> = {
    let (mut masters, mut row) = ([[[[0; SIDE]; SIDE]; 2]; 6], 0);
    while row < 6 * SIDE {
        let direction =
            [Horizontal, Vertical, Oblique27, Oblique63, Oblique117, Oblique153][row / SIDE];
        let ([plain, complement], i, mut j) = (&mut masters[direction as usize], row % SIDE, 0);
        while j < SIDE {
            plain[i][j] = master(direction, MARGIN + i, MARGIN + j);
            complement[i][j] = 64 - plain[i][j];
            j += 1;
        }
        row += 1;
    }
    masters
};
static CHROMA_422: Masters<{ SIDE / 2 }, SIDE> = subsampled();
static CHROMA_420: Masters<{ SIDE / 2 }, { SIDE / 2 }> = subsampled();

/// The means of 7.11.3.14. That of two weights is the same as that of both twice.
const fn subsampled<const HEIGHT: usize>() -> Masters<{ SIDE / 2 }, HEIGHT> {
    let (mut masters, step, mut row) = ([[[[0; SIDE / 2]; HEIGHT]; 2]; 6], SIDE / HEIGHT, 0);
    while row < 6 * HEIGHT {
        let (direction, y, mut x) = (row / HEIGHT, row % HEIGHT, 0);
        let (upper, lower) =
            (&LUMA[direction][0][y * step], &LUMA[direction][0][y * step + step - 1]);
        while x < SIDE {
            let sum = (upper[x] + upper[x + 1]) as u16 + (lower[x] + lower[x + 1]) as u16;
            masters[direction][0][y][x / 2] = ((sum + 2) >> 2) as u8;
            masters[direction][1][y][x / 2] = ((4 * 64 - sum + 2) >> 2) as u8;
            x += 2;
        }
        row += 1;
    }
    masters
}

/// Where a wedge lies on the masters, less their margin.
#[derive(Clone, Copy)]
struct Place {
    direction: Direction,
    x: u8,
    y: u8,
    flip_sign: bool,
}

const fn place(width: usize, height: usize, index: usize) -> Place {
    let (direction, across, down) = codebook(width, height, index);
    let (x, y) = (SIDE / 2 - across * width / 8, SIDE / 2 - down * height / 8);
    // The top row and the left column.
    let (count, mut sum, mut n) = (width + height - 1, 0, 0);
    while n < count {
        let (i, j) = if n < width { (0, n) } else { (n - width + 1, 0) };
        sum += LUMA[direction as usize][0][y + i][x + j] as usize;
        n += 1;
    }
    Place { direction, x: x as u8, y: y as u8, flip_sign: (sum + count / 2) / count < 32 }
}

/// By width, height and index.
static PLACES: [[[Place; 16]; 3]; 3] = {
    let (mut places, mut n) = ([[[place(8, 8, 0); 16]; 3]; 3], 0);
    while n < 3 * 3 * 16 {
        let (width, height, index) = (n / 48, n / 16 % 3, n % 16);
        places[width][height][index] = place(8 << width, 8 << height, index);
        n += 1;
    }
    places
};

/// Whether a luma block's `Wedge_Bits` is above 0.
#[inline]
pub(crate) fn has_wedges(width: usize, height: usize) -> bool {
    matches!((width, height), (8 | 16 | 32, 8 | 16 | 32))
}

/// A plane's form of `WedgeMasks[size][sign][index]`, for a luma size that [`has_wedges`].
#[inline]
pub(crate) fn wedge_mask(
    (width, height): (usize, usize),
    sign: bool,
    index: usize,
    subsampling: Subsampling,
) -> Window {
    let place = PLACES[width / 16][height / 16][index];
    let (direction, side) = (place.direction as usize, usize::from(sign != place.flip_sign));
    let master = match subsampling {
        Subsampling::CHROMA_420 => CHROMA_420[direction][side].as_flattened(),
        Subsampling::CHROMA_422 => CHROMA_422[direction][side].as_flattened(),
        _ => LUMA[direction][side].as_flattened(),
    };
    let (sub_x, sub_y) = (u8::from(subsampling.x), u8::from(subsampling.y));
    let (x, y, stride) =
        (usize::from(place.x >> sub_x), usize::from(place.y >> sub_y), SIDE >> sub_x);
    Window { weights: &master[y * stride + x..], stride }
}
