//! The motion vector scaling process (7.11.3.3).

use crate::av1::MotionVector;
use crate::av1::reference::sixteenths;
use crate::error::require_size;
use crate::{Error, Plane, Sample, Subsampling};

/// `REF_SCALE_SHIFT`.
const SHIFT: u32 = 14;

/// The size of a reference frame over that of the current one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scaling {
    /// `xScale` and `yScale`.
    scales: [u32; 2],
}

impl Scaling {
    /// Compares two sizes, each a width and a height in luma samples. The reference's width is that
    /// after any super-resolution, and the current frame's is that before it.
    ///
    /// # Errors
    /// Unless each side is from 1 to 65536, and the reference's are from a sixteenth of the current
    /// frame's to twice them.
    pub fn new(reference: (usize, usize), current: (usize, usize)) -> Result<Self, Error> {
        for size in [reference, current] {
            let is_frame = (1..=65536).contains(&size.0) && (1..=65536).contains(&size.1);
            require_size(is_frame, size, "a frame with sides from 1 to 65536")?;
        }
        let sides = [(reference.0, current.0), (reference.1, current.1)];
        let is_legal = sides.iter().all(|&(from, to)| from <= 2 * to && to <= 16 * from);
        require_size(is_legal, reference, "a reference from 1/16 to 2 times the frame's size")?;
        Ok(Self { scales: sides.map(|(from, to)| (((from << SHIFT) + to / 2) / to) as u32) })
    }

    /// Whether the scale differs from 1. If not, [`av1::Kernels`](crate::av1::Kernels) predicts the
    /// same samples faster.
    pub fn is_scaled(self) -> bool {
        self.scales != [1 << SHIFT; 2]
    }

    /// `stepX` and `stepY`, in 1024ths of a sample.
    #[inline]
    pub fn steps(self) -> (u32, u32) {
        ((self.scales[0] + 8) >> 4, (self.scales[1] + 8) >> 4)
    }
}

/// The place in a reference plane of another size that a block is predicted from.
///
/// It may lie anywhere: outside the plane, the nearest sample inside it stands in. So the plane is
/// the picture itself, without any padding that you keep round it.
#[derive(Clone, Copy, Debug)]
pub struct ScaledReference<'a, S: Sample> {
    pub(super) plane: Plane<'a, S>,
    pub(super) start: (i64, i64),
    pub(super) steps: (u32, u32),
}

impl<'a, S: Sample> ScaledReference<'a, S> {
    /// Where `vector` points from the block at (`x`, `y`), which count the samples of the current
    /// frame's plane.
    #[inline]
    pub fn new(
        plane: Plane<'a, S>,
        x: usize,
        y: usize,
        vector: MotionVector,
        subsampling: Subsampling,
        scaling: Scaling,
    ) -> Self {
        let start = (
            scale(sixteenths(x, vector.x, subsampling.x), scaling.scales[0]),
            scale(sixteenths(y, vector.y, subsampling.y), scaling.scales[1]),
        );
        Self { plane, start, steps: scaling.steps() }
    }

    /// `startX` and `startY`: the position of the block's top-left sample, in 1024ths of this plane's
    /// samples. With the [steps](Scaling::steps), it tells which rows must have been decoded.
    #[inline]
    pub fn start(&self) -> (i64, i64) {
        self.start
    }

    /// The reference of the block's part that starts at this column and row.
    #[inline]
    pub(super) fn at(self, column: usize, row: usize) -> Self {
        let ((x, y), (step_x, step_y)) = (self.start, self.steps);
        let start = (x + column as i64 * i64::from(step_x), y + row as i64 * i64::from(step_y));
        Self { start, ..self }
    }
}

/// Takes sixteenths of the current frame's samples to 1024ths of the reference's.
#[inline]
fn scale(sixteenths: i64, scale: u32) -> i64 {
    const HALF_SAMPLE: i64 = 8;
    // The limit keeps the product in range, and is far outside any frame.
    let centre = sixteenths.min(1 << 46) + HALF_SAMPLE;
    let base = centre * i64::from(scale) - (HALF_SAMPLE << SHIFT);
    base.signum() * ((base.abs() + 128) >> 8) + 32
}
