//! The decoder's two calls for intra prediction, on pelkit. This is a child of its `cu_tree` module.

#![forbid(unsafe_code)]

use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, References, Settings};
use pelkit::{BitDepth, Error, Plane, PlaneMut};

use super::{PictureState, cip_masks, compute_luma_avail, with_block};
use crate::sps::Sps;
use crate::{DecodeError, Pixel, selection};

#[expect(clippy::too_many_arguments, reason = "the signature is the decoder's")]
pub fn predict_intra_luma<P: Pixel>(
    state: &mut PictureState<P>,
    sps: &Sps,
    x: u32,
    y: u32,
    log2_side: u8,
    mode: u8,
    is_constrained: bool,
    is_lossless: bool,
) -> Result<(), DecodeError> {
    let settings = Settings::LUMA
        .with_strong_smoothing(sps.strong_intra_smoothing_enabled_flag)
        .with_smoothing_disabled(sps.range.intra_smoothing_disabled_flag)
        .with_edge_filters_disabled(sps.range.implicit_rdpcm_enabled_flag && is_lossless);
    let place = Place::new(state, (x, y), 1 << log2_side, (0, 0), is_constrained);
    place.predict(state, Component::Y, mode, settings).map_err(unsupported)
}

pub fn predict_intra_chroma<P: Pixel>(
    state: &mut PictureState<P>,
    sps: &Sps,
    luma_x: u32,
    luma_y: u32,
    log2_side: u8,
    mode: u8,
    is_constrained: bool,
) -> Result<(), DecodeError> {
    let shifts = (state.chroma_shift_w, state.chroma_shift_h);
    let settings =
        if shifts == (0, 0) { Settings::CHROMA_444 } else { Settings::CHROMA_SUBSAMPLED };
    let settings = settings.with_smoothing_disabled(sps.range.intra_smoothing_disabled_flag);
    let place = Place::new(state, (luma_x, luma_y), 1 << log2_side, shifts, is_constrained);
    place.predict(state, Component::U, mode, settings).map_err(unsupported)?;
    place.predict(state, Component::V, mode, settings).map_err(unsupported)
}

fn unsupported(_: Error) -> DecodeError {
    DecodeError::Unsupported("pelkit refused an intra block")
}

enum Component {
    Y,
    U,
    V,
}

/// A block, in the samples of its own plane.
struct Place {
    x: usize,
    y: usize,
    side: usize,
    plane_width: usize,
    /// How far the decoded neighbours reach down the left column and along the row above.
    reach: (usize, usize),
    availability: Availability,
}

impl Place {
    #[inline]
    fn new<P: Pixel>(
        state: &PictureState<P>,
        (luma_x, luma_y): (u32, u32),
        side: usize,
        shifts: (u32, u32),
        is_constrained: bool,
    ) -> Self {
        let [x, y, plane_width, plane_height] = [
            luma_x >> shifts.0,
            luma_y >> shifts.1,
            state.width >> shifts.0,
            state.height >> shifts.1,
        ]
        .map(|samples| samples as usize);
        let decoded = compute_luma_avail(state, luma_x, luma_y, (side as u32) << shifts.0);
        let count = |near: bool, far: bool, room: usize| {
            (if far { 2 * side } else { usize::from(near) * side }).min(room)
        };
        let left = count(decoded.left, decoded.bottom_left, plane_height - y);
        let above = count(decoded.up, decoded.up_right, plane_width - x);
        let mut availability = Availability::from_counts(left, decoded.up_left, above);
        // Across the start of a slice, the far half above can be decoded without the near one.
        if decoded.up_right && !decoded.up {
            availability =
                availability & Availability::from_samples(u64::MAX, true, u64::MAX << side);
        }
        if is_constrained {
            let bits =
                |flags: &[bool]| flags.iter().rfold(0, |bits, &flag| bits << 1 | u64::from(flag));
            let (above, left) = cip_masks(state, x, y, side, shifts);
            availability = availability
                & Availability::from_samples(bits(&left[1..]), above[0], bits(&above[1..]));
        }
        Self { x, y, side, plane_width, reach: (left, above), availability }
    }

    #[inline]
    fn predict<P: Pixel>(
        &self,
        state: &mut PictureState<P>,
        component: Component,
        mode: u8,
        settings: Settings,
    ) -> Result<(), Error> {
        let (samples, stride, bits) = match component {
            Component::Y => (&mut state.y_plane, state.y_stride, state.bit_depth),
            Component::U => (&mut state.u_plane, state.uv_stride, state.bit_depth_c),
            Component::V => (&mut state.v_plane, state.uv_stride, state.bit_depth_c),
        };
        let hevc = Kernels::with_backend(BitDepth::new(bits.into())?, selection::backend())?;
        let Self { x, y, side, plane_width, reach: (left, above), availability } = *self;
        let (size, mode, rows) = (BlockSize::new(side)?, Mode::new(mode.into())?, left.max(side));
        let (top, end) = (y.saturating_sub(1), (y + rows - 1) * stride + plane_width);

        if !state.row_exact {
            let band = &mut samples[top * stride..end];
            let mut band = PlaneMut::new(band, plane_width, y + rows - top, stride as isize)?;
            return hevc.predict_in_place(
                &mut band,
                &Block::new(x, y - top, size, availability),
                mode,
                settings,
            );
        }

        // In a wavefront, another thread may be writing further along the row above.
        let row_above = &samples[top * stride..top * stride + x + above];
        let band = Plane::new(&samples[y * stride..end], plane_width, rows, stride as isize)?;
        let (mut references, block) = (References::new(), Block::new(x, 0, size, availability));
        hevc.prepare_below(&mut references, row_above, &band, &block, settings)?;
        with_block(
            samples,
            &mut state.block_buf,
            true,
            y * stride + x,
            stride,
            (side, side),
            |dst, stride| {
                hevc.predict(
                    &mut PlaneMut::new(dst, side, side, stride as isize)?,
                    &references,
                    mode,
                )
            },
        )
    }
}
