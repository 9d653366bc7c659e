//! The filter at 10 bits, with most of its steps in bytes.
//!
//! A strength is at most 60 there, so a constrained difference fits a byte. The sums of each kind
//! do too, since they are at most 2 * 60 and 4 * 16. Each lane holds eight near taps and then eight
//! far.
//!
//! A missing sample would pass for a distant one and widen the range, so this is for interior
//! blocks.

use super::constraint::Constraint;
use super::pairs::{Change, Sides, Strengths, for_kinds, pair_halves};
use crate::standard::av1_cdef::CdefFilter;
use crate::vector::Arithmetic;
use crate::vector::av1_cdef::{CdefIsa, Job};
use crate::x86::vector::{Level, X86Vector};
use crate::{BitDepth, Sample};

/// Filters blocks of 10-bit words that have all their neighbours.
///
/// # Safety
/// The blocks must fill the widest vector.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn filter<I, S: Sample, const W: usize, const H: usize, const P: usize>(
    job: Job<I, S, W, H, P>,
    filter: CdefFilter,
) where
    I: Level + CdefIsa,
{
    // SAFETY: the caller's duty.
    unsafe {
        // A difference counts only if it is below `strength << shift`, which is under `2 <<
        // damping`.
        match filter.damping <= 6 {
            true => for_kinds!(filter, run::<I, S, W, H, P, true>(job, filter)),
            false => for_kinds!(filter, run::<I, S, W, H, P, false>(job, filter)),
        }
    }
}

/// `SATURATES` says that differences from 127 on do not count, so that they can be bytes
/// throughout.
#[cfg_attr(optimised, inline(always))]
unsafe fn run<
    I: Level + CdefIsa,
    S: Sample,
    const W: usize,
    const H: usize,
    const P: usize,
    const SATURATES: bool,
    const PRIMARY: bool,
    const SECONDARY: bool,
>(
    job: Job<I, S, W, H, P>,
    filter: CdefFilter,
) {
    let parity = filter.parity::<S>(BitDepth::Ten);
    // SAFETY: the job proves the level, and the caller vouches for its size.
    unsafe {
        let strengths = Strengths::<I::V512, u8, PRIMARY, SECONDARY>::new(filter, parity);
        job.for_each::<I::V512>(
            #[cfg_attr(optimised, inline(always))]
            |job, centre| {
                centre.add_i16(clamp(strengths.change(&Taps::<_, _, SATURATES> { job, centre })))
            },
        );
    }
}

/// A change is at most 57, so it does not matter that the range has saturated.
#[cfg_attr(optimised, inline(always))]
fn clamp<V: X86Vector>(Change { unclamped, range }: Change<V>) -> V {
    let Some([least, largest]) = range else { return unclamped };
    let least = least.min_i8(least.interleave_high_64(least));
    let largest = largest.max_i8(largest.interleave_high_64(largest));
    let change = unclamped.pack_i16_to_i8(unclamped).max_i8(least).min_i8(largest);
    change.interleave_low_8(change).shr_i16(8)
}

/// The vector of samples that a job has reached.
struct Taps<'a, J, V, const SATURATES: bool> {
    job: &'a J,
    centre: V,
}

impl<
    I: CdefIsa,
    S: Sample,
    V: X86Vector,
    const W: usize,
    const H: usize,
    const P: usize,
    const SATURATES: bool,
> Sides<V, u8> for Taps<'_, Job<I, S, W, H, P>, V, SATURATES>
{
    #[cfg_attr(optimised, inline(always))]
    fn differences(&self, turn: usize, side: usize, constraint: Constraint<V>) -> [V; 2] {
        let near = self.job.tap(self.centre, turn, 0, side).sub_i16(self.centre);
        let far = self.job.tap(self.centre, turn, 1, side).sub_i16(self.centre);
        let packed = near.pack_i16_to_i8(far);
        match SATURATES {
            true => [packed, constraint.apply::<u8>(packed)],
            false => [packed, constraint.apply_packed([near, far], packed)],
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn pair_up(sums: V) -> V {
        pair_halves(sums)
    }
}
