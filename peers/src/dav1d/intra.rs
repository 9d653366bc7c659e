//! dav1d's table of intra prediction.

use std::ffi::c_int as Int;

use pelkit_dav1d::Table;

use super::tables::filled;
use crate::entrant::Entrant;

type Predict<S> = unsafe extern "C" fn(*mut S, isize, *const S, Int, Int, Int, Int, Int, Int);
type LumaDetail<S> = unsafe extern "C" fn(*mut i16, *const S, isize, Int, Int, Int, Int);
type ChromaFromLuma<S> =
    unsafe extern "C" fn(*mut S, isize, *const S, Int, Int, *const i16, Int, Int);

/// The slot of each form of DC: neither edge, above, left and both.
pub const DC_SLOTS: [usize; 4] = [5, 4, 3, 0];
/// The slot of each smooth mode: both directions, vertical and horizontal.
pub const SMOOTH_SLOTS: [usize; 3] = [9, 10, 11];

#[repr(C)]
pub struct IntraTable<S> {
    pub modes: [Predict<S>; 14],
    /// 4:2:0, 4:2:2, 4:4:4.
    pub luma_detail: [LumaDetail<S>; 3],
    /// Only the [`DC_SLOTS`] are filled.
    pub chroma_from_luma: [Option<ChromaFromLuma<S>>; 6],
    pub palette: unsafe extern "C" fn(*mut S, isize, *const S, *const u8, Int, Int),
}

impl<S> IntraTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::IntraPrediction, entrant) }
    }
}
