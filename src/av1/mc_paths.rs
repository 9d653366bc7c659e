//! Which taps an inter prediction really uses, so that vector code can specialise on their number.
//!
//! A *path* is a number of taps for each direction, 0 standing for a whole-sample position.

use super::Filters;
use super::subpel_filters::SUBPEL_FILTERS;

/// Every path, as (taps along x, taps along y). A block of width 4 or less has 4 for both 6 and 8.
#[rustfmt::skip]
pub(crate) const PATHS: [(usize, usize); 15] = [
    (0, 0), (0, 2), (0, 4), (0, 6), (0, 8),
    (2, 0), (2, 2),
    (6, 0), (6, 4), (6, 6), (6, 8),
    (8, 0), (8, 4), (8, 6), (8, 8),
];

/// A function for each width from 2 to 128 and each path.
pub(crate) struct Leaves<F>(pub [[F; 16]; 8]);

impl<F: Copy> Leaves<F> {
    /// The function for a block. One indirect jump does the work of a tree of branches.
    #[inline(always)]
    pub fn select(
        &self,
        width: usize,
        height: usize,
        phase_x: usize,
        phase_y: usize,
        filters: Filters,
    ) -> F {
        let situation = usize::from(phase_x != 0)
            + 2 * usize::from(phase_y != 0)
            + 4 * usize::from(height <= 4);
        let path = PATH_INDEX[filters.x() + 4 * filters.y()][situation];
        self.0[width.trailing_zeros() as usize & 7][usize::from(path) & 15]
    }
}

/// Builds [`Leaves`] from a `const fn(width) -> F` that is generic over its arguments and a path.
macro_rules! leaves {
    ($leaf:ident::<$($argument:ty),+>) => {{
        let mut table = [[$leaf::<$($argument),+, 0, 0>(2); 16]; 8];
        let mut slot = 16;
        while slot < 8 * 16 {
            let (log2_width, path) = (slot / 16, slot % 16);
            let width = 1 << log2_width;
            let (x, y) = $crate::av1::mc_paths::PATHS[path % 15];
            table[log2_width][path] = match if width <= 4 && x > 4 { 4 } else { x } {
                0 => leaves!(@y $leaf::<$($argument),+>, 0, y, width),
                2 => leaves!(@y $leaf::<$($argument),+>, 2, y, width),
                4 => leaves!(@y $leaf::<$($argument),+>, 4, y, width),
                6 => leaves!(@y $leaf::<$($argument),+>, 6, y, width),
                _ => leaves!(@y $leaf::<$($argument),+>, 8, y, width),
            };
            slot += 1;
        }
        $crate::av1::mc_paths::Leaves(table)
    }};
    (@y $leaf:ident::<$($argument:ty),+>, $x:literal, $y:ident, $width:ident) => {
        match $y {
            0 => $leaf::<$($argument),+, $x, 0>($width),
            2 => $leaf::<$($argument),+, $x, 2>($width),
            4 => $leaf::<$($argument),+, $x, 4>($width),
            6 => $leaf::<$($argument),+, $x, 6>($width),
            _ => $leaf::<$($argument),+, $x, 8>($width),
        }
    };
}
pub(crate) use leaves;

/// `$function::<S, W, X, Y>`, where `W` is the width of the strips that a block is cut into.
macro_rules! for_strip {
    ($function:ident, $width:ident, $widest:expr) => {
        match if $width < $widest { $width } else { $widest } {
            2 => $function::<S, 2, X, Y>,
            4 => $function::<S, 4, X, Y>,
            8 => $function::<S, 8, X, Y>,
            16 => $function::<S, 16, X, Y>,
            32 => $function::<S, 32, X, Y>,
            64 => $function::<S, 64, X, Y>,
            _ => $function::<S, 128, X, Y>,
        }
    };
}
pub(crate) use for_strip;

/// The index in [`PATHS`], by filters and by three bits: x has a phase, y has one, the block is low.
static PATH_INDEX: [[u8; 8]; 16] = {
    const TAPS: [usize; 4] = [6, 6, 8, 2];
    let mut table = [[0; 8]; 16];
    let mut slot = 0;
    while slot < 16 * 8 {
        let (filters, situation) = (slot / 8, slot % 8);
        let x = if situation & 1 == 0 { 0 } else { TAPS[filters % 4] };
        let y = if situation & 2 == 0 { 0 } else { TAPS[filters / 4] };
        let y = if situation & 4 != 0 && y > 4 { 4 } else { y };
        let mut path = 0;
        while path < PATHS.len() {
            if PATHS[path].0 == x && PATHS[path].1 == y {
                table[filters][situation] = path as u8;
            }
            path += 1;
        }
        slot += 1;
    }
    table
};

/// The position to predict from, within a sample, and the filters to do it with.
#[derive(Clone, Copy)]
pub(crate) struct Subpel {
    pub phase_x: usize,
    pub phase_y: usize,
    pub filters: Filters,
}

impl Subpel {
    /// The row of [`WORD_TAPS`] or [`BYTE_TAPS`] for a path with `TAPS` taps along x.
    #[inline(always)]
    pub fn row_x<const TAPS: usize>(self) -> usize {
        tap_row::<TAPS>(self.filters.x(), self.phase_x)
    }

    /// The same along y.
    #[inline(always)]
    pub fn row_y<const TAPS: usize>(self) -> usize {
        tap_row::<TAPS>(self.filters.y(), self.phase_y)
    }
}

#[inline(always)]
fn tap_row<const TAPS: usize>(filter: usize, phase: usize) -> usize {
    let is_smooth = filter & 1;
    let set = match TAPS {
        2 => 3,
        4 => 4 + is_smooth,
        6 => is_smooth,
        _ => 2,
    };
    16 * set + (phase & 15)
}

/// The taps halved, which is exact and makes every shift one less. Each row starts with the first
/// tap that its set uses.
pub(crate) static WORD_TAPS: [[i16; 8]; 96] = {
    const FIRST_TAP: [usize; 6] = [1, 1, 0, 3, 2, 2];
    let mut table = [[0; 8]; 96];
    let mut slot = 0;
    while slot < 96 * 8 {
        let (row, tap) = (slot / 8, slot % 8);
        table[row][tap] = SUBPEL_FILTERS[row / 16][row % 16][(tap + FIRST_TAP[row / 16]) % 8] / 2;
        slot += 1;
    }
    table
};

/// [`WORD_TAPS`] as bytes.
#[cfg(x86_backends)]
pub(crate) static BYTE_TAPS: [[i8; 8]; 96] = {
    let mut table = [[0; 8]; 96];
    let mut slot = 0;
    while slot < 96 * 8 {
        table[slot / 8][slot % 8] = WORD_TAPS[slot / 8][slot % 8] as i8;
        slot += 1;
    }
    table
};
