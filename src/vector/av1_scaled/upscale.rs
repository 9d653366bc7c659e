//! Super-resolution.
//!
//! The filters of a run of columns are laid out once. They then go along bands of a few rows, so
//! that memory is read and written nearly in order.

use super::columns::Columns;
use super::output::{shape, store};
use super::taps::NEGATED;
use super::{ScaledVector, Span, Windows};
use crate::Sample;
use crate::cursor::Cursor;
use crate::scratch::Scratch;
use crate::standard::av1_scaled::{UPSCALE_BITS, Upscale};
use crate::vector::padding::copy_padded;

/// The vectors in a run.
const RUN: usize = 32;
const BAND_ROWS: usize = 8;
/// No vector has more columns, and no window needs a longer row. Narrower planes go through copies.
const NARROW: usize = 16;

type Filters<V> = Columns<V, <V as ScaledVector>::UpscalingWindows>;

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn upscale<V: ScaledVector, S: Sample>(arguments: Upscale<S>) {
    let Upscale { dst, src, width, height, src_width, depth, .. } = arguments;
    let mut run = Scratch::<Filters<V>, RUN, 1>::new();
    let mut copies = [Scratch::<S, NARROW, BAND_ROWS>::new(), Scratch::new()];
    let (run, [src_copy, dst_copy]) = (run.cursor(), copies.each_mut().map(Scratch::cursor));
    // The last vector overlaps the one before it.
    let last = width.saturating_sub(V::COLUMNS);
    // SAFETY: the caller's duty. Each vector lies within the block or its copy, and the filters that
    // are read have been written, for rows of the length that they get.
    unsafe {
        let max = V::splat_i16(depth.of::<S>().max_sample() as i16);
        for left in (0..width).step_by(RUN * V::COLUMNS) {
            let vectors = (width - left).div_ceil(V::COLUMNS).min(RUN);
            let column = |vector: usize| (left + vector * V::COLUMNS).min(last);
            for vector in 0..vectors {
                run.right(vector).write(filters::<V, S>(&arguments, column(vector)));
            }
            for top in (0..height).step_by(BAND_ROWS) {
                let (mut from, rows) = (src.down(top), BAND_ROWS.min(height - top));
                if src_width < NARROW {
                    copy_padded(from, src_copy, [src_width, NARROW], rows);
                    from = src_copy;
                }
                let to = if width < V::COLUMNS { dst_copy } else { dst.down(top) };
                for vector in 0..vectors {
                    filter_band(
                        &run.right(vector).read(),
                        to.right(column(vector)),
                        from,
                        rows,
                        max,
                    );
                }
                if width < V::COLUMNS {
                    copy_padded(dst_copy, dst.down(top), [width; 2], rows);
                }
            }
        }
    }
}

/// The filters of the vector that starts at `column`.
#[cfg_attr(optimised, inline(always))]
unsafe fn filters<V: ScaledVector, S: Sample>(
    &Upscale { src_width, phase, step, .. }: &Upscale<S>,
    column: usize,
) -> Filters<V> {
    let position = phase + column as u32 * step;
    let row_length = src_width.max(NARROW);
    let span = Span {
        // From the last sample on, all are alike.
        first: ((position >> UPSCALE_BITS) as isize - 4).min(row_length as isize - 1),
        row_length,
        phase: position % (1 << UPSCALE_BITS),
        step,
        bits: UPSCALE_BITS,
        overhangs: true,
    };
    let filter = |column: usize| {
        NEGATED[((position + column as u32 * step) >> 8) as usize % 64].as_ptr().cast_mut()
    };
    // SAFETY: the caller vouches for the CPU, and each filter has 8 bytes.
    unsafe {
        // Of each lane's four columns, the first two and the last two.
        let early = V::gather::<i8, 8>(|index| filter(index / 2 * 4 + index % 2));
        let late = V::gather::<i8, 8>(|index| filter(index / 2 * 4 + index % 2 + 2));
        let taps = [early.even_32(late), early.shr_u64(32).even_32(late.shr_u64(32))];
        Columns::new::<S>(Windows::new::<S>(span, span.positions()), taps, 0)
    }
}

/// Upscales one vector's columns, two rows at a time.
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_band<V: ScaledVector, S: Sample>(
    filters: &Filters<V>,
    mut dst: Cursor<S>,
    mut src: Cursor<S>,
    rows: usize,
    max: V,
) {
    // SAFETY: the caller's duty.
    unsafe {
        let (zero, half) = (V::zero(), V::splat_i32(64));
        for row in (0..rows).step_by(2) {
            // An odd last row is done twice.
            if row + 1 == rows {
                (dst, src) = (dst.with_stride(0), src.with_stride(0));
            }
            let upper = half.sub_i32(filters.filter::<S, 4>(src.pointer, zero, -128, 0));
            let lower = half.sub_i32(filters.filter::<S, 4>(src.down(1).pointer, zero, -128, 0));
            store::<V, S, { shape::STACKED }>(dst, [upper.shr_i32(7), lower.shr_i32(7)], max);
            (dst, src) = (dst.down(2), src.down(2));
        }
    }
}
