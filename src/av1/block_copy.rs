//! Intra block copy: a translation from an earlier part of the same plane.

use core::ops::Range;

use super::mc::check_size;
use super::reference::sixteenths;
use super::{Filters, Kernels, MotionVector, Reference};
use crate::{Error, PlaneMut, Sample, Subsampling};

impl<S: Sample> Kernels<S> {
    /// Predicts the block at these `columns` and `rows` of `plane` from where `vector` points in that
    /// same plane (7.11.3.2, with `use_intrabc`). The block may [overhang](PlaneMut::block).
    ///
    /// It reads only what lies wholly above the block or wholly to its left, so `plane` can be one
    /// thread's tile.
    ///
    /// ```
    /// use pelkit::av1::{Kernels, MotionVector};
    /// use pelkit::{BitDepth, PlaneMut, Subsampling};
    ///
    /// let mut samples: [u8; 8 * 4] = core::array::from_fn(|index| index as u8);
    /// let mut picture = PlaneMut::new(&mut samples, 8, 4, 8)?;
    /// let four_to_the_left = MotionVector { x: -32, y: 0 };
    /// let av1 = Kernels::new(BitDepth::Eight)?;
    /// av1.copy_block(&mut picture, 4..8, 0..4, four_to_the_left, Subsampling::NONE)?;
    /// assert_eq!(samples[24..], [24, 25, 26, 27, 24, 25, 26, 27]);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`put`](Self::put) does not take the size, the block starts outside the plane, or its source
    /// is neither wholly above it nor wholly to its left.
    pub fn copy_block(
        &self,
        plane: &mut PlaneMut<'_, S>,
        columns: Range<usize>,
        rows: Range<usize>,
        vector: MotionVector,
        subsampling: Subsampling,
    ) -> Result<(), Error> {
        let (x, y, width, height) = (columns.start, rows.start, columns.len(), rows.len());
        check_size(width, height)?;
        plane.block(x, y, width, height)?;
        let from_x = sixteenths(x, vector.x, subsampling.x);
        let from_y = sixteenths(y, vector.y, subsampling.y);
        // Between two samples, the bilinear filter reads the next one too.
        let ends_before = |from: i64, side: usize, start: usize| {
            start > 0 && ((from + 15) >> 4) + side as i64 <= start as i64
        };

        let whole = plane.crop(0, 0, plane.width(), plane.height())?;
        let ((earlier, mut rest), (x, y)) = if ends_before(from_y, height, y) {
            (whole.split_at_row(y)?, (x, 0))
        } else if ends_before(from_x, width, x) {
            (whole.split_at_column(x)?, (0, y))
        } else {
            return Err(Error::Parameter {
                name: "the vector's horizontal part",
                value: vector.x.into(),
                expected: "a source wholly to the left of the block, unless it is wholly above",
            });
        };
        let source = Reference::at_sixteenths(earlier.into_plane(), from_x, from_y);
        self.put(&mut rest.block(x, y, width, height)?, &source, Filters::BILINEAR)
    }
}
