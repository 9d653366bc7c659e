//! Chroma from luma: the safe calls.

use core::fmt;

use super::edges::{Line, gather};
use super::{Block, Kernels};
use crate::av1::subsampling::check_subsampling;
use crate::error::{require, require_size};
use crate::overhang::SMALL_BAND;
use crate::standard::av1_intra::{Chroma, Luma, Scale};
use crate::{Error, Plane, PlaneMut, Sample, Subsampling};

/// A block's subsampled luma less its mean, which serves both chroma planes. Make one and reuse it.
#[derive(Clone)]
#[repr(C, align(64))]
pub struct LumaDetail {
    values: [i16; 32 * 32],
    size: (usize, usize),
}

impl LumaDetail {
    /// The detail of no block.
    pub const fn new() -> Self {
        Self { values: [0; 32 * 32], size: (0, 0) }
    }

    /// The specification's `L[i][j] - lumaAvg`, row by row, for an encoder to fit `alpha` to.
    pub fn values(&self) -> &[i16] {
        &self.values[..self.size.0 * self.size.1]
    }
}

impl Default for LumaDetail {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for LumaDetail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LumaDetail({}x{})", self.size.0, self.size.1)
    }
}

impl<S: Sample> Kernels<S> {
    /// Fills `detail` for a chroma block (7.11.5).
    ///
    /// `luma` starts at the block's first luma sample. It ends at the specification's `MaxLumaW` and
    /// `MaxLumaH`, or anywhere beyond the block.
    ///
    /// # Errors
    /// If the block is larger than 32x32, the subsampling is only vertical, or `luma` ends inside the
    /// block other than after a multiple of 4 chroma samples.
    #[inline]
    pub fn luma_detail(
        &self,
        detail: &mut LumaDetail,
        luma: &Plane<'_, S>,
        block: &Block,
        subsampling: Subsampling,
    ) -> Result<(), Error> {
        let (Block { width, height, .. }, Subsampling { x, y }) = (*block, subsampling);
        require_size(
            width.max(height) <= 32,
            (width, height),
            "at most 32x32 for chroma from luma",
        )?;
        check_subsampling(subsampling)?;
        let (x, y) = (usize::from(x), usize::from(y));
        let (columns, rows) = (luma.width().min(width << x), luma.height().min(height << y));
        let is_whole = columns.is_multiple_of(4 << x) && rows.is_multiple_of(4 << y);
        require_size(
            is_whole,
            (luma.width(), luma.height()),
            "luma for whole 4x4 blocks of chroma",
        )?;

        detail.size = (width, height);
        let (detail, luma) = (detail.values.as_mut_ptr(), luma.cursor());
        // SAFETY: the sizes were just checked, and a view is never empty.
        unsafe {
            Luma { detail, luma, height, columns: columns >> x, rows: rows >> y }
                .call(self.table.luma_detail[x + y][block.width_index()]);
        }
        Ok(())
    }

    /// Predicts a chroma block in `plane` as its DC, plus `alpha` eighths of its luma's detail.
    ///
    /// ```
    /// use pelkit::av1::intra::{Block, Kernels, LumaDetail, Neighbours};
    /// use pelkit::{BitDepth, Plane, PlaneMut, Subsampling};
    ///
    /// let (luma, mut chroma) = ([[10_u8, 20, 30, 40]; 4].concat(), [0_u8; 16]);
    /// let (intra, mut detail) = (Kernels::new(BitDepth::Eight)?, LumaDetail::new());
    /// let block = Block::new(0, 0, 4, 4, Neighbours::NONE)?;
    /// intra.luma_detail(&mut detail, &Plane::new(&luma, 4, 4, 4)?, &block, Subsampling::NONE)?;
    /// intra.chroma_from_luma(&mut PlaneMut::new(&mut chroma, 4, 4, 4)?, &block, &detail, -8)?;
    /// assert_eq!(chroma[..4], [143, 133, 123, 113]);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the block starts outside the picture, `detail` is of another size, or `alpha` is not from
    /// -16 to 16.
    #[inline]
    pub fn chroma_from_luma(
        &self,
        plane: &mut PlaneMut<'_, S>,
        block: &Block,
        detail: &LumaDetail,
        alpha: i8,
    ) -> Result<(), Error> {
        let Block { x, y, width, height, .. } = *block;
        require(alpha.unsigned_abs() <= 16, "alpha", alpha, "-16 to 16")?;
        require_size(
            detail.size == (width, height),
            (width, height),
            "the size of the luma's detail",
        )?;
        let (inside, mut line) = (block.inside(plane.width(), plane.height())?, Line::new());
        let scale = Scale { alpha: alpha.into(), max_sample: self.depth.max_sample() };
        let entry = self.table.chroma_from_luma[block.neighbours.sides()][block.width_index()];
        // SAFETY: the block was just checked. A detail is at most 32x32, which takes one turn.
        unsafe {
            let corner =
                gather(&mut line, &plane.as_plane(), block, inside, [width, height], self.depth);
            let detail = detail.values.as_ptr();
            plane.block(x, y, width, height)?.fill::<SMALL_BAND>(|dst, _, _| {
                Chroma { dst, corner, height, detail, scale }.call(entry)
            });
        }
        Ok(())
    }
}
