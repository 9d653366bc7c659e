//! AV1 CDEF on a frame.

use pelkit::Sample;
use pelkit::av1::{CdefFrame, CdefPreset as Av1CdefPreset, Kernels};

use crate::arguments::{Config, Plane, PlaneMut, subsampling, with_kernels};
use crate::pointers::{array, read};
use crate::status::{Outcome, Refusal, Status, guarded};

/// A deblocked frame and its CDEF parameters. The maps are in raster order, with no padding.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1CdefFrame {
    /// Y, U and V at the coded size: luma's sides are multiples of 8.
    pub planes: [Plane; 3],
    /// 1 for monochrome, or 3.
    pub plane_count: u32,
    /// 1 if chroma has half as many columns as luma, or else 0.
    pub subsampling_x: u32,
    /// 1 if it has half as many rows, or else 0.
    pub subsampling_y: u32,
    /// `CdefDamping`, from 3 to 6.
    pub damping: u32,
    /// The sets of strengths.
    pub presets: *const Av1CdefPreset,
    /// From 1 to 8.
    pub preset_count: usize,
    /// The preset of each 64x64 unit, whole or not, or -1 to leave it unfiltered.
    pub index: *const i8,
    /// The number of units.
    pub index_count: usize,
    /// For each 8x8 luma block, 1 to leave it unfiltered, or else 0.
    pub skip: *const u8,
    /// The number of blocks.
    pub skip_count: usize,
}

/// Filters a frame's rows, from luma row `top` on, into the planes at `dst` (AV1 7.15).
///
/// For the whole frame, `top` is 0 and the planes have the frame's size. Threads may each take a
/// band of whole 8x8 blocks.
///
/// # Safety
/// `dst` has `frame->plane_count` planes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_cdef(
    config: Config,
    dst: *const PlaneMut,
    frame: *const Av1CdefFrame,
    top: usize,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let frame = read("frame", frame)?;
        with_kernels!(Kernels, config, |av1| frame.filter(&av1, dst, top))
    })
}

impl Av1CdefFrame {
    /// # Safety
    /// As for `pelkit_av1_cdef`.
    unsafe fn filter<S: Sample>(
        self,
        av1: &Kernels<S>,
        dst: *const PlaneMut,
        top: usize,
    ) -> Outcome {
        let damping = u8::try_from(self.damping)
            .map_err(|_| Refusal::parameter("the damping", self.damping, "3 to 6"))?;
        // SAFETY: the caller's duty. The skip map is only taken as `bool` once it is checked.
        unsafe {
            let skip = array("skip", self.skip, self.skip_count)?;
            if let Some(value @ 2..) = skip.iter().copied().max() {
                return Err(Refusal::parameter("an entry of the skip map", value, "0 or 1"));
            }
            let skip = array("skip", self.skip.cast::<bool>(), self.skip_count)?;
            let (presets, index) = (
                array("presets", self.presets, self.preset_count)?,
                array("index", self.index, self.index_count)?,
            );
            let luma = CdefFrame::new(self.planes[0].view("Y")?, damping, presets, index, skip)?;
            let target =
                |plane: usize| array("dst", dst, plane + 1)?[plane].view::<S>("a plane of dst");
            match self.plane_count {
                1 => Ok(av1.cdef_band(&mut [target(0)?], &luma, top)?),
                3 => {
                    let (u, v) = (self.planes[1].view("U")?, self.planes[2].view("V")?);
                    let frame = luma.with_chroma(
                        u,
                        v,
                        subsampling(self.subsampling_x, self.subsampling_y)?,
                    )?;
                    Ok(av1.cdef_band(&mut [target(0)?, target(1)?, target(2)?], &frame, top)?)
                }
                count => Err(Refusal::parameter("plane_count", count, "1 or 3")),
            }
        }
    }
}
