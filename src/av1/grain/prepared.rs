//! A frame's templates and scaling tables.

use core::fmt;

use super::kernels::Kernels;
use super::scaling::scaling_lut;
use crate::error::require;
use crate::standard::av1_grain::{GrainParameters, MakeTemplate, TEMPLATE_COLUMNS, TEMPLATE_ROWS};
use crate::{BitDepth, Error, Sample, Subsampling};

/// What one frame's grain is made from: room that [`Kernels::prepare`] fills, and that any number of
/// threads may then apply. It has 37 KB for `u16` samples, so keep it off a small stack.
#[derive(Clone)]
pub struct Grain<S> {
    pub(super) parameters: GrainParameters,
    pub(super) chroma: Option<Subsampling>,
    /// The depth that it was prepared for, if it was.
    pub(super) depth: Option<BitDepth>,
    pub(super) templates: [[[S; TEMPLATE_COLUMNS]; TEMPLATE_ROWS]; 3],
    pub(super) scalings: [[u8; 256]; 3],
}

impl<S: Sample> Grain<S> {
    /// Room that is not yet prepared.
    pub fn new() -> Self {
        Self {
            parameters: GrainParameters::default(),
            chroma: None,
            depth: None,
            templates: [[[S::default(); TEMPLATE_COLUMNS]; TEMPLATE_ROWS]; 3],
            scalings: [[0; 256]; 3],
        }
    }

    /// Whether a plane gets any noise.
    pub(super) fn has_noise(&self, plane: usize) -> bool {
        self.parameters.planes[plane].point_count > 0
            || plane > 0 && self.parameters.chroma_scaling_from_luma
    }
}

impl<S: Sample> Default for Grain<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S> fmt::Debug for Grain<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grain").field("parameters", &self.parameters).finish_non_exhaustive()
    }
}

impl<S: Sample> Kernels<S> {
    /// Makes the templates and the scaling tables of a frame. `chroma` is `None` for monochrome.
    ///
    /// # Errors
    /// If a parameter is out of range, or a plane's points do not increase.
    pub fn prepare(
        &self,
        grain: &mut Grain<S>,
        parameters: &GrainParameters,
        chroma: Option<Subsampling>,
    ) -> Result<(), Error> {
        let planes = if chroma.is_some() { 3 } else { 1 };
        check(parameters, planes)?;
        let Subsampling { x, y } = chroma.unwrap_or(Subsampling::NONE);
        require(x || !y, "the vertical subsampling", 1, "0 where columns are not subsampled")?;
        (grain.parameters, grain.chroma, grain.depth) = (*parameters, chroma, Some(self.depth));
        for plane in 0..planes {
            if !grain.has_noise(plane) {
                continue;
            }
            let scaled =
                &parameters.planes[if parameters.chroma_scaling_from_luma { 0 } else { plane }];
            grain.scalings[plane] = scaling_lut(&scaled.points[..scaled.point_count.into()]);
            let templates = grain.templates.as_mut_ptr();
            let (subsampled_x, subsampled_y) = (x && plane > 0, y && plane > 0);
            // SAFETY: the parameters were checked, and luma's template comes first.
            unsafe {
                let (dst, luma, depth) =
                    (templates.add(plane).cast(), templates.cast(), self.depth);
                MakeTemplate { dst, luma, parameters, plane, subsampled_x, subsampled_y, depth }
                    .call(self.table.make_template);
            }
        }
        Ok(())
    }
}

fn check(parameters: &GrainParameters, planes: usize) -> Result<(), Error> {
    let &GrainParameters { scaling_shift, ar_lag, ar_shift, grain_scale_shift, .. } = parameters;
    require((8..=11).contains(&scaling_shift), "scaling_shift", scaling_shift, "8 to 11")?;
    require(ar_lag <= 3, "ar_lag", ar_lag, "0 to 3")?;
    require((6..=9).contains(&ar_shift), "ar_shift", ar_shift, "6 to 9")?;
    require(grain_scale_shift <= 3, "grain_scale_shift", grain_scale_shift, "0 to 3")?;
    let names = [
        ("Y's point_count", "a point's value of Y", "Y's offset"),
        ("U's point_count", "a point's value of U", "U's offset"),
        ("V's point_count", "a point's value of V", "V's offset"),
    ];
    for (index, (plane, (count, value, offset))) in
        parameters.planes[..planes].iter().zip(names).enumerate()
    {
        let (most, expected) = if index == 0 { (14, "at most 14") } else { (10, "at most 10") };
        require(plane.point_count <= most, count, plane.point_count, expected)?;
        for pair in plane.points[..plane.point_count.into()].windows(2) {
            require(pair[0][0] < pair[1][0], value, pair[1][0], "more than the one before")?;
        }
        require((-256..256).contains(&plane.offset), offset, plane.offset, "-256 to 255")?;
    }
    Ok(())
}
