//! An encoder's calls: prepare a block's references once, then predict many modes from them.

use core::fmt;

use super::{Availability, Block, BlockSize, Kernels, Mode, Settings};
use crate::cursor::Cursor;
use crate::error::check_length;
use crate::overhang::LARGE_BAND;
use crate::standard::hevc_intra::{AllAngles, Filter, Gather, Predict, Substitute};
use crate::{Error, Plane, PlaneMut, Sample};

/// Where references start in an aligned buffer, so that both sides are aligned.
pub(super) const CORNER: usize = 31;
/// The length of such a buffer.
pub(super) const LENGTH: usize = CORNER + 4 * 32 + 1;

/// A block's reference samples, substituted and filtered. Make one, and use it for every block.
#[derive(Clone)]
#[repr(C, align(64))]
pub struct References<S> {
    unfiltered: [S; LENGTH],
    /// Up to date if any mode of the block uses it.
    filtered: [S; LENGTH],
    size: BlockSize,
    settings: Settings,
}

impl<S: Sample> References<S> {
    /// The references of a 4x4 luma block whose neighbours are all 0.
    pub fn new() -> Self {
        let zeros = [S::default(); LENGTH];
        Self { unfiltered: zeros, filtered: zeros, size: BlockSize::Four, settings: Settings::LUMA }
    }

    /// The size of the block.
    #[inline]
    pub fn size(&self) -> BlockSize {
        self.size
    }

    /// The 4*n* + 1 samples after substitution and before filtering: the corner, 2*n* above from
    /// left to right, and 2*n* on the left from top to bottom.
    #[inline]
    pub fn samples(&self) -> &[S] {
        &self.unfiltered[CORNER..][..=4 * self.size.side()]
    }

    #[inline]
    fn for_mode(&self, mode: Mode) -> *const S {
        let is_filtered = self.settings.filters_references(self.size, mode);
        let buffer = if is_filtered { &self.filtered } else { &self.unfiltered };
        buffer[CORNER..].as_ptr()
    }
}

impl<S: Sample> Default for References<S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<S: Sample> fmt::Debug for References<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("References").field(&self.samples()).field(&self.settings).finish()
    }
}

impl<S: Sample> Kernels<S> {
    /// Sets `references` from a block's neighbours in `plane` (8.4.4.2.2 and 8.4.4.2.3).
    ///
    /// An unavailable neighbour is never read, so it may lie outside the plane.
    ///
    /// ```
    /// use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, References, Settings};
    /// use pelkit::{BitDepth, Plane, PlaneMut};
    ///
    /// let hevc = Kernels::<u16>::new(BitDepth::Ten)?;
    /// let (reconstructed, mut references) = ([700; 32 * 32], References::new());
    /// let plane = Plane::new(&reconstructed, 32, 32, 32)?;
    /// let block = Block::new(8, 8, BlockSize::Eight, Availability::from_counts(8, true, 16));
    /// hevc.prepare(&mut references, &plane, &block, Settings::LUMA)?;
    ///
    /// for mode in Mode::all() {
    ///     let mut prediction = [0; 64];
    ///     hevc.predict(&mut PlaneMut::new(&mut prediction, 8, 8, 8)?, &references, mode)?;
    ///     assert_eq!(prediction, [700; 64]);
    /// }
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the block, or a neighbour that is marked available, lies outside the plane.
    #[cfg_attr(optimised, inline(always))]
    pub fn prepare(
        &self,
        references: &mut References<S>,
        plane: &Plane<'_, S>,
        block: &Block,
        settings: Settings,
    ) -> Result<(), Error> {
        block.check(plane)?;
        // SAFETY: the available neighbours were just checked.
        unsafe { self.gather(references, plane.cursor(), block, settings) };
        Ok(())
    }

    /// # Safety
    /// The block's available neighbours in `plane` must be readable.
    #[cfg_attr(optimised, inline(always))]
    pub(super) unsafe fn gather(
        &self,
        references: &mut References<S>,
        plane: Cursor<S>,
        block: &Block,
        settings: Settings,
    ) {
        let Block { x, y, size, availability: Availability { left, corner, above } } = *block;
        let (dst, block) = (references.unfiltered[CORNER..].as_mut_ptr(), plane.at(x, y));
        let gather = Gather { references: dst, block, left, corner, above, depth: self.depth };
        // SAFETY: the caller's duty, and the buffer holds any size's references.
        unsafe { gather.call(self.table.gather[size.index()]) };
        self.finish(references, size, settings);
    }

    /// As [`prepare`](Self::prepare), from neighbours in the order of [`References::samples`].
    /// The unavailable ones may hold anything.
    ///
    /// # Errors
    /// If there are fewer than 4*n* + 1.
    #[inline]
    pub fn prepare_from_neighbours(
        &self,
        references: &mut References<S>,
        neighbours: &[S],
        size: BlockSize,
        availability: Availability,
        settings: Settings,
    ) -> Result<(), Error> {
        let length = 4 * size.side() + 1;
        check_length("the array of neighbours", neighbours, length)?;
        self.substitute(references, size, availability, settings, |samples| {
            samples.copy_from_slice(&neighbours[..length]);
        });
        Ok(())
    }

    /// Sets `references` from the available neighbours that `copy` puts among the samples.
    #[inline]
    pub(super) fn substitute(
        &self,
        references: &mut References<S>,
        size: BlockSize,
        Availability { left, corner, above }: Availability,
        settings: Settings,
        copy: impl FnOnce(&mut [S]),
    ) {
        let (side, depth) = (size.side(), self.depth);
        let samples = &mut references.unfiltered[CORNER..][..=4 * side];
        copy(samples);
        let step =
            Substitute { references: samples.as_mut_ptr(), side, left, corner, above, depth };
        // SAFETY: `samples` is as long as this size's references.
        unsafe { step.call(self.table.substitute) };
        self.finish(references, size, settings);
    }

    /// Fills `dst` with one mode's prediction (8.4.4.2.4 to 8.4.4.2.6).
    ///
    /// # Errors
    /// If `dst` does not have the size that the references were prepared for.
    #[inline]
    pub fn predict(
        &self,
        dst: &mut PlaneMut<'_, S>,
        references: &References<S>,
        mode: Mode,
    ) -> Result<(), Error> {
        let ((width, height), size) = (dst.block_size(), references.size);
        if width != size.side() || height != size.side() {
            return Err(Error::Size {
                width,
                height,
                expected: "the size of the references' block",
            });
        }
        let predict = self.table.predict[size.index()][mode.number() as usize];
        let (filter_edges, depth) = (references.settings.filters_edges(mode), self.depth);
        let (references, mode) = (references.for_mode(mode), mode.number());
        // SAFETY: the block has the entry's size, and the buffer holds any references.
        unsafe {
            dst.fill::<LARGE_BAND>(move |dst, _, _| {
                Predict { dst, references, mode, filter_edges, depth }.call(predict)
            })
        };
        Ok(())
    }

    /// Predicts modes 2 to 34 into the first 33 * *n* * *n* samples of `dst`, block after block.
    ///
    /// **Modes 2 to 17 are left transposed**, which is faster. Compare them with the transposed
    /// source: SAD, SSE and SATD come out the same.
    ///
    /// # Errors
    /// If `dst` is too short.
    #[inline]
    pub fn predict_all_angles(
        &self,
        dst: &mut [S],
        references: &References<S>,
    ) -> Result<(), Error> {
        let size = references.size;
        check_length("the buffer of predictions", dst, 33 * size.side() * size.side())?;
        let [unfiltered, filtered] = [Mode::DC, Mode::PLANAR].map(|mode| references.for_mode(mode));
        let filter_edges = references.settings.filters_edges(Mode::VERTICAL);
        let (dst, depth) = (dst.as_mut_ptr(), self.depth);
        let blocks = AllAngles { dst, unfiltered, filtered, filter_edges, depth };
        // SAFETY: the length was checked above, and the buffers hold any size's references.
        unsafe { blocks.call(self.table.all_angles[size.index()]) };
        Ok(())
    }

    /// Filters newly substituted references, if any mode wants that. Planar does if any does.
    #[inline]
    fn finish(&self, references: &mut References<S>, size: BlockSize, settings: Settings) {
        (references.size, references.settings) = (size, settings);
        if settings.filters_references(size, Mode::PLANAR) {
            let dst = references.filtered[CORNER..].as_mut_ptr();
            let references = references.unfiltered[CORNER..].as_ptr();
            let filter = settings.filter(self.table, size);
            // SAFETY: both buffers hold any size's references.
            unsafe { Filter { dst, references, depth: self.depth }.call(filter) };
        }
    }
}
