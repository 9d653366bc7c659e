//! AV1 CDEF.

mod direction;
mod filter;
mod frame;

pub use direction::{DirectionBuffers, Directions, Pattern};
pub use filter::{Filter, FilterBuffers, Form, Level};
pub use frame::{Frame, FrameBuffers};

use crate::{Family, Recipe};

pub(crate) const FAMILY: Family = Family {
    name: "av1.cdef",
    checked: || Directions::checked().chain(Filter::checked()).chain(Frame::checked()).collect(),
    timed: || {
        let directions = Directions::timed().flat_map(Recipe::timed_cases);
        let filters = Filter::timed().flat_map(Recipe::timed_cases);
        directions.chain(filters).chain(Frame::TIMED.timed_cases()).collect()
    },
};

/// Which line of a direction (7.15.2) the sample at (`x`, `y`) is on.
fn line(direction: u8, x: isize, y: isize) -> isize {
    [y + x, y + x / 2, y, y - x / 2, y - x, x - y / 2, x, x + y / 2][usize::from(direction)]
}
