//! The sums, the flow and the refined samples, for `W / 4` clusters side by side at a time.
//!
//! The steps run a row of clusters apart, so that none waits for the long chain of the one before.
//! The 6x6 window has a step more, since it needs the nearest column of the clusters on either side.

use super::BioVector;
use crate::Sample;
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::standard::avs3_bio::bands::Block;
use crate::standard::avs3_bio::{CLUSTER, Flow, Planes, Refine, Window};
use crate::vector::{Isa, Pair, Vector};

/// The words in the widest vector.
const WIDEST: usize = 32;

/// The arguments of [`RefineFn`](crate::standard::avs3_bio::RefineFn).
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
    /// The contract of `RefineFn`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(step: Refine<S>) -> Self {
        let Refine { dst, predictions, width, height, window, flow, has_above, has_below } = step;
        let block = Block { dst, width, height, window, flow };
        // SAFETY: the caller's duty.
        Self { block, predictions: unsafe { *predictions.cast() }, has_above, has_below }
    }

    /// # Safety
    /// The contract of `RefineFn`, with a width that `W` divides, and the CPU must run `V`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn refine<V: BioVector, const W: usize>(&self) {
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
    #[cfg_attr(optimised, inline(always))]
    fn columns<const W: usize>(&self) -> impl Iterator<Item = usize> {
        (0..self.block.width / W).map(|index| index * W)
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn totals_4x4<V: BioVector, const W: usize>(&self, x: usize, top: usize) -> [V; 5] {
        // SAFETY: the caller vouches for the clusters.
        unsafe {
            let (mut at, [mut a, mut b, mut d]) =
                (self.position::<V::Isa>(x, top), [[V::zero(); CLUSTER]; 3]);
            for y in 0..CLUSTER {
                ([a[y], b[y], d[y]], at) = (self.terms::<V, W>(at), self.down::<V::Isa>(at, 1));
            }
            [V::total(a, a), V::total(a, b), V::total(b, b), V::total(a, d), V::total(b, d)]
        }
    }

    /// Writes the totals and the sides of a row of clusters, over the window's six rows.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn sum_6x6<V: BioVector, const W: usize>(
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
                let mut at = self.position::<V::Isa>(x, top);
                let mut sums =
                    self.add_rows::<V, W>([None; 5], self.down::<V::Isa>(at, -above), at);
                // The rest of the window: rows 1 and 2, and then row 3 and the one below it.
                for step in [1, below] {
                    let upper = self.down::<V::Isa>(at, 1);
                    at = self.down::<V::Isa>(upper, step);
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

    #[cfg_attr(optimised, inline(always))]
    fn position<I: Isa>(&self, x: usize, y: usize) -> Position {
        self.down::<I>(Position([[x as isize; 2]; 2]), hidden::<I>(y as isize))
    }

    #[cfg_attr(optimised, inline(always))]
    fn down<I: Isa>(&self, Position(mut offsets): Position, rows: isize) -> Position {
        for ([samples, gradients], planes) in offsets.iter_mut().zip(&self.predictions) {
            *samples = hidden::<I>(samples.wrapping_add(rows.wrapping_mul(planes.samples_stride)));
            *gradients =
                hidden::<I>(gradients.wrapping_add(rows.wrapping_mul(planes.gradient_stride)));
        }
        Position(offsets)
    }

    /// The samples of one reference, and its gradients along x and y.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load<V: BioVector, const W: usize>(&self, list: usize, at: Position) -> [V; 3] {
        let ((samples, gx, gy), [in_samples, in_gradients]) =
            (self.predictions[list].at(0, 0), at.0[list]);
        // SAFETY: the caller vouches for the row.
        unsafe {
            [
                V::load_words::<S, W>(samples.offset(in_samples, 0), 1),
                V::load_words::<i16, W>(gx.offset(in_gradients, 0), 1),
                V::load_words::<i16, W>(gy.offset(in_gradients, 0), 1),
            ]
        }
    }

    /// A row of what the flow is fitted to: `a` and `b`, the sums of the two references' gradients
    /// along x and y, and `d`, the difference of their samples.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn terms<V: BioVector, const W: usize>(&self, at: Position) -> [V; 3] {
        // SAFETY: the caller vouches for the row.
        let ([p0, gx0, gy0], [p1, gx1, gy1]) =
            unsafe { (self.load::<V, W>(0, at), self.load::<V, W>(1, at)) };
        [gx0.add_i16(gx1), gy0.add_i16(gy1), p1.sub_i16(p0)]
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn add_rows<V: BioVector, const W: usize>(
        &self,
        [aa, ab, bb, ad, bd]: [Option<[V; 2]>; 5],
        upper: Position,
        lower: Position,
    ) -> [[V; 2]; 5] {
        // SAFETY: the caller vouches for the rows.
        let ([a0, b0, d0], [a1, b1, d1]) =
            unsafe { (self.terms::<V, W>(upper), self.terms::<V, W>(lower)) };
        let (a, b, d) = (a0.pair(a1), b0.pair(b1), d0.pair(d1));
        [
            add_products(aa, a, a),
            add_products(ab, a, b),
            add_products(bb, b, b),
            add_products(ad, a, d),
            add_products(bd, b, d),
        ]
    }

    /// Writes the samples of the clusters from (`x`, `top`) on, and their flow if it is wanted.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn apply<V: BioVector, const W: usize>(&self, flows: Cursor<i32>, x: usize, top: usize) {
        let Block { dst, width, flow: field, .. } = self.block;
        // SAFETY: the caller vouches for the clusters. Every other element of `flows` is a `Flow`.
        unsafe {
            let flow = slot::<V>(flows).read_unaligned();
            let (mut at, mut dst) = (self.position::<V::Isa>(x, top), dst.at(x, top));
            for _ in 0..CLUSTER {
                let [p0, gx0, gy0] = self.load::<V, W>(0, at);
                let [p1, gx1, gy1] = self.load::<V, W>(1, at);
                let correction = V::correction::<S>(flow, gx0.sub_i16(gx1), gy0.sub_i16(gy1));
                p0.add_i16(p1).add_i16(correction).round_i16(1).store_samples::<S, W>(dst, 1);
                (at, dst) = (self.down::<V::Isa>(at, 1), dst.down(1));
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
#[cfg_attr(optimised, inline(always))]
unsafe fn totals_6x6<V: BioVector>([totals, sides]: [Cursor<i32>; 2], x: usize) -> [V; 5] {
    // SAFETY: the caller's duty.
    unsafe {
        let mut sums = [V::zero(); 5];
        for (n, sum) in sums.iter_mut().enumerate() {
            let before = slot::<V>(sides.at(x / 2, n).left(1)).read_unaligned();
            let after = slot::<V>(sides.at(x / 2, n).right(2)).read_unaligned();
            *sum = slot::<V>(totals.at(x / 2, n)).read_unaligned().add_i32(before).add_i32(after);
        }
        sums
    }
}

/// Adds the products of two rows to each column's sum, or starts the sums from them.
#[cfg_attr(optimised, inline(always))]
fn add_products<V: Vector>(sums: Option<[V; 2]>, a: Pair<V>, b: Pair<V>) -> [V; 2] {
    match sums {
        Some(sums) => V::add_products(sums, a, b),
        None => V::multiply_pairs(a, b),
    }
}

/// The vector of 32-bit elements that starts at a position.
#[cfg_attr(optimised, inline(always))]
fn slot<V>(at: Cursor<i32>) -> *mut V {
    at.pointer.cast()
}

/// The same offset. LLVM would otherwise keep a pointer to each row of each plane, and spill them.
#[cfg_attr(optimised, inline(always))]
fn hidden<I: Isa>(offset: isize) -> isize {
    I::hidden(offset as usize) as isize
}
