//! The safe call for a frame, or a band of one.

use super::kernels::Kernels;
use super::prepared::Grain;
use crate::error::{require, require_size};
use crate::standard::av1_grain::{AddNoise, NoiseSource};
use crate::{Error, Plane, PlaneMut, Sample, Subsampling};

impl<S: Sample> Kernels<S> {
    /// Writes the frame `src`, with its grain, to `dst`. Each has luma, and then any chroma.
    ///
    /// For the whole frame, `top` is 0 and the planes have the frame's size. Threads may each take a
    /// band, which starts at luma row `top`, a multiple of 32, and is as high as its planes.
    ///
    /// # Errors
    /// If the grain was not prepared for this depth, a plane is missing or has the wrong size, or the
    /// band does not lie in the frame. Only the last band may end between two rows of chroma.
    pub fn apply(
        &self,
        dst: &mut [PlaneMut<'_, S>],
        src: &[Plane<'_, S>],
        grain: &Grain<S>,
        top: usize,
    ) -> Result<(), Error> {
        let bits = grain.depth.map_or(0, |depth| depth.bits());
        require(
            grain.depth == Some(self.depth),
            "the grain's depth",
            bits,
            "it to be prepared by these kernels",
        )?;
        check_planes(dst, src, grain.chroma, top)?;

        let (luma, luma_width) = (src[0].cursor(), src[0].width());
        for (plane, (dst, src)) in dst.iter_mut().zip(src).enumerate() {
            let Subsampling { x, y } =
                grain.chroma.filter(|_| plane > 0).unwrap_or(Subsampling::NONE);
            let (shift, width, rows) = (u32::from(y), dst.width(), dst.height());
            if !grain.has_noise(plane) {
                dst.rows_mut()
                    .zip(src.rows().skip(top >> shift))
                    .for_each(|(to, from)| to.copy_from_slice(from));
                continue;
            }
            let kernel = match plane {
                0 => self.table.luma_noise,
                _ => self.table.chroma_noise[usize::from(!x) + usize::from(!y)],
            };
            for row in (0..rows).step_by(32 >> shift) {
                let luma_row = top + (row << shift);
                let noise = &NoiseSource {
                    parameters: &grain.parameters,
                    plane,
                    stripe: luma_row / 32,
                    grain: grain.templates[plane].as_ptr().cast(),
                    scaling: &grain.scalings[plane],
                    luma: luma.down(luma_row).pointer.cast(),
                    luma_stride: luma.stride,
                    luma_width,
                };
                let (dst, src) = (dst.cursor().down(row), src.cursor().down(luma_row >> shift));
                let (height, depth) = ((rows - row).min(32 >> shift), self.depth);
                // SAFETY: the sizes were checked above, and the parameters by `prepare`.
                unsafe { AddNoise { dst, src, width, height, noise, depth }.call(kernel) };
            }
        }
        Ok(())
    }
}

fn check_planes<S: Sample>(
    dst: &[PlaneMut<'_, S>],
    src: &[Plane<'_, S>],
    chroma: Option<Subsampling>,
    top: usize,
) -> Result<(), Error> {
    let (count, expected) =
        if chroma.is_some() { (3, "3, as the grain has") } else { (1, "1, as the grain has") };
    require(src.len() == count, "the number of source planes", src.len(), expected)?;
    require(dst.len() == count, "the number of destination planes", dst.len(), expected)?;
    let (width, height, rows) = (src[0].width(), src[0].height(), dst[0].height());
    require(
        top.is_multiple_of(32) && top < height,
        "top",
        top,
        "a multiple of 32 inside the frame",
    )?;
    let Subsampling { x, y } = chroma.unwrap_or(Subsampling::NONE);
    let is_band = rows == height - top || rows < height - top && (!y || rows.is_multiple_of(2));
    require_size(
        dst[0].width() == width && is_band,
        (dst[0].width(), rows),
        "a band of the frame",
    )?;
    let halved = |side: usize, is_subsampled: bool| side.div_ceil(1 + usize::from(is_subsampled));
    for (dst, src) in dst.iter().zip(src).skip(1) {
        let (source, band) = ((src.width(), src.height()), (dst.width(), dst.height()));
        require_size(
            source == (halved(width, x), halved(height, y)),
            source,
            "chroma that goes with the source's luma",
        )?;
        require_size(
            band == (source.0, halved(rows, y)),
            band,
            "chroma that goes with the band's luma",
        )?;
    }
    Ok(())
}
