//! The choice of a filter for each lane of a group (7.14.6.1 and 7.14.6.2).

use super::filters::{narrow, wide};
use super::limits::{Limits, lanes_of};
use super::operations::DeblockVector;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_deblock::Masks;
use crate::vector::{BySample, inlined, unroll};
use crate::{BitDepth, Sample};

/// The longest filter that changed any lane.
#[derive(Clone, Copy)]
pub(super) enum Applied {
    None,
    /// It changed at most 2 samples on each side.
    Short,
    Eight,
    Sixteen,
}

/// Filters the lanes of `candidates` across the top of the row at `edge`. No lane has two filters, so
/// each filter can work on what the last one left.
///
/// # Safety
/// The CPU must run the vector, and the rows that the masks reach must be valid.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn filter_group<V: DeblockVector, S: Sample, const IS_LUMA: bool>(
    edge: Cursor<S>,
    masks: Masks,
    candidates: V::Mask,
    limits: Limits<V>,
    depth: BitDepth,
) -> Applied {
    // SAFETY: the caller's duty. A row is only touched under the mask of a filter that reaches it.
    unsafe {
        let p = inlined(
            #[cfg_attr(optimised, inline(always))]
            |index: usize| V::load(edge.up(index + 1).pointer),
        );
        let q = inlined(
            #[cfg_attr(optimised, inline(always))]
            |index: usize| V::load(edge.down(index).pointer),
        );
        let (p1, p0, q0, q1) = (p(1), p(0), q(0), q(1));
        let variance = p1.distance::<S>(p0).larger::<S>(q1.distance::<S>(q0));
        let (inner, outer) = (p0.distance::<S>(q0), p1.distance::<S>(q1));
        let step = match is_byte::<S>() {
            true => inner.add_saturating_u8(inner).add_saturating_u8(outer.shr_u8(1)),
            false => inner.add_i16(inner).add_i16(outer.shr_u16(1)),
        };
        let candidates = V::both(candidates, step.is_at_most::<S>(limits.blimit));
        let apply_narrow = inlined(
            #[cfg_attr(optimised, inline(always))]
            |mask: V::Mask| {
                let calm = variance.is_at_most::<S>(limits.thresh);
                let rows = narrow::<V, S>([p1, p0, q0, q1], mask, calm, depth);
                unroll::<4>(
                    #[cfg_attr(optimised, inline(always))]
                    |index| rows[index].store(edge.up(2).down(index).pointer),
                );
            },
        );

        if masks.wide == 0 {
            let filtered = V::both(candidates, variance.is_at_most::<S>(limits.limit));
            if V::is_empty(filtered) {
                return Applied::None;
            }
            apply_narrow(filtered);
            return Applied::Short;
        }

        let (p2, q2, is_wide) = (p(2), q(2), lanes_of::<V, S>(masks.wide));
        let mut slope = p2.distance::<S>(p1).larger::<S>(q2.distance::<S>(q1));
        if IS_LUMA {
            slope = slope.larger::<S>(p(3).distance::<S>(p2)).larger::<S>(q(3).distance::<S>(q2));
        }
        let slope = slope.inside::<S>(is_wide).larger::<S>(variance);
        let filtered = V::both(candidates, slope.is_at_most::<S>(limits.limit));
        if V::is_empty(filtered) {
            return Applied::None;
        }

        let stray = match IS_LUMA {
            true => {
                farthest::<V, S, 2>(p0, [p2, p(3)]).larger::<S>(farthest::<V, S, 2>(q0, [q2, q(3)]))
            }
            false => p2.distance::<S>(p0).larger::<S>(q2.distance::<S>(q0)),
        };
        let is_flat = stray.larger::<S>(variance).is_at_most::<S>(limits.flatness);
        let mut flat = V::both(V::both(filtered, is_wide), is_flat);
        let rough = V::without(filtered, flat);
        if !V::is_empty(rough) {
            apply_narrow(rough);
            if V::is_empty(flat) {
                return Applied::Short;
            }
        }
        if !IS_LUMA {
            wide::<V, S, 2>(edge, [p1, p0, q0, q1], flat);
            return Applied::Short;
        }

        let mut applied = Applied::Eight;
        if masks.widest != 0 {
            let stray = farthest::<V, S, 3>(p0, [p(4), p(5), p(6)])
                .larger::<S>(farthest::<V, S, 3>(q0, [q(4), q(5), q(6)]));
            let widest = V::both(flat, lanes_of::<V, S>(masks.widest));
            let widest = V::both(widest, stray.is_at_most::<S>(limits.flatness));
            if !V::is_empty(widest) {
                wide::<V, S, 6>(edge, [p1, p0, q0, q1], widest);
                (flat, applied) = (V::without(flat, widest), Applied::Sixteen);
                if V::is_empty(flat) {
                    return applied;
                }
            }
        }
        wide::<V, S, 3>(edge, [p1, p0, q0, q1], flat);
        applied
    }
}

/// The greatest distance of any of `others` from `centre`.
#[cfg_attr(optimised, inline(always))]
fn farthest<V: DeblockVector, S, const N: usize>(centre: V, others: [V; N]) -> V {
    if V::HAS_DISTANCE {
        let mut farthest = centre.distance::<S>(others[0]);
        unroll::<N>(
            #[cfg_attr(optimised, inline(always))]
            |index| {
                if index > 0 {
                    farthest = farthest.larger::<S>(centre.distance::<S>(others[index]));
                }
            },
        );
        return farthest;
    }
    let (mut least, mut most) = (others[0], others[0]);
    unroll::<N>(
        #[cfg_attr(optimised, inline(always))]
        |index| {
            (least, most) = match is_byte::<S>() {
                true => (least.min_u8(others[index]), most.max_u8(others[index])),
                false => (least.min_i16(others[index]), most.max_i16(others[index])),
            }
        },
    );
    match is_byte::<S>() {
        true => most.sub_saturating_u8(centre).max_u8(centre.sub_saturating_u8(least)),
        false => most.sub_i16(centre).max::<S>(centre.sub_i16(least)),
    }
}
