//! The vector backends' way through a compound strip.
//!
//! The first reference's intermediate is held, and the second reference's kernel averages with it as
//! it stores. Only the paths that streams are made of have such a kernel: it gains a few percent,
//! and for every path and weight it would add half again to the code. The rest hold both.

use super::Filters;
use super::mc_paths::{Leaves, Subpel};
use super::mc_strips::Held;
use super::raw::{PrepFn, Source, WeightedAverageFn};
use crate::BitDepth;
use crate::cursor::Cursor;

/// Predicts a strip from its second reference, and averages that with the `held` first.
pub(crate) type BlendFn<S> =
    unsafe fn(dst: Cursor<S>, source: &Source<S>, held: *const i16, strip: &Strip);

/// Whether a path has a [`BlendFn`]: the regular and the smooth filter, on all but the smallest blocks.
pub(crate) const fn is_fused(width: usize, x: usize, y: usize) -> bool {
    width >= 8 && matches!((x, y), (0 | 6, 0 | 6))
}

/// What the two references of a strip share.
#[derive(Clone, Copy)]
pub(crate) struct Strip {
    pub width: usize,
    pub height: usize,
    pub filters: Filters,
    pub depth: BitDepth,
}

/// A backend's functions.
pub(crate) struct Steps<S: 'static> {
    pub preps: &'static Leaves<PrepFn<S>>,
    pub blends: &'static Leaves<Option<BlendFn<S>>>,
    pub weighted_average: WeightedAverageFn<S>,
}

impl Strip {
    /// # Safety
    /// The contract of `CompoundFn` for a block no wider than a strip, on a CPU that runs the steps.
    #[inline(always)]
    pub unsafe fn predict<S: Copy>(
        &self,
        dst: Cursor<S>,
        [first, second]: &[Source<S>; 2],
        weight: u32,
        steps: Steps<S>,
    ) {
        let mut held = [Held::new(), Held::new()];
        let [a, b] = held.each_mut().map(|held| held.cursor().pointer);
        // SAFETY: the caller's duty. Each leaf is the one for the strip, and what is read was written.
        unsafe {
            self.prep(a, first, steps.preps);
            match steps.blends.select(self.width, self.height, self.subpel(second)) {
                Some(blend) if weight == 8 => blend(dst, second, a, self),
                _ => {
                    self.prep(b, second, steps.preps);
                    (steps.weighted_average)(
                        dst.pointer,
                        dst.stride,
                        a,
                        b,
                        self.width,
                        self.height,
                        weight,
                        self.depth,
                    );
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn prep<S>(&self, held: *mut i16, source: &Source<S>, preps: &Leaves<PrepFn<S>>) {
        let (
            &Self { width, height, filters, depth },
            &Source { pointer, stride, phase_x, phase_y },
        ) = (self, source);
        // SAFETY: as for `predict`.
        unsafe {
            preps.select(width, height, self.subpel(source))(
                held, pointer, stride, width, height, phase_x, phase_y, filters, depth,
            )
        }
    }

    #[inline(always)]
    fn subpel<S>(&self, source: &Source<S>) -> Subpel {
        Subpel { phase_x: source.phase_x, phase_y: source.phase_y, filters: self.filters }
    }
}
