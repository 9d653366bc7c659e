//! The safe calls from a plane to a block's prediction.

use super::edges::{Line, gather};
use super::mode::Kind;
use super::{Block, EdgeFilter, Kernels, Mode};
use crate::cursor::Cursor;
use crate::error::require_size;
use crate::overhang::LARGE_BAND;
use crate::standard::av1_intra::{Direction, Edged, Fill, Moded};
use crate::standard::av1_smooth::Smooth;
use crate::{Error, Plane, PlaneMut, Sample};

impl<S: Sample> Kernels<S> {
    /// Predicts a block from its neighbours in `plane`, and writes it there: all of 7.11.2.
    ///
    /// The picture ends where the plane does, unless the block [says](Block::with_picture_size)
    /// otherwise. What the block has beyond the plane is not written.
    ///
    /// # Errors
    /// If the block starts outside the picture, or is too large for a recursive mode.
    #[inline]
    pub fn predict_in_place(
        &self,
        plane: &mut PlaneMut<'_, S>,
        block: &Block,
        mode: Mode,
    ) -> Result<(), Error> {
        let mut line = Line::new();
        let edges = self.edges(&mut line, &plane.as_plane(), block, mode)?;
        let mut dst = plane.block(block.x, block.y, block.width, block.height)?;
        // SAFETY: the edges are the mode's, and the view has the block's size, which takes one turn.
        unsafe { dst.fill::<LARGE_BAND>(|dst, _, _| self.run(dst, edges, block, mode)) };
        Ok(())
    }

    /// As [`predict_in_place`](Self::predict_in_place), but fills `dst`: for an encoder's trial of a
    /// mode, or the intra half of an inter-intra block.
    ///
    /// # Errors
    /// The same, and unless `dst` has the block's size.
    #[inline]
    pub fn predict(
        &self,
        dst: &mut PlaneMut<'_, S>,
        plane: &Plane<'_, S>,
        block: &Block,
        mode: Mode,
    ) -> Result<(), Error> {
        let size = dst.block_size();
        require_size(size == (block.width, block.height), size, "the block's size")?;
        let mut line = Line::new();
        let edges = self.edges(&mut line, plane, block, mode)?;
        // SAFETY: as above.
        unsafe { dst.fill::<LARGE_BAND>(|dst, _, _| self.run(dst, edges, block, mode)) };
        Ok(())
    }

    /// Gathers what the mode reads. It gives the corner, and how much is inside the picture.
    fn edges(
        &self,
        line: &mut Line<S>,
        plane: &Plane<'_, S>,
        block: &Block,
        mode: Mode,
    ) -> Result<(*const S, [usize; 2]), Error> {
        let (inside, Block { width, height, .. }) =
            (block.inside(plane.width(), plane.height())?, *block);
        let fits = !mode.is_recursive() || width.max(height) <= 32;
        require_size(fits, (width, height), "at most 32x32 for a recursive mode")?;
        let counts = match mode.angle() {
            Some(..90) => [width + width.min(height), 0],
            Some(90) => [width, 0],
            Some(180) => [0, height],
            Some(181..) => [0, height + width.min(height)],
            _ => [width, height],
        };
        // SAFETY: the block was just checked, and the corner's neighbours are gathered at those angles.
        unsafe {
            let corner = gather(line, plane, block, inside, counts, self.depth);
            let is_filtered = block.edge_filter != EdgeFilter::Off && width + height >= 24;
            if is_filtered && matches!(mode.angle(), Some(91..180)) {
                // 7.11.2.7: the filter corner process.
                let at = |offset: isize| -> i32 { (*corner.offset(offset)).into() };
                corner.write(S::truncate((5 * at(-1) + 6 * at(0) + 5 * at(1) + 8) >> 4));
            }
            Ok((corner, inside))
        }
    }

    /// # Safety
    /// The block must be writable at `dst`, and the edges be those of this block and mode.
    unsafe fn run(
        &self,
        dst: Cursor<S>,
        (corner, inside): (*const S, [usize; 2]),
        block: &Block,
        mode: Mode,
    ) {
        let (Block { width, height, edge_filter, .. }, index) = (*block, block.width_index());
        let (table, depth, edged) = (self.table, self.depth, Edged { dst, corner, height });
        // SAFETY: the caller's duty.
        unsafe {
            match mode.0 {
                Kind::Dc => match block.neighbours.sides() {
                    0 => Fill { dst, sample: 1 << (depth.bits() - 1), height }
                        .call(table.fill[index]),
                    sides => edged.call(table.dc[sides - 1][index]),
                },
                Kind::Directional(90) => edged.call(table.vertical[index]),
                Kind::Directional(180) => edged.call(table.horizontal[index]),
                Kind::Directional(angle) => {
                    let (is_smooth, is_on) =
                        (edge_filter == EdgeFilter::Smooth, edge_filter != EdgeFilter::Off);
                    let Direction(mode) = Direction::new(angle, is_smooth, is_on, inside);
                    let entries = &table.directional[usize::from(angle / 90)];
                    Moded { dst, corner, height, mode, depth }.call(entries[index]);
                }
                Kind::Smooth(which) => {
                    let (above, left_upward) = (corner.add(1), corner.sub(height));
                    Smooth { dst, above, left_upward, width, height }
                        .call(table.smooth[usize::from(which)]);
                }
                Kind::Paeth => edged.call(table.paeth[index]),
                Kind::Recursive(mode) => {
                    Moded { dst, corner, height, mode: mode.into(), depth }
                        .call(table.recursive[index]);
                }
            }
        }
    }
}
