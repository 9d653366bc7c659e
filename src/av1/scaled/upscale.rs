//! The safe call of super-resolution.

use super::Kernels;
use crate::error::{require, require_size};
use crate::standard::av1_scaled::{UPSCALE_BITS, Upscale};
use crate::{Error, Plane, PlaneMut, Sample, Subsampling};

/// How super-resolution widens one plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Upscaling {
    source_width: usize,
    width: usize,
    phase: u32,
    step: u32,
}

impl Upscaling {
    /// From `FrameWidth` and `UpscaledWidth`, which count luma samples, and the plane's subsampling.
    ///
    /// # Errors
    /// Unless the widths are from 1 to 65536, the frame at most doubles, and the plane gets wider.
    pub fn new(
        frame_width: usize,
        upscaled_width: usize,
        subsampling: Subsampling,
    ) -> Result<Self, Error> {
        require(
            (1..=65536).contains(&frame_width),
            "the frame's width",
            frame_width,
            "1 to 65536",
        )?;
        let per_sample = 1 + usize::from(subsampling.x);
        let (from, to) = (frame_width.div_ceil(per_sample), upscaled_width.div_ceil(per_sample));
        require(
            from < to && upscaled_width <= (2 * frame_width).min(65536),
            "the upscaled width",
            upscaled_width,
            "one that widens the plane, up to twice the frame's width and 65536",
        )?;

        let (width, from, to) = (to, from as i64, to as i64);
        let step = ((from << UPSCALE_BITS) + to / 2) / to;
        let error = to * step - (from << UPSCALE_BITS);
        let phase = (-((to - from) << (UPSCALE_BITS - 1)) + to / 2) / to + (1 << 7) - error / 2;
        Ok(Self {
            source_width: frame_width.next_multiple_of(8) / per_sample,
            width,
            phase: phase.rem_euclid(1 << UPSCALE_BITS) as u32,
            step: step as u32,
        })
    }

    /// The columns that are read. They are all that were decoded: `FrameWidth` rounded up to a
    /// multiple of 8, and then subsampled.
    pub fn source_width(self) -> usize {
        self.source_width
    }

    /// The plane's width afterwards.
    pub fn width(self) -> usize {
        self.width
    }

    /// `initialSubpelX`, for the raw entry.
    pub fn phase(self) -> u32 {
        self.phase
    }

    /// `stepX`, for the raw entry.
    pub fn step(self) -> u32 {
        self.step
    }
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the rows of `src`, upscaled (7.16). Rows do not depend on each other, so the
    /// two may be any band of their planes.
    ///
    /// # Errors
    /// Unless `dst` has the [upscaled width](Upscaling::width), and `src` has its height and at least
    /// the [decoded width](Upscaling::source_width).
    pub fn upscale(
        &self,
        dst: &mut PlaneMut<'_, S>,
        src: Plane<'_, S>,
        upscaling: Upscaling,
    ) -> Result<(), Error> {
        let Upscaling { source_width: src_width, width, phase, step } = upscaling;
        let height = dst.height();
        require_size(dst.width() == width, (dst.width(), height), "the upscaled plane's width")?;
        require_size(
            src.width() >= src_width && src.height() == height,
            (src.width(), src.height()),
            "a source with the destination's height and every decoded column",
        )?;
        let (dst, src, depth) = (dst.cursor(), src.cursor(), self.depth);
        // SAFETY: the views have those sizes, and an `Upscaling` is within the entry's ranges.
        unsafe {
            Upscale { dst, src, width, height, src_width, phase, step, depth }
                .call(self.table.upscale)
        };
        Ok(())
    }
}
