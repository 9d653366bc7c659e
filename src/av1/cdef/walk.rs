//! The CDEF block process (7.15.1) over a band of a frame.
//!
//! It goes along each row of blocks, a unit's width at a time: the blocks of such a *run* share a
//! preset, and each kernel takes them in one call.

use core::ops::Range;

use super::frame::subsampled;
use super::{CdefDirection, CdefEdges, CdefFilter, CdefFrame, CdefPreset};
use crate::av1::Kernels;
use crate::cursor::Cursor;
use crate::{PlaneMut, Sample, Subsampling};

/// The blocks along a side of a 64x64 unit.
const UNIT: usize = 8;

/// `Cdef_Uv_Dir` for 4:2:2. The other formats keep luma's direction.
const DIRECTIONS_422: [u8; 8] = [7, 0, 2, 4, 5, 6, 6, 6];

/// The filters of a run's blocks, for luma and for chroma.
type Filters = [[CdefFilter; UNIT]; 2];

impl<S: Sample> CdefFrame<'_, S> {
    /// # Safety
    /// `dst` must be a band of the frame from luma row `top` on.
    pub(super) unsafe fn filter_band(
        &self,
        kernels: &Kernels<S>,
        dst: &mut [PlaneMut<'_, S>],
        top: usize,
    ) {
        let (table, depth) = (kernels.table, kernels.depth);
        let (columns, rows) = (self.luma.width() / 8, self.luma.height() / 8);
        for band_row in 0..dst[0].height() / 8 {
            let row = top / 8 + band_row;
            for first in (0..columns).step_by(UNIT) {
                let count = UNIT.min(columns - first);
                let [luma, chroma] = &self.filters(kernels, row, first..first + count);
                let (luma, chroma) = (luma.as_ptr(), chroma.as_ptr());
                let edges =
                    CdefEdges::new([first > 0, first + count < columns], [row > 0, row + 1 < rows]);
                let to = dst[0].cursor().at(8 * first, 8 * band_row);
                let from = self.luma.cursor().at(8 * first, 8 * row);
                let filter_8x8 = |to: Cursor<S>, from: Cursor<S>, filters| {
                    let (kernel, src) = (table.cdef_8x8, from.pointer);
                    // SAFETY: the run is inside both planes, `edges` names the sides where the
                    // source has another block, and the filters come from checked presets.
                    unsafe {
                        kernel(
                            to.pointer,
                            to.stride,
                            src,
                            from.stride,
                            filters,
                            count,
                            edges,
                            depth,
                        );
                    }
                };
                filter_8x8(to, from, luma);

                let Some((planes, subsampling)) = &self.chroma else { continue };
                let (width, height) = subsampled(8, 8, *subsampling);
                let to =
                    [1, 2].map(|plane| dst[plane].cursor().at(width * first, height * band_row));
                let from = planes.map(|plane| plane.cursor().at(width * first, height * row));
                if width == 8 {
                    filter_8x8(to[0], from[0], chroma);
                    filter_8x8(to[1], from[1], chroma);
                    continue;
                }
                // A 4x8 block is filtered as two 4x4 ones.
                for y in (0..height).step_by(4) {
                    let edges = edges | CdefEdges::new([false; 2], [y > 0, y + 4 < height]);
                    let [[to_u, to_v], [u, v]] =
                        [to, from].map(|planes| planes.map(|plane| plane.down(y)));
                    // SAFETY: as for luma.
                    unsafe {
                        (table.cdef_chroma_4x4)(
                            to_u.pointer,
                            to_u.stride,
                            to_v.pointer,
                            to_v.stride,
                            u.pointer,
                            u.stride,
                            v.pointer,
                            v.stride,
                            chroma,
                            count,
                            edges,
                            depth,
                        );
                    }
                }
            }
        }
    }

    /// The filters of the run at these `columns` of a `row` of blocks.
    #[inline]
    fn filters(&self, kernels: &Kernels<S>, row: usize, columns: Range<usize>) -> Filters {
        let scale = kernels.depth.of::<S>().bits() as u8 - 8;
        let copy = CdefFilter { damping: self.damping + scale, ..CdefFilter::default() };
        let [mut luma, mut chroma] = [[copy; UNIT]; 2];
        let unit = row / UNIT * self.luma.width().div_ceil(64) + columns.start / UNIT;
        let Ok(index) = usize::try_from(self.index[unit]) else { return [luma, chroma] };
        let CdefPreset { y_primary, y_secondary, uv_primary, uv_secondary } = self.presets[index];
        let skip = &self.skip[row * (self.luma.width() / 8)..][columns.clone()];

        // Only a primary strength has a use for the search.
        let mut found = [CdefDirection::default(); UNIT];
        if y_primary != 0 || (uv_primary != 0 && self.chroma.is_some()) {
            let mut wanted = skip.iter().rfold(0_u32, |bits, &skip| bits << 1 | u32::from(!skip));
            while wanted != 0 {
                let first = wanted.trailing_zeros() as usize;
                let count = (wanted >> first).trailing_ones() as usize;
                let results = found[first..].as_mut_ptr();
                let src = self.luma.cursor().at(8 * (columns.start + first), 8 * row);
                let search = kernels.table.cdef_directions;
                // SAFETY: the skip map has these blocks, so the plane and `found` do too.
                unsafe { search(results, src.pointer, src.stride, count, kernels.depth) };
                wanted &= u32::MAX << (first + count);
            }
        }

        let is_422 = matches!(self.chroma, Some((_, Subsampling::CHROMA_422)));
        for (block, (&skip, found)) in skip.iter().zip(found).enumerate() {
            // A product, since a branch on the skip map is hard to predict.
            let scaled = |strength: u8| (strength << scale) * u8::from(!skip);
            let direction = found.direction as u8 % 8;
            let uv_direction = if is_422 { DIRECTIONS_422[direction as usize] } else { direction };
            luma[block] = CdefFilter {
                primary: adjust(scaled(y_primary), found.variance),
                secondary: scaled(y_secondary),
                damping: copy.damping,
                direction: if y_primary == 0 { 0 } else { direction },
            };
            chroma[block] = CdefFilter {
                primary: scaled(uv_primary),
                secondary: scaled(uv_secondary),
                damping: copy.damping - 1,
                direction: if uv_primary == 0 { 0 } else { uv_direction },
            };
        }
        [luma, chroma]
    }
}

/// Luma's primary strength, weakened where the block has little direction.
#[inline]
fn adjust(strength: u8, variance: u32) -> u8 {
    let contrast = (variance >> 6 | 1).ilog2().min(12);
    if variance == 0 { 0 } else { ((u32::from(strength) * (4 + contrast) + 8) >> 4) as u8 }
}
