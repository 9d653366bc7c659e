//! AVS3 luma prediction and BIO: which vector each width of block gets.

mod lanes;
mod sliding;
mod solve;

use self::lanes::Words;
use super::level::{Level, per_level};
use crate::Sample;
use crate::avs3::bands::Block;
use crate::avs3::raw::{Planes, Source};
use crate::avs3::vector::filter;
use crate::avs3::vector::refine::Band;
use crate::avs3::{Flow, Window};
use crate::cursor::Cursor;

/// Calls a filter with the widest strip for the block, two rows to a vector wherever they fit.
macro_rules! in_strips {
    ($width:ident, $filter:path, $($argument:expr),+) => {{
        use $filter as run;
        if $width == 4 {
            run::<Narrow, S, 4>($($argument),+)
        } else if const { size_of::<Widest>() == 16 } {
            run::<Narrow, S, 8>($($argument),+)
        } else if $width == 8 {
            run::<Wide, S, 8>($($argument),+)
        } else {
            run::<Widest, S, { if size_of::<Widest>() == 16 { 8 } else { 16 } }>($($argument),+)
        }
    }};
}

per_level! {
    plain {
        type Narrow = Words<<L as Level>::V128>;
        type Wide = Words<<L as Level>::V256>;
        type Widest = Words<<L as Level>::V512>;
    }

    #[allow(dead_code, reason = "the AVX-512 table holds the AVX2 function")]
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
        let source = Source { pointer: src, stride: src_stride, phase_x, phase_y };
        // SAFETY: the contract of `PutFn`.
        unsafe { interpolate(Cursor::new(dst, dst_stride), &source, width, height, AVERAGES) }
    }

    #[inline(never)]
    unsafe fn interpolate<S: Sample>(
        dst: Cursor<S>,
        source: &Source<S>,
        width: usize,
        height: usize,
        averages: bool,
    ) {
        // SAFETY: the contract of `PutFn`, and the function has the level's features.
        unsafe { in_strips!(width, filter::put, dst, source, width, height, averages) }
    }

    #[inline(never)]
    pub(crate) unsafe extern "C" fn gradients<S: Sample>(
        dst: *const Planes<S>,
        source: *const Source<S>,
        width: usize,
        height: usize,
    ) {
        // SAFETY: the contract of `GradientsFn`, and the function has the level's features.
        unsafe {
            let (dst, source) = (*dst, *source);
            if const { !<L as Level>::AVX512 } {
                return in_strips!(width, filter::gradients, dst, source, width, height);
            }
            match width {
                4 => super::avx2::gradients(&dst, &source, width, height),
                8 => sliding::gradients::<<L as Level>::V256, S, 8>(dst, source, width, height),
                _ => sliding::gradients::<<L as Level>::V512, S, 16>(dst, source, width, height),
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
        const WIDE: usize = size_of::<Wide>() / 2;
        const WIDEST: usize = size_of::<Widest>() / 2;
        let block = Block { dst: Cursor::new(dst, dst_stride), width, height, window, flow };
        // SAFETY: the contract of `RefineFn`, and the function has the level's features.
        unsafe {
            // At 128 bits, AVX-512 gains too little to be worth its code.
            if const { <L as Level>::AVX512 } && width < WIDE {
                return block.refine(super::avx2::refine, &*predictions.cast(), (has_above, has_below));
            }
            let band = Band { block, predictions: *predictions.cast(), has_above, has_below };
            if width >= WIDEST {
                band.refine::<Widest, WIDEST>();
            } else if width >= WIDE {
                band.refine::<Wide, WIDE>();
            } else if width >= 8 {
                band.refine::<Narrow, 8>();
            } else {
                band.refine::<Narrow, 4>();
            }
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
        // SAFETY: the contract of `BioFn`, and the function has the level's features.
        unsafe {
            if const { !<L as Level>::AVX512 } {
                return block.predict(sources, gradients, refine);
            }
            match width {
                4 => super::avx2::bio(dst, dst_stride, sources, width, height, window, flow),
                8 => sliding::bio::<<L as Level>::V256, S, 8>(block, &*sources.cast()),
                _ => sliding::bio::<<L as Level>::V512, S, 16>(block, &*sources.cast()),
            }
        }
    }
}
