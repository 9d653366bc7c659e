//! AV1 affine motion.

use pelkit::av1::{Kernels, MotionVector, WarpBlock, WarpModel, WarpReference};
use pelkit::{Error, Sample};

use crate::arguments::{Config, Plane, PlaneMut, subsampling, with_kernels};
use crate::av1_mc::Av1Position;
use crate::pointers::{array, read, room, write};
use crate::status::{Outcome, PELKIT_ERROR_WARP, Refusal, Status, guarded};

/// The specification looks at no more neighbours than this.
const MOST_NEIGHBOURS: usize = 8;

/// An affine model.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1WarpMatrix {
    /// The specification's `warpParams`, with 16 bits after the point.
    pub parameters: [i32; 6],
}

/// A luma block and its motion vector.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1MotionBlock {
    /// The column of its top-left sample.
    pub x: usize,
    /// The row of that sample.
    pub y: usize,
    /// A power of two from 4 to 128.
    pub width: usize,
    /// A power of two from 4 to 128.
    pub height: usize,
    /// Eighths of a sample to the right.
    pub vector_x: i32,
    /// Eighths of a sample down.
    pub vector_y: i32,
}

impl Av1MotionBlock {
    fn check(self) -> Result<WarpBlock, Error> {
        WarpBlock::new(
            self.x,
            self.y,
            self.width,
            self.height,
            MotionVector { x: self.vector_x, y: self.vector_y },
        )
    }
}

fn rejected(error: Error) -> Refusal {
    Refusal::new(PELKIT_ERROR_WARP, error)
}

/// Fits the local model of `block` (AV1 7.10.4.2 and 7.11.3.8). `neighbours` are the blocks that
/// have its reference as their only one, in the order of the specification's scan. The status is
/// `PELKIT_ERROR_WARP` if there is no solution, or it fails the shear test. It is
/// `PELKIT_ERROR_PARAMETER` if a neighbour that counts is over 2048 samples away.
///
/// # Safety
/// `neighbours` has `count` elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_fit_warp(
    matrix: *mut Av1WarpMatrix,
    block: *const Av1MotionBlock,
    neighbours: *const Av1MotionBlock,
    count: usize,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (block, count) = (read("block", block)?.check()?, count.min(MOST_NEIGHBOURS));
        let mut checked = [block; MOST_NEIGHBOURS];
        for (checked, neighbour) in checked.iter_mut().zip(array("neighbours", neighbours, count)?)
        {
            *checked = neighbour.check()?;
        }
        let model = match block.estimate(block.select_samples(&checked[..count])) {
            Err(error @ Error::NoWarpFit) => return Err(rejected(error)),
            matrix => WarpModel::new(matrix?).map_err(rejected)?,
        };
        write("matrix", matrix, Av1WarpMatrix { parameters: model.matrix() })
    })
}

/// Applies the shear test (AV1 7.11.3.6), and gives the alpha, beta, gamma and delta that a table's
/// warp entries take. The status is `PELKIT_ERROR_WARP` if the model fails it.
///
/// # Safety
/// `shear` has 4 elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_shear(shear: *mut i16, matrix: *const Av1WarpMatrix) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe { write("shear", shear.cast::<[i16; 4]>(), model(matrix)?.shear()) })
}

/// # Safety
/// The pointer must be null or valid.
unsafe fn model(matrix: *const Av1WarpMatrix) -> Outcome<WarpModel> {
    // SAFETY: the caller's duty.
    WarpModel::new(unsafe { read("matrix", matrix) }?.parameters).map_err(rejected)
}

/// # Safety
/// The pointers must be null or valid, and so must the plane's.
unsafe fn project<'a, S: Sample>(
    position: *const Av1Position,
    plane: *const Plane,
    matrix: *const Av1WarpMatrix,
) -> Outcome<WarpReference<'a, S>> {
    // SAFETY: the caller's duty.
    unsafe {
        let (at, plane) =
            (read("position", position)?, read("reference", plane)?.view("the reference plane")?);
        Ok(WarpReference::new(
            plane,
            at.x,
            at.y,
            &model(matrix)?,
            subsampling(at.subsampling_x, at.subsampling_y)?,
        )?)
    }
}

/// Fills `dst`, whose sides are multiples of 8 up to 128, with the affine prediction from a
/// reference picture's plane (AV1 7.11.3.5).
///
/// # Safety
/// The pointers are as the header's rules say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_warp(
    config: Config,
    dst: *const PlaneMut,
    position: *const Av1Position,
    reference: *const Plane,
    matrix: *const Av1WarpMatrix,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let dst = read("dst", dst)?;
        Ok(with_kernels!(Kernels, config, |av1| av1
            .warp(&mut dst.view("dst")?, &project(position, reference, matrix)?))?)
    })
}

/// As `pelkit_av1_warp`, to an intermediate for `pelkit_av1_average`.
///
/// # Safety
/// `intermediate` has `width * height` elements.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_warp_prep(
    config: Config,
    intermediate: *mut i16,
    width: usize,
    height: usize,
    position: *const Av1Position,
    reference: *const Plane,
    matrix: *const Av1WarpMatrix,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let intermediate = room("intermediate", intermediate, width.saturating_mul(height))?;
        Ok(with_kernels!(Kernels, config, |av1| av1
            .warp_prep_uninit(intermediate, width, height, &project(position, reference, matrix)?)
            .map(drop))?)
    })
}
