//! dav1d's table of loop restoration.

use std::ffi::{c_int, c_uint};

use pelkit::BitDepth;
use pelkit_catalogue::av1_restoration::Filter;
use pelkit_dav1d::Table;

use super::tables::filled;
use crate::entrant::Entrant;

type Restore<S> = unsafe extern "C" fn(
    *mut S,
    isize,
    *const S,
    *const S,
    c_int,
    c_int,
    *const Parameters,
    c_uint,
    c_int,
);

/// Wiener with 7 and 5 taps, and then the 5x5 box, the 3x3 one and both.
#[repr(C)]
pub struct RestorationTable<S>(pub [Restore<S>; 5]);

impl<S> RestorationTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::LoopRestoration, entrant) }
    }
}

/// `LooprestorationParams`, as little-endian words.
#[repr(C, align(16))]
pub struct Parameters([[i16; 8]; 2]);

impl Parameters {
    pub fn new(filter: Filter, depth: BitDepth) -> Self {
        match filter {
            Filter::Wiener(filter) => {
                let row = |taps: [i8; 3], total: i16| {
                    let [a, b, c] = taps.map(i16::from);
                    [a, b, c, total - 2 * (a + b + c), c, b, a, 0]
                };
                let across = if depth == BitDepth::Eight { 0 } else { 128 };
                Self([row(filter.horizontal, across), row(filter.vertical, 128)])
            }
            Filter::SelfGuided(filter) => {
                let projection = filter.projection().expect("the catalogue's filters are legal");
                let ([s0, s1], [w0, w2]) = (projection.scales, projection.weights);
                Self([[s0 as i16, 0, s1 as i16, 0, w0, w2, 0, 0], [0; 8]])
            }
        }
    }
}
