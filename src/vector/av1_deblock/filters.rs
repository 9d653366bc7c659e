//! The filters, each of which changes the lanes of a mask and leaves the others.

use super::operations::DeblockVector;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::{BySample, inlined, unroll};
use crate::{BitDepth, Sample};

/// The narrow filter process (7.14.6.3) on `p1`, `p0`, `q0` and `q1`. `calm` has the lanes with no
/// high edge variance.
#[cfg_attr(optimised, inline(always))]
pub(super) fn narrow<V: DeblockVector, S: Sample>(
    [p1, p0, q0, q1]: [V; 4],
    mask: V::Mask,
    calm: V::Mask,
    depth: BitDepth,
) -> [V; 4] {
    let step = q0.minus::<S>(p0);
    if const { is_byte::<S>() } {
        // A step that is filtered is at most 96, and sums that go one way may saturate at each term.
        let sign = p0.bytes(0x80);
        let (ps1, ps0, qs0, qs1) = (p1.xor(sign), p0.xor(sign), q0.xor(sign), q1.xor(sign));
        let filter = ps1.sub_saturating_i8(qs1).outside::<S>(calm).add_saturating_i8(step);
        let filter = filter.add_saturating_i8(step).add_saturating_i8(step).inside::<S>(mask);
        let filter1 = filter.add_saturating_i8(p0.bytes(4)).shr_i8(3);
        let filter2 = filter.add_saturating_i8(p0.bytes(3)).shr_i8(3);
        let outer = filter1.halve_i8().inside::<S>(calm);
        [
            ps1.add_saturating_i8(outer).xor(sign),
            ps0.add_saturating_i8(filter2).xor(sign),
            qs0.sub_saturating_i8(filter1).xor(sign),
            qs1.sub_saturating_i8(outer).xor(sign),
        ]
    } else {
        let max = depth.max_sample() as i16;
        let (least, most) = (p0.words(!(max >> 1)), p0.words(max >> 1));
        let clip = inlined(
            #[cfg_attr(optimised, inline(always))]
            |value: V| value.max_i16(p0.words(0)).min_i16(p0.words(max)),
        );
        let filter = p1.sub_i16(q1).max_i16(least).min_i16(most).outside::<S>(calm);
        // The sums below are limited from above, which does for this one too.
        let filter =
            filter.add_i16(step).add_i16(step.add_i16(step)).max_i16(least).inside::<S>(mask);
        let filter1 = filter.add_i16(p0.words(4)).min_i16(most).shr_i16(3);
        let filter2 = filter.add_i16(p0.words(3)).min_i16(most).shr_i16(3);
        let outer = filter1.round_i16(1).inside::<S>(calm);
        [
            clip(p1.add_i16(outer)),
            clip(p0.add_i16(filter2)),
            clip(q0.sub_i16(filter1)),
            clip(q1.sub_i16(outer)),
        ]
    }
}

/// The wide filter process (7.14.6.4), which changes `N` rows on each side of `edge`, as a running sum.
///
/// `inner` is `p1` to `q1` as they were before any filter, so that the sums need not wait for one.
///
/// In words, 16 samples of 12 bits just fit. Bytes need no more than their own width, because each side
/// is within 1 of its first sample. The step from `p0` to `q0` is split into a multiple of the divisor
/// and a rest from -8 to 7. That multiple, and `p0`, go round the division. What is left of a sum is at
/// most 15 rests, 14 ones and the rounding: from -126 to 127.
///
/// # Safety
/// The rows must be writable, and one more on each side readable.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn wide<V: DeblockVector, S: Sample, const N: usize>(
    edge: Cursor<S>,
    inner: [V; 4],
    mask: V::Mask,
) {
    // The taps within `doubled` of the middle count twice.
    let (doubled, bits) = (usize::from(N != 3), if N == 6 { 4 } else { 3 });
    let (top, last, half) = (edge.up(N + 1), 2 * N + 1, 1 << (bits - 1));
    // SAFETY: the caller's duty.
    let row = inlined(
        #[cfg_attr(optimised, inline(always))]
        |index: usize| unsafe { V::load(top.down(index).pointer) },
    );
    let [_, p0, q0, _] = inner;
    let mut rows = [p0; 14];
    unroll::<14>(
        #[cfg_attr(optimised, inline(always))]
        |index| {
            if index <= last {
                rows[index] =
                    if (N - 1..N + 3).contains(&index) { inner[index + 1 - N] } else { row(index) }
            }
        },
    );

    let rounded_step = q0.sub_i8(p0).add_i8(p0.bytes(half));
    let (quotient, multiple) =
        (rounded_step.shr_i8(bits), rounded_step.and(p0.bytes(0xff << bits)));
    let term = inlined(
        #[cfg_attr(optimised, inline(always))]
        |index: usize| match is_byte::<S>() && index > N {
            true => rows[index].sub_i8(multiple),
            false => rows[index],
        },
    );

    let mut sum = match is_byte::<S>() {
        // With 128 added, an unsigned shift will do.
        true => p0.bytes(0x80 + half).sub_i8(times::<V, S>(p0, 1 << bits)),
        false => p0.words(half.into()),
    };
    sum = sum.add::<S>(times::<V, S>(term(0), N + doubled));
    unroll::<8>(
        #[cfg_attr(optimised, inline(always))]
        |index| {
            if (1..=N + 1).contains(&index) {
                sum =
                    sum.add::<S>(times::<V, S>(term(index), 1 + usize::from(index <= 1 + doubled)));
            }
        },
    );
    let mut base = p0.sub_i8(p0.bytes(0x80 >> bits)).add_i8(quotient);

    unroll::<13>(
        #[cfg_attr(optimised, inline(always))]
        |index| {
            if (1..last).contains(&index) {
                let new =
                    if is_byte::<S>() { base.add_i8(sum.shr_u8(bits)) } else { sum.shr_u16(bits) };
                let old = if (N - 1..N + 3).contains(&index) { row(index) } else { rows[index] };
                // SAFETY: the caller's duty.
                unsafe { old.replaced::<S>(new, mask).store(top.down(index).pointer) };
                let (entering, leaving) =
                    ((index + 1 + doubled).min(last), index.saturating_sub(doubled));
                let outer =
                    term((index + 1 + N).min(last)).minus::<S>(term(index.saturating_sub(N)));
                sum = sum.add::<S>(outer.add::<S>(term(entering).minus::<S>(term(leaving))));
                // The weight that has crossed the edge.
                base = base
                    .add_i8(times::<V, S>(quotient, 1 + usize::from(entering > N && leaving <= N)));
            }
        },
    );
}

/// The wrapping product with 1, 2, 3, 7, 8 or 16.
#[cfg_attr(optimised, inline(always))]
fn times<V: DeblockVector, S>(value: V, factor: usize) -> V {
    let twice = value.add::<S>(value);
    let shifted = inlined(
        #[cfg_attr(optimised, inline(always))]
        |bits: u32| match is_byte::<S>() {
            true => value.shl_i16(bits).and(value.bytes(0xff << bits)),
            false => value.shl_i16(bits),
        },
    );
    match factor {
        1 => value,
        2 => twice,
        3 => twice.add::<S>(value),
        7 => shifted(3).minus::<S>(value),
        _ => shifted(factor.ilog2()),
    }
}
