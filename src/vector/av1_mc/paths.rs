//! Which taps an inter prediction really uses, so that vector code can specialise on their number.
//!
//! A *path* is a number of taps for each direction, 0 standing for a whole-sample position.

use crate::standard::av1_mc::Filters;
use crate::vector::{Isa, tabulate};

/// One for each log2 of the width.
const WIDTHS: usize = 8;

// Where the rows of `Leaves` start. The copy has one. Then come one for each filter along x, two for
// each along y, and two for each pair: the second of two is for a block of at most 4 rows.
const ALONG_X: usize = 1;
const ALONG_Y: usize = ALONG_X + 4;
const BOTH: usize = ALONG_Y + 2 * 4;
pub(crate) const LEAF_COUNT: usize = (BOTH + 2 * 16) * WIDTHS;

/// A function for each width and path.
#[derive(Clone, Copy)]
pub(crate) struct Leaves<F>(pub [F; LEAF_COUNT]);

impl<F: Copy> Leaves<F> {
    /// The function for a block.
    ///
    /// The path varies from block to block, so what counts is how soon a wrong guess at it shows.
    /// Branches on the phases show it at once. Looking the path up takes a frame of puts a fifth longer.
    ///
    /// # Safety
    /// `width` must be from 1 to 128.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn select<I: Isa>(&self, width: usize, height: usize, subpel: Subpel) -> F {
        let code = subpel.filters.code();
        let row = match (subpel.phase_x, subpel.phase_y) {
            (0, 0) => 0,
            (_, 0) => ALONG_X + code % 4,
            (0, _) => ALONG_Y + I::append_is_below::<5>(code / 4, height),
            _ => BOTH + I::append_is_below::<5>(code, height),
        };
        // SAFETY: the caller's duty, and the filters' code is below 16.
        unsafe {
            core::hint::assert_unchecked(width != 0);
            *self.0.get_unchecked(row * WIDTHS + width.trailing_zeros() as usize)
        }
    }
}

/// The width and the taps along x and y of each leaf, and the first leaf that has the same.
pub(crate) const LEAF_PATHS: [(usize, usize, usize, usize); LEAF_COUNT] = {
    let mut firsts = [[[None; WIDTHS]; 5]; 5];
    tabulate!(LEAF_COUNT, |index| {
        let (width, x, y) = leaf_at(index);
        let first = &mut firsts[x / 2][y / 2][width.ilog2() as usize];
        if first.is_none() {
            *first = Some(index);
        }
        (width, x, y, first.unwrap())
    })
};

const fn leaf_at(index: usize) -> (usize, usize, usize) {
    const fn taps(filter: usize, is_short: bool) -> usize {
        match filter {
            3 => 2,
            _ if is_short => 4,
            2 => 8,
            _ => 6,
        }
    }
    let (row, width) =
        (index / WIDTHS, if index.is_multiple_of(WIDTHS) { 2 } else { 1 << (index % WIDTHS) });
    let (x, y) = match row {
        0 => (0, 0),
        ALONG_X..ALONG_Y => (taps(row - ALONG_X, width <= 4), 0),
        ALONG_Y..BOTH => (0, taps((row - ALONG_Y) / 2, (row - ALONG_Y) % 2 == 1)),
        _ => {
            let (code, is_low) = ((row - BOTH) / 2, (row - BOTH) % 2 == 1);
            match (taps(code % 4, width <= 4), taps(code / 4, is_low)) {
                // No `Filters` pairs the bilinear filter with another.
                (2, _) | (_, 2) => (2, 2),
                path => path,
            }
        }
    };
    (width, x, y)
}

/// Builds [`Leaves`] from a `const fn(width) -> F` that is generic over its arguments and a path.
macro_rules! leaves {
    ($leaf:ident::<$($argument:ty),+>) => {{
        use $crate::vector::av1_mc::paths::{LEAF_COUNT, LEAF_PATHS, Leaves};
        let paths = &LEAF_PATHS;
        let (mut functions, mut slot) = ([$leaf::<$($argument),+, 0, 0>(2); LEAF_COUNT], 0);
        while slot < LEAF_COUNT {
            let (width, x, y, first) = paths[slot];
            functions[slot] = match x {
                _ if first < slot => functions[first],
                0 => leaves!(@y $leaf::<$($argument),+>, 0, y, width),
                2 => leaves!(@y $leaf::<$($argument),+>, 2, y, width),
                4 => leaves!(@y $leaf::<$($argument),+>, 4, y, width),
                6 => leaves!(@y $leaf::<$($argument),+>, 6, y, width),
                _ => leaves!(@y $leaf::<$($argument),+>, 8, y, width),
            };
            slot += 1;
        }
        Leaves(functions)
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

/// The entry of `$function::<…, W, X, Y>`, where `W` is the width of the strips that a block is cut
/// into.
macro_rules! for_strip {
    ($isa:ty, $function:ident::<$($argument:ty),+>, $width:ident, $widest:expr) => {{
        use $crate::entry::entry;
        match if $width < $widest { $width } else { $widest } {
            2 => entry!($isa, $function::<$($argument),+, 2, X, Y>),
            4 => entry!($isa, $function::<$($argument),+, 4, X, Y>),
            8 => entry!($isa, $function::<$($argument),+, 8, X, Y>),
            16 => entry!($isa, $function::<$($argument),+, 16, X, Y>),
            32 => entry!($isa, $function::<$($argument),+, 32, X, Y>),
            64 => entry!($isa, $function::<$($argument),+, 64, X, Y>),
            _ => entry!($isa, $function::<$($argument),+, 128, X, Y>),
        }
    }};
}
pub(crate) use for_strip;

/// The position to predict from, within a sample, and the filters to do it with.
#[derive(Clone, Copy)]
pub(crate) struct Subpel {
    pub phase_x: usize,
    pub phase_y: usize,
    pub filters: Filters,
}
