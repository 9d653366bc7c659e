//! The filter process, in the samples' own width.
//!
//! Taps of equal weight are summed first. At 8 bits a constrained difference is at most 15, or 4
//! for a secondary tap, so those sums fit a signed byte and only the last step needs words.

use super::{CdefIsa, CdefVector, Job};
use crate::sample::is_byte;
use crate::standard::av1_cdef::{CdefEdges, CdefFilter};
use crate::vector::BySample;
use crate::{BitDepth, Sample};

impl<I: CdefIsa, S: Sample, const W: usize, const H: usize, const P: usize> Job<I, S, W, H, P> {
    /// Filters the blocks, whose tile was filled for these `edges`.
    #[cfg_attr(optimised, inline(always))]
    pub fn filter(self, filter: CdefFilter, edges: CdefEdges, depth: BitDepth) {
        // SAFETY: the vectors are `I`'s, and each fits the blocks.
        unsafe {
            match const { W * H * P * size_of::<S>() } {
                64.. => self.choose::<I::V512>(filter, edges, depth),
                32.. => self.choose::<I::V256>(filter, edges, depth),
                _ => self.choose::<I::V128>(filter, edges, depth),
            }
        }
    }

    /// # Safety
    /// As for [`for_each`](Self::for_each).
    #[cfg_attr(optimised, inline(always))]
    unsafe fn choose<V: CdefVector>(self, filter: CdefFilter, edges: CdefEdges, depth: BitDepth) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { is_byte::<S>() } && edges != CdefEdges::ALL {
                self.masked(edges).run::<V, true, true>(filter, depth);
            } else if filter.secondary == 0 {
                self.run::<V, true, false>(filter, depth);
            } else if filter.primary == 0 {
                self.run::<V, false, true>(filter, depth);
            } else {
                self.run::<V, true, true>(filter, depth);
            }
        }
    }

    /// A kind of tap that is `false` must have no strength.
    ///
    /// # Safety
    /// As for [`for_each`](Self::for_each).
    #[cfg_attr(optimised, inline(always))]
    unsafe fn run<V: CdefVector, const PRIMARY: bool, const SECONDARY: bool>(
        self,
        filter: CdefFilter,
        depth: BitDepth,
    ) {
        let parity = filter.parity::<S>(depth);
        // SAFETY: the caller's duty.
        unsafe {
            let primary = V::constraint::<S>(filter.primary, filter.damping);
            let secondary = V::constraint::<S>(filter.secondary, filter.damping);
            let (zero, is_even) = (V::splat::<S>(0), V::splat::<S>(i16::from(parity) - 1));
            self.for_each::<V>(
                #[cfg_attr(optimised, inline(always))]
                |job, centre| {
                    let mut taps = Taps { job, centre, least: centre, largest: centre };
                    let (mut weighted, mut doubled, mut single) = (zero, zero, zero);
                    if PRIMARY {
                        // The weights are 3 for both taps, or 2 for both and 2 more if near.
                        let near = taps.pair(0, 0, primary);
                        doubled = near.and(is_even);
                        weighted = near.add::<S>(taps.pair(0, 1, primary));
                    }
                    if SECONDARY {
                        let near = taps.pair(2, 0, secondary).add::<S>(taps.pair(6, 0, secondary));
                        doubled = doubled.add::<S>(near);
                        single = taps.pair(2, 1, secondary).add::<S>(taps.pair(6, 1, secondary));
                    }
                    let rest = doubled.add::<S>(doubled).add::<S>(single);
                    let result = centre.add_saturating::<S>(weighted.weigh::<S>(2 + parity, rest));
                    // The weights of one kind add up to 12 sixteenths, so alone they cannot
                    // overshoot.
                    match PRIMARY && SECONDARY {
                        true => result.max::<S>(taps.least).min::<S>(taps.largest),
                        false => result,
                    }
                },
            );
        }
    }
}

/// The vector of samples that a job has reached, and the range of its taps so far.
struct Taps<'a, I, S, V, const W: usize, const H: usize, const P: usize> {
    job: &'a Job<I, S, W, H, P>,
    centre: V,
    least: V,
    largest: V,
}

impl<I: CdefIsa, S: Sample, V: CdefVector, const W: usize, const H: usize, const P: usize>
    Taps<'_, I, S, V, W, H, P>
{
    /// The sum of the constrained differences at a [tap](Job::tap) on both sides.
    #[cfg_attr(optimised, inline(always))]
    fn pair(&mut self, turn: usize, tap: usize, constraint: V::Constraint) -> V {
        let ahead = self.constrain(self.job.tap(self.centre, turn, tap, 0), constraint);
        ahead.add::<S>(self.constrain(self.job.tap(self.centre, turn, tap, 1), constraint))
    }

    #[cfg_attr(optimised, inline(always))]
    fn constrain(&mut self, tap: V, constraint: V::Constraint) -> V {
        self.least = match is_byte::<S>() {
            true => self.least.min::<S>(tap).in_turn(),
            false => self.least.min_u16(tap).in_turn(),
        };
        self.largest = self.largest.max::<S>(tap).in_turn();
        tap.constrain::<S>(self.centre, constraint)
    }
}
