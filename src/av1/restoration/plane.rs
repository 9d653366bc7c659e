//! A plane and its units, checked against each other.

use core::ops::Range;

use crate::av1::subsampling::check_subsampling;
use crate::error::{check_length, require, require_size};
use crate::standard::av1_restoration::{SelfGuided, Wiener};
use crate::{Error, Plane, Sample, Subsampling};

/// The filter of one restoration unit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C, u8)]
pub enum Unit {
    /// The samples stay as CDEF left them.
    #[default]
    None,
    /// `RESTORE_WIENER`.
    Wiener(Wiener),
    /// `RESTORE_SGRPROJ`.
    SelfGuided(SelfGuided),
}

/// One plane's pictures and units, checked against each other. Threads can share it.
#[derive(Clone, Copy, Debug)]
pub struct RestorationPlane<'a, S: Sample> {
    pub(super) before_cdef: Plane<'a, S>,
    pub(super) after_cdef: Plane<'a, S>,
    stripe_height: usize,
    unit_size: usize,
    units: &'a [Unit],
}

impl<'a, S: Sample> RestorationPlane<'a, S> {
    /// Checks a plane's inputs.
    ///
    /// - The two pictures have the plane's own size, after any super-resolution and with no padding.
    /// - `subsampling` is the plane's: [`Subsampling::NONE`] for luma.
    /// - `unit_size` is `LoopRestorationSize`: 64, 128 or 256, or for 4:2:0 chroma 32 too.
    /// - `units` is in raster order, with no padding. The number along a side is its length over
    ///   `unit_size`, rounded to the nearest with halves up, and at least 1.
    ///
    /// # Errors
    /// If an argument is not as described, or a unit's parameter is out of range.
    pub fn new(
        before_cdef: Plane<'a, S>,
        after_cdef: Plane<'a, S>,
        subsampling: Subsampling,
        unit_size: usize,
        units: &'a [Unit],
    ) -> Result<Self, Error> {
        let [before, size] = [before_cdef, after_cdef].map(|plane| (plane.width(), plane.height()));
        require_size(before == size, before, "the same size before CDEF as after it")?;
        check_subsampling(subsampling)?;
        let stripe_height = if subsampling.y { 32 } else { 64 };
        let is_size = unit_size.is_power_of_two() && (stripe_height..=256).contains(&unit_size);
        require(is_size, "the unit size", unit_size, "64, 128 or 256, or 32 for 4:2:0 chroma")?;

        let plane = Self { before_cdef, after_cdef, stripe_height, unit_size, units };
        let count = plane.count_units(size.0) * plane.count_units(size.1);
        check_length("the unit map", units, count)?;
        require(units.len() == count, "the unit map's length", units.len(), "one for each unit")?;
        units.iter().try_for_each(|unit| match unit {
            Unit::None => Ok(()),
            Unit::Wiener(filter) => filter.check(),
            Unit::SelfGuided(filter) => filter.projection().map(drop),
        })?;
        Ok(plane)
    }

    /// The rows of each stripe, from the top. A band is one or more of them.
    pub fn stripes(&self) -> impl ExactSizeIterator<Item = Range<usize>> + use<S> {
        let (step, offset, height) = (self.stripe_height, self.offset(), self.after_cdef.height());
        (0..height + offset)
            .step_by(step)
            .map(move |y| y.saturating_sub(offset)..height.min(y + step - offset))
    }

    /// Whether a stripe starts at row `y`, or the plane ends there.
    pub(super) fn is_boundary(&self, y: usize) -> bool {
        y == 0
            || y == self.after_cdef.height()
            || y % self.stripe_height == self.stripe_height - self.offset()
    }

    /// The units that row `y` crosses, each with its columns.
    pub(super) fn units_at(&self, y: usize) -> impl Iterator<Item = (Range<usize>, Unit)> {
        let (width, size) = (self.after_cdef.width(), self.unit_size);
        let (columns, rows) = (self.count_units(width), self.count_units(self.after_cdef.height()));
        let row = ((y + self.offset()) / size).min(rows - 1);
        self.units[row * columns..][..columns].iter().enumerate().map(move |(column, &unit)| {
            (column * size..if column + 1 == columns { width } else { (column + 1) * size }, unit)
        })
    }

    /// Stripes and units start 8 luma rows early.
    fn offset(&self) -> usize {
        self.stripe_height / 8
    }

    fn count_units(&self, length: usize) -> usize {
        ((length + self.unit_size / 2) / self.unit_size).max(1)
    }
}
