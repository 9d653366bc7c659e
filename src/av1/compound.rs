//! Compound prediction: the weights, and the safe calls.

use super::mc::{check_size, with_same_taps};
use super::reference::{BEFORE, Padded, RIGHT};
use super::{Filters, Kernels, Reference};
use crate::cursor::Cursor;
use crate::error::check_length;
use crate::overhang::LARGE_BAND;
use crate::standard::av1_average::{Average, WeightedAverage};
use crate::standard::av1_mc::{Compound, Source};
use crate::{Error, PlaneMut, Sample};

/// The shares, in sixteenths, of the two predictions of a compound block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Weights {
    first: u32,
}

impl Weights {
    /// The plain average, `COMPOUND_AVERAGE`.
    pub const EQUAL: Self = Self { first: 8 };

    /// `first` sixteenths of the first prediction, and the rest of the second.
    ///
    /// # Errors
    /// If `first` is above 16.
    pub const fn new(first: u32) -> Result<Self, Error> {
        if first > 16 {
            let value = first as i64;
            return Err(Error::Parameter { name: "the weight", value, expected: "0 to 16" });
        }
        Ok(Self { first })
    }

    /// The weights of `COMPOUND_DISTANCE` (7.11.3.15), from each reference's distance to the current
    /// frame in output order. The signs do not matter.
    ///
    /// ```
    /// # use pelkit::av1::Weights;
    /// assert_eq!(Weights::from_distances(-1, 2).first(), 11);
    /// ```
    pub fn from_distances(first: i32, second: i32) -> Self {
        const MAX_FRAME_DISTANCE: u32 = 31;
        // `Quant_Dist_Weight` and `Quant_Dist_Lookup`: the nearer reference's share while the ratio
        // of the distances stays above near / far.
        const STEPS: [(u32, u32, u32); 3] = [(2, 3, 9), (2, 5, 11), (2, 7, 12)];
        const LARGEST_SHARE: u32 = 13;

        let [first, second] = [first, second].map(|d| d.unsigned_abs().min(MAX_FRAME_DISTANCE));
        let (near, far) = (first.min(second), first.max(second));
        let step = STEPS.iter().find(|(near_step, far_step, _)| near * far_step > far * near_step);
        let nearer_share = step.map_or(LARGEST_SHARE, |&(_, _, share)| share);
        // The second reference wins a tie.
        Self { first: if first < second { nearer_share } else { 16 - nearer_share } }
    }

    /// The first prediction's share: the specification's `FwdWeight`.
    #[inline]
    pub const fn first(self) -> u32 {
        self.first
    }
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the weighted average of two translational predictions. It gives the same as
    /// two calls of [`prep`](Self::prep) and one of [`average`](Self::average), in less time.
    ///
    /// # Errors
    /// If [`put`](Self::put) does not take the size.
    #[inline]
    pub fn compound(
        &self,
        dst: &mut PlaneMut<'_, S>,
        references: &[Reference<'_, S>; 2],
        filters: Filters,
        weights: Weights,
    ) -> Result<(), Error> {
        if dst.overhangs() {
            return self.compound_overhanging(dst, references, filters, weights);
        }
        let (size, dst) = ((dst.width(), dst.height()), dst.cursor());
        check_size(size.0, size.1)?;
        let [first, second] = references;
        // SAFETY: the size was checked, the view owns the block, and `inside` vouches for the margins.
        unsafe {
            if let Some(a) = first.inside(size.0, size.1)
                && let Some(b) = second.inside(size.0, size.1)
            {
                self.compound_from(dst, size, &[a, b], filters, weights);
            } else {
                self.compound_over_edges(dst, size, references, filters, weights);
            }
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn compound_overhanging(
        &self,
        dst: &mut PlaneMut<'_, S>,
        references: &[Reference<'_, S>; 2],
        filters: Filters,
        weights: Weights,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        check_size(width, height)?;
        // SAFETY: the size was checked, and each band has room for its rows.
        unsafe {
            dst.fill_through_copy::<LARGE_BAND>(|dst, top, rows| {
                let (size, references) =
                    ((width, with_same_taps(top, rows)), references.map(|one| one.down(top)));
                self.compound_over_edges(dst, size, &references, filters, weights);
            });
        }
        Ok(())
    }

    /// Goes strip by strip, since two padded copies of a whole block would not fit the stack.
    ///
    /// # Safety
    /// `dst` must be a writable block of a checked size.
    #[cold]
    #[inline(never)]
    unsafe fn compound_over_edges(
        &self,
        dst: Cursor<S>,
        (block_width, height): (usize, usize),
        references: &[Reference<'_, S>; 2],
        filters: Filters,
        weights: Weights,
    ) {
        const STRIP_WIDTH: usize = 32;
        type Strip<S> = Padded<S, { BEFORE + STRIP_WIDTH + RIGHT }>;
        let (mut first_copy, mut second_copy, width) =
            (Strip::new(), Strip::new(), block_width.min(STRIP_WIDTH));
        for x in (0..block_width).step_by(STRIP_WIDTH) {
            let sources = [
                self.readable_source(&mut first_copy, &references[0].right(x), width, height),
                self.readable_source(&mut second_copy, &references[1].right(x), width, height),
            ];
            // SAFETY: the caller's duty, and each source has its margins.
            unsafe {
                self.compound_from(dst.right(x), (width, height), &sources, filters, weights)
            };
        }
    }

    /// # Safety
    /// `dst` must be a writable block of a checked size, and `sources` must have their margins.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn compound_from(
        &self,
        dst: Cursor<S>,
        (width, height): (usize, usize),
        sources: &[Source<S>; 2],
        filters: Filters,
        weights: Weights,
    ) {
        let (sources, weight, depth) = (sources.as_ptr(), weights.first, self.depth);
        let block = Compound { dst, sources, width, height, weight, filters, depth };
        // SAFETY: the caller's duty, and `Weights` is at most 16.
        unsafe { block.call(self.table.compound) }
    }

    /// Fills `dst` with the weighted average of two intermediates of its size, as
    /// [`prep`](Self::prep) makes them. Values that no prediction gives have unspecified results.
    ///
    /// # Errors
    /// If [`put`](Self::put) does not take the size, or an intermediate is too short.
    #[inline]
    pub fn average(
        &self,
        dst: &mut PlaneMut<'_, S>,
        first: &[i16],
        second: &[i16],
        weights: Weights,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        check_size(width, height)?;
        check_length("the first intermediate", first, width * height)?;
        check_length("the second intermediate", second, width * height)?;
        let (table, weight, depth) = (self.table, weights.first, self.depth);
        // SAFETY: the size and the lengths were checked, and `Weights` is at most 16.
        unsafe {
            dst.fill::<LARGE_BAND>(move |dst, top, height| {
                let (first, second) =
                    (first.as_ptr().add(top * width), second.as_ptr().add(top * width));
                if weights == Weights::EQUAL {
                    Average { dst, first, second, width, height, depth }.call(table.average);
                } else {
                    WeightedAverage { dst, first, second, width, height, weight, depth }
                        .call(table.weighted_average);
                }
            });
        }
        Ok(())
    }
}
