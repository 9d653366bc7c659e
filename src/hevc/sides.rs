//! Preparing references whose neighbours are not all in one plane.

use super::{Availability, Block, BlockSize, Kernels, References, Settings};
use crate::error::{check_length, require};
use crate::standard::hevc_intra::reach;
use crate::{Error, Plane, Sample};

/// A block's neighbours, for [`Kernels::prepare_from_sides`].
///
/// Each side counts from the corner, and need only reach its last available sample. Unavailable ones
/// may hold anything.
#[derive(Clone, Copy, Debug)]
pub struct Sides<'a, S> {
    /// The column on the left, from the block's first row down.
    pub left: &'a [S],
    /// The sample above that and before the row above.
    pub corner: S,
    /// The row above, from the block's first column on.
    pub above: &'a [S],
}

impl<S: Sample> Kernels<S> {
    /// As [`prepare`](Self::prepare), from a slice for each side.
    ///
    /// # Errors
    /// If a side ends before its last available sample.
    #[inline]
    pub fn prepare_from_sides(
        &self,
        references: &mut References<S>,
        sides: Sides<'_, S>,
        size: BlockSize,
        availability: Availability,
        settings: Settings,
    ) -> Result<(), Error> {
        let Block { availability, .. } = Block::new(0, 0, size, availability);
        let (left, above) = (reach(availability.left), reach(availability.above));
        check_length("the left column", sides.left, left)?;
        check_length("the row above", sides.above, above)?;
        self.substitute(references, size, availability, settings, |samples| {
            samples[0] = sides.corner;
            samples[1..][..above].copy_from_slice(&sides.above[..above]);
            samples[1 + 2 * size.side()..][..left].copy_from_slice(&sides.left[..left]);
        });
        Ok(())
    }

    /// As [`prepare`](Self::prepare), where `plane` is a band of a picture whose `row_above` is in a
    /// line buffer, or belongs to another thread of a wavefront.
    ///
    /// `row_above` starts over the plane's first column, and need only reach the block's last
    /// available neighbour. It is unused unless the block is in the plane's first row.
    ///
    /// # Errors
    /// As for `prepare`, and if `row_above` is too short.
    #[inline]
    pub fn prepare_below(
        &self,
        references: &mut References<S>,
        row_above: &[S],
        plane: &Plane<'_, S>,
        block: &Block,
        settings: Settings,
    ) -> Result<(), Error> {
        let Block { x, y, size, availability: Availability { left, corner, above } } = *block;
        if y > 0 {
            return self.prepare(references, plane, block, settings);
        }
        Block { availability: Availability::from_samples(left, false, 0), ..*block }
            .check(plane)?;
        require(
            x > 0 || !corner,
            "the column of an available neighbour",
            -1,
            "one inside the plane",
        )?;
        let count = reach(above);
        check_length("the row above", row_above, if corner || count > 0 { x + count } else { 0 })?;

        self.substitute(references, size, block.availability, settings, |samples| {
            if corner {
                samples[0] = row_above[x - 1];
            }
            if count > 0 {
                samples[1..][..count].copy_from_slice(&row_above[x..][..count]);
            }
            let column = samples[1 + 2 * size.side()..][..reach(left)].iter_mut();
            column.zip(plane.rows()).for_each(|(sample, row)| *sample = row[x - 1]);
        });
        Ok(())
    }
}
