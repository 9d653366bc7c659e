//! The sums, the flow and the refined samples, for `W / 4` clusters side by side at a time.
//!
//! With the 4x4 window everything stays in registers. The 6x6 window also needs the nearest column
//! of the clusters on either side, so a whole row of clusters is summed before any is solved.

use super::Lanes;
use crate::Sample;
use crate::avs3::bands::Block;
use crate::avs3::raw::Planes;
use crate::avs3::{CLUSTER, Flow, Window};
use crate::cursor::Cursor;
use crate::scratch::Scratch;

/// The words in the widest vector.
const WIDEST: usize = 32;

/// The arguments of [`RefineFn`](crate::avs3::raw::RefineFn).
pub(crate) struct Band<S> {
    pub block: Block<S>,
    pub predictions: [Planes<S>; 2],
    pub has_above: bool,
    pub has_below: bool,
}

impl<S: Sample> Band<S> {
    /// # Safety
    /// The contract of `RefineFn`, with a width that `W` divides, and the CPU must run `V`.
    #[inline(always)]
    pub unsafe fn refine<V: Lanes, const W: usize>(&self) {
        // SAFETY: the caller's duty.
        unsafe {
            match self.block.window {
                Window::Four => self.refine_4x4::<V, W>(),
                Window::Six => self.refine_6x6::<V, W>(),
            }
        }
    }

    #[inline(always)]
    unsafe fn refine_4x4<V: Lanes, const W: usize>(&self) {
        for top in (0..self.block.height / CLUSTER).map(|row| row * CLUSTER) {
            for x in (0..self.block.width / W).map(|column| column * W) {
                // SAFETY: the caller vouches for the block, and these clusters lie in it.
                unsafe {
                    let mut sums = [V::no_products(); 5];
                    for y in 0..CLUSTER {
                        sums = self.add_row::<V, W, false>(sums, x, (top + y) as isize);
                    }
                    let [aa, ab, bb, ad, bd] = sums;
                    let totals =
                        [V::totals(aa), V::totals(ab), V::totals(bb), V::totals(ad), V::totals(bd)];
                    self.apply::<V, W>(V::solve(totals), x, top);
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn refine_6x6<V: Lanes, const W: usize>(&self) {
        let Block { width, height, .. } = self.block;
        // Two elements for each cluster, in a row for each of the five sums.
        let mut totals = Scratch::<i32, { 128 / 2 }, 5>::new();
        let mut sides = Scratch::<i32, { (WIDEST + 128 + WIDEST) / 2 }, 5>::new();
        let (totals, sides) = (totals.cursor(), sides.cursor().right(WIDEST / 2));
        let (first_row, last_row) =
            (-isize::from(self.has_above), height as isize - isize::from(!self.has_below));

        // SAFETY: the caller vouches for the rows. The scratch rows have a vector to spare on each
        // side, and every element that a load covers is written first.
        unsafe {
            for n in 0..5 {
                slot::<V>(sides.at(width / 2, n)).write_unaligned(V::zero());
            }
            for top in (0..height / CLUSTER).map(|row| row * CLUSTER) {
                for x in (0..width / W).map(|column| column * W) {
                    let mut sums = [V::no_products(); 5];
                    sums = self.add_row::<V, W, true>(sums, x, (top as isize - 1).max(first_row));
                    for y in 0..CLUSTER {
                        sums = self.add_row::<V, W, true>(sums, x, (top + y) as isize);
                    }
                    sums = self.add_row::<V, W, true>(
                        sums,
                        x,
                        ((top + CLUSTER) as isize).min(last_row),
                    );
                    for (n, &sum) in sums.iter().enumerate() {
                        slot::<V>(totals.at(x / 2, n)).write_unaligned(V::totals(sum));
                        slot::<V>(sides.at(x / 2, n)).write_unaligned(V::sides(sum));
                    }
                }
                for n in 0..5 {
                    // Beyond the block, its outermost columns count again.
                    let (start, end) = (sides.down(n), sides.at(width / 2, n));
                    start.left(1).write(start.read());
                    end.write(end.left(1).read());
                }
                for x in (0..width / W).map(|column| column * W) {
                    let mut sums = [V::zero(); 5];
                    for (n, sum) in sums.iter_mut().enumerate() {
                        let own = sides.at(x / 2, n);
                        let before = slot::<V>(own.left(1)).read_unaligned();
                        let after = slot::<V>(own.right(2)).read_unaligned();
                        *sum = slot::<V>(totals.at(x / 2, n))
                            .read_unaligned()
                            .add_wide(before)
                            .add_wide(after);
                    }
                    self.apply::<V, W>(V::solve(sums), x, top);
                }
            }
        }
    }

    /// The samples of one reference, and its gradients along x and y.
    #[inline(always)]
    unsafe fn load<V: Lanes, const W: usize>(&self, list: usize, x: usize, y: isize) -> [V; 3] {
        let (samples, gx, gy) = self.predictions[list].at(x, y);
        // SAFETY: the caller vouches for the row.
        unsafe { [V::load::<S, W>(samples, 1), V::load::<i16, W>(gx, 1), V::load::<i16, W>(gy, 1)] }
    }

    #[inline(always)]
    unsafe fn add_row<V: Lanes, const W: usize, const KEEPS_SIDES: bool>(
        &self,
        [aa, ab, bb, ad, bd]: [V::Products; 5],
        x: usize,
        y: isize,
    ) -> [V::Products; 5] {
        // SAFETY: the caller vouches for the row.
        let ([p0, gx0, gy0], [p1, gx1, gy1]) =
            unsafe { (self.load::<V, W>(0, x, y), self.load::<V, W>(1, x, y)) };
        let (a, b, d) = (gx0.add(gx1), gy0.add(gy1), p1.sub(p0));
        [
            V::add_products::<KEEPS_SIDES>(aa, a, a),
            V::add_products::<KEEPS_SIDES>(ab, a, b),
            V::add_products::<KEEPS_SIDES>(bb, b, b),
            V::add_products::<KEEPS_SIDES>(ad, a, d),
            V::add_products::<KEEPS_SIDES>(bd, b, d),
        ]
    }

    /// Writes the samples of the clusters from (`x`, `top`) on, and their flow if it is wanted.
    #[inline(always)]
    unsafe fn apply<V: Lanes, const W: usize>(&self, flow: V, x: usize, top: usize) {
        let Block { dst, width, flow: field, .. } = self.block;
        // SAFETY: the caller vouches for the clusters. Every other pair of words is a `Flow`.
        unsafe {
            for y in (0..CLUSTER).map(|row| top + row) {
                let [p0, gx0, gy0] = self.load::<V, W>(0, x, y as isize);
                let [p1, gx1, gy1] = self.load::<V, W>(1, x, y as isize);
                let correction = V::correction::<S>(flow, gx0.sub(gx1), gy0.sub(gy1));
                p0.add(p1).add(correction).round(1).store_samples::<S, W>(dst.at(x, y), 1);
            }
            if !field.is_null() {
                let field = field.add((top / CLUSTER * width + x) / CLUSTER);
                for cluster in 0..W / CLUSTER {
                    field
                        .add(cluster)
                        .write((&raw const flow).cast::<Flow>().add(2 * cluster).read());
                }
            }
        }
    }
}

/// The vector of 32-bit elements that starts at a position.
#[inline(always)]
fn slot<V>(at: Cursor<i32>) -> *mut V {
    at.pointer.cast()
}
