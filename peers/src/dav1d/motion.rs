//! dav1d's table of motion compensation, which also has the blends, the warps and the scaling.

use std::ffi::c_int as Int;

use pelkit::av1::Filter;
use pelkit_catalogue::av1_mc::FilterPair;
use pelkit_dav1d::Table;

use super::tables::filled;
use crate::entrant::Entrant;

type Put<S> = unsafe extern "C" fn(*mut S, isize, *const S, isize, Int, Int, Int, Int, Int);
type ScaledPut<S> =
    unsafe extern "C" fn(*mut S, isize, *const S, isize, Int, Int, Int, Int, Int, Int, Int);
type Prep<S> = unsafe extern "C" fn(*mut i16, *const S, isize, Int, Int, Int, Int, Int);
type ScaledPrep<S> =
    unsafe extern "C" fn(*mut i16, *const S, isize, Int, Int, Int, Int, Int, Int, Int);
type Average<S> = unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, Int, Int, Int);
type WeightedAverage<S> =
    unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, Int, Int, Int, Int);
type Masked<S> =
    unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, Int, Int, *const u8, Int);
type Difference<S> =
    unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, Int, Int, *mut u8, Int, Int);
type InterIntra<S> = unsafe extern "C" fn(*mut S, isize, *const S, Int, Int, *const u8);
type Overlap<S> = unsafe extern "C" fn(*mut S, isize, *const S, Int, Int);
type Warp<S, Output> =
    unsafe extern "C" fn(*mut Output, isize, *const S, isize, *const i16, Int, Int, Int);
type EmulateEdges<S> =
    unsafe extern "C" fn(isize, isize, isize, isize, isize, isize, *mut S, isize, *const S, isize);
type Resize<S> = unsafe extern "C" fn(*mut S, isize, *const S, isize, Int, Int, Int, Int, Int, Int);

/// `Dav1dMCDSPContext`.
#[repr(C)]
pub struct McTable<S> {
    pub put: [Put<S>; 10],
    pub scaled_put: [ScaledPut<S>; 10],
    pub prep: [Prep<S>; 10],
    pub scaled_prep: [ScaledPrep<S>; 10],
    pub average: Average<S>,
    pub weighted_average: WeightedAverage<S>,
    pub mask: Masked<S>,
    /// 4:4:4, 4:2:2 and 4:2:0.
    pub w_mask: [Difference<S>; 3],
    pub blend: InterIntra<S>,
    pub blend_v: Overlap<S>,
    pub blend_h: Overlap<S>,
    pub warp_put: Warp<S, S>,
    /// Its intermediate's stride counts elements.
    pub warp_prep: Warp<S, i16>,
    pub emulate_edges: EmulateEdges<S>,
    pub resize: Resize<S>,
}

impl<S> McTable<S> {
    pub fn new(entrant: Entrant) -> Self {
        // SAFETY: the struct is that table's layout.
        unsafe { filled(Table::MotionCompensation, entrant) }
    }
}

/// The filters of each entry in the arrays of ten.
const FILTER_PAIRS: [FilterPair; 10] = {
    use Filter::{Regular, Sharp, Smooth};
    [
        Some((Regular, Regular)),
        Some((Regular, Smooth)),
        Some((Regular, Sharp)),
        Some((Sharp, Regular)),
        Some((Sharp, Smooth)),
        Some((Sharp, Sharp)),
        Some((Smooth, Regular)),
        Some((Smooth, Smooth)),
        Some((Smooth, Sharp)),
        None,
    ]
};

pub fn filter_index(pair: FilterPair) -> usize {
    FILTER_PAIRS.iter().position(|&entry| entry == pair).expect("every pair has an entry")
}
