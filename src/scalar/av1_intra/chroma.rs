//! AV1 7.11.5: the predict chroma from luma process.

use core::slice;

use super::basic::mean;
use crate::Sample;
use crate::scalar::round2;
use crate::standard::av1_intra::{Chroma, Luma};

#[inline]
pub(crate) unsafe fn luma_detail<S: Sample, const W: usize, const X: usize, const Y: usize>(
    Luma { detail, luma, height, columns, rows }: Luma<S>,
) {
    // SAFETY: the contract of `LumaFn`. The values are all written before they make a slice.
    let detail = unsafe {
        for i in 0..height {
            let (luma, row) = (luma.down(i.min(rows - 1) << Y), detail.add(i * W));
            let subsampled = |j: usize| {
                let mut t = 0_u16;
                for dy in 0..=Y {
                    for dx in 0..=X {
                        t = t.wrapping_add(luma.at((j << X) + dx, dy).read().into());
                    }
                }
                (t << (3 - X - Y)) as i16
            };
            if columns == W {
                row.cast::<[i16; W]>().write(core::array::from_fn(subsampled));
            } else {
                (0..W).for_each(|j| row.add(j).write(subsampled(j.min(columns - 1))));
            }
        }
        slice::from_raw_parts_mut(detail, W * height)
    };
    let average = round2(detail.iter().map(|&v| i32::from(v)).sum(), detail.len().ilog2());
    detail.iter_mut().for_each(|v| *v = v.wrapping_sub(average as i16));
}

#[inline]
pub(crate) unsafe fn chroma_from_luma<S: Sample, const W: usize, const SIDES: usize>(
    Chroma { dst, corner, height, detail, scale }: Chroma<S>,
) {
    let max = scale.max_sample as i16;
    // SAFETY: the contract of `ChromaFn`.
    unsafe {
        let dc = if SIDES == 0 { max / 2 + 1 } else { mean::<S, W, SIDES>(corner, height) as i16 };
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
