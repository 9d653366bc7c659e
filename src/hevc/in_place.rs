//! A decoder's call: from a plane to the predicted block in that same plane.

use super::references::{CORNER, LENGTH};
use super::{Availability, Block, BlockSize, Kernels, Mode, References, Settings};
use crate::scratch::Scratch;
use crate::standard::hevc_intra::{Filter, Gather, Predict, low_bits};
use crate::{Error, PlaneMut, Sample};

impl<S: Sample> Kernels<S> {
    /// Predicts a block from its neighbours in `plane`, and writes it there: all of 8.4.4.2.
    ///
    /// An unavailable neighbour is never read, so it may lie outside the plane. The block may only
    /// overhang as far as `plane` itself [does](PlaneMut::block).
    ///
    /// ```
    /// use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, Settings};
    /// use pelkit::{BitDepth, PlaneMut};
    ///
    /// let mut samples = [0_u8; 8 * 8];
    /// samples[3 * 8..][..8].copy_from_slice(&[10, 20, 30, 40, 50, 60, 70, 80]);
    /// let mut plane = PlaneMut::new(&mut samples, 8, 8, 8)?;
    ///
    /// // A block at the picture's left edge has only the row above it.
    /// let block = Block::new(0, 4, BlockSize::Four, Availability::from_counts(0, false, 8));
    /// let hevc = Kernels::new(BitDepth::Eight)?;
    /// hevc.predict_in_place(&mut plane, &block, Mode::new(34)?, Settings::LUMA)?;
    /// assert_eq!(samples[7 * 8..][..4], [50, 60, 70, 80]);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the block, or a neighbour that is marked available, lies outside the plane.
    #[cfg_attr(optimised, inline(always))]
    pub fn predict_in_place(
        &self,
        plane: &mut PlaneMut<'_, S>,
        block: &Block,
        mode: Mode,
        settings: Settings,
    ) -> Result<(), Error> {
        if block.check(&plane.as_plane()).is_err() {
            return self.predict_overhanging(plane, block, mode, settings);
        }
        let Block { x, y, size, availability: Availability { mut left, corner, above } } = *block;
        let is_filtered = settings.filters_references(size, mode);

        // The left column costs a load for each sample, so a long one is cut to what the mode uses.
        // Substitution runs upwards, so nothing below an available sample affects those above it.
        if size >= BlockSize::Sixteen && !settings.may_smooth_strongly(size) {
            let used = left_samples_used(size.side(), mode) + usize::from(is_filtered);
            if used < 2 * size.side() && left >> (used - 1) & 1 == 1 {
                left &= low_bits(used);
            }
        }

        let mut scratch = Scratch::<S, LENGTH, 2>::new();
        let (dst, rows) = (plane.cursor().at(x, y), scratch.cursor().right(CORNER));
        let (table, depth, mut references) = (self.table, self.depth, rows.pointer);
        // SAFETY: the block and its available neighbours were checked to be in the plane, and each
        // row of the scratch holds any size's references.
        unsafe {
            Gather { references, block: dst, left, corner, above, depth }
                .call(table.gather[size.index()]);
            if is_filtered {
                let filtered = rows.down(1).pointer;
                Filter { dst: filtered, references, depth }.call(settings.filter(table, size));
                references = filtered;
            }
            let (mode, filter_edges) = (mode.number(), settings.filters_edges(mode));
            Predict { dst, references, mode, filter_edges, depth }
                .call(table.predict[size.index()][mode as usize]);
        }
        Ok(())
    }

    /// [`predict_in_place`](Self::predict_in_place) for a block that is not inside the plane.
    #[cold]
    #[inline(never)]
    fn predict_overhanging(
        &self,
        plane: &mut PlaneMut<'_, S>,
        block: &Block,
        mode: Mode,
        settings: Settings,
    ) -> Result<(), Error> {
        block.check_near_edge(plane.width(), plane.height(), plane.block_size())?;
        let (mut references, side) = (References::new(), block.size.side());
        // SAFETY: the available neighbours were just checked.
        unsafe { self.gather(&mut references, plane.cursor(), block, settings) };
        self.predict(&mut plane.block(block.x, block.y, side, side)?, &references, mode)
    }
}

/// How far down the left column a mode looks. The first sample may stand in for the corner.
#[inline]
fn left_samples_used(side: usize, mode: Mode) -> usize {
    match mode.number() {
        0 => side + 1,
        2..10 => 2 * side,
        27.. => 1,
        _ => side,
    }
}
