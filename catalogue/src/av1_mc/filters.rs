//! The interpolation filters, and the samples that strain them.

use std::fmt;

use pelkit::av1::{Filter, Filters};

/// The filters along x and y, or `None` for bilinear.
pub type FilterPair = Option<(Filter, Filter)>;

pub(crate) fn filter_pairs() -> Vec<FilterPair> {
    const FILTERS: [Filter; 3] = [Filter::Regular, Filter::Smooth, Filter::Sharp];
    FILTERS.into_iter().flat_map(|x| FILTERS.map(|y| Some((x, y)))).chain([None]).collect()
}

/// The filters as the kernels take them.
pub(crate) fn filters(pair: FilterPair) -> Filters {
    pair.map_or(Filters::BILINEAR, |(x, y)| Filters::new(x, y))
}

/// Whether a sample has a positive tap in the result at a multiple of 8. `None` is bilinear.
pub(crate) fn has_positive_tap(filter: Option<Filter>, position: isize) -> bool {
    let positive_taps = match filter {
        None => 0b0001_1000,
        Some(Filter::Smooth) => 0b0011_1100,
        Some(Filter::Regular | Filter::Sharp) => 0b0101_1010,
    };
    (positive_taps >> ((position + 3) & 7)) & 1 == 1
}

/// Writes the filters' part of a case's name.
pub(crate) fn write_filters(f: &mut fmt::Formatter<'_>, pair: FilterPair) -> fmt::Result {
    let name = |filter: Filter| match filter {
        Filter::Regular => "regular",
        Filter::Smooth => "smooth",
        Filter::Sharp => "sharp",
    };
    match pair {
        None => f.write_str("bilinear"),
        Some((x, y)) if x == y => f.write_str(name(x)),
        Some((x, y)) => write!(f, "{}-{}", name(x), name(y)),
    }
}
