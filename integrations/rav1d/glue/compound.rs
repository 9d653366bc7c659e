//! Predicts an averaged compound block in one call for each plane.

use std::sync::LazyLock;

use pelkit::av1::Filter::{Regular, Sharp, Smooth};
use pelkit::av1::{Filters, Kernels, MotionVector, Reference, Weights};
use pelkit::{BitDepth as Depth, Error, Plane, PlaneMut, Sample, Subsampling};

use crate::include::common::bitdepth::BitDepth;
use crate::include::dav1d::headers::Rav1dPixelLayout::{I400, I420, I444};
use crate::src::internal::{Bxy, Rav1dFrameData};
use crate::src::levels::{Av1BlockInter, CompInterType, GLOBALMV_GLOBALMV};
use crate::src::strided::Strided;

static BYTES: LazyLock<Kernels<u8>> = LazyLock::new(|| kernels(Depth::Eight));
static WORDS: LazyLock<[Kernels<u16>; 2]> =
    LazyLock::new(|| [Depth::Ten, Depth::Twelve].map(kernels));

fn kernels<S: Sample>(depth: Depth) -> Kernels<S> {
    Kernels::with_backend(depth, super::kernels(8).backend()).expect("it is available")
}

/// Returns false, having done nothing, for any other block, and if a reference is scaled or warped.
#[inline(always)]
pub(crate) fn predict<BD: BitDepth>(
    frame: &Rav1dFrameData,
    at: Bxy,
    inter: &Av1BlockInter,
    size: [i32; 2],
) -> bool {
    let is_translated = |index: i8| {
        let (own, other) = (&frame.cur.p, &frame.refp[index as usize].p.p);
        let may_warp = frame.gmv_warp_allowed[index as usize] != 0;
        own.w == other.w && own.h == other.h && !(may_warp && inter.inter_mode == GLOBALMV_GLOBALMV)
    };
    let is_average =
        matches!(inter.comp_type, Some(CompInterType::Avg | CompInterType::WeightedAvg));
    let done = match size_of::<BD::Pixel>() {
        _ if !is_average || !inter.r#ref.into_iter().all(is_translated) => return false,
        1 => planes::<BD, _>(&BYTES, frame, at, inter, size),
        _ => planes::<BD, _>(&WORDS[usize::from(frame.cur.p.bpc == 12)], frame, at, inter, size),
    };
    done.map(|()| true).expect("rav1d has only AV1's blocks")
}

fn planes<BD: BitDepth, S: Sample>(
    kernels: &Kernels<S>,
    frame: &Rav1dFrameData,
    at: Bxy,
    inter: &Av1BlockInter,
    [columns, rows]: [i32; 2],
) -> Result<(), Error> {
    let index = inter.filter2d as usize;
    let along = [Regular, Sharp, Smooth].get(index / 3);
    let filters =
        along.map_or(Filters::BILINEAR, |&x| Filters::new(x, [Regular, Smooth, Sharp][index % 3]));
    let (picture, [first, second]) = (&frame.cur.p, inter.r#ref.map(|index| index as usize));
    let is_plain = inter.comp_type == Some(CompInterType::Avg);
    let weights = Weights::new(if is_plain { 8 } else { frame.jnt_weights[first][second].into() })?;
    let [own, first, second] = [&frame.cur, &frame.refp[first].p, &frame.refp[second].p]
        .map(|picture| &picture.data.as_ref().unwrap().data);
    // Rows below the frame are left out, unless so few would take other filters.
    let rows = rows.min((frame.bh - at.y).max(4));
    for plane in 0..if picture.layout == I400 { 1 } else { 3 } {
        let halves = Subsampling {
            x: plane > 0 && picture.layout != I444,
            y: plane > 0 && picture.layout == I420,
        };
        let [x, width, plane_width] = [4 * at.x, 4 * columns, picture.w]
            .map(|luma| (luma as usize + halves.x as usize) >> halves.x as u8);
        let [y, height, plane_height] = [4 * at.y, 4 * rows, picture.h]
            .map(|luma| (luma as usize + halves.y as usize) >> halves.y as u8);
        let reference = |list: usize| {
            let (data, vector) = (&[first, second][list][plane], inter.nd.one_d.mv[list]);
            let down = 2 * isize::from(vector.y) >> halves.y as u8;
            let needed =
                (y + height).saturating_add_signed((down >> 4) + 4 * (down % 16 != 0) as isize);
            let (corner, stride) = (data.as_strided_ptr::<BD>().cast(), data.pixel_stride::<BD>());
            // SAFETY: rav1d has waited for the rows that the block needs. A thread may be writing others.
            let ready = unsafe {
                Plane::from_raw_parts(corner, plane_width, needed.clamp(1, plane_height), stride)
            };
            let vector = MotionVector { x: vector.x.into(), y: vector.y.into() };
            ready.map(|ready| Reference::new(ready, x, y, vector, halves))
        };
        let stride = own[plane].pixel_stride::<BD>();
        let corner = (own[plane].with_offset::<BD>() + y as isize * stride + x).as_mut_ptr::<BD>();
        // SAFETY: the block is this task's to write, and the picture is padded to whole superblocks.
        let mut block = unsafe { PlaneMut::from_raw_parts(corner.cast(), width, height, stride) }?;
        kernels.compound(&mut block, &[reference(0)?, reference(1)?], filters, weights)?;
    }
    Ok(())
}
