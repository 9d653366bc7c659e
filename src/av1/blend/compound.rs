//! The safe calls that blend two intermediates.

use core::mem::MaybeUninit;
use core::slice;

use super::kernels::Kernels;
use super::masks::{InterIntra, Mask, MaskRoom, Wedge, check_subsampling};
use crate::av1::intermediate::as_room;
use crate::error::{check_length, require_size};
use crate::overhang::LARGE_BAND;
use crate::standard::av1_blend::{Difference, Masked, Parameters};
use crate::{Error, PlaneMut, Sample, Subsampling};

/// Checks a block and its intermediates, and gives the index of its width's entry.
#[inline]
fn check_block(
    (width, height): (usize, usize),
    first: &[i16],
    second: &[i16],
) -> Result<usize, Error> {
    let is_valid = width.is_power_of_two()
        && height.is_multiple_of(4)
        && [width, height].iter().all(|side| (4..=128).contains(side));
    let expected = "a width of 4, 8 … 128 and a height that is a multiple of 4, up to 128";
    require_size(is_valid, (width, height), expected)?;
    check_length("the first intermediate", first, width * height)?;
    check_length("the second intermediate", second, width * height)?;
    Ok(width.ilog2() as usize - 2)
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst`, a block of any plane, with the `COMPOUND_WEDGE` blend of two intermediates of its
    /// size, as [`prep`](crate::av1::Kernels::prep) makes them. `subsampling` is the plane's.
    ///
    /// # Errors
    /// Unless each side of the luma block is 8, 16 or 32, the subsampling is one of AV1's, and the
    /// intermediates are long enough.
    #[inline]
    pub fn wedge(
        &self,
        dst: &mut PlaneMut<'_, S>,
        first: &[i16],
        second: &[i16],
        wedge: Wedge,
        subsampling: Subsampling,
    ) -> Result<(), Error> {
        let mut room = MaskRoom::new();
        let weights = room.fill(InterIntra::Wedge(wedge), dst.block_size(), subsampling)?;
        self.masked(dst, first, second, Mask::new(weights))
    }

    /// Fills `dst`, a block of luma, with the `COMPOUND_DIFFWTD` blend of two intermediates of its size.
    ///
    /// It returns the mask to give [`masked`](Self::masked) for each chroma plane. `chroma` is their
    /// subsampling, and `room` needs a byte for each sample of one. Without chroma, 4:2:0 costs least.
    ///
    /// # Errors
    /// As for [`masked`](Self::masked), and if AV1 lacks the subsampling.
    #[inline]
    pub fn difference_weighted<'a>(
        &self,
        dst: &mut PlaneMut<'_, S>,
        first: &[i16],
        second: &[i16],
        mask_type: bool,
        chroma: Subsampling,
        room: &'a mut [u8],
    ) -> Result<Mask<'a>, Error> {
        // SAFETY: only weights are written.
        let room = unsafe { as_room(room) };
        self.difference_weighted_uninit(dst, first, second, mask_type, chroma, room)
    }

    /// As [`difference_weighted`](Self::difference_weighted), with room that need not be initialised.
    ///
    /// # Errors
    /// As for `difference_weighted`.
    #[inline]
    pub fn difference_weighted_uninit<'a>(
        &self,
        dst: &mut PlaneMut<'_, S>,
        first: &[i16],
        second: &[i16],
        mask_type: bool,
        chroma: Subsampling,
        room: &'a mut [MaybeUninit<u8>],
    ) -> Result<Mask<'a>, Error> {
        let (width, height) = dst.block_size();
        let index = check_block((width, height), first, second)?;
        check_subsampling(chroma)?;
        let halvings = usize::from(chroma.x) + usize::from(chroma.y);
        let length = (width * height) >> halvings;
        check_length("the mask", room, length)?;

        let table = self.table;
        let entry =
            [&table.difference_444, &table.difference_422, &table.difference_420][halvings][index];
        let (first, second) = if mask_type { (second, first) } else { (first, second) };
        // SAFETY: the size and the lengths were checked, and each band's rows are a multiple of 4.
        unsafe {
            dst.fill::<LARGE_BAND>(|dst, top, rows| {
                let (first, second) =
                    (first.as_ptr().add(top * width), second.as_ptr().add(top * width));
                let mask = room.as_mut_ptr().cast::<u8>().add((top * width) >> halvings);
                let parameters = self.parameters(rows, mask_type);
                Difference { dst, first, second, mask, parameters }.call(entry);
            });
        }
        // SAFETY: the bands have written every weight.
        let weights = unsafe { slice::from_raw_parts(room.as_ptr().cast(), length) };
        Ok(Mask { weights, is_inverse: mask_type })
    }

    /// Fills `dst` with the blend of two intermediates by a mask (7.11.3.14), all of its size. Values
    /// that no prediction gives have unspecified results.
    ///
    /// # Errors
    /// Unless the width is 4, 8 … 128, the height is a multiple of 4 up to 128, and the intermediates
    /// and the mask are long enough.
    #[inline]
    pub fn masked(
        &self,
        dst: &mut PlaneMut<'_, S>,
        first: &[i16],
        second: &[i16],
        Mask { weights, is_inverse }: Mask<'_>,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        let entry = self.table.masked[check_block((width, height), first, second)?];
        check_length("the mask", weights, width * height)?;
        let (first, second) = if is_inverse { (second, first) } else { (first, second) };
        // SAFETY: the size and the lengths were checked, and each band's rows are a multiple of 4.
        unsafe {
            dst.fill::<LARGE_BAND>(move |dst, top, rows| {
                let (first, second) =
                    (first.as_ptr().add(top * width), second.as_ptr().add(top * width));
                let (mask, parameters) =
                    (weights.as_ptr().add(top * width), self.parameters(rows, false));
                Masked { dst, first, second, mask, parameters }.call(entry);
            });
        }
        Ok(())
    }

    #[inline]
    fn parameters(&self, rows: usize, mask_type: bool) -> Parameters {
        Parameters {
            height: rows as u8,
            mask_type: mask_type.into(),
            max_sample: self.depth.max_sample(),
        }
    }
}
