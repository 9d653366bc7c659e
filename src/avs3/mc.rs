//! The safe calls for plain prediction.

use super::reference::padded_length;
use super::{Kernels, Reference};
use crate::overhang::SMALL_BAND;
use crate::scratch::Scratch;
use crate::standard::avs3_bio::{Put, PutFn, Source};
use crate::{Error, PlaneMut, Sample};

/// The size of a block, if the kernels take it.
#[inline]
pub(super) fn checked_size<S: Sample>(block: &PlaneMut<'_, S>) -> Result<(usize, usize), Error> {
    let (width, height) = block.block_size();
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
        self.interpolate(dst, &[(self.table.put, reference)])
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
        self.interpolate(dst, &[(self.table.put, first), (self.table.put_average, second)])
    }

    /// Calls each of these entries of the handle's table in turn, with its reference.
    #[cfg_attr(optimised, inline(always))]
    fn interpolate<const N: usize>(
        &self,
        dst: &mut PlaneMut<'_, S>,
        steps: &[(PutFn<S>, &Reference<'_, S>); N],
    ) -> Result<(), Error> {
        let (width, _) = checked_size(dst)?;
        // SAFETY: the size was checked, each source has its margins, and the first step fills `dst`.
        unsafe {
            dst.fill::<SMALL_BAND>(
                #[cfg_attr(optimised, inline(always))]
                move |dst, top, height| {
                    for &(put, reference) in steps {
                        let predict = move |source| Put::new(dst, &source, width, height).call(put);
                        match reference.down(top).inside_for_put(width, height) {
                            Some(source) => predict(source),
                            None => self.with_padded(reference, top, width, height, predict),
                        }
                    }
                },
            );
        }
        Ok(())
    }

    /// Calls `predict` with a padded copy of the rows from `top` on. Out of line, so that only this
    /// pays for the large frame.
    #[cold]
    #[inline(never)]
    pub(super) fn with_padded(
        &self,
        reference: &Reference<'_, S>,
        top: usize,
        width: usize,
        height: usize,
        predict: impl FnOnce(Source<S>),
    ) {
        assert!(width <= 128 && height <= 128);
        let mut scratch = Scratch::<S, { padded_length(128, 128) }, 1>::new();
        // SAFETY: the scratch holds the largest block, and the function is this handle's.
        predict(unsafe {
            reference.padded(self.table.emulate_edges, scratch.cursor(), top, width, height)
        });
    }
}
