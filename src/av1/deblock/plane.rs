//! The safe calls for planes, and for bands of them.

use super::kernels::Kernels;
use super::map::CellMap;
use super::walk::Walk;
use crate::error::{require, require_size};
use crate::standard::av1_deblock::CELL;
use crate::{Error, PlaneMut, Sample};

/// The rows of cells that take both passes in turn, while they are in the cache. No transform block
/// straddles two such bands, so no filter reaches down into the next.
const BAND: usize = 16;

impl<S: Sample> Kernels<S> {
    /// Deblocks a plane in place (7.14.1).
    ///
    /// The last edges' filters reach past the visible size, at most to the next multiple of 8. So for
    /// the standard's result `dst` includes the decoded samples that lie there. Where it does not, its
    /// last column and row stand in for them.
    ///
    /// # Errors
    /// If `dst` is smaller than the map's plane.
    pub fn filter_plane(&self, dst: &mut PlaneMut<'_, S>, map: &CellMap<'_>) -> Result<(), Error> {
        let size = (dst.width(), dst.height());
        require_size(size.0 >= map.width && size.1 >= map.height, size, "at least the map's size")?;
        let mut walk = Walk::new(self, dst, map, [0, 0]);
        for top in (0..map.rows()).step_by(BAND) {
            let rows = top..map.rows().min(top + BAND);
            walk.pass::<true>(0..map.columns(), rows.clone());
            walk.pass::<false>(rows, 0..map.columns());
        }
        Ok(())
    }

    /// The first half of [`filter_plane`](Self::filter_plane), for the band of whole rows from `top` on.
    ///
    /// Bands do not depend on each other, so threads can filter those that [`PlaneMut::split_at_row`]
    /// gives, in any order.
    ///
    /// # Errors
    /// If `band` is narrower than the map's plane, or `top` is not a multiple of 4 within its height
    /// rounded up to 8.
    pub fn filter_vertical_edges(
        &self,
        band: &mut PlaneMut<'_, S>,
        map: &CellMap<'_>,
        top: usize,
    ) -> Result<(), Error> {
        let size = (band.width(), band.height());
        require_size(size.0 >= map.width, size, "at least the map's width")?;
        let first = first_cell("the band's first row", top, map.height)?;
        let rows = first..map.rows().min(first + size.1.div_ceil(CELL));
        Walk::new(self, band, map, [0, first]).pass::<true>(0..map.columns(), rows);
        Ok(())
    }

    /// The second half, for the band of whole columns from `left` on, once the first is done everywhere.
    ///
    /// Threads can filter the bands that [`PlaneMut::split_at_column`] gives, in any order.
    ///
    /// # Errors
    /// If `band` is lower than the map's plane, or `left` is not a multiple of 4 within its width
    /// rounded up to 8.
    pub fn filter_horizontal_edges(
        &self,
        band: &mut PlaneMut<'_, S>,
        map: &CellMap<'_>,
        left: usize,
    ) -> Result<(), Error> {
        let size = (band.width(), band.height());
        require_size(size.1 >= map.height, size, "at least the map's height")?;
        let first = first_cell("the band's first column", left, map.width)?;
        let columns = first..map.columns().min(first + size.0.div_ceil(CELL));
        Walk::new(self, band, map, [first, 0]).pass::<false>(0..map.rows(), columns);
        Ok(())
    }
}

fn first_cell(name: &'static str, start: usize, visible: usize) -> Result<usize, Error> {
    let is_valid = start.is_multiple_of(CELL) && start / 8 < visible.div_ceil(8);
    require(is_valid, name, start, "a multiple of 4 inside the plane")?;
    Ok(start / CELL)
}
