//! AV1 CDEF, the constrained directional enhancement filter (7.15).

mod entries;
mod parameters;

pub use entries::{CdefChromaFn, CdefDirectionFn, CdefDirectionsFn, CdefFn, CdefInPlaceFn};
pub(crate) use entries::{FilterChroma, FilterInPlace, FilterRun, FindDirection, FindDirections};
pub use parameters::{CdefDirection, CdefEdges, CdefFilter, CdefPreset};

/// `Cdef_Directions`: the (row, column) of the near and of the far tap along each direction.
pub(crate) const DIRECTIONS: [[(i8, i8); 2]; 8] = [
    [(-1, 1), (-2, 2)],
    [(0, 1), (-1, 2)],
    [(0, 1), (0, 2)],
    [(0, 1), (1, 2)],
    [(1, 1), (2, 2)],
    [(1, 0), (2, 1)],
    [(1, 0), (2, 0)],
    [(1, 0), (2, -1)],
];

/// `Div_Table`: 840 divided by the number of samples on a line.
pub(crate) const LINE_WEIGHTS: [i32; 9] = [0, 840, 420, 280, 210, 168, 140, 120, 105];

/// `dampingAdj`: how far `constrain` shifts a difference. With no strength it does not matter.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn damping_shift(strength: u8, damping: u8) -> u32 {
    (damping as u32).saturating_sub((strength as u32 | 1).ilog2())
}
