//! AV1 deblocking.

use pelkit::av1::deblock::{Cell, CellMap, Kernels, raw};
use pelkit::{BitDepth, Sample};

use crate::arguments::{Config, PlaneMut, with_kernels};
use crate::backend::{Backend, resolve};
use crate::pointers::{array, read};
use crate::status::{Outcome, Refusal, Status, guarded};
use crate::tables::hand_out;

type Av1DeblockTableU8 = raw::Table<u8>;
type Av1DeblockTableU16 = raw::Table<u16>;

/// A cell's block is an inter block with `skip` set, and so is filtered only at its borders.
pub const PELKIT_AV1_DEBLOCK_SKIPPED: u8 = 1;
/// A cell is in its block's first column. This matters only if that is skipped.
pub const PELKIT_AV1_DEBLOCK_LEFT_OF_BLOCK: u8 = 2;
/// A cell is in its block's first row. This matters only if that is skipped.
pub const PELKIT_AV1_DEBLOCK_TOP_OF_BLOCK: u8 = 4;

/// A 4x4 cell of one plane.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1DeblockCell {
    /// `lvl` (7.14.4) for vertical and for horizontal edges, from 0 to 63.
    pub levels: [u8; 2],
    /// The number of its transform block's size, from 0 for 4x4 to 18 for 64x16.
    pub transform: u8,
    /// Any of the three `PELKIT_AV1_DEBLOCK_` flags.
    pub flags: u8,
}

const _: () = assert!(
    size_of::<Av1DeblockCell>() == size_of::<Cell>()
        && PELKIT_AV1_DEBLOCK_SKIPPED == Cell::SKIPPED
        && PELKIT_AV1_DEBLOCK_LEFT_OF_BLOCK == Cell::LEFT_OF_BLOCK
        && PELKIT_AV1_DEBLOCK_TOP_OF_BLOCK == Cell::TOP_OF_BLOCK
);

/// All that decides how one plane is deblocked.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1DeblockMap {
    /// The plane's visible width, in its own samples.
    pub width: usize,
    /// Its visible height.
    pub height: usize,
    /// Each cell with a visible sample, in raster order with no padding.
    pub cells: *const Av1DeblockCell,
    /// The number of cells.
    pub count: usize,
    /// 0 for Y, 1 for U or 2 for V.
    pub plane: u8,
    /// `loop_filter_sharpness`, from 0 to 7.
    pub sharpness: u8,
}

/// Points `*table` at a backend's deblocking filters for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_deblock_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Av1DeblockTableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(), size, table)
    })
}

/// Points `*table` at a backend's deblocking filters for 10 and 12 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_deblock_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Av1DeblockTableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(), size, table)
    })
}

/// Deblocks a plane in place (AV1 7.14).
///
/// For the standard's result `dst` includes the decoded samples past the visible size, up to the next
/// multiple of 8. Where it does not, its last column and row stand in for them.
///
/// # Safety
/// `dst` is initialised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_deblock_plane(
    config: Config,
    dst: PlaneMut,
    map: *const Av1DeblockMap,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe { filter(config, dst, map, Part::Whole) })
}

/// The first half of `pelkit_av1_deblock_plane`, for the band of whole rows from `top` on, which is a
/// multiple of 4. Threads can filter bands in any order.
///
/// # Safety
/// `band` is initialised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_deblock_vertical_edges(
    config: Config,
    band: PlaneMut,
    map: *const Av1DeblockMap,
    top: usize,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe { filter(config, band, map, Part::Vertical { top }) })
}

/// The second half, once the first is done everywhere, for the band of whole columns from `left` on,
/// which is a multiple of 4. Threads can filter bands in any order.
///
/// # Safety
/// `band` is initialised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_deblock_horizontal_edges(
    config: Config,
    band: PlaneMut,
    map: *const Av1DeblockMap,
    left: usize,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe { filter(config, band, map, Part::Horizontal { left }) })
}

enum Part {
    Whole,
    Vertical { top: usize },
    Horizontal { left: usize },
}

/// # Safety
/// The arguments must be as the public functions describe them.
unsafe fn filter(config: Config, dst: PlaneMut, map: *const Av1DeblockMap, part: Part) -> Outcome {
    // SAFETY: the caller's duty. The two kinds of cell have the same fields.
    unsafe {
        let Av1DeblockMap { width, height, cells, count, plane, sharpness } = read("map", map)?;
        let cells = array("cells", cells.cast::<Cell>(), count)?;
        let map = match plane {
            0 => CellMap::luma(width, height, cells, sharpness)?,
            1 | 2 => CellMap::chroma(width, height, cells, sharpness)?,
            _ => return Err(Refusal::parameter("plane", plane, "0 to 2")),
        };
        with_kernels!(Kernels, config, |kernels| part.filter(kernels, dst.view("dst")?, &map))
    }
}

impl Part {
    fn filter<S: Sample>(
        self,
        kernels: Kernels<S>,
        mut dst: pelkit::PlaneMut<'_, S>,
        map: &CellMap<'_>,
    ) -> Outcome {
        Ok(match self {
            Self::Whole => kernels.filter_plane(&mut dst, map),
            Self::Vertical { top } => kernels.filter_vertical_edges(&mut dst, map, top),
            Self::Horizontal { left } => kernels.filter_horizontal_edges(&mut dst, map, left),
        }?)
    }
}
