//! The choice of interpolation filter, and the precision of what it produces.

use crate::{BitDepth, Sample};

/// The interpolation filter of one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter {
    /// `EIGHTTAP`.
    Regular = 0,
    /// `EIGHTTAP_SMOOTH`.
    Smooth = 1,
    /// `EIGHTTAP_SHARP`.
    Sharp = 2,
}

/// The interpolation filters of a block. Kernels switch to the 4-tap forms themselves.
///
/// Its representation is `x + 4 * y`, in the specification's numbering of the filters. A stream has
/// the vertical one first: `y` is `interp_filter[0]`, and `x` is `interp_filter[1]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Filters(u32);

impl Filters {
    /// The regular filter in both directions.
    pub const REGULAR: Self = Self::new(Filter::Regular, Filter::Regular);
    /// `BILINEAR`, which comes in both directions at once.
    pub const BILINEAR: Self = Self(15);

    /// The filter along the rows, `x`, and the one down the columns, `y`.
    ///
    /// A stream has them the other way round, so this is `new(interp_filter[1], interp_filter[0])`.
    #[inline]
    pub const fn new(x: Filter, y: Filter) -> Self {
        Self(x as u32 + 4 * y as u32)
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn code(self) -> usize {
        self.0 as usize
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn x(self) -> usize {
        self.0 as usize & 3
    }

    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn y(self) -> usize {
        (self.0 as usize >> 2) & 3
    }
}

/// The bits of precision that an intermediate has beyond a sample: `InterPostRound` (7.11.3.2).
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn intermediate_bits(depth: BitDepth) -> u32 {
    if depth.bits() == 12 { 2 } else { 4 }
}

/// What is taken off an intermediate, whose range at high depth (-20602..=36983) overflows `i16`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn intermediate_bias(depth: BitDepth) -> i32 {
    if depth.bits() == 8 { 0 } else { 8192 }
}

/// A sample, or the `i16` of an intermediate.
pub(crate) trait Element: Copy {
    const IS_INTERMEDIATE: bool;

    /// The low bits of `value`.
    fn from_low_bits(value: i32) -> Self;
}

impl<S: Sample> Element for S {
    const IS_INTERMEDIATE: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn from_low_bits(value: i32) -> Self {
        S::truncate(value)
    }
}

impl Element for i16 {
    const IS_INTERMEDIATE: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn from_low_bits(value: i32) -> Self {
        value as Self
    }
}
