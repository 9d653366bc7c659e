//! AV1 7.11.5: the predict chroma from luma process.

use core::slice;

use super::basic::mean;
use crate::Sample;
use crate::scalar::round2;
use crate::standard::av1_intra::{Chroma, Luma};

#[inline]
pub(crate) unsafe fn luma_detail<S: Sample, const W: usize, const X: usize, const Y: usize>(
    block: Luma<S>,
) {
    // SAFETY: the contract of `LumaFn`.
    unsafe { subsample::<S, X, Y>(block, W) }
}

#[inline(never)]
unsafe fn subsample<S: Sample, const X: usize, const Y: usize>(
    Luma { detail, luma, height, columns, rows }: Luma<S>,
    width: usize,
) {
    // SAFETY: the caller's duty. The values are all written before they make a slice.
    let detail = unsafe {
        for i in 0..height {
            let (luma, row) = (luma.down(i.min(rows - 1) << Y), detail.add(i * width));
            let subsampled = |j: usize| {
                let mut t = 0_u16;
                for dy in 0..=Y {
                    for dx in 0..=X {
                        t = t.wrapping_add(luma.at((j << X) + dx, dy).read().into());
                    }
                }
                (t << (3 - X - Y)) as i16
            };
            for first in (0..columns).step_by(4) {
                row.add(first)
                    .cast::<[i16; 4]>()
                    .write(core::array::from_fn(|j| subsampled(first + j)));
            }
            for first in (columns..width).step_by(4) {
                row.add(first).cast::<[i16; 4]>().write([*row.add(columns - 1); 4]);
            }
        }
        slice::from_raw_parts_mut(detail, width * height)
    };
    remove_average(detail);
}

#[inline(never)]
fn remove_average(values: &mut [i16]) {
    let average = round2(values.iter().map(|&v| i32::from(v)).sum(), values.len().ilog2());
    values.iter_mut().for_each(|v| *v = v.wrapping_sub(average as i16));
}

#[inline]
pub(crate) unsafe fn chroma_from_luma<S: Sample, const W: usize, const SIDES: usize>(
    block @ Chroma { corner, height, scale, .. }: Chroma<S>,
) {
    let middle = i32::from(scale.max_sample) / 2 + 1;
    // SAFETY: the contract of `ChromaFn`.
    unsafe {
        add_detail::<S, W>(
            block,
            if SIDES == 0 { middle } else { mean::<S, SIDES>(corner, W, height) },
        )
    }
}

#[inline(never)]
unsafe fn add_detail<S: Sample, const W: usize>(
    Chroma { dst, height, detail, scale, .. }: Chroma<S>,
    dc: i32,
) {
    let (dc, max) = (dc as i16, scale.max_sample as i16);
    // SAFETY: the caller's duty.
    unsafe {
        for i in 0..height {
            let detail = detail.add(i * W).cast::<[i16; W]>().read();
            for (j, detail) in detail.into_iter().enumerate() {
                // `Round2Signed` rounds a negative half down.
                let product = i32::from(scale.alpha) * i32::from(detail);
                let scaled = round2(product - i32::from(product < 0), 6) as i16;
                dst.at(j, i).write(S::truncate(dc.wrapping_add(scaled).min(max).max(0).into()));
            }
        }
    }
}
