//! Compound prediction: the weights, and the safe call that blends two intermediates.

use super::Kernels;
use super::mc::check_size;
use crate::error::check_length;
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
        let (width, height, dst) = (dst.width(), dst.height(), dst.cursor());
        check_size(width, height)?;
        check_length("the first intermediate", first, width * height)?;
        check_length("the second intermediate", second, width * height)?;
        let (first, second, depth) = (first.as_ptr(), second.as_ptr(), self.depth);
        // SAFETY: the size and the lengths were checked, `Weights` is at most 16, and the view owns
        // the block.
        unsafe {
            if weights == Weights::EQUAL {
                (self.table.average)(dst.pointer, dst.stride, first, second, width, height, depth);
            } else {
                let blend = self.table.weighted_average;
                blend(dst.pointer, dst.stride, first, second, width, height, weights.first, depth);
            }
        }
        Ok(())
    }
}
