//! A plane's cells, checked against its size.

use super::cell::Cell;
use crate::Error;
use crate::error::{check_length, require, require_size};
use crate::standard::av1_deblock::CELL;

/// All that decides how one plane is deblocked, checked. Threads can share it.
#[derive(Clone, Copy, Debug)]
pub struct CellMap<'a> {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) cells: &'a [Cell],
    pub(super) sharpness: u8,
    pub(super) is_luma: bool,
}

impl<'a> CellMap<'a> {
    /// The map of a luma plane whose visible size is `width` x `height`.
    ///
    /// `cells` has each 4x4 cell with a visible sample, in raster order with no padding. `sharpness` is
    /// `loop_filter_sharpness`, from 0 to 7.
    ///
    /// # Errors
    /// If the plane is empty, the number of cells is wrong, or a value is out of range.
    pub fn luma(
        width: usize,
        height: usize,
        cells: &'a [Cell],
        sharpness: u8,
    ) -> Result<Self, Error> {
        require_size(width > 0 && height > 0, (width, height), "at least 1x1")?;
        require(sharpness < 8, "the sharpness", sharpness, "0 to 7")?;
        let count = width.div_ceil(CELL).saturating_mul(height.div_ceil(CELL));
        check_length("the map of cells", cells, count)?;
        require(cells.len() == count, "the map's length", cells.len(), "one for each 4x4 cell")?;
        if !cells.iter().fold(true, |are_valid, cell| are_valid & cell.is_valid()) {
            cells.iter().try_for_each(|cell| cell.check())?;
        }
        Ok(Self { width, height, cells, sharpness, is_luma: true })
    }

    /// The same for U or V. The size, the cells and their transforms are in that plane's own samples.
    ///
    /// # Errors
    /// As for [`luma`](Self::luma).
    pub fn chroma(
        width: usize,
        height: usize,
        cells: &'a [Cell],
        sharpness: u8,
    ) -> Result<Self, Error> {
        Ok(Self { is_luma: false, ..Self::luma(width, height, cells, sharpness)? })
    }

    #[inline]
    pub(super) fn columns(&self) -> usize {
        self.width.div_ceil(CELL)
    }

    #[inline]
    pub(super) fn rows(&self) -> usize {
        self.height.div_ceil(CELL)
    }
}
