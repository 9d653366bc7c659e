//! AVS3 luma prediction and BIO, in strips of 8 columns, or of 4 in the narrowest blocks.

mod lanes;

use self::lanes::Words;
use crate::Sample;
use crate::avs3::bands::Block;
use crate::avs3::raw::{Planes, Source};
use crate::avs3::vector::filter;
use crate::avs3::vector::refine::Band;
use crate::avs3::{Flow, Window};
use crate::cursor::Cursor;

pub(crate) unsafe extern "C" fn put<S: Sample, const AVERAGES: bool>(
    dst: *mut S,
    dst_stride: isize,
    src: *const S,
    src_stride: isize,
    width: usize,
    height: usize,
    phase_x: usize,
    phase_y: usize,
) {
    let (dst, source) = (
        Cursor::new(dst, dst_stride),
        Source { pointer: src, stride: src_stride, phase_x, phase_y },
    );
    // SAFETY: the contract of `PutFn`.
    unsafe {
        match width {
            4 => filter::put::<Words, S, 4>(dst, &source, width, height, AVERAGES),
            _ => filter::put::<Words, S, 8>(dst, &source, width, height, AVERAGES),
        }
    }
}

#[inline(never)]
pub(crate) unsafe extern "C" fn gradients<S: Sample>(
    dst: *const Planes<S>,
    source: *const Source<S>,
    width: usize,
    height: usize,
) {
    // SAFETY: the contract of `GradientsFn`.
    unsafe {
        match width {
            4 => filter::gradients::<Words, S, 4>(*dst, *source, width, height),
            _ => filter::gradients::<Words, S, 8>(*dst, *source, width, height),
        }
    }
}

#[inline(never)]
pub(crate) unsafe extern "C" fn refine<S: Sample>(
    dst: *mut S,
    dst_stride: isize,
    predictions: *const Planes<S>,
    width: usize,
    height: usize,
    window: Window,
    flow: *mut Flow,
    has_above: bool,
    has_below: bool,
) {
    let block = Block { dst: Cursor::new(dst, dst_stride), width, height, window, flow };
    // SAFETY: the contract of `RefineFn`.
    unsafe {
        let band = Band { block, predictions: *predictions.cast(), has_above, has_below };
        if width == 4 { band.refine::<Words, 4>() } else { band.refine::<Words, 8>() }
    }
}

pub(crate) unsafe extern "C" fn bio<S: Sample>(
    dst: *mut S,
    dst_stride: isize,
    sources: *const Source<S>,
    width: usize,
    height: usize,
    window: Window,
    flow: *mut Flow,
) {
    let block = Block { dst: Cursor::new(dst, dst_stride), width, height, window, flow };
    // SAFETY: the contract of `BioFn`.
    unsafe { block.predict(sources, gradients, refine) }
}
