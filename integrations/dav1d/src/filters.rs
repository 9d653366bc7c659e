//! How dav1d numbers the interpolation filters.

use pelkit::av1::Filter::{Regular, Sharp, Smooth};
use pelkit::av1::Filters;

/// dav1d's `Filter2d`.
pub(crate) const FILTERS: [Filters; 10] = [
    Filters::new(Regular, Regular),
    Filters::new(Regular, Smooth),
    Filters::new(Regular, Sharp),
    Filters::new(Sharp, Regular),
    Filters::new(Sharp, Smooth),
    Filters::new(Sharp, Sharp),
    Filters::new(Smooth, Regular),
    Filters::new(Smooth, Smooth),
    Filters::new(Smooth, Sharp),
    Filters::BILINEAR,
];
