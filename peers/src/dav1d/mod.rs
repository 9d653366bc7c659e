//! dav1d's tables of kernels, as `src/{mc,ipred,cdef}.h` of version 1.4.3 lay them out.
//!
//! Strides are in bytes. The 8-bit functions lack the last argument, the largest sample; C calling
//! conventions let a caller pass it anyway.

mod adapters;
pub mod decode;
mod decoder;
mod hooks;
mod selection;

use std::ffi::{c_int, c_uint, c_void};
use std::mem::MaybeUninit;

use pelkit::av1::Filter;
use pelkit::{Backend, Sample};
use pelkit_catalogue::Buffer;
use pelkit_catalogue::av1_mc::FilterPair;

type Int = c_int;
type Unused = *const c_void;

pub type Put<S> = unsafe extern "C" fn(*mut S, isize, *const S, isize, Int, Int, Int, Int, Int);
pub type Prep<S> = unsafe extern "C" fn(*mut i16, *const S, isize, Int, Int, Int, Int, Int);
pub type Intra<S> = unsafe extern "C" fn(*mut S, isize, *const S, Int, Int, Int, Int, Int, Int);
pub type CdefFilter<S> = unsafe extern "C" fn(
    *mut S,
    isize,
    *const [S; 2],
    *const S,
    *const S,
    Int,
    Int,
    Int,
    Int,
    c_uint,
    Int,
);

#[repr(C)]
pub struct McTable<S> {
    pub put: [Put<S>; 10],
    put_scaled: [Unused; 10],
    pub prep: [Prep<S>; 10],
    prep_scaled: [Unused; 10],
    pub average: unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, Int, Int, Int),
    pub weighted_average:
        unsafe extern "C" fn(*mut S, isize, *const i16, *const i16, Int, Int, Int, Int),
    masks_and_blends: [Unused; 7],
    pub warp_put: unsafe extern "C" fn(*mut S, isize, *const S, isize, *const i16, Int, Int, Int),
    /// Its intermediate's stride counts elements.
    pub warp_prep:
        unsafe extern "C" fn(*mut i16, isize, *const S, isize, *const i16, Int, Int, Int),
    pub emulate_edges: unsafe extern "C" fn(
        isize,
        isize,
        isize,
        isize,
        isize,
        isize,
        *mut S,
        isize,
        *const S,
        isize,
    ),
    resize: Unused,
}

#[repr(C)]
pub struct IntraTable<S> {
    earlier_modes: [Unused; 9],
    /// Both directions, vertical, horizontal.
    pub smooth: [Intra<S>; 3],
    later_modes_and_tools: [Unused; 12],
}

#[repr(C)]
pub struct CdefTable<S> {
    pub direction: unsafe extern "C" fn(*const S, isize, *mut c_uint, Int) -> Int,
    /// 8x8, 4x8, 4x4.
    pub filter: [CdefFilter<S>; 3],
}

type Initialiser = unsafe extern "C" fn(*mut c_void);

unsafe extern "C" {
    fn dav1d_init_cpu();
    fn dav1d_set_cpu_flags_mask(mask: c_uint);
    // The initialisers themselves, not our wrappers of them.
    fn __real_dav1d_mc_dsp_init_8bpc(table: *mut c_void);
    fn __real_dav1d_mc_dsp_init_16bpc(table: *mut c_void);
    fn __real_dav1d_intra_pred_dsp_init_8bpc(table: *mut c_void);
    fn __real_dav1d_intra_pred_dsp_init_16bpc(table: *mut c_void);
    fn __real_dav1d_cdef_dsp_init_8bpc(table: *mut c_void);
    fn __real_dav1d_cdef_dsp_init_16bpc(table: *mut c_void);
}

impl<S: Sample> McTable<S> {
    pub fn new(level: Backend) -> Self {
        // SAFETY: these fill every field of this table.
        unsafe {
            table::<S, _>(level, [__real_dav1d_mc_dsp_init_8bpc, __real_dav1d_mc_dsp_init_16bpc])
        }
    }
}

impl<S: Sample> IntraTable<S> {
    pub fn new(level: Backend) -> Self {
        // SAFETY: these fill every function of this table that we name.
        unsafe {
            table::<S, _>(
                level,
                [__real_dav1d_intra_pred_dsp_init_8bpc, __real_dav1d_intra_pred_dsp_init_16bpc],
            )
        }
    }
}

impl<S: Sample> CdefTable<S> {
    pub fn new(level: Backend) -> Self {
        // SAFETY: these fill every field of this table.
        unsafe {
            table::<S, _>(
                level,
                [__real_dav1d_cdef_dsp_init_8bpc, __real_dav1d_cdef_dsp_init_16bpc],
            )
        }
    }
}

/// # Safety
/// The initialisers, for `u8` and for `u16`, must make a zeroed `T` valid.
unsafe fn table<S, T>(level: Backend, initialisers: [Initialiser; 2]) -> T {
    limit_to(level);
    let mut table = MaybeUninit::<T>::zeroed();
    // SAFETY: the caller's duty.
    unsafe {
        initialisers[size_of::<S>() - 1](table.as_mut_ptr().cast());
        table.assume_init()
    }
}

/// Makes the tables that dav1d builds from now on use nothing above `level`.
pub fn limit_to(level: Backend) {
    let mask = match level {
        Backend::Sse41 => 7,
        Backend::Avx2 => 15,
        Backend::Avx512 => 31,
        Backend::Neon => 1,
        _ => 0,
    };
    // SAFETY: both only set dav1d's own flags, and this program has one thread.
    unsafe {
        dav1d_init_cpu();
        dav1d_set_cpu_flags_mask(mask);
    }
}

/// The filters of each entry of [`McTable::put`] and [`McTable::prep`].
pub const FILTER_PAIRS: [FilterPair; 10] = {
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

pub fn byte_stride<T>(buffer: Buffer<T>) -> isize {
    buffer.stride * size_of::<T>() as isize
}
