//! Predicts an averaged compound block in one call for each plane.

use std::sync::LazyLock;

use pelkit::av1::Filter::{Regular, Sharp, Smooth};
use pelkit::av1::raw::{CompoundFn, Source};
use pelkit::av1::{Filters, Kernels};
use pelkit::{BitDepth as Depth, Sample};

use crate::include::common::bitdepth::BitDepth;
use crate::include::dav1d::headers::Rav1dPixelLayout::{I400, I420, I444};
use crate::include::dav1d::picture::Rav1dPictureDataComponent;
use crate::src::internal::{Bxy, Rav1dFrameData};
use crate::src::levels::{Av1BlockInter, CompInterType, GLOBALMV_GLOBALMV, Mv};
use crate::src::strided::Strided;

static BYTES: LazyLock<CompoundFn<u8>> = LazyLock::new(|| entry(Depth::Eight));
static WORDS: LazyLock<CompoundFn<u16>> = LazyLock::new(|| entry(Depth::Ten));

fn entry<S: Sample>(depth: Depth) -> CompoundFn<S> {
    let kernels = Kernels::with_backend(depth, super::kernels(8).backend());
    kernels.expect("it is available").table().compound
}

/// Returns false, having done nothing, for any other block, and if a reference is scaled, warped or
/// near an edge.
#[inline(always)]
pub(crate) fn predict<BD: BitDepth>(
    frame: &Rav1dFrameData,
    at: Bxy,
    inter: &Av1BlockInter,
    [columns, rows]: [i32; 2],
) -> bool {
    let is_plain = |list: usize| {
        let (index, vector) = (inter.r#ref[list] as usize, inter.nd.one_d.mv[list]);
        let (own, other) = (&frame.cur.p, &frame.refp[index].p.p);
        let (x, y) = (4 * at.x + i32::from(vector.x >> 3), 4 * at.y + i32::from(vector.y >> 3));
        // The margins are those of halved chroma.
        let is_inside = x.min(y) >= 6 && x + 4 * columns + 10 <= own.w && y + 4 * rows + 8 <= own.h;
        let is_warped = inter.inter_mode == GLOBALMV_GLOBALMV && frame.gmv_warp_allowed[index] != 0;
        is_inside && own.w == other.w && own.h == other.h && !is_warped
    };
    let is_average =
        matches!(inter.comp_type, Some(CompInterType::Avg | CompInterType::WeightedAvg));
    match size_of::<BD::Pixel>() {
        _ if !(is_average && is_plain(0) && is_plain(1)) => return false,
        1 => planes::<BD, _>(*BYTES, frame, at, inter, [columns, rows]),
        _ => planes::<BD, _>(*WORDS, frame, at, inter, [columns, rows]),
    }
    true
}

fn planes<BD: BitDepth, S>(
    compound: CompoundFn<S>,
    frame: &Rav1dFrameData,
    at: Bxy,
    inter: &Av1BlockInter,
    [columns, rows]: [i32; 2],
) {
    let (pair, layout) = (inter.filter2d as usize, frame.cur.p.layout);
    let along = [Regular, Sharp, Smooth].get(pair / 3);
    let filters =
        along.map_or(Filters::BILINEAR, |&x| Filters::new(x, [Regular, Smooth, Sharp][pair % 3]));
    let depth = Depth::new(frame.cur.p.bpc.into()).expect("AV1 has this depth");
    let [first, second] = inter.r#ref.map(|index| index as usize);
    let is_equal = inter.comp_type == Some(CompInterType::Avg);
    let weight = if is_equal { 8 } else { frame.jnt_weights[first][second].into() };
    let [own, first, second] = [&frame.cur, &frame.refp[first].p, &frame.refp[second].p]
        .map(|picture| &picture.data.as_ref().unwrap().data);
    for plane in 0..if layout == I400 { 1 } else { 3 } {
        let [sub_x, sub_y] = [layout != I444, layout == I420].map(|is| u8::from(is && plane > 0));
        let source = |data: &Rav1dPictureDataComponent, vector: Mv| {
            let x = (64 * at.x + 2 * i32::from(vector.x) >> sub_x) as isize;
            let y = (64 * at.y + 2 * i32::from(vector.y) >> sub_y) as isize;
            let (origin, stride) = (data.as_strided_ptr::<BD>(), data.pixel_stride::<BD>());
            let pointer = origin.wrapping_offset((y >> 4) * stride + (x >> 4)).cast::<S>();
            Source { pointer, stride, phase_x: x as usize % 16, phase_y: y as usize % 16 }
        };
        let (vectors, Source { pointer, stride, .. }) =
            (inter.nd.one_d.mv, source(&own[plane], Mv::ZERO));
        let sources = [source(&first[plane], vectors[0]), source(&second[plane], vectors[1])];
        let (dst, width, height) =
            (pointer.cast_mut(), 4 * columns as usize >> sub_x, 4 * rows as usize >> sub_y);
        // SAFETY: the sources have their margins, and the block is this task's to write.
        unsafe { compound(dst, stride, sources.as_ptr(), width, height, weight, filters, depth) };
    }
}
