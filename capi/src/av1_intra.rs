//! AV1 intra prediction.

use std::ffi::c_void;

use pelkit::BitDepth;
use pelkit::av1::intra::{Block, EdgeFilter, Kernels, LumaDetail, Mode, Neighbours, raw};

use crate::arguments::{Config, Plane, PlaneMut, subsampling, with_kernels};
use crate::backend::{Backend, resolve};
use crate::pointers::{array, read};
use crate::status::{Outcome, Refusal, Status, guarded};
use crate::tables::hand_out;

type Av1IntraTableU8 = raw::Table<u8>;
type Av1IntraTableU16 = raw::Table<u16>;

/// `haveAbove`.
pub const PELKIT_AV1_INTRA_ABOVE: u32 = 1;
/// `haveLeft`.
pub const PELKIT_AV1_INTRA_LEFT: u32 = 2;
/// `haveAboveRight`.
pub const PELKIT_AV1_INTRA_ABOVE_RIGHT: u32 = 4;
/// `haveBelowLeft`.
pub const PELKIT_AV1_INTRA_BELOW_LEFT: u32 = 8;
/// The first of the five recursive modes, which follow `DC_PRED` (0) to `PAETH_PRED` (12).
pub const PELKIT_AV1_INTRA_RECURSIVE: u8 = 16;

/// A transform block in a plane.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1IntraBlock {
    /// Its first column.
    pub x: usize,
    /// Its first row.
    pub y: usize,
    /// With `height`, one of the 19 transform sizes.
    pub width: usize,
    pub height: usize,
    /// The sum of the flags of the neighbours that are decoded, from `PELKIT_AV1_INTRA_ABOVE` on.
    pub neighbours: u32,
    /// 0 if `enable_intra_edge_filter` is, or else 1 plus `filterType`.
    pub edge_filter: u32,
    /// `maxX + 1` if the plane is padded beyond that, or else 0.
    pub picture_width: usize,
    /// `maxY + 1` if the plane is padded beyond that, or else 0.
    pub picture_height: usize,
}

impl Av1IntraBlock {
    fn checked(self) -> Outcome<Block> {
        if self.neighbours > 15 {
            return Err(Refusal::parameter("the set of neighbours", self.neighbours, "0 to 15"));
        }
        let has = |flag: u32| self.neighbours & flag != 0;
        let neighbours = Neighbours::new(
            has(PELKIT_AV1_INTRA_LEFT),
            has(PELKIT_AV1_INTRA_ABOVE),
            has(PELKIT_AV1_INTRA_ABOVE_RIGHT),
            has(PELKIT_AV1_INTRA_BELOW_LEFT),
        );
        let edge_filter = match self.edge_filter {
            0 => EdgeFilter::Off,
            1 => EdgeFilter::Regular,
            2 => EdgeFilter::Smooth,
            other => return Err(Refusal::parameter("the edge filter", other, "0 to 2")),
        };
        let limit = |side: usize| if side == 0 { usize::MAX } else { side };
        Ok(Block::new(self.x, self.y, self.width, self.height, neighbours)?
            .with_edge_filter(edge_filter)
            .with_picture_size(limit(self.picture_width), limit(self.picture_height)))
    }
}

/// Points `*table` at a backend's intra prediction for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_intra_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Av1IntraTableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(), size, table)
    })
}

/// Points `*table` at a backend's intra prediction for 10 and 12 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_intra_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Av1IntraTableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(), size, table)
    })
}

/// Predicts a block from its neighbours in `plane`, and writes it there (AV1 7.11.2).
///
/// `mode` is from 0 to 12, or `PELKIT_AV1_INTRA_RECURSIVE` plus `filter_intra_mode`. `angle_delta` is
/// from -3 to 3 for modes 1 to 8, and otherwise 0.
///
/// # Safety
/// Nothing else uses the plane meanwhile.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_intra_predict(
    config: Config,
    plane: PlaneMut,
    block: *const Av1IntraBlock,
    mode: u8,
    angle_delta: i8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let block = read("block", block)?.checked()?;
        let mode = match mode.checked_sub(PELKIT_AV1_INTRA_RECURSIVE) {
            None => Mode::new(mode, angle_delta)?,
            Some(filter) if angle_delta == 0 => Mode::recursive(filter)?,
            Some(_) => {
                return Err(Refusal::parameter(
                    "an angle delta",
                    angle_delta,
                    "0 for a mode with no angle",
                ));
            }
        };
        with_kernels!(Kernels, config, |kernels| {
            Ok(kernels.predict_in_place(&mut plane.view("plane")?, &block, mode)?)
        })
    })
}

/// Predicts a block of `chroma` from its neighbours and from `luma` (AV1 7.11.5).
///
/// `luma` starts at the block's first luma sample. It ends at `MaxLumaW` and `MaxLumaH`, or anywhere
/// beyond the block. Each subsampling is 0 or 1, and `alpha` is from -16 to 16.
///
/// # Safety
/// The planes do not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_intra_chroma_from_luma(
    config: Config,
    chroma: PlaneMut,
    block: *const Av1IntraBlock,
    luma: Plane,
    subsampling_x: u32,
    subsampling_y: u32,
    alpha: i8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let (block, mut detail) = (read("block", block)?.checked()?, LumaDetail::new());
        let subsampling = subsampling(subsampling_x, subsampling_y)?;
        with_kernels!(Kernels, config, |kernels| {
            kernels.luma_detail(&mut detail, &luma.view("luma")?, &block, subsampling)?;
            Ok(kernels.chroma_from_luma(&mut chroma.view("chroma")?, &block, &detail, alpha)?)
        })
    })
}

/// Fills `dst` with the colour that `map` has the index of at each place (AV1 7.11.4).
///
/// `dst` has a transform size. `map` has the same, and is of `uint8_t` at any depth.
///
/// # Safety
/// `colours` has `colour_count` samples, from 1 to 8. `dst` overlaps neither them nor the map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_intra_palette(
    config: Config,
    dst: PlaneMut,
    colours: *const c_void,
    colour_count: usize,
    map: Plane,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        with_kernels!(Kernels, config, |kernels| {
            let colours = array("colours", colours.cast(), colour_count)?;
            Ok(kernels.palette(&mut dst.view("dst")?, colours, &map.view("map")?)?)
        })
    })
}
