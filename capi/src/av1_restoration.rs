//! AV1 loop restoration.

use pelkit::av1::restoration::{Kernels, RestorationPlane, Unit, raw};
use pelkit::{BitDepth, Sample};

use crate::arguments::{Config, Plane, PlaneMut, subsampling, with_kernels};
use crate::backend::{Backend, resolve};
use crate::pointers::{array, read};
use crate::status::{Outcome, Refusal, Status, guarded};
use crate::tables::hand_out;

type Av1RestorationTableU8 = raw::Table<u8>;
type Av1RestorationTableU16 = raw::Table<u16>;

/// A unit that is left as it is.
pub const PELKIT_AV1_RESTORE_NONE: u8 = 0;
/// A unit with a Wiener filter.
pub const PELKIT_AV1_RESTORE_WIENER: u8 = 1;
/// A unit with a self-guided filter.
pub const PELKIT_AV1_RESTORE_SELF_GUIDED: u8 = 2;

/// The filter of one restoration unit.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1RestorationUnit {
    /// One of the `PELKIT_AV1_RESTORE_` constants.
    pub kind: u8,
    /// For a Wiener filter, the first three vertical taps and then the horizontal ones. For a
    /// self-guided one, `LrSgrSet` and then the two of `LrSgrXqd`. The rest is ignored.
    pub parameters: [i8; 6],
}

/// One plane's pictures and units.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Av1RestorationPlane {
    /// The deblocked picture, at the plane's own size.
    pub before_cdef: Plane,
    /// It has the same size, and may be the same picture.
    pub after_cdef: Plane,
    /// 1 if the plane has half as many columns as luma, or else 0.
    pub subsampling_x: u32,
    /// 1 if it has half as many rows, or else 0.
    pub subsampling_y: u32,
    /// `LoopRestorationSize`: 64, 128 or 256, or for 4:2:0 chroma 32 too.
    pub unit_size: usize,
    /// In raster order, with no padding.
    pub units: *const Av1RestorationUnit,
    /// The specification's `unitRows` times `unitCols`.
    pub unit_count: usize,
}

/// Points `*table` at a backend's loop restoration for 8 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_restoration_get_table_u8(
    backend: Backend,
    size: usize,
    table: *mut *const Av1RestorationTableU8,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Eight, resolve(backend)?)?.table(), size, table)
    })
}

/// Points `*table` at a backend's loop restoration for 10 and 12 bits.
///
/// # Safety
/// `size` is `sizeof **table`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_restoration_get_table_u16(
    backend: Backend,
    size: usize,
    table: *mut *const Av1RestorationTableU16,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        hand_out(Kernels::with_backend(BitDepth::Ten, resolve(backend)?)?.table(), size, table)
    })
}

/// Restores a plane's rows, from row `top` on, into `dst` (AV1 7.17).
///
/// For the whole plane, `top` is 0 and `dst` has its size. Threads may each take a band of whole
/// stripes. Those after the first start 8 luma rows before each multiple of 64.
///
/// # Safety
/// `dst` overlaps neither picture.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_restore(
    config: Config,
    dst: PlaneMut,
    plane: *const Av1RestorationPlane,
    top: usize,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        let plane = read("plane", plane)?;
        with_kernels!(Kernels, config, |kernels| plane.restore(kernels, dst, top))
    })
}

impl Av1RestorationPlane {
    /// # Safety
    /// As for `pelkit_av1_restore`.
    unsafe fn restore<S: Sample>(self, kernels: Kernels<S>, dst: PlaneMut, top: usize) -> Outcome {
        const { assert!(size_of::<Unit>() == size_of::<Av1RestorationUnit>()) };
        let kinds =
            [PELKIT_AV1_RESTORE_NONE, PELKIT_AV1_RESTORE_WIENER, PELKIT_AV1_RESTORE_SELF_GUIDED];
        // SAFETY: the caller's duty. A `Unit` is its kind and then plain bytes, and the map is only
        // taken as those once the kinds are checked.
        unsafe {
            let units = array("units", self.units, self.unit_count)?;
            if let Some(unit) = units.iter().find(|unit| !kinds.contains(&unit.kind)) {
                return Err(Refusal::parameter("a unit's kind", unit.kind, "0 to 2"));
            }
            let plane = RestorationPlane::new(
                self.before_cdef.view("before_cdef")?,
                self.after_cdef.view("after_cdef")?,
                subsampling(self.subsampling_x, self.subsampling_y)?,
                self.unit_size,
                array("units", self.units.cast::<Unit>(), self.unit_count)?,
            )?;
            Ok(kernels.restore_band(&mut dst.view("dst")?, &plane, top)?)
        }
    }
}
