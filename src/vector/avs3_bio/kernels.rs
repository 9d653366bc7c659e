//! The entries' kernels: which vector each width of block gets. A filter takes the widest strip,
//! with two rows to a vector wherever they fit.

use super::refine::Band;
use super::{BioVector, filter};
use crate::Sample;
use crate::entry::{entries, entry};
use crate::standard::avs3_bio::bands::Block;
use crate::standard::avs3_bio::{
    Bio, BioFn, Gradients, GradientsFn, Put, Refine, RefineFn, Source,
};
use crate::vector::{Isa, Layout};

/// A backend may replace any of these.
pub(crate) trait BioKernels: Isa<V128: BioVector, V256: BioVector, V512: BioVector> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn gradients<S: Sample>(step: Gradients<S>) {
        // SAFETY: the caller's duty.
        unsafe { gradients_in_strips::<Self, S>(step) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn refine<S: Sample>(step: Refine<S>) {
        // SAFETY: the caller's duty.
        unsafe { refine_in_strips::<Self, S>(step) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn bio<S: Sample>(bio: Bio<S>) {
        // SAFETY: the caller's duty.
        unsafe { bio_in_steps::<Self, S>(bio) }
    }
}

// The table shares these with the whole of BIO, and with a higher level's narrow blocks.

pub(crate) const fn gradients_entry<I: BioKernels, S: Sample>() -> GradientsFn<S> {
    entry!(I, I::gradients)
}

pub(crate) const fn refine_entry<I: BioKernels, S: Sample>() -> RefineFn<S> {
    entry!(I, I::refine)
}

pub(crate) const fn bio_entry<I: BioKernels, S: Sample>() -> BioFn<S> {
    entry!(I, I::bio)
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn put<I: BioKernels, S: Sample, const AVERAGES: bool>(put: Put<S>) {
    let Put { dst, width, height, .. } = put;
    let block = Interpolate { dst, source: &put.source(), width, height, averages: AVERAGES };
    // SAFETY: the contract of `PutFn`.
    unsafe { block.call(const { interpolate_entry::<I, S>() }) }
}

entries!(
    /// Both kinds of [`put`], which share their code.
    ///
    /// # Safety
    /// As for `PutFn`.
    #[arguments(Interpolate)]
    type InterpolateFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        source: *const Source<S>,
        width: usize,
        height: usize,
        averages: bool,
    );
);

const fn interpolate_entry<I: BioKernels, S: Sample>() -> InterpolateFn<S> {
    entry!(I, interpolate::<I, S>)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn interpolate<I: BioKernels, S: Sample>(
    Interpolate { dst, source, width, height, averages }: Interpolate<S>,
) {
    // SAFETY: the contract of `PutFn`.
    unsafe {
        let source = &source.read();
        if width == 4 {
            filter::put::<I::V128, S, 4>(dst, source, width, height, averages);
        } else if const { size_of::<I::V512>() == 16 } {
            filter::put::<I::V128, S, 8>(dst, source, width, height, averages);
        } else if width == 8 {
            filter::put::<I::V256, S, 8>(dst, source, width, height, averages);
        } else {
            filter::put::<I::V512, S, 16>(dst, source, width, height, averages);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn gradients_in_strips<I: BioKernels, S: Sample>(
    Gradients { dst, source, width, height }: Gradients<S>,
) {
    // SAFETY: the contract of `GradientsFn`.
    unsafe {
        let (dst, source) = (*dst, *source);
        if width == 4 {
            filter::gradients::<I::V128, S, 4>(dst, source, width, height);
        } else if const { size_of::<I::V512>() == 16 } {
            filter::gradients::<I::V128, S, 8>(dst, source, width, height);
        } else if width == 8 {
            filter::gradients::<I::V256, S, 8>(dst, source, width, height);
        } else {
            filter::gradients::<I::V512, S, 16>(dst, source, width, height);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn refine_in_strips<I: BioKernels, S: Sample>(step: Refine<S>) {
    // SAFETY: the contract of `RefineFn`.
    unsafe {
        let band = Band::new(step);
        if const { I::V512::WORDS == 32 } && step.width >= 32 {
            band.refine::<I::V512, 32>();
        } else if const { I::V256::WORDS == 16 } && step.width >= 16 {
            band.refine::<I::V256, 16>();
        } else if step.width >= 8 {
            band.refine::<I::V128, 8>();
        } else {
            band.refine::<I::V128, 4>();
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn bio_in_steps<I: BioKernels, S: Sample>(bio: Bio<S>) {
    let (gradients, refine) = const { (gradients_entry::<I, S>(), refine_entry::<I, S>()) };
    // SAFETY: the contract of `BioFn`.
    unsafe { Block::new(&bio).predict(bio.sources, gradients, refine) }
}
