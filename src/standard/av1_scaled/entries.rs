//! The entries of scaled prediction and of super-resolution.

use crate::BitDepth;
use crate::entry::entries;
use crate::standard::av1_mc::Filters;

entries!(
    /// Block inter prediction (7.11.3.4) from a scaled reference, to samples. `src` is the block's
    /// whole-sample position. Phases and steps count 1024ths of a sample.
    ///
    /// # Safety
    /// `width` is a power of two from 2 to 128, `height` is even and from 2 to 128, the phases are
    /// below 1024, and the steps are from 1 to 2048. It reads the columns of `src` from -3 to
    /// `((phase_x + (width - 1) * step_x) >> 10) + 4`, and the rows likewise.
    #[arguments(ScaledPut)]
    pub type PutFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        width: usize,
        height: usize,
        phase_x: u32,
        phase_y: u32,
        step_x: u32,
        step_y: u32,
        filters: Filters,
        depth: BitDepth,
    );

    /// Block inter prediction (7.11.3.4) from a scaled reference, to an intermediate.
    ///
    /// # Safety
    /// As for [`PutFn`].
    #[arguments(ScaledPrep)]
    pub type PrepFn<S> = unsafe extern "C" fn(
        dst: *mut i16,
        src: *const S,
        src_stride: isize,
        width: usize,
        height: usize,
        phase_x: u32,
        phase_y: u32,
        step_x: u32,
        step_y: u32,
        filters: Filters,
        depth: BitDepth,
    );

    /// The upscaling process (7.16) for some rows of a plane. `phase` is `initialSubpelX` and `step`
    /// is `stepX`, in 16384ths of a sample.
    ///
    /// # Safety
    /// The widths are from 1 to 65536, `phase` is below 16384, and `step` is from 1 to 16384. It
    /// writes `height` rows of `width` samples, and reads as many rows of `src_width`, which do not
    /// overlap those. Beyond a row's ends, the nearest sample stands in.
    #[arguments(Upscale)]
    pub type UpscaleFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        width: usize,
        height: usize,
        src_width: usize,
        phase: u32,
        step: u32,
        depth: BitDepth,
    );
);
