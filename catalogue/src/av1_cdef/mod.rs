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
