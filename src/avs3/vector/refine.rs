//! The sums, the flow and the refined samples, for `W / 4` clusters side by side at a time.
//!
//! The steps run a row of clusters apart, so that none waits for the long chain of the one before.
//! The 6x6 window has a step more, since it needs the nearest column of the clusters on either side.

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

/// A position in the predictions: for each list, its offset in the samples and in the gradients.
#[derive(Clone, Copy)]
struct Position([[isize; 2]; 2]);

impl<S: Sample> Band<S> {
    /// # Safety
    /// The contract of `RefineFn`, with a width that `W` divides, and the CPU must run `V`.
    #[inline(always)]
    pub unsafe fn refine<V: Lanes, const W: usize>(&self) {
        // Each row has two 32-bit elements for each cluster, and two rows of clusters take turns.
        let mut flows = Scratch::<i32, { 128 / 2 }, 2>::new();
        let mut totals = Scratch::<i32, { 128 / 2 }, { 2 * 5 }>::new();
        let mut sides = Scratch::<i32, { (WIDEST + 128 + WIDEST) / 2 }, { 2 * 5 }>::new();
        let (flows, totals, sides) =
            (flows.cursor(), totals.cursor(), sides.cursor().right(WIDEST / 2));
        let sums = |row: usize| [totals.down(row % 2 * 5), sides.down(row % 2 * 5)];

        let (rows, window) = (self.block.height / CLUSTER, self.block.window);
        // SAFETY: the caller vouches for the block, and each row takes its steps in order.
        unsafe {
            for step in 0..rows + 2 {
                if window == Window::Six && step < rows {
                    self.sum_6x6::<V, W>(sums(step), step * CLUSTER);
                }
                if (1..=rows).contains(&step) {
                    let row = step - 1;
                    for x in self.columns::<W>() {
                        let totals = match window {
                            Window::Four => self.totals_4x4::<V, W>(x, row * CLUSTER),
                            Window::Six => totals_6x6::<V>(sums(row), x),
                        };
                        slot::<V>(flows.at(x / 2, row % 2)).write_unaligned(V::solve(totals));
                    }
                }
                if let Some(row) = step.checked_sub(2) {
                    for x in self.columns::<W>() {
                        self.apply::<V, W>(flows.at(x / 2, row % 2), x, row * CLUSTER);
                    }
                }
            }
        }
    }

    /// The first column of each vector in a row.
    #[inline(always)]
    fn columns<const W: usize>(&self) -> impl Iterator<Item = usize> {
        (0..self.block.width / W).map(|index| index * W)
    }

    #[inline(always)]
    unsafe fn totals_4x4<V: Lanes, const W: usize>(&self, x: usize, top: usize) -> [V; 5] {
        // SAFETY: the caller vouches for the clusters.
        unsafe {
            let (mut at, [mut a, mut b, mut d]) =
                (self.position(x, top), [[V::zero(); CLUSTER]; 3]);
            for y in 0..CLUSTER {
                ([a[y], b[y], d[y]], at) = (self.terms::<V, W>(at), self.down(at, 1));
            }
            [V::total(a, a), V::total(a, b), V::total(b, b), V::total(a, d), V::total(b, d)]
        }
    }

    /// Writes the totals and the sides of a row of clusters, over the window's six rows.
    #[inline(always)]
    unsafe fn sum_6x6<V: Lanes, const W: usize>(
        &self,
        [totals, sides]: [Cursor<i32>; 2],
        top: usize,
    ) {
        let Block { width, height, .. } = self.block;
        // Beyond the block, its outermost rows and columns count again.
        let above = isize::from(top > 0 || self.has_above);
        let below = isize::from(top + CLUSTER < height || self.has_below);
        // SAFETY: the caller vouches for the rows, and `sides` has a vector to spare at each end.
        unsafe {
            for x in self.columns::<W>() {
                let mut at = self.position(x, top);
                let mut sums = self.add_rows::<V, W>([None; 5], self.down(at, -above), at);
                // The rest of the window: rows 1 and 2, and then row 3 and the one below it.
                for step in [1, below] {
                    let upper = self.down(at, 1);
                    at = self.down(upper, step);
                    sums = self.add_rows::<V, W>(sums.map(Some), upper, at);
                }
                for (n, &sum) in sums.iter().enumerate() {
                    let [total, outer] = V::total_and_sides(sum);
                    slot::<V>(totals.at(x / 2, n)).write_unaligned(total);
                    slot::<V>(sides.at(x / 2, n)).write_unaligned(outer);
                }
            }
            for n in 0..5 {
                let (start, end) = (sides.down(n), sides.at(width / 2, n));
                start.left(1).write(start.read());
                // The other three only keep the unused elements of a load defined.
                end.pointer.cast::<[i32; 4]>().write([end.left(1).read(), 0, 0, 0]);
            }
        }
    }

    #[inline(always)]
    fn position(&self, x: usize, y: usize) -> Position {
        self.down(Position([[x as isize; 2]; 2]), hidden(y as isize))
    }

    #[inline(always)]
    fn down(&self, Position(mut offsets): Position, rows: isize) -> Position {
        for ([samples, gradients], planes) in offsets.iter_mut().zip(&self.predictions) {
            *samples = hidden(samples.wrapping_add(rows.wrapping_mul(planes.samples_stride)));
            *gradients = hidden(gradients.wrapping_add(rows.wrapping_mul(planes.gradient_stride)));
        }
        Position(offsets)
    }

    /// The samples of one reference, and its gradients along x and y.
    #[inline(always)]
    unsafe fn load<V: Lanes, const W: usize>(&self, list: usize, at: Position) -> [V; 3] {
        let ((samples, gx, gy), [in_samples, in_gradients]) =
            (self.predictions[list].at(0, 0), at.0[list]);
        // SAFETY: the caller vouches for the row.
        unsafe {
            [
                V::load::<S, W>(samples.offset(in_samples, 0), 1),
                V::load::<i16, W>(gx.offset(in_gradients, 0), 1),
                V::load::<i16, W>(gy.offset(in_gradients, 0), 1),
            ]
        }
    }

    /// A row of what the flow is fitted to: `a` and `b`, the sums of the two references' gradients
    /// along x and y, and `d`, the difference of their samples.
    #[inline(always)]
    unsafe fn terms<V: Lanes, const W: usize>(&self, at: Position) -> [V; 3] {
        // SAFETY: the caller vouches for the row.
        let ([p0, gx0, gy0], [p1, gx1, gy1]) =
            unsafe { (self.load::<V, W>(0, at), self.load::<V, W>(1, at)) };
        [gx0.add(gx1), gy0.add(gy1), p1.sub(p0)]
    }

    #[inline(always)]
    unsafe fn add_rows<V: Lanes, const W: usize>(
        &self,
        [aa, ab, bb, ad, bd]: [Option<V::Columns>; 5],
        upper: Position,
        lower: Position,
    ) -> [V::Columns; 5] {
        // SAFETY: the caller vouches for the rows.
        let ([a0, b0, d0], [a1, b1, d1]) =
            unsafe { (self.terms::<V, W>(upper), self.terms::<V, W>(lower)) };
        let (a, b, d) = (V::pair(a0, a1), V::pair(b0, b1), V::pair(d0, d1));
        [
            V::add_to_columns(aa, a, a),
            V::add_to_columns(ab, a, b),
            V::add_to_columns(bb, b, b),
            V::add_to_columns(ad, a, d),
            V::add_to_columns(bd, b, d),
        ]
    }

    /// Writes the samples of the clusters from (`x`, `top`) on, and their flow if it is wanted.
    #[inline(always)]
    unsafe fn apply<V: Lanes, const W: usize>(&self, flows: Cursor<i32>, x: usize, top: usize) {
        let Block { dst, width, flow: field, .. } = self.block;
        // SAFETY: the caller vouches for the clusters. Every other element of `flows` is a `Flow`.
        unsafe {
            let flow = slot::<V>(flows).read_unaligned();
            let (mut at, mut dst) = (self.position(x, top), dst.at(x, top));
            for _ in 0..CLUSTER {
                let [p0, gx0, gy0] = self.load::<V, W>(0, at);
                let [p1, gx1, gy1] = self.load::<V, W>(1, at);
                let correction = V::correction::<S>(flow, gx0.sub(gx1), gy0.sub(gy1));
                p0.add(p1).add(correction).round(1).store_samples::<S, W>(dst, 1);
                (at, dst) = (self.down(at, 1), dst.down(1));
            }
            if !field.is_null() {
                let field = field.add((top / CLUSTER * width + x) / CLUSTER);
                for cluster in 0..W / CLUSTER {
                    field
                        .add(cluster)
                        .write(flows.right(2 * cluster).pointer.cast::<Flow>().read());
                }
            }
        }
    }
}

/// Adds to each total the nearest side of the clusters before and after it.
///
/// # Safety
/// [`Band::sum_6x6`] must have written the row, which has clusters from column `x` on.
#[inline(always)]
unsafe fn totals_6x6<V: Lanes>([totals, sides]: [Cursor<i32>; 2], x: usize) -> [V; 5] {
    // SAFETY: the caller's duty.
    unsafe {
        let mut sums = [V::zero(); 5];
        for (n, sum) in sums.iter_mut().enumerate() {
            let before = slot::<V>(sides.at(x / 2, n).left(1)).read_unaligned();
            let after = slot::<V>(sides.at(x / 2, n).right(2)).read_unaligned();
            *sum = slot::<V>(totals.at(x / 2, n)).read_unaligned().add_wide(before).add_wide(after);
        }
        sums
    }
}

/// The vector of 32-bit elements that starts at a position.
#[inline(always)]
fn slot<V>(at: Cursor<i32>) -> *mut V {
    at.pointer.cast()
}

/// The same offset. LLVM would otherwise keep a pointer to each row of each plane, and spill them.
#[inline(always)]
fn hidden(mut offset: isize) -> isize {
    // SAFETY: it has no instructions.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) offset, options(pure, nomem, nostack, preserves_flags))
    };
    offset
}
