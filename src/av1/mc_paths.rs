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

/// A function for each path and each log2 of the width.
#[repr(C)]
pub(crate) struct Leaves<F> {
    /// Where each path starts, by the filters and by three bits: x has no phase, y has none, and the
    /// block is low.
    starts: [u8; 128],
    functions: [F; 8 * PATHS.len()],
}

impl<F: Copy> Leaves<F> {
    pub const fn new(functions: [F; 8 * PATHS.len()]) -> Self {
        const TAPS: [usize; 4] = [6, 6, 8, 2];
        let (mut starts, mut key) = ([0; 128], 0);
        while key < 128 {
            let x = if key & 4 != 0 { 0 } else { TAPS[key / 8 % 4] };
            let y = if key & 2 != 0 { 0 } else { TAPS[key / 32] };
            let y = if key & 1 != 0 && y > 4 { 4 } else { y };
            let mut path = 0;
            while path < PATHS.len() {
                if PATHS[path].0 == x && PATHS[path].1 == y {
                    starts[key] = 8 * path as u8;
                }
                path += 1;
            }
            key += 1;
        }
        Self { starts, functions }
    }

    /// The function for a block. One indirect jump does the work of a tree of branches.
    ///
    /// # Safety
    /// `width` must be from 1 to 128.
    #[inline(always)]
    pub unsafe fn select(&self, width: usize, height: usize, subpel: Subpel) -> F {
        let bits = [subpel.phase_x == 0, subpel.phase_y == 0, height <= 4];
        let key =
            bits.into_iter().fold(subpel.filters.code(), |key, bit| 2 * key + usize::from(bit));
        // SAFETY: the caller's duty, and the filters' code is below 16.
        unsafe {
            let start = usize::from(*self.starts.get_unchecked(key));
            *self.functions.get_unchecked(start + width.trailing_zeros() as usize)
        }
    }
}

/// Builds [`Leaves`] from a `const fn(width) -> F` that is generic over its arguments and a path.
macro_rules! leaves {
    ($leaf:ident::<$($argument:ty),+>) => {{
        use $crate::av1::mc_paths::{Leaves, PATHS};
        let (mut functions, mut slot) = ([$leaf::<$($argument),+, 0, 0>(2); 8 * PATHS.len()], 0);
        while slot < functions.len() {
            let width = if slot % 8 == 0 { 2 } else { 1 << (slot % 8) };
            let (x, y) = PATHS[slot / 8];
            functions[slot] = match if width <= 4 && x > 4 { 4 } else { x } {
                0 => leaves!(@y $leaf::<$($argument),+>, 0, y, width),
                2 => leaves!(@y $leaf::<$($argument),+>, 2, y, width),
                4 => leaves!(@y $leaf::<$($argument),+>, 4, y, width),
                6 => leaves!(@y $leaf::<$($argument),+>, 6, y, width),
                _ => leaves!(@y $leaf::<$($argument),+>, 8, y, width),
            };
            slot += 1;
        }
        Leaves::new(functions)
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

/// The position to predict from, within a sample, and the filters to do it with.
#[derive(Clone, Copy)]
pub(crate) struct Subpel {
    pub phase_x: usize,
    pub phase_y: usize,
    pub filters: Filters,
}

impl Subpel {
    /// # Safety
    /// The phases must be below 16.
    #[inline(always)]
    pub unsafe fn new(phase_x: usize, phase_y: usize, filters: Filters) -> Self {
        // SAFETY: the caller's duty. It spares the look-ups of the taps their bounds checks.
        unsafe { core::hint::assert_unchecked(phase_x < 16 && phase_y < 16) };
        Self { phase_x, phase_y, filters }
    }

    /// The row of [`word_taps`] for a path with `TAPS` taps along x.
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
    16 * set + phase
}

/// The taps halved, which is exact and makes every shift one less. Each row starts with the first
/// tap that its set uses.
pub(crate) const fn word_taps() -> [[i16; 8]; 96] {
    const FIRST_TAP: [usize; 6] = [1, 1, 0, 3, 2, 2];
    let mut table = [[0; 8]; 96];
    let mut slot = 0;
    while slot < 96 * 8 {
        let (row, tap) = (slot / 8, slot % 8);
        table[row][tap] = SUBPEL_FILTERS[row / 16][row % 16][(tap + FIRST_TAP[row / 16]) % 8] / 2;
        slot += 1;
    }
    table
}
