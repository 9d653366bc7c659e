//! The safe calls for plain prediction.

use super::reference::padded_length;
use super::{Kernels, Reference};
use crate::scratch::Scratch;
use crate::standard::avs3_bio::{Put, PutFn, Source};
use crate::{Error, PlaneMut, Sample};

/// The size of a block, if the kernels take it.
#[inline]
pub(super) fn checked_size<S: Sample>(block: &PlaneMut<'_, S>) -> Result<(usize, usize), Error> {
    let (width, height) = (block.width(), block.height());
    // A view is never empty.
    if width.is_power_of_two() && (width | height).is_multiple_of(4) && width.max(height) <= 128 {
        return Ok((width, height));
    }
    let expected = "a width of 4, 8 … 128 and a height of 4, 8, 12 … 128";
    Err(Error::Size { width, height, expected })
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the prediction from one reference.
    ///
    /// # Errors
    /// Unless the width is a power of two, the height is a multiple of 4, and both are 4 to 128.
    #[inline]
    pub fn put(
        &self,
        dst: &mut PlaneMut<'_, S>,
        reference: &Reference<'_, S>,
    ) -> Result<(), Error> {
        self.interpolate(self.table.put, dst, reference)
    }

    /// Fills `dst` with the plain average of the predictions from two references.
    ///
    /// # Errors
    /// If [`put`](Self::put) does not take the size.
    #[inline]
    pub fn average(
        &self,
        dst: &mut PlaneMut<'_, S>,
        [first, second]: &[Reference<'_, S>; 2],
    ) -> Result<(), Error> {
        self.put(dst, first)?;
        self.interpolate(self.table.put_average, dst, second)
    }

    /// Calls `put`, which is an entry of this handle's table.
    #[cfg_attr(optimised, inline(always))]
    fn interpolate(
        &self,
        put: PutFn<S>,
        dst: &mut PlaneMut<'_, S>,
        reference: &Reference<'_, S>,
    ) -> Result<(), Error> {
        let ((width, height), dst) = (checked_size(dst)?, dst.cursor());
        // SAFETY: the size was checked, the view owns the block, and the source has its margins.
        let predict = move |source| unsafe { Put::new(dst, &source, width, height).call(put) };
        match reference.inside_for_put(width, height) {
            Some(source) => predict(source),
            None => self.with_padded(reference, width, height, predict),
        }
        Ok(())
    }

    /// Calls `predict` with a padded copy. Out of line, so that only this pays for the large frame.
    #[cold]
    #[inline(never)]
    pub(super) fn with_padded(
        &self,
        reference: &Reference<'_, S>,
        width: usize,
        height: usize,
        predict: impl FnOnce(Source<S>),
    ) {
        assert!(width <= 128 && height <= 128);
        let mut scratch = Scratch::<S, { padded_length(128, 128) }, 1>::new();
        // SAFETY: the scratch holds the largest block, and the function is this handle's.
        predict(unsafe {
            reference.padded(self.table.emulate_edges, scratch.cursor(), 0, width, height)
        });
    }
}
