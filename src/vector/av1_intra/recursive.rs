//! Recursive intra prediction. A lane is one 4x2 unit, and the units above stay in registers.

use super::rows::by_fours;
use super::{IntraKernels, IntraLane, IntraVector};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_intra::Moded;
use crate::vector::{BySample, Layout, Vector, tabulate, unroll, unroll_for};

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn recursive<I: IntraKernels, S: Sample, const W: usize>(block: Moded<S>) {
    // SAFETY: the contract of `ModeFn`.
    unsafe {
        if const { I::V256::BYTES == 32 && W >= 16 } {
            staggered::<I::V256, S, W>(block);
        } else {
            in_order::<I::V128, S, W>(block);
        }
    }
}

/// The unit that ends with the four samples above each of a row's units.
#[cfg_attr(optimised, inline(always))]
unsafe fn units_above<V: Vector, S: Sample, const W: usize>(corner: *const S) -> [V; 8] {
    // SAFETY: the caller vouches for the CPU and the row above.
    unsafe {
        let mut units = [V::zero(); 8];
        unroll_for!(n in [0, 1, 2, 3, 4, 5, 6, 7] {
            if 4 * n < W {
                units[n] = V::repeat::<S, 4>(corner.add(1 + 4 * n));
            }
        });
        units
    }
}

/// The units whose rows end with the four samples to the left of the rows from `top` on.
#[cfg_attr(optimised, inline(always))]
unsafe fn units_on_left<V: Vector, S: Sample>(corner: *const S, top: usize) -> [V; 2] {
    const fn indices(size: usize, last: usize) -> [u8; 16] {
        tabulate!(16, |byte| ((last - byte / size / 4 % 2) * size + byte % size) as u8)
    }
    // SAFETY: the caller vouches for the CPU and the samples.
    let four = unsafe { V::repeat::<S, 4>(corner.sub(top + 4)) };
    [
        four.shuffle(const { &indices(size_of::<S>(), 3) }).opaque(),
        four.shuffle(const { &indices(size_of::<S>(), 1) }).opaque(),
    ]
}

#[cfg_attr(optimised, inline(always))]
unsafe fn in_order<V: IntraLane, S: Sample, const W: usize>(
    Moded { dst, corner, height, mode, depth }: Moded<S>,
) {
    // SAFETY: the caller's duty.
    unsafe {
        let (taps, max) = (V::taps::<S>(mode as usize), V::splat_i16(depth.max_sample() as i16));
        let (mut units, mut before) = (units_above::<V, S, W>(corner), V::repeat::<S, 1>(corner));
        by_fours::<V, S>(
            dst,
            height,
            #[cfg_attr(optimised, inline(always))]
            |dst, top| {
                let edge = units_on_left::<V, S>(corner, top);
                unroll_for!(half in [0, 1] {
                    let (mut diagonal, mut left) = (before, edge[half]);
                    before = left;
                    unroll::<8>(
                        #[cfg_attr(optimised, inline(always))]
                        |n| {
                            if n < W / 4 {
                                left = V::unit::<S>([diagonal, units[n], left], &taps, max);
                                diagonal = core::mem::replace(&mut units[n], left);
                                if W == 4 {
                                    left.store_rows::<S, 4>(dst.down(2 * half), 2);
                                } else if n % 2 == 1 {
                                    store_two::<V, S>(units[n - 1].zip::<S, 4>(left), dst.at(4 * n - 4, 2 * half));
                                }
                            }
                        },
                    );
                });
            },
        );
    }
}

/// Two lanes make four rows. The second is two steps behind, so that no step waits for a unit
/// to cross from one to the other.
#[cfg_attr(optimised, inline(always))]
unsafe fn staggered<V: IntraVector, S: Sample, const W: usize>(
    Moded { dst, corner, height, mode, depth }: Moded<S>,
) {
    // SAFETY: the caller's duty.
    unsafe {
        let (taps, max) = (V::taps::<S>(mode as usize), V::splat_i16(depth.max_sample() as i16));
        // These have their units in the second lane.
        let (mut units, mut before) = (units_above::<V, S, W>(corner), V::repeat::<S, 1>(corner));
        by_fours::<V, S>(
            dst,
            height,
            #[cfg_attr(optimised, inline(always))]
            |dst, top| {
                let [mut left, lower_edge] = units_on_left::<V, S>(corner, top);
                let mut diagonal = core::mem::replace(&mut before, lower_edge);
                let mut earlier = left;
                unroll::<10>(
                    #[cfg_attr(optimised, inline(always))]
                    |n| {
                        if n < W / 4 + 2 {
                            let above = units[n.min(W / 4 - 1)].straddle(earlier).opaque();
                            earlier = left;
                            if n == 2 {
                                left = V::join(left.low(), lower_edge.low());
                            }
                            let unit = V::unit::<S>([diagonal, above, left], &taps, max);
                            let rows = left.zip::<S, 4>(unit);
                            if n % 2 == 1 && n < W / 4 {
                                store_two::<_, S>(
                                    [rows[0].low(), rows[1].low()],
                                    dst.right(4 * n - 4),
                                );
                            }
                            if n % 2 == 1 && n > 2 {
                                store_two::<_, S>(
                                    [rows[0].high(), rows[1].high()],
                                    dst.at(4 * n - 12, 2),
                                );
                            }
                            if n >= 2 {
                                units[n - 2] = unit;
                            }
                            (diagonal, left) = (above, unit);
                        }
                    },
                );
            },
        );
    }
}

/// Stores two units side by side, from the interleaving of their rows in 128-bit vectors.
#[cfg_attr(optimised, inline(always))]
unsafe fn store_two<V: Vector, S: Sample>([upper, lower]: [V; 2], dst: Cursor<S>) {
    // SAFETY: the caller vouches for two rows of eight samples.
    unsafe {
        if is_byte::<S>() {
            upper.store_rows::<S, 8>(dst, 2);
        } else {
            upper.store(dst.pointer);
            lower.store(dst.down(1).pointer);
        }
    }
}
