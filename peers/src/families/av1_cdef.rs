//! dav1d's CDEF.

use pelkit::av1::{CdefFilter, CdefPreset};
use pelkit::{Sample, Subsampling};
use pelkit_catalogue::av1_cdef::{
    DirectionBuffers, Directions, Filter, FilterBuffers, Frame, FrameBuffers,
};
use pelkit_catalogue::{Arena, Buffer, Shape};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::cdef::CdefTable;
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    let directions = Directions::timed().flat_map(Rival::contests);
    let filters = Filter::timed().flat_map(Rival::contests);
    directions.chain(filters).chain(Frame::TIMED.contests()).collect()
}

impl Rival for Directions {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        DirectionBuffers { results, src }: DirectionBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let search = CdefTable::<S>::new(entrant).direction;
        let (stride, max) = (byte_stride(src), entrant.depth.max_sample().into());
        move || {
            for block in 0..self.run.unwrap_or(1) as isize {
                // SAFETY: the caller's duty.
                unsafe {
                    let direction = search(src.at(8 * block, 0), stride, results.at(1, block), max);
                    results.at(0, block).write(direction as u32);
                }
            }
        }
    }
}

/// Only the form that dav1d has: in place.
impl Rival for Filter {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        FilterBuffers { dst: [dst, _], src, left }: FilterBuffers<S>,
        spare: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let size = usize::from(self.width == 4) + usize::from(self.height == 4);
        let kernel = CdefTable::<S>::new(entrant).filter[size];
        // dav1d has one stride for the block and the lines, and may read sides that are missing.
        assert!(src.iter().all(|lines| lines.pointer.is_null() || lines.stride == dst.stride));
        let filler = spare.output::<S>(Shape::block(self.width * self.count(), 2)).pointer;
        let present = |side: *mut S| if side.is_null() { filler } else { side };
        let [above, below] = src.map(|lines| present(lines.pointer));
        let left = present(left.cast_mut().cast()).cast::<[S; 2]>();

        let filters: Vec<_> =
            (0..self.count()).map(|block| self.filter_of(block, entrant.depth)).collect();
        let (stride, max) = (byte_stride(dst), entrant.depth.max_sample().into());
        move || {
            for (block, filter) in filters.iter().enumerate() {
                let CdefFilter { primary, secondary, damping, direction } = *filter;
                let [pri, sec, damping, dir] =
                    [primary, secondary, damping, direction].map(i32::from);
                let [dst, above, below] =
                    [dst.pointer, above, below].map(|row| row.wrapping_add(block * self.width));
                let (left, edges) = (left.wrapping_add(block * self.height), self.edges_of(block));
                // SAFETY: the caller's duty.
                unsafe {
                    kernel(dst, stride, left, above, below, pri, sec, dir, damping, edges, max)
                };
            }
        }
    }
}

/// A plain loop over dav1d's kernels, for 4:2:0. They work in place, so each row of blocks is first
/// copied to the destination. The source stands in for the lines that a decoder would save.
impl Rival for Frame {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: FrameBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        assert_eq!(self.chroma, Some(Subsampling::CHROMA_420));
        let FrameBuffers { dst, src, .. } = buffers;
        assert!(dst.iter().zip(src).all(|(dst, src)| dst.stride == src.stride));
        let walk = Walk {
            table: CdefTable::new(entrant),
            buffers,
            columns: self.width as isize / 8,
            rows: self.height as isize / 8,
            scale: entrant.depth.bits() as i32 - 8,
            damping: self.damping.into(),
        };
        // SAFETY: the caller's duty, and these are the frame's rows.
        move || (0..walk.rows).for_each(|row| unsafe { walk.row(row) })
    }
}

/// Its methods need the frame's buffers to be alive, and positions inside the frame.
struct Walk<S> {
    table: CdefTable<S>,
    buffers: FrameBuffers<S>,
    columns: isize,
    rows: isize,
    scale: i32,
    damping: i32,
}

/// dav1d's loads of the left columns may be aligned, and may run past them.
#[repr(align(64))]
struct Left<S>([[S; 2]; 16]);

impl<S: Sample> Walk<S> {
    unsafe fn row(&self, row: isize) {
        let FrameBuffers { dst, src, index, skip } = self.buffers;
        let mut left = Left([[S::default(); 2]; 16]);
        // SAFETY: the caller's duty.
        unsafe {
            for (plane, side) in [8, 4, 4].into_iter().enumerate() {
                for y in side * row..side * (row + 1) {
                    let width = (side * self.columns) as usize;
                    dst[plane].at(0, y).copy_from_nonoverlapping(src[plane].at(0, y), width);
                }
            }
            for column in 0..self.columns {
                let index = index.at(row / 8 * ((self.columns + 7) / 8) + column / 8, 0).read();
                if index >= 0 && !skip.at(row * self.columns + column, 0).read() {
                    self.block(column, row, Frame::PRESETS[index as usize], &mut left);
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn block(&self, column: isize, row: isize, preset: CdefPreset, left: &mut Left<S>) {
        let CdefPreset { y_primary, y_secondary, uv_primary, uv_secondary } = preset;
        let scaled = |strength: u8| i32::from(strength) << self.scale;
        let (luma, max) = (self.buffers.src[0], (256 << self.scale) - 1);
        let (mut direction, mut variance) = (0, 0);
        if y_primary != 0 || uv_primary != 0 {
            let (search, block) = (self.table.direction, luma.at(8 * column, 8 * row));
            // SAFETY: the caller's duty.
            direction = unsafe { search(block, byte_stride(luma), &mut variance, max) };
        }
        let contrast = (variance >> 6 | 1).ilog2().min(12) as i32;
        let adjusted =
            if variance == 0 { 0 } else { (scaled(y_primary) * (4 + contrast) + 8) >> 4 };
        let has = [column > 0, column + 1 < self.columns, row > 0, row + 1 < self.rows];
        let edges = has.iter().rfold(0, |edges, &has| edges << 1 | u32::from(has));

        for plane in 0..3 {
            let (side, kernel, signalled, pri, sec) = match plane {
                0 => (8, self.table.filter[0], y_primary, adjusted, scaled(y_secondary)),
                _ => {
                    (4, self.table.filter[2], uv_primary, scaled(uv_primary), scaled(uv_secondary))
                }
            };
            if pri == 0 && sec == 0 {
                continue;
            }
            let at = |plane: Buffer<S>, x, y| plane.at(side * column + x, side * row + y);
            let (dst, src) = (self.buffers.dst[plane], self.buffers.src[plane]);
            let (block, stride) = (at(dst, 0, 0), byte_stride(dst));
            let (above, below) = (at(src, 0, if row > 0 { -2 } else { 0 }), at(src, 0, side));
            let below = if has[3] { below } else { above };
            let dir = if signalled == 0 { 0 } else { direction };
            let damping = self.damping + self.scale - i32::from(plane > 0);
            // SAFETY: the caller's duty. The planes have padding on their left.
            unsafe {
                for y in 0..side {
                    left.0[y as usize] = at(src, -2, y).cast::<[S; 2]>().read();
                }
                let left = left.0.as_ptr();
                kernel(block, stride, left, above, below, pri, sec, dir, damping, edges, max);
            }
        }
    }
}

/// The whole frame is a walk already.
pub fn walks() -> Vec<Contest> {
    contests().into_iter().filter(|contest| contest.case.kernel == "av1.cdef.frame").collect()
}
