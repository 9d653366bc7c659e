//! The vector backends' entries for translation, which pick a function for the width and the path.
//!
//! In a compound, the second reference's kernel averages with the first as it stores. Only the paths
//! that streams are made of have such a kernel: for every path and weight it would add half again to
//! the code, and gain nothing. The rest hold both intermediates.

use super::leaf::{Block, PrepLeaf, PrepLeafFn, PutLeaf, PutLeafFn, Request, TapRows};
use super::paths::{Leaves, Subpel};
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::standard::av1_average::WeightedAverage;
use crate::standard::av1_mc::strips::{Held, for_each_strip, widest_held};
use crate::standard::av1_mc::{Compound, CompoundFn, Element, Filters, Prep, Put, Source};
use crate::vector::Isa;
use crate::vector::av1_average::{AverageKernels, weighted_average_entry};
use crate::{BitDepth, Sample};

/// A backend's functions. Each entry has the contract of its slot, and needs a CPU that runs these.
pub(crate) trait Paths<S: 'static>: AverageKernels {
    const PUT: &Leaves<PutLeafFn<S>>;
    const PREP: &Leaves<PrepLeafFn<S>>;
    /// With an intermediate, whose stride is the width.
    const BLEND_HELD: &Leaves<Option<BlendFn<S, i16>>>;
    /// With a reference at a whole-sample position.
    const BLEND_WHOLE: &Leaves<Option<BlendFn<S, S>>>;
}

entries!(
    /// Predicts from `source`, and stores the plain average with `other`.
    ///
    /// # Safety
    /// As for [`CompoundFn`], and it reads the block at `other`.
    #[arguments(Blend)]
    pub(crate) type BlendFn<S, T> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        source: *const Source<S>,
        other: *const T,
        other_stride: isize,
        shape: *const Shape,
    );
);

impl<S: Copy, T: Element> Blend<S, T> {
    /// The block to predict, and the other prediction. `widest` is as for [`Block::in_strips`].
    ///
    /// # Safety
    /// The contract of [`BlendFn`].
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn parts<const W: usize>(self, widest: usize) -> (Block<S>, Cursor<T>) {
        // SAFETY: the caller's duty.
        let block = unsafe {
            let (source, Shape { width, height, filters, depth }) = (*self.source, *self.shape);
            let Source { phase_x, phase_y, .. } = source;
            let rows = TapRows::new(Subpel { phase_x, phase_y, filters }).in_range();
            Block { src: source.cursor(), width, height, rows, depth }.in_strips::<W>(widest)
        };
        let stride = if T::IS_INTERMEDIATE { block.width as isize } else { self.other.stride };
        (block, self.other.with_stride(stride))
    }
}

/// Whether a path has a [`BlendFn`]: two copies, or the regular and the smooth filter on all but the
/// smallest blocks. An unoptimised build would gain only size from them.
pub(crate) const fn is_fused<T: Element>(width: usize, x: usize, y: usize) -> bool {
    match (x, y) {
        _ if !cfg!(optimised) => false,
        (0, 0) => !T::IS_INTERMEDIATE,
        (0 | 6, 0 | 6) => width >= 8,
        _ => false,
    }
}

/// What the two references of a compound share.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub width: usize,
    pub height: usize,
    pub filters: Filters,
    pub depth: BitDepth,
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn put<I: Paths<S>, S: Sample>(put: Put<S>) {
    // SAFETY: the contract of `PutFn`.
    unsafe { put_by::<I, S>(I::PUT, put) }
}

/// [`put`], given [`Paths::PUT`] or a copy of it.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn put_by<I: Isa, S: Sample>(leaves: &Leaves<PutLeafFn<S>>, put: Put<S>) {
    let Put { dst, src, width, height, phase_x, phase_y, filters, depth } = put;
    let subpel = Subpel { phase_x, phase_y, filters };
    let Request { size, position } = Request::new::<S>(width, height, subpel, depth);
    // SAFETY: the leaf has the same contract, and is the one for this width and path.
    unsafe { PutLeaf { dst, src, size, position }.call(leaves.select::<I>(width, height, subpel)) }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn prep<I: Paths<S>, S: Sample>(prep: Prep<S>) {
    // SAFETY: the contract of `PrepFn`.
    unsafe { prep_by::<I, S>(I::PREP, prep) }
}

/// [`prep`], given [`Paths::PREP`] or a copy of it.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn prep_by<I: Isa, S: Sample>(leaves: &Leaves<PrepLeafFn<S>>, prep: Prep<S>) {
    let Prep { dst, src, width, height, phase_x, phase_y, filters, depth } = prep;
    let subpel = Subpel { phase_x, phase_y, filters };
    let Request { size, position } = Request::new::<S>(width, height, subpel, depth);
    // SAFETY: the leaf has the same contract, and is the one for this width and path.
    unsafe { PrepLeaf { dst, src, size, position }.call(leaves.select::<I>(width, height, subpel)) }
}

/// The entry that the table holds, and that each strip of a large block goes through.
pub(crate) const fn compound_entry<I: Paths<S>, S: Sample>() -> CompoundFn<S> {
    entry!(I, compound::<I, S>)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn compound<I: Paths<S>, S: Sample>(block: Compound<S>) {
    let Compound { dst, sources, width, height, weight, filters, depth } = block;
    let shape = &Shape { width, height, filters, depth };
    let is_whole = |source: &Source<S>| source.phase_x | source.phase_y == 0;
    // SAFETY: the contract of `CompoundFn`. A plain average is the same in either order.
    unsafe {
        let sources @ [first, second] = &*sources.cast::<[Source<S>; 2]>();
        if weight == 8 && (is_whole(first) || is_whole(second)) {
            let (whole, source) = if is_whole(first) { (first, second) } else { (second, first) };
            if let Some(blend) = shape.select::<I, S, _>(I::BLEND_WHOLE, source) {
                return Blend { dst, source, other: whole.cursor(), shape }.call(blend);
            }
        }
        if width > widest_held(height) {
            return shape.in_strips::<I, S>(dst, sources, weight);
        }
        let mut room = Held::new();
        let held = shape.hold::<I, S>(&mut room, first);
        match shape.select::<I, S, _>(I::BLEND_HELD, second) {
            Some(blend) if weight == 8 => {
                Blend { dst, source: second, other: held, shape }.call(blend)
            }
            _ => shape.blend_apart::<I, S>(dst, second, held.pointer, weight),
        }
    }
}

/// These rely on the contract of `CompoundFn`.
impl Shape {
    #[inline(never)]
    unsafe fn in_strips<I: Paths<S>, S: Sample>(
        &self,
        dst: Cursor<S>,
        sources: &[Source<S>; 2],
        weight: u32,
    ) {
        let (&Self { height, filters, depth, .. }, width) = (self, widest_held(self.height));
        for_each_strip(dst, sources, self.width, width, |dst, sources| {
            let sources = sources.as_ptr();
            let strip = Compound { dst, sources, width, height, weight, filters, depth };
            // SAFETY: the caller's duty, and the strips divide the block.
            unsafe { strip.call(const { compound_entry::<I, S>() }) };
        });
    }

    /// Out of line, so that a fused blend does not pay for the second intermediate's room.
    #[inline(never)]
    unsafe fn blend_apart<I: Paths<S>, S: Sample>(
        &self,
        dst: Cursor<S>,
        source: &Source<S>,
        first: *const i16,
        weight: u32,
    ) {
        let (mut room, &Self { width, height, depth, .. }) = (Held::new(), self);
        // SAFETY: the caller's duty.
        unsafe {
            let second = self.hold::<I, S>(&mut room, source).pointer;
            WeightedAverage { dst, first, second, width, height, weight, depth }
                .call(const { weighted_average_entry::<I, S>() });
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn hold<I: Paths<S>, S: Sample>(
        &self,
        room: &mut Held,
        source: &Source<S>,
    ) -> Cursor<i16> {
        let &Self { width, height, filters, depth } = self;
        let held = room.cursor().with_stride(width as isize);
        // SAFETY: the caller's duty.
        unsafe { prep::<I, S>(source.prep(held.pointer, (width, height), filters, depth)) };
        held
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn select<I: Isa, S, F: Copy>(&self, leaves: &Leaves<F>, source: &Source<S>) -> F {
        let &Source { phase_x, phase_y, .. } = source;
        let subpel = Subpel { phase_x, phase_y, filters: self.filters };
        // SAFETY: the caller's duty.
        unsafe { leaves.select::<I>(self.width, self.height, subpel) }
    }
}
