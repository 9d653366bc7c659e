//! The entries of film grain.

use core::ffi::c_void;

use super::parameters::GrainParameters;
use crate::BitDepth;
use crate::entry::entries;

entries!(
    /// The generate grain process (7.18.3.3) for one `plane`, from 0 to 2. The flags say whether it has
    /// half of luma's columns and rows.
    ///
    /// # Safety
    /// The parameters are in range, and only chroma is subsampled: in columns, or in both directions.
    /// It writes the template at `dst`: of a subsampled one, only 44 columns or 38 rows. For chroma it
    /// reads luma's template, if luma has any points.
    #[arguments(MakeTemplate)]
    pub type TemplateFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        luma: *const S,
        parameters: *const GrainParameters,
        plane: usize,
        subsampled_x: bool,
        subsampled_y: bool,
        depth: BitDepth,
    );

    /// The add noise synthesis process (7.18.3.5) for the rows of one plane that go with 32 of luma.
    /// `dst` may be `src`.
    ///
    /// # Safety
    /// The size is not 0, and `height` is at most 32, or 16 where rows are subsampled. It reads the block
    /// at `src`, and what `noise` describes.
    #[arguments(AddNoise)]
    pub type NoiseFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        width: usize,
        height: usize,
        noise: *const NoiseSource,
        depth: BitDepth,
    );
);

/// What the noise of a stripe is made from.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct NoiseSource {
    /// They are in range.
    pub parameters: *const GrainParameters,
    /// From 0 to 2.
    pub plane: usize,
    /// Which 32 rows of luma the stripe goes with, from 0.
    pub stripe: usize,
    /// The plane's template, with all of its 73 rows initialised.
    pub grain: *const c_void,
    /// The plane's `ScalingLut`.
    pub scaling: *const [u8; 256],
    /// For chroma, the first sample of the stripe's luma, which has no grain yet.
    pub luma: *const c_void,
    /// Its stride.
    pub luma_stride: isize,
    /// Its width. Where columns are subsampled this may be odd, and the last then counts twice.
    pub luma_width: usize,
}
