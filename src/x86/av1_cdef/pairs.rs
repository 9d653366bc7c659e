//! The filter's sums, for the kernels whose vectors hold both the near and the far taps of a side.
//!
//! All the taps of a kind then add up as they are. Once each sample's near and far sums are a
//! *pair* of neighbouring elements, one multiply-add weighs them.

use core::marker::PhantomData;

use super::constraint::Constraint;
use crate::sample::is_byte;
use crate::standard::av1_cdef::CdefFilter;
use crate::vector::BySample;
use crate::vector::av1_cdef::CdefVector;
use crate::x86::vector::X86Vector;

/// Where a kernel's taps come from. Their elements are as wide as `E`.
pub(super) trait Sides<V: X86Vector, E> {
    /// The differences from the centre on one `side` (0 or 1) of the direction that is `turn` on
    /// from the filter's, and the same after the `constraint`.
    fn differences(&self, turn: usize, side: usize, constraint: Constraint<V>) -> [V; 2];

    /// Puts elements that are in the order of the differences in pairs.
    fn pair_up(sums: V) -> V;
}

/// What the filter does to a vector of samples.
pub(super) struct Change<V> {
    /// The standard's rounded sum: in the word of a pair of bytes, or the second of a pair of
    /// words.
    pub unclamped: V,
    /// If the change needs clamping, the least and the largest of 0 and the differences. They are
    /// not paired up.
    pub range: Option<[V; 2]>,
}

/// A filter as vectors of `E`. A kind of tap that is `false` must have no strength.
pub(super) struct Strengths<V, E, const PRIMARY: bool, const SECONDARY: bool> {
    primary: Constraint<V>,
    secondary: Constraint<V>,
    primary_weights: V,
    secondary_weights: V,
    element: PhantomData<E>,
}

impl<V: X86Vector, E, const PRIMARY: bool, const SECONDARY: bool>
    Strengths<V, E, PRIMARY, SECONDARY>
{
    /// # Safety
    /// The CPU must run `V`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(filter: CdefFilter, parity: u8) -> Self {
        let primary_weights = const { &[weights::<E>(4, 2), weights::<E>(3, 3)] };
        // SAFETY: the caller's duty.
        unsafe {
            Self {
                primary: Constraint::new::<E>(filter.primary, filter.damping),
                secondary: Constraint::new::<E>(filter.secondary, filter.damping),
                primary_weights: V::repeat::<i32, 1>(&primary_weights[usize::from(parity)]),
                secondary_weights: V::splat_i32(weights::<E>(2, 1)),
                element: PhantomData,
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn change<T: Sides<V, E>>(&self, taps: &T) -> Change<V> {
        // The sums of words start from a half, so that their high words end up rounded.
        // SAFETY: `self` proves the level.
        let (mut sum, mut range) =
            unsafe { (V::splat_i32(if is_byte::<E>() { 0 } else { 0x8000 }), [V::zero(); 2]) };
        if PRIMARY {
            let sums = along(taps, 0, self.primary, &mut range);
            sum = add_weighted::<V, E>(sum, T::pair_up(sums), self.primary_weights);
        }
        if SECONDARY {
            let sums = along(taps, 2, self.secondary, &mut range);
            let sums = sums.add::<E>(along(taps, 6, self.secondary, &mut range));
            sum = add_weighted::<V, E>(sum, T::pair_up(sums), self.secondary_weights);
        }
        Change {
            unclamped: if is_byte::<E>() { sixteenths(sum) } else { sum },
            // The weights of one kind add up to 12 sixteenths, so alone they cannot overshoot the
            // taps.
            range: if PRIMARY && SECONDARY { Some(range) } else { None },
        }
    }
}

/// Calls `$run::<…, PRIMARY, SECONDARY>` for the kinds of tap that have a strength in `$filter`.
macro_rules! for_kinds {
    ($filter:expr, $run:ident::<$($generic:tt),*> $arguments:tt) => {
        match ($filter.primary, $filter.secondary) {
            (_, 0) => $run::<$($generic,)* true, false> $arguments,
            (0, _) => $run::<$($generic,)* false, true> $arguments,
            _ => $run::<$($generic,)* true, true> $arguments,
        }
    };
}
pub(super) use for_kinds;

/// The sum of the constrained differences on both sides. It widens the `range` to take them in.
#[cfg_attr(optimised, inline(always))]
fn along<V: X86Vector, E>(
    taps: &impl Sides<V, E>,
    turn: usize,
    constraint: Constraint<V>,
    [least, largest]: &mut [V; 2],
) -> V {
    let [ahead, ahead_constrained] = taps.differences(turn, 0, constraint);
    let [behind, behind_constrained] = taps.differences(turn, 1, constraint);
    *least = least.min::<E>(ahead).in_turn().min::<E>(behind).in_turn();
    *largest = largest.max::<E>(ahead).in_turn().max::<E>(behind).in_turn();
    ahead_constrained.add::<E>(behind_constrained)
}

/// The weights of a pair, as the 32 bits that a vector repeats.
///
/// Those of words are in units of 4097 / 65536. That hair over 1/16 tips halves away from zero, and
/// nothing else in a sum under 4096.
const fn weights<E>(near: i32, far: i32) -> i32 {
    if is_byte::<E>() { (near | far << 8) * 0x1_0001 } else { (near | far << 16) * 4097 }
}

#[cfg_attr(optimised, inline(always))]
fn add_weighted<V: X86Vector, E>(sum: V, pairs: V, weights: V) -> V {
    match is_byte::<E>() {
        true => sum.add_i16(weights.madd_u8_i8(pairs)),
        false => sum.add_madd_i16(pairs, weights),
    }
}

/// Pairs up the bytes of each lane's low half with those of its high half.
#[cfg_attr(optimised, inline(always))]
pub(super) fn pair_halves<V: X86Vector>(bytes: V) -> V {
    bytes.shuffle(&[0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15])
}

/// Divides words by 16, with halves rounded away from zero. They must lie within ±2047.
#[cfg_attr(optimised, inline(always))]
pub(super) fn sixteenths<V: X86Vector>(sums: V) -> V {
    // A hair over 1/16 tips the halves, and nothing else in that range.
    // SAFETY: the argument proves the level.
    sums.mul_round_i16(unsafe { V::splat_i16(2049) })
}
