//! How the vector kernels find each sample's filter.
//!
//! Every sample has a filter of its own, so fetching them is much of the work. Shear terms are
//! multiples of 64, and the filter changes every 1024. In a table that has an entry for every 64, the
//! address is therefore linear in the row and the column, and a fetch needs no arithmetic. The table
//! has 24 KiB, of which gentle warps touch little more than the middle third.

use crate::standard::av1_warp::filters::WARPED_FILTERS;
use crate::vector::tabulate;

/// A filter's taps, in the order that its table was made with.
pub(crate) type Taps = [i8; 8];

/// The entries for one sample's distance.
const PER_SAMPLE: usize = 1024;

/// The filter for each phase from -1 to 2 samples.
#[repr(C, align(64))]
pub(crate) struct FilterTable([Taps; 3 * PER_SAMPLE]);

impl FilterTable {
    pub const fn new(tap_order: [usize; 8]) -> Self {
        let filters = tabulate!(193, |row| tabulate!(8, |tap| WARPED_FILTERS[row][tap_order[tap]]));
        Self(tabulate!(3 * PER_SAMPLE, |entry| filters[(entry + 8) / 16]))
    }

    /// The filters of the horizontal and of the vertical pass, from the arguments of `WarpFn`.
    #[cfg_attr(optimised, inline(always))]
    pub fn walks(&'static self, shear: [i16; 4], phase_x: i32, phase_y: i32) -> [Walk; 2] {
        let walk = |phase: i32, per_column: i16, per_row: i16| Walk {
            first: self.0.as_ptr().wrapping_offset(PER_SAMPLE as isize + (phase as isize >> 6)),
            per_column: isize::from(per_column) >> 3,
            per_row: isize::from(per_row) >> 3,
        };
        [walk(phase_x, shear[0], shear[1]), walk(phase_y, shear[2], shear[3])]
    }
}

/// The filters of one pass. The shear test keeps them all inside the table.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    first: *const Taps,
    /// In bytes.
    per_column: isize,
    per_row: isize,
}

impl Walk {
    #[cfg_attr(optimised, inline(always))]
    pub fn at(self, column: usize, row: usize) -> *const Taps {
        let start = self.first.wrapping_byte_offset(row as isize * self.per_row);
        start.wrapping_byte_offset(column as isize * self.per_column)
    }

    /// Calls `pass` with this walk. It is compiled again for each step being 0, where rows or columns
    /// share their filters and most fetches fall away.
    #[cfg_attr(optimised, inline(always))]
    pub fn specialise(self, pass: impl Fn(Self)) {
        if self.per_row == 0 {
            pass(Self { per_row: 0, ..self });
        } else if self.per_column == 0 {
            pass(Self { per_column: 0, ..self });
        } else {
            pass(self);
        }
    }
}
