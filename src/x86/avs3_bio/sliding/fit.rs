//! The middle steps of BIO on a strip: the sums over each cluster's window, and the flow.

use core::arch::x86_64::{_mm256_permutex2var_epi32, _mm512_permutex2var_epi32};
use core::mem::transmute_copy as cast;

use super::strip::Strip;
use crate::standard::avs3_bio::{CLUSTER, Window};
use crate::vector::avs3_bio::BioVector;
use crate::vector::{byte_indices, unroll};
use crate::x86::avs3_bio::solve::solve;
use crate::x86::vector::X86Vector;

/// Two rows of what the flow is fitted to: `a` and `b`, the sums of the two lists' gradients along x
/// and y, and `d`, the difference of their samples.
#[derive(Clone, Copy)]
struct Terms<V>([V; 3]);

impl<V: X86Vector> Terms<V> {
    /// The sums of aa, ab, bb, ad and bd down each column of all the rows.
    #[cfg_attr(optimised, inline(always))]
    fn products<const N: usize>(rows: [Self; N]) -> [V; 5] {
        let Self([a, b, d]) = rows[0];
        let mut sums = [a.madd_i16(a), a.madd_i16(b), b.madd_i16(b), a.madd_i16(d), b.madd_i16(d)];
        for &Self([a, b, d]) in &rows[1..] {
            for (sum, (x, y)) in sums.iter_mut().zip([(a, a), (a, b), (b, b), (a, d), (b, d)]) {
                *sum = sum.add_madd_i16(x, y);
            }
        }
        sums
    }

    /// The upper row, as the lower one of a pair.
    #[cfg_attr(optimised, inline(always))]
    fn moved_down(self) -> Self {
        let Self([a, b, d]) = self;
        Self([a.shl_i32(16), b.shl_i32(16), d.shl_i32(16)])
    }

    /// The lower row, as the upper one of a pair.
    #[cfg_attr(optimised, inline(always))]
    fn moved_up(self) -> Self {
        let Self([a, b, d]) = self;
        Self([a.shr_u32(16), b.shr_u32(16), d.shr_u32(16)])
    }

    /// The rows next to a cluster, from the pairs on either side of it.
    #[cfg_attr(optimised, inline(always))]
    fn nearest(Self(above): Self, Self(mut rows): Self) -> Self {
        for (below, above) in rows.iter_mut().zip(above) {
            *below = below.blend_odd_words(above);
        }
        Self(rows)
    }
}

impl<V: X86Vector, const W: usize> Strip<V, W> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn terms(self, y: isize) -> Terms<V> {
        // SAFETY: the caller vouches for the rows.
        let [[p0, gx0, gy0], [p1, gx1, gy1]] = unsafe { self.predictions(y).read() };
        Terms([gx0.add_i16(gx1), gy0.add_i16(gy1), p1.sub_i16(p0)])
    }

    /// Takes the `columns` of each row of clusters in turn, and calls `write(y, n, total, sides)` for
    /// each sum of each two such rows.
    #[cfg_attr(optimised, inline(always))]
    fn sum(
        self,
        mut columns: impl FnMut(isize) -> [V; 5],
        mut write: impl FnMut(usize, usize, V, V),
    ) {
        for y in self.every(2 * CLUSTER) {
            let (upper, next) = (columns(y as isize), y + CLUSTER);
            let lower = if next < self.height { columns(next as isize) } else { upper };
            unroll::<5>(
                #[cfg_attr(optimised, inline(always))]
                |n| {
                    let [total, sides] = V::total_and_sides([upper[n], lower[n]]);
                    write(y, n, total, sides);
                },
            );
        }
    }

    /// Writes the totals of the 4x4 window.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn sum_4x4(self) {
        // SAFETY: the caller vouches for the predictions, and `sum` keeps to the strip's rows.
        unsafe {
            self.sum(
                #[cfg_attr(optimised, inline(always))]
                |y| Terms::products([self.terms(y), self.terms(y + 2)]),
                #[cfg_attr(optimised, inline(always))]
                |y, n, total, _| (*self.clusters(y)).totals[n] = total,
            );
        }
    }

    /// Writes the sides, and the totals of the 6x6 window without its last column. Any strip to the
    /// `left` must have been summed.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn sum_6x6(self, left: Option<Self>) {
        // Beyond the block, its outermost rows and columns count again.
        let before = match left {
            Some(_) => const { &byte_indices!(|byte| (byte / 4 + 2 * W - 3) % (2 * W)) },
            None => const { &byte_indices!(|byte| byte / 4 - if byte / 4 < 4 { 0 } else { 3 }) },
        };
        let left = left.unwrap_or(self);
        // SAFETY: as for `sum_4x4`, and `predict` wrote the rows that the strip says it has.
        unsafe {
            let (before, mut first) = (V::indices(before), self.terms(0));
            let mut above = if self.has_above { self.terms(-2) } else { first.moved_down() };
            self.sum(
                #[cfg_attr(optimised, inline(always))]
                |y| {
                    let last = self.terms(y + 2);
                    let goes_on = y + 4 < self.height as isize || self.has_below;
                    let below = if goes_on { self.terms(y + 4) } else { last.moved_up() };
                    let sums = Terms::products([first, last, Terms::nearest(above, below)]);
                    (above, first) = (last, below);
                    sums
                },
                #[cfg_attr(optimised, inline(always))]
                |y, n, total, sides| {
                    (*self.clusters(y)).sides[n] = sides;
                    let column = pick_from_both(sides, (*left.clusters(y)).sides[n], before);
                    (*self.clusters(y)).totals[n] = total.add_i32(column);
                },
            );
        }
    }

    /// Writes the flow. With the 6x6 window, any strip to the `right` must have been summed.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn solve(self, window: Window, right: Option<Self>) {
        let after = match right {
            Some(_) => const { &byte_indices!(|byte| byte / 4 + 4) },
            None => {
                const { &byte_indices!(|byte| byte / 4 + if byte / 4 + 4 < W { 4 } else { 1 }) }
            }
        };
        let right = right.unwrap_or(self);
        // SAFETY: the caller vouches for the sums, which have sides with the 6x6 window.
        unsafe {
            for y in self.every(2 * CLUSTER) {
                let (own, next) = (self.clusters(y), right.clusters(y));
                let mut totals = (*own).totals;
                if window == Window::Six {
                    for (n, total) in totals.iter_mut().enumerate() {
                        let (own, next) = ((*own).sides[n], (*next).sides[n]);
                        *total = total.add_i32(pick_from_both(own, next, V::indices(after)));
                    }
                }
                (*own).flow = solve(totals);
            }
        }
    }
}

/// Picks 32-bit elements from `own` followed by `other`, by the low bits of those of `indices`.
///
/// # Safety
/// The level must be AVX-512, and `V` must have 256 or 512 bits.
#[cfg_attr(optimised, inline(always))]
unsafe fn pick_from_both<V: X86Vector>(own: V, other: V, indices: V) -> V {
    // SAFETY: the caller's duty, and each arm casts between vectors of one size.
    unsafe {
        match const { V::BYTES } {
            32 => cast(&_mm256_permutex2var_epi32(cast(&own), cast(&indices), cast(&other))),
            _ => cast(&_mm512_permutex2var_epi32(cast(&own), cast(&indices), cast(&other))),
        }
    }
}
