//! AVS3 luma prediction and BIO, as HPM 14.0 computes them.

use super::{Scalar, clip1, round2};
use crate::Sample;
use crate::cursor::Cursor;
use crate::entry::entry;
use crate::scratch::Scratch;
use crate::standard::avs3_bio::bands::Block;
use crate::standard::avs3_bio::filters::{AFTER, BEFORE, Filter};
use crate::standard::avs3_bio::{
    Bio, CLUSTER, Flow, Gradients, GradientsFn, Put, Refine, RefineFn, Source, depth_of,
};

/// The filter's sum round `at`, over elements that are `step` apart.
#[cfg_attr(optimised, inline(always))]
unsafe fn convolve<T: Copy + Into<i32>>(filter: &Filter, at: Cursor<T>, step: isize) -> i32 {
    let first = at.with_stride(step).up(BEFORE);
    // SAFETY: the caller vouches for the eight elements.
    (0..8).map(|t| i32::from(filter.words[t]) * unsafe { first.down(t).read() }.into()).sum()
}

/// Filters along the rows and then down one column, and rounds by `shifts` after each pass.
#[cfg_attr(optimised, inline(always))]
unsafe fn separable<S: Sample>(
    src: Cursor<S>,
    height: usize,
    [along, down]: [&Filter; 2],
    shifts: [u32; 2],
    mut emit: impl FnMut(usize, i32),
) {
    let mut column = Scratch::<i32, 1, { BEFORE + 128 + AFTER }>::new();
    let column = column.cursor();
    // SAFETY: the caller vouches for the margins, and the second pass reads what the first wrote.
    unsafe {
        for y in 0..BEFORE + height + AFTER {
            column.down(y).write(round2(convolve(along, src.up(BEFORE).down(y), 1), shifts[0]));
        }
        for y in 0..height {
            emit(y, round2(convolve(down, column.down(BEFORE + y), 1), shifts[1]));
        }
    }
}

#[inline]
pub(crate) unsafe fn put<S: Sample, const AVERAGES: bool>(
    Put { dst, src, width, height, phase_x, phase_y }: Put<S>,
) {
    let depth = depth_of::<S>();
    let filters @ [along, down] = [phase_x, phase_y].map(Filter::interpolation);
    for x in 0..width {
        // SAFETY: the contract of `PutFn`. An axis is only filtered if it has a phase.
        unsafe {
            let emit = |y: usize, value: i32| {
                let (sample, to) = (clip1::<S>(value, depth), dst.at(x, y));
                let mean = || round2(Into::<i32>::into(sample) + Into::<i32>::into(to.read()), 1);
                to.write(if AVERAGES { S::truncate(mean()) } else { sample });
            };
            let rows = (0..height).map(|y| (y, src.at(x, y)));
            match (phase_x, phase_y) {
                (0, 0) => rows.for_each(|(y, at)| emit(y, at.read().into())),
                (_, 0) => rows.for_each(|(y, at)| emit(y, round2(convolve(along, at, 1), 6))),
                (0, _) => {
                    rows.for_each(|(y, at)| emit(y, round2(convolve(down, at, at.stride), 6)))
                }
                _ => separable(
                    src.right(x),
                    height,
                    filters,
                    [depth.bits() - 8, 20 - depth.bits()],
                    emit,
                ),
            }
        }
    }
}

#[inline]
pub(crate) unsafe fn gradients<S: Sample>(Gradients { dst, source, width, height }: Gradients<S>) {
    // SAFETY: the contract of `GradientsFn`, which covers that of `put`.
    unsafe {
        let ((samples, gx, gy), src) = ((*dst).at(0, 0), (*source).cursor());
        let Source { phase_x, phase_y, .. } = *source;
        put::<S, false>(Put::new(samples, &*source, width, height));
        for (dst, filters) in [
            (gx, [Filter::gradient(phase_x), Filter::interpolation(phase_y)]),
            (gy, [Filter::interpolation(phase_x), Filter::gradient(phase_y)]),
        ] {
            for x in 0..width {
                separable(src.right(x), height, filters, [2, 14], |y, value| {
                    dst.at(x, y).write(value as i16)
                });
            }
        }
    }
}

/// The flow that best explains the differences, from the sums of products over a window.
///
/// `a` and `b` are the two references' gradients added up, and `d` is the difference of their
/// samples. Legal values fit 32 bits; 64 hold whatever a caller passes.
#[inline]
fn solve([aa, ab, bb, ad, bd]: [i64; 5]) -> Flow {
    let limit = |value: i64| value.clamp((-Flow::LIMIT).into(), Flow::LIMIT.into());
    let x = if aa < 3 { 0 } else { limit((32 * ad) >> (aa + 2).ilog2()) };
    let y = if bb < 3 { 0 } else { limit((64 * bd - x * ab) >> ((bb + 2).ilog2() + 1)) };
    Flow { x: x as i16, y: y as i16 }
}

#[inline]
pub(crate) unsafe fn refine<S: Sample>(
    Refine { dst, predictions, width, height, window, flow, has_above, has_below }: Refine<S>,
) {
    // The sample and both gradients of each reference, at the nearest position in the block.
    let read = |x: isize, y: isize| {
        let x = x.max(0).min(width as isize - 1);
        let y = y.max(-isize::from(has_above)).min(height as isize - isize::from(!has_below));
        // SAFETY: the contract of `RefineFn` covers the clamped position.
        [0, 1].map(|list| unsafe {
            let (sample, gx, gy) = (*predictions.add(list)).at(x as usize, y);
            [sample.read().into(), i32::from(gx.read()), i32::from(gy.read())]
        })
    };
    let (columns, margin) = (width / CLUSTER, (window.side() as isize - CLUSTER as isize) / 2);
    let span =
        |start: usize, margin: isize| start as isize - margin..(start + CLUSTER) as isize + margin;

    for cluster in 0..columns * (height / CLUSTER) {
        let (left, top) = (cluster % columns * CLUSTER, cluster / columns * CLUSTER);
        let mut sums = [0; 5];
        for y in span(top, margin) {
            for x in span(left, margin) {
                let [[p0, gx0, gy0], [p1, gx1, gy1]] = read(x, y);
                let [a, b, d] = [gx0 + gx1, gy0 + gy1, p1 - p0].map(i64::from);
                for (sum, product) in sums.iter_mut().zip([a * a, a * b, b * b, a * d, b * d]) {
                    *sum += product;
                }
            }
        }
        let vector = solve(sums);
        if !flow.is_null() {
            // SAFETY: the contract gives a vector for each cluster.
            unsafe { flow.add(cluster).write(vector) };
        }

        for y in span(top, 0) {
            for x in span(left, 0) {
                let [[p0, gx0, gy0], [p1, gx1, gy1]] = read(x, y);
                let offset = i32::from(vector.x) * (gx0 - gx1) + i32::from(vector.y) * (gy0 - gy1);
                let correction = offset.signum() * round2(offset.abs(), 6);
                let sample = clip1(round2(p0 + p1 + correction, 1), depth_of::<S>());
                // SAFETY: the position is in the block.
                unsafe { dst.offset(x, y).write(sample) };
            }
        }
    }
}

#[inline]
pub(crate) unsafe fn bio<S: Sample>(bio: Bio<S>) {
    let (gradients, refine) = const { steps() };
    // SAFETY: the contract of `BioFn`.
    unsafe { Block::new(&bio).predict(bio.sources, gradients, refine) }
}

/// The entries of the two steps, which the table and [`bio`] share.
pub(crate) const fn steps<S: Sample>() -> (GradientsFn<S>, RefineFn<S>) {
    (entry!(Scalar, gradients), entry!(Scalar, refine))
}
