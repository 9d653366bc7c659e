//! HEVC intra prediction.

use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, Settings};

use crate::arguments::{Config, PlaneMut, with_kernels};
use crate::pointers::read;
use crate::status::{Outcome, Refusal, Status, guarded};

/// The plane is 4:4:4 chroma. With neither chroma flag it is luma.
pub const PELKIT_HEVC_CHROMA_444: u32 = 1;
/// The plane is 4:2:0 or 4:2:2 chroma.
pub const PELKIT_HEVC_CHROMA_SUBSAMPLED: u32 = 2;
/// `strong_intra_smoothing_enabled_flag`.
pub const PELKIT_HEVC_STRONG_SMOOTHING: u32 = 4;
/// `intra_smoothing_disabled_flag`.
pub const PELKIT_HEVC_NO_SMOOTHING: u32 = 8;
/// `disableIntraBoundaryFilter`.
pub const PELKIT_HEVC_NO_BOUNDARY_FILTER: u32 = 16;
/// No edge filter, of DC either: HM's `intra_boundary_filtering_disabled_flag`.
pub const PELKIT_HEVC_NO_EDGE_FILTERS: u32 = 32;
/// The samples are `uint16_t` even at 8 bits.
pub const PELKIT_HEVC_SAMPLES_U16: u32 = 64;

/// A block in a plane, and which of its neighbours are available.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct HevcBlock {
    /// The column of its top-left sample.
    pub x: usize,
    /// The row of its top-left sample.
    pub y: usize,
    /// 4, 8, 16 or 32.
    pub side: usize,
    /// A bit for each unit of the left column, from the top and from the lowest bit.
    pub left: u64,
    /// A bit for each unit of the row above, from the left and from the lowest bit.
    pub above: u64,
    /// Not 0 if the corner is available.
    pub corner: u32,
    /// The samples in a unit of the row above: 1, 2, 4 or 8.
    pub unit_width: u32,
    /// The samples in a unit of the left column: 1, 2, 4 or 8.
    pub unit_height: u32,
}

/// Predicts a block from its neighbours in `plane`, and writes it there (H.265 8.4.4.2). `mode` is
/// from 0 to 34, and `flags` combines `PELKIT_HEVC_` values. Unavailable neighbours are never read.
///
/// # Safety
/// The pointers are as the header's rules say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_hevc_predict(
    config: Config,
    plane: *const PlaneMut,
    block: *const HevcBlock,
    mode: u32,
    flags: u32,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let HevcBlock { x, y, side, left, above, corner, unit_width, unit_height } =
            read("block", block)?;
        let availability = Availability::from_units(
            left,
            corner != 0,
            above,
            unit_width as usize,
            unit_height as usize,
        )?;
        let block = Block::new(x, y, BlockSize::new(side)?, availability);
        let (plane, mode, settings) = (read("plane", plane)?, Mode::new(mode)?, settings(flags)?);
        let is_always_u16 = flags & PELKIT_HEVC_SAMPLES_U16 != 0;
        Ok(
            with_kernels!(Kernels, config, is_always_u16: is_always_u16, |hevc| hevc.predict_in_place(
                &mut plane.view("plane")?,
                &block,
                mode,
                settings
            ))?,
        )
    })
}

fn settings(flags: u32) -> Outcome<Settings> {
    let switches = PELKIT_HEVC_STRONG_SMOOTHING
        | PELKIT_HEVC_NO_SMOOTHING
        | PELKIT_HEVC_NO_BOUNDARY_FILTER
        | PELKIT_HEVC_NO_EDGE_FILTERS
        | PELKIT_HEVC_SAMPLES_U16;
    let component = match flags & !switches {
        0 => Settings::LUMA,
        PELKIT_HEVC_CHROMA_444 => Settings::CHROMA_444,
        PELKIT_HEVC_CHROMA_SUBSAMPLED => Settings::CHROMA_SUBSAMPLED,
        _ => {
            return Err(Refusal::parameter(
                "flags",
                flags,
                "PELKIT_HEVC_ values, with at most one for chroma",
            ));
        }
    };
    Ok(component
        .with_strong_smoothing(flags & PELKIT_HEVC_STRONG_SMOOTHING != 0)
        .with_smoothing_disabled(flags & PELKIT_HEVC_NO_SMOOTHING != 0)
        .with_boundary_filter_disabled(flags & PELKIT_HEVC_NO_BOUNDARY_FILTER != 0)
        .with_edge_filters_disabled(flags & PELKIT_HEVC_NO_EDGE_FILTERS != 0))
}
