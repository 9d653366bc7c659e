//! The safe calls for planes, and for bands of them.

use core::ops::Range;

use super::kernels::Kernels;
use super::plane::{RestorationPlane, Unit};
use crate::cursor::Cursor;
use crate::error::{require, require_size};
use crate::standard::av1_restoration::{Edges, SelfGuidedStripe, WienerStripe};
use crate::{Error, PlaneMut, Sample};

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the plane after loop restoration (7.17).
    ///
    /// # Errors
    /// Unless `dst` has the plane's size.
    pub fn restore(
        &self,
        dst: &mut PlaneMut<'_, S>,
        plane: &RestorationPlane<'_, S>,
    ) -> Result<(), Error> {
        let size = (dst.width(), dst.height());
        require_size(
            size == (plane.after_cdef.width(), plane.after_cdef.height()),
            size,
            "the plane's size",
        )?;
        self.restore_band(dst, plane, 0)
    }

    /// Fills `dst` with the rows of [`restore`](Self::restore)'s result from row `top` on.
    ///
    /// Bands do not depend on each other, so threads can restore those that
    /// [`PlaneMut::split_at_row`] gives, in any order.
    ///
    /// # Errors
    /// Unless `dst` has the plane's width, and is made of whole [stripes](RestorationPlane::stripes).
    pub fn restore_band(
        &self,
        dst: &mut PlaneMut<'_, S>,
        plane: &RestorationPlane<'_, S>,
        top: usize,
    ) -> Result<(), Error> {
        let (width, height) = (dst.width(), dst.height());
        require_size(width == plane.after_cdef.width(), (width, height), "the plane's width")?;
        let expected = "the first of a stripe: 0, or 8 luma rows before a multiple of 64";
        require(plane.is_boundary(top), "the band's first row", top, expected)?;
        plane.after_cdef.crop(0, top, width, height)?;
        require_size(plane.is_boundary(top + height), (width, height), "whole stripes")?;

        for rows in plane.stripes().filter(|rows| (top..top + height).contains(&rows.start)) {
            for (columns, unit) in plane.units_at(rows.start) {
                let dst = dst.cursor().at(columns.start, rows.start - top);
                // SAFETY: the band has the block, and the plane gave it and its unit.
                unsafe { self.restore_block(dst, plane, columns, rows.clone(), unit)? };
            }
        }
        Ok(())
    }

    /// It cannot fail, since the plane has checked its units.
    ///
    /// # Safety
    /// The block must be one of the plane's units within one of its stripes, and writable at `dst`.
    unsafe fn restore_block(
        &self,
        dst: Cursor<S>,
        plane: &RestorationPlane<'_, S>,
        columns: Range<usize>,
        rows: Range<usize>,
        unit: Unit,
    ) -> Result<(), Error> {
        let (width, height, table, depth) = (columns.len(), rows.len(), self.table, self.depth);
        let src = plane.after_cdef.cursor().at(columns.start, rows.start);
        let saved = plane.before_cdef.cursor().at(columns.start, rows.start);
        let (left, above, mut below) = (src.left(4), saved.up(2), saved.down(height));
        let rows_below = plane.after_cdef.height() - rows.end;
        if rows_below == 1 {
            below.stride = 0;
        }
        let has_right = columns.end < plane.after_cdef.width();
        let edges = Edges::new([columns.start > 0, has_right], [rows.start > 0, rows_below > 0]);

        // SAFETY: the caller's duty. A unit beside the block has at least 16 columns, and a stripe
        // above it at least 28 rows.
        unsafe {
            match unit {
                Unit::None => (0..height).for_each(|y| {
                    dst.down(y).pointer.copy_from_nonoverlapping(src.down(y).pointer, width);
                }),
                Unit::Wiener(filter) => {
                    let is_short = filter.vertical[0] == 0 && filter.horizontal[0] == 0;
                    WienerStripe {
                        dst,
                        src,
                        left,
                        above,
                        below,
                        width,
                        height,
                        filter,
                        edges,
                        depth,
                    }
                    .call(if is_short {
                        table.wiener_5
                    } else {
                        table.wiener_7
                    });
                }
                Unit::SelfGuided(filter) => {
                    let filter = filter.projection()?;
                    let kernel = match filter.scales {
                        [_, 0] => table.self_guided_5x5,
                        [0, _] => table.self_guided_3x3,
                        _ => table.self_guided_both,
                    };
                    SelfGuidedStripe {
                        dst,
                        src,
                        left,
                        above,
                        below,
                        width,
                        height,
                        filter,
                        edges,
                        depth,
                    }
                    .call(kernel);
                }
            }
        }
        Ok(())
    }
}
