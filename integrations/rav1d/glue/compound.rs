//! Predicts an averaged compound block in one call for each plane, with no intermediate in memory.

use std::sync::LazyLock;

use pelkit::av1::Filter::{Regular, Sharp, Smooth};
use pelkit::av1::raw::{Source, Table};
use pelkit::av1::{Filters, Kernels};

use crate::include::common::bitdepth::{BPC, BitDepth};
use crate::include::dav1d::headers::Rav1dPixelLayout::{I400, I420, I444};
use crate::src::internal::{Rav1dFrameData, Rav1dTaskContext};
use crate::src::levels::{Av1BlockInter, CompInterType, GLOBALMV_GLOBALMV};
use crate::src::strided::Strided;

/// By `Filter2d`.
const FILTERS: [Filters; 10] = [
    Filters::new(Regular, Regular),
    Filters::new(Regular, Smooth),
    Filters::new(Regular, Sharp),
    Filters::new(Sharp, Regular),
    Filters::new(Sharp, Smooth),
    Filters::new(Sharp, Sharp),
    Filters::new(Smooth, Regular),
    Filters::new(Smooth, Smooth),
    Filters::new(Smooth, Sharp),
    Filters::BILINEAR,
];

static BYTES: LazyLock<&Table<u8>> = LazyLock::new(|| table(pelkit::BitDepth::Eight));
static WORDS: LazyLock<&Table<u16>> = LazyLock::new(|| table(pelkit::BitDepth::Ten));

fn table<S: pelkit::Sample>(depth: pelkit::BitDepth) -> &'static Table<S> {
    Kernels::with_backend(depth, super::kernels(8).backend()).expect("it is available").table()
}

/// Returns false, having done nothing, for any other block, and if a reference is scaled or warped.
#[inline(always)]
pub(crate) fn predict<BD: BitDepth>(
    frame: &Rav1dFrameData,
    task: &mut Rav1dTaskContext,
    inter: &Av1BlockInter,
    size: [i32; 2],
) -> bool {
    let [first, second] = inter.r#ref.map(|index| index as usize);
    let weight = match inter.comp_type {
        Some(CompInterType::Avg) => 8,
        Some(CompInterType::WeightedAvg) => frame.jnt_weights[first][second].into(),
        _ => return false,
    };
    let is_translated = |index: usize| {
        let (own, other) = (&frame.cur.p, &frame.refp[index].p.p);
        let is_warped = inter.inter_mode == GLOBALMV_GLOBALMV && frame.gmv_warp_allowed[index] != 0;
        own.w == other.w && own.h == other.h && !is_warped
    };
    let applies = is_translated(first) && is_translated(second);
    match BD::BPC {
        _ if !applies => (),
        BPC::BPC8 => planes::<BD, u8>(&BYTES, frame, task, inter, size, weight),
        BPC::BPC16 => planes::<BD, u16>(&WORDS, frame, task, inter, size, weight),
    }
    applies
}

/// Where each reference's padded copy is in the scratch, and its stride.
const COPIES: [usize; 2] = [0, 136 * STRIDE];
const STRIDE: usize = 192;

fn planes<BD: BitDepth, S: pelkit::Sample>(
    table: &Table<S>,
    frame: &Rav1dFrameData,
    task: &mut Rav1dTaskContext,
    inter: &Av1BlockInter,
    [columns, rows]: [i32; 2],
    weight: u32,
) {
    let (picture, at, filters) = (&frame.cur.p, task.b, FILTERS[inter.filter2d as usize]);
    let depth = pelkit::BitDepth::new(picture.bpc.into()).expect("AV1 has this depth");
    let scratch = task.scratch.inter_mut().emu_edge.buf_mut::<BD>().as_mut_ptr().cast::<S>();
    let own = &frame.cur.data.as_ref().unwrap().data;
    let references =
        inter.r#ref.map(|index| &frame.refp[index as usize].p.data.as_ref().unwrap().data);
    // Rows below the frame are left out, unless so few would take other filters.
    let rows = rows.min((frame.bh - at.y).max(4));
    for plane in 0..if picture.layout == I400 { 1 } else { 3 } {
        let (sub_x, sub_y) = (
            (plane > 0 && picture.layout != I444) as i32,
            (plane > 0 && picture.layout == I420) as i32,
        );
        let (x, y, width, height) =
            (4 * at.x >> sub_x, 4 * at.y >> sub_y, 4 * columns >> sub_x, 4 * rows >> sub_y);
        let (plane_width, plane_height) = (picture.w + sub_x >> sub_x, picture.h + sub_y >> sub_y);
        let source = |list: usize| {
            let (vector, reference) = (inter.nd.one_d.mv[list], &references[list][plane]);
            let (across, down) =
                (2 * i32::from(vector.x) >> sub_x, 2 * i32::from(vector.y) >> sub_y);
            let (phase_x, phase_y) = (across as usize % 16, down as usize % 16);
            let (has_x, has_y) = ((phase_x != 0) as i32, (phase_y != 0) as i32);
            let (left, top) = (x + (across >> 4) - 3 * has_x, y + (down >> 4) - 3 * has_y);
            let (wide, high) = (width + 8 * has_x, height + 7 * has_y);
            let (origin, mut stride) =
                (reference.as_strided_ptr::<BD>().cast::<S>(), reference.pixel_stride::<BD>());
            let mut corner = origin.wrapping_offset(top as isize * stride + left as isize);
            if left | top | (plane_width - left - wide) | (plane_height - top - high) < 0 {
                let copy = scratch.wrapping_add(COPIES[list]);
                let [wide, high, plane_width, plane_height] =
                    [wide, high, plane_width, plane_height].map(|side| side as usize);
                // SAFETY: the plane has that size, and the scratch has room for two copies.
                unsafe {
                    (table.emulate_edges)(
                        copy,
                        STRIDE as isize,
                        origin,
                        stride,
                        wide,
                        high,
                        plane_width,
                        plane_height,
                        left as isize,
                        top as isize,
                    );
                }
                (corner, stride) = (copy, STRIDE as isize);
            }
            let pointer = corner.wrapping_offset(3 * (has_y as isize * stride + has_x as isize));
            Source { pointer, stride, phase_x, phase_y }
        };
        let (sources, stride) = ([source(0), source(1)], own[plane].pixel_stride::<BD>());
        let dst = own[plane]
            .as_strided_mut_ptr::<BD>()
            .cast::<S>()
            .wrapping_offset(y as isize * stride + x as isize);
        // SAFETY: the sources have their margins, and the block is this task's to write.
        unsafe {
            (table.compound)(
                dst,
                stride,
                sources.as_ptr(),
                width as usize,
                height as usize,
                weight,
                filters,
                depth,
            )
        };
    }
}
