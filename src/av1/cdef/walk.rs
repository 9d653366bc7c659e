//! The CDEF block process (7.15.1) over a band of a frame.
//!
//! It goes along each row of blocks, a unit's width at a time: the blocks of such a *run* share a
//! preset, and each kernel takes them in one call.

use core::ops::Range;

use super::CdefFrame;
use super::frame::subsampled;
use crate::av1::Kernels;
use crate::cursor::Cursor;
use crate::standard::av1_cdef::{
    CdefDirection, CdefEdges, CdefFilter, CdefPreset, FilterChroma, FilterRun, FindDirections,
};
use crate::{Plane, PlaneMut, Sample, Subsampling};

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
        let mut filters = Filters::default();
        for band_row in 0..dst[0].height() / 8 {
            let row = top / 8 + band_row;
            for first in (0..columns).step_by(UNIT) {
                let count = UNIT.min(columns - first);
                self.choose_filters(&mut filters, kernels, row, first..first + count);
                let (luma, chroma) = (filters[0].as_ptr(), filters[1].as_ptr());
                let edges =
                    CdefEdges::new([first > 0, first + count < columns], [row > 0, row + 1 < rows]);
                let to = dst[0].cursor().at(8 * first, 8 * band_row);
                let from = self.luma.cursor().at(8 * first, 8 * row);
                let filter_8x8 = |dst: Cursor<S>, src: Cursor<S>, filters| {
                    let run = FilterRun { dst, src, filters, count, edges, depth };
                    // SAFETY: the run is inside both planes, `edges` names the sides where the
                    // source has another block, and the filters come from checked presets.
                    unsafe { run.call(table.cdef_8x8) };
                };
                filter_8x8(to, from, luma);

                let Some(([u, v], subsampling)) = &self.chroma else { continue };
                let (width, height) = subsampled(8, 8, *subsampling);
                let mut to =
                    |plane: usize| dst[plane].cursor().at(width * first, height * band_row);
                let from = |plane: &Plane<'_, S>| plane.cursor().at(width * first, height * row);
                let [to_u, to_v, u, v] = [to(1), to(2), from(u), from(v)];
                if width == 8 {
                    filter_8x8(to_u, u, chroma);
                    filter_8x8(to_v, v, chroma);
                    continue;
                }
                // A 4x8 block is filtered as two 4x4 ones.
                for y in (0..height).step_by(4) {
                    let edges = edges | CdefEdges::new([false; 2], [y > 0, y + 4 < height]);
                    let [dst_u, dst_v, src_u, src_v] =
                        [to_u, to_v, u, v].map(|plane| plane.down(y));
                    let filters = chroma;
                    let run =
                        FilterChroma { dst_u, dst_v, src_u, src_v, filters, count, edges, depth };
                    // SAFETY: as for luma.
                    unsafe { run.call(table.cdef_chroma_4x4) };
                }
            }
        }
    }

    /// Sets the filters of the run at these `columns` of a `row` of blocks.
    #[inline]
    fn choose_filters(
        &self,
        [luma, chroma]: &mut Filters,
        kernels: &Kernels<S>,
        row: usize,
        columns: Range<usize>,
    ) {
        let unit = row / UNIT * self.luma.width().div_ceil(64) + columns.start / UNIT;
        // An index of -1 has no preset, and so no strength.
        let CdefPreset { y_primary, y_secondary, uv_primary, uv_secondary } =
            self.presets.get(self.index[unit] as usize).copied().unwrap_or_default();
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
                let search = FindDirections { results, src, count, depth: kernels.depth };
                // SAFETY: the skip map has these blocks, so the plane and `found` do too.
                unsafe { search.call(kernels.table.cdef_directions) };
                wanted &= u32::MAX << (first + count);
            }
        }

        let scale = kernels.depth.of::<S>().bits() as u8 - 8;
        let preset = |primary: u8, secondary: u8, damping: u8| CdefFilter {
            primary: primary << scale,
            secondary: secondary << scale,
            damping: damping + scale,
            direction: if primary == 0 { 0 } else { 7 },
        };
        let y = preset(y_primary, y_secondary, self.damping);
        let uv = preset(uv_primary, uv_secondary, self.damping - 1);
        fit_to_blocks(luma, chroma, &found, skip, y, uv);
        if uv_primary != 0 && matches!(self.chroma, Some((_, Subsampling::CHROMA_422))) {
            for filter in chroma {
                filter.direction = DIRECTIONS_422[usize::from(filter.direction % 8)];
            }
        }
    }
}

/// Fits a preset's filters, `y` and `uv`, to each block. Their directions are masks for the
/// block's.
///
/// It works on filters as 32 bits, and out of line, so that the compiler vectorises its loop.
#[inline(never)]
fn fit_to_blocks(
    luma: &mut [CdefFilter],
    chroma: &mut [CdefFilter],
    found: &[CdefDirection],
    skip: &[bool],
    y: CdefFilter,
    uv: CdefFilter,
) {
    let (primary, y, uv) = (y.primary, CdefFilter { primary: 0, ..y }.to_bits(), uv.to_bits());
    for (((luma, chroma), found), &skip) in luma.iter_mut().zip(chroma).zip(found).zip(skip) {
        // A skipped block loses its strengths, which are the two low bytes.
        let kept = found.direction << 24 | if skip { 0xff_0000 } else { 0xff_ffff };
        *luma = CdefFilter::from_bits((y | adjust(primary, found.variance)) & kept);
        *chroma = CdefFilter::from_bits(uv & kept);
    }
}

/// Luma's primary strength, weakened where the block has little direction.
#[inline]
fn adjust(strength: u8, variance: u32) -> u32 {
    // The float is exact, so its exponent is `FloorLog2`. Unlike `ilog2`, every vector unit has it.
    let exponent = (((variance >> 6 | 1) as f32).to_bits() >> 23) as i16;
    let contrast = (exponent - 127).min(12) as u32;
    if variance == 0 { 0 } else { (u32::from(strength) * (4 + contrast) + 8) >> 4 }
}
