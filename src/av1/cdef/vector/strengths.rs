//! How a filter's taps add up.
//!
//! Taps of equal weight are summed first. At 8 bits a constrained difference is at most 15, or 4 for
//! a secondary tap, so those sums fit a signed byte and only the last step needs words.

use core::marker::PhantomData;

use super::Lanes;
use crate::av1::CdefFilter;
use crate::av1::cdef::damping_shift;
use crate::{BitDepth, Sample};

/// The neighbours of one vector of samples.
pub(crate) trait Taps<V: Lanes> {
    /// The constrained differences at the near (0) or far (1) tap and opposite it, along the
    /// direction that is `turn` on from the filter's.
    fn pair(&mut self, turn: usize, tap: usize, constraint: V::Constraint) -> V;
}

/// A filter's strengths as vectors. A kind of tap that is `false` must have no strength.
pub(crate) struct Strengths<S, V: Lanes, const PRIMARY: bool, const SECONDARY: bool> {
    primary: V::Constraint,
    secondary: V::Constraint,
    /// The primary weights are (3, 3) or (4, 2): this for both, and 0 or 2 more for the near taps.
    pub weight: u8,
    is_near_heavier: V,
    sample: PhantomData<S>,
}

impl<S: Sample, V: Lanes, const PRIMARY: bool, const SECONDARY: bool>
    Strengths<S, V, PRIMARY, SECONDARY>
{
    /// The weights of one kind add up to 12 sixteenths, so alone they cannot overshoot the taps.
    pub const NEEDS_CLAMP: bool = PRIMARY && SECONDARY;

    /// # Safety
    /// The CPU must run `V`.
    #[inline(always)]
    pub unsafe fn new(filter: CdefFilter, depth: BitDepth) -> Self {
        let CdefFilter { primary, secondary, damping, .. } = filter;
        let parity = primary >> (depth.of::<S>().bits() - 8) & 1;
        // SAFETY: the caller's duty.
        unsafe {
            Self {
                primary: V::constraint::<S>(primary, damping_shift(primary, damping)),
                secondary: V::constraint::<S>(secondary, damping_shift(secondary, damping)),
                weight: 2 + parity,
                is_near_heavier: V::splat::<S>(i16::from(parity) - 1),
                sample: PhantomData,
            }
        }
    }

    /// The standard's `sum`, as what [`weight`](Self::weight) multiplies and the rest.
    #[inline(always)]
    pub fn sums(&self, taps: &mut impl Taps<V>) -> [V; 2] {
        let zero = self.is_near_heavier.xor(self.is_near_heavier);
        let (mut weighted, mut doubled, mut single) = (zero, zero, zero);
        if SECONDARY {
            doubled = taps.pair(2, 0, self.secondary).add::<S>(taps.pair(6, 0, self.secondary));
            single = taps.pair(2, 1, self.secondary).add::<S>(taps.pair(6, 1, self.secondary));
        }
        if PRIMARY {
            let near = taps.pair(0, 0, self.primary);
            doubled = doubled.add::<S>(near.and(self.is_near_heavier));
            weighted = near.add::<S>(taps.pair(0, 1, self.primary));
        }
        [weighted, doubled.add::<S>(doubled).add::<S>(single)]
    }
}
