//! The vector backends' entries for translation, which pick a function for the width and the path.
//!
//! In a compound, the second reference's kernel averages with the first as it stores. Only the paths
//! that streams are made of have such a kernel: for every path and weight it would add half again to
//! the code, and gain nothing. The rest hold both intermediates.

use super::Filters;
use super::interpolation::Element;
use super::mc_paths::{Leaves, Subpel};
use super::mc_strips::{Held, for_each_strip, widest_held};
use super::raw::{PrepFn, PutFn, Source, WeightedAverageFn};
use crate::cursor::Cursor;
use crate::{BitDepth, Sample};

/// A backend's functions. Each entry has the contract of its slot, and needs a CPU that runs these.
pub(crate) trait Paths<S: 'static> {
    const PUT: &Leaves<PutFn<S>>;
    const PREP: &Leaves<PrepFn<S>>;
    /// With an intermediate, whose stride is the width.
    const BLEND_HELD: &Leaves<Option<BlendFn<S, i16>>>;
    /// With a reference at a whole-sample position.
    const BLEND_WHOLE: &Leaves<Option<BlendFn<S, S>>>;
    const WEIGHTED_AVERAGE: WeightedAverageFn<S>;
}

/// Predicts from `source`, and stores the plain average with `other`.
pub(crate) type BlendFn<S, T> =
    unsafe fn(dst: Cursor<S>, source: &Source<S>, other: Cursor<T>, shape: &Shape);

/// Whether a path has a [`BlendFn`]: two copies, or the regular and the smooth filter on all but the
/// smallest blocks.
pub(crate) const fn is_fused<T: Element>(width: usize, x: usize, y: usize) -> bool {
    match (x, y) {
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

pub(crate) unsafe extern "C" fn put<S: Sample, P: Paths<S>>(
    dst: *mut S,
    dst_stride: isize,
    src: *const S,
    src_stride: isize,
    width: usize,
    height: usize,
    phase_x: usize,
    phase_y: usize,
    filters: Filters,
    depth: BitDepth,
) {
    // SAFETY: the leaf has the same contract, and is the one for this width and path.
    unsafe {
        let leaf = P::PUT.select(width, height, Subpel { phase_x, phase_y, filters });
        leaf(dst, dst_stride, src, src_stride, width, height, phase_x, phase_y, filters, depth);
    }
}

#[inline(always)]
pub(crate) unsafe extern "C" fn prep<S: Sample, P: Paths<S>>(
    dst: *mut i16,
    src: *const S,
    src_stride: isize,
    width: usize,
    height: usize,
    phase_x: usize,
    phase_y: usize,
    filters: Filters,
    depth: BitDepth,
) {
    // SAFETY: the leaf has the same contract, and is the one for this width and path.
    unsafe {
        let leaf = P::PREP.select(width, height, Subpel { phase_x, phase_y, filters });
        leaf(dst, src, src_stride, width, height, phase_x, phase_y, filters, depth);
    }
}

pub(crate) unsafe extern "C" fn compound<S: Sample, P: Paths<S>>(
    dst: *mut S,
    dst_stride: isize,
    sources: *const Source<S>,
    width: usize,
    height: usize,
    weight: u32,
    filters: Filters,
    depth: BitDepth,
) {
    let (dst, shape) = (Cursor::new(dst, dst_stride), &Shape { width, height, filters, depth });
    let is_whole = |source: &Source<S>| source.phase_x | source.phase_y == 0;
    // SAFETY: the contract of `CompoundFn`. A plain average is the same in either order.
    unsafe {
        let sources @ [first, second] = &*sources.cast::<[Source<S>; 2]>();
        if weight == 8 && (is_whole(first) || is_whole(second)) {
            let (whole, source) = if is_whole(first) { (first, second) } else { (second, first) };
            if let Some(blend) = shape.select(P::BLEND_WHOLE, source) {
                return blend(dst, source, Cursor::new(whole.pointer, whole.stride), shape);
            }
        }
        if width > widest_held(height) {
            return shape.in_strips::<S, P>(dst, sources, weight);
        }
        let mut room = Held::new();
        let held = shape.hold::<S, P>(&mut room, first);
        match shape.select(P::BLEND_HELD, second) {
            Some(blend) if weight == 8 => blend(dst, second, held, shape),
            _ => shape.blend_apart::<S, P>(dst, second, held.pointer, weight),
        }
    }
}

/// These rely on the contract of `CompoundFn`.
impl Shape {
    #[inline(never)]
    unsafe fn in_strips<S: Sample, P: Paths<S>>(
        &self,
        dst: Cursor<S>,
        sources: &[Source<S>; 2],
        weight: u32,
    ) {
        let (&Self { height, filters, depth, .. }, width) = (self, widest_held(self.height));
        // SAFETY: the caller's duty, and the strips divide the block.
        for_each_strip(dst, sources, self.width, width, |dst, sources| unsafe {
            compound::<S, P>(
                dst.pointer,
                dst.stride,
                sources.as_ptr(),
                width,
                height,
                weight,
                filters,
                depth,
            );
        });
    }

    /// Out of line, so that a fused blend does not pay for the second intermediate's room.
    #[inline(never)]
    unsafe fn blend_apart<S: Sample, P: Paths<S>>(
        &self,
        dst: Cursor<S>,
        source: &Source<S>,
        first: *const i16,
        weight: u32,
    ) {
        let (mut room, &Self { width, height, depth, .. }) = (Held::new(), self);
        // SAFETY: the caller's duty.
        unsafe {
            let second = self.hold::<S, P>(&mut room, source).pointer;
            P::WEIGHTED_AVERAGE(
                dst.pointer,
                dst.stride,
                first,
                second,
                width,
                height,
                weight,
                depth,
            );
        }
    }

    #[inline(always)]
    unsafe fn hold<S: Sample, P: Paths<S>>(
        &self,
        room: &mut Held,
        source: &Source<S>,
    ) -> Cursor<i16> {
        let &Self { width, height, filters, depth } = self;
        let &Source { pointer, stride, phase_x, phase_y } = source;
        let held = room.cursor().with_stride(width as isize);
        // SAFETY: the caller's duty.
        unsafe {
            prep::<S, P>(
                held.pointer,
                pointer,
                stride,
                width,
                height,
                phase_x,
                phase_y,
                filters,
                depth,
            )
        };
        held
    }

    #[inline(always)]
    unsafe fn select<S, F: Copy>(&self, leaves: &Leaves<F>, source: &Source<S>) -> F {
        let subpel =
            Subpel { phase_x: source.phase_x, phase_y: source.phase_y, filters: self.filters };
        // SAFETY: the caller's duty.
        unsafe { leaves.select(self.width, self.height, subpel) }
    }
}
