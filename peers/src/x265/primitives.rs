//! x265's table of kernels, in its 8-bit and 10-bit builds. Strides are in samples.

use std::ffi::{c_int, c_void};
use std::ptr::null;

use pelkit::hevc::BlockSize;
use pelkit::{Backend, Sample};

pub type Predict<S> = unsafe extern "C" fn(*mut S, isize, *const S, c_int, c_int);
pub type Filter<S> = unsafe extern "C" fn(*const S, *mut S);
pub type AllAngles<S> = unsafe extern "C" fn(*mut S, *const S, *const S, c_int);
pub type Fill<S> = unsafe extern "C" fn(*const S, isize, &Neighbours, *mut S);

/// The intra entries of one block size, as they lie in the table.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Intra<S> {
    pub all_angles: Option<AllAngles<S>>,
    pub filter: Filter<S>,
    pub predict: [Predict<S>; 35],
}

/// The index of the 4x4 planar entry, and the entries from one size to the next.
const PLANAR_4: usize = 507;
const SIZE_STEP: usize = 73;
/// More entries than the table has.
const TABLE_LENGTH: usize = 4096;

/// What `fillReferenceSamples` is told of a block. Units run from the bottom left to the top right.
#[repr(C)]
pub struct Neighbours {
    pub available_units: c_int,
    pub total_units: c_int,
    pub above_units: c_int,
    pub left_units: c_int,
    pub unit_width: c_int,
    pub unit_height: c_int,
    pub log2_side: c_int,
    pub is_available: [bool; 65],
}

type Table = *mut *const c_void;

/// The symbols of the build for one depth.
pub struct Build {
    set_c: unsafe extern "C" fn(Table),
    set_assembly: unsafe extern "C" fn(Table, c_int),
    /// Fills the encoder's table for a set of parameters, unless that has been done.
    pub set_up: unsafe extern "C" fn(*mut c_void),
    encoders_table: Table,
    fill: unsafe extern "C" fn(),
    planar_4_sse2: unsafe extern "C" fn(),
}

macro_rules! build {
    ($namespace:literal, $pixel:literal, $prefix:literal) => {{
        unsafe extern "C" {
            #[link_name = concat!("_ZN", $namespace, "16setupCPrimitivesERNS_17EncoderPrimitivesE")]
            fn set_c(table: Table);
            #[link_name = concat!("_ZN", $namespace, "23setupAssemblyPrimitivesERNS_17EncoderPrimitivesEi")]
            fn set_assembly(table: Table, cpu: c_int);
            #[link_name = concat!("_ZN", $namespace, "21x265_setup_primitivesEP10x265_param")]
            fn set_up(parameters: *mut c_void);
            #[link_name = concat!("_ZN", $namespace, "10primitivesE")]
            static mut PRIMITIVES: *const c_void;
            #[link_name = concat!(
                "_ZN", $namespace, "7Predict20fillReferenceSamplesEPK", $pixel,
                "lRKNS0_14IntraNeighborsEP", $pixel
            )]
            fn fill();
            #[link_name = concat!($prefix, "_intra_pred_planar4_sse2")]
            fn planar_4_sse2();
        }
        Build { set_c, set_assembly, set_up, encoders_table: &raw mut PRIMITIVES, fill, planar_4_sse2 }
    }};
}

#[link(name = "x265", kind = "static", modifiers = "-bundle")]
#[link(name = "stdc++")]
#[link(name = "numa")]
unsafe extern "C" {}

impl Build {
    /// The 8-bit build for `u8`, and the 10-bit one for `u16`.
    pub fn of<S: Sample>() -> Self {
        let build = match size_of::<S>() {
            1 => build!("4x265", "h", "x265"),
            _ => build!("10x265_10bit", "t", "x265_10bit"),
        };
        let planar = build.table(UP_TO_SSE2)[PLANAR_4];
        assert_eq!(planar, build.planar_4_sse2 as _, "x265's table is not that of version 3.5");
        build
    }

    fn table(&self, cpu: c_int) -> Vec<*const c_void> {
        let mut table = vec![null(); TABLE_LENGTH];
        // SAFETY: both only store pointers within the table.
        unsafe {
            (self.set_c)(table.as_mut_ptr());
            (self.set_assembly)(table.as_mut_ptr(), cpu);
        }
        table
    }

    /// Where the table that the encoder calls through has the entries of a size.
    pub fn encoders_entries<S>(&self, size: BlockSize) -> *mut Intra<S> {
        entries(self.encoders_table, size)
    }
}

fn entries<S>(table: Table, size: BlockSize) -> *mut Intra<S> {
    table.wrapping_add(PLANAR_4 - 2 + SIZE_STEP * size.index()).cast()
}

impl<S: Sample> Intra<S> {
    /// x265's best code up to a level. `all_angles` is there only if it is assembly, as in the encoder.
    pub fn new(size: BlockSize, level: Backend) -> Self {
        let [in_c, best] = [0, cpu_mask(level)].map(|cpu| {
            // SAFETY: `Build::of` has checked the layout, and the C functions fill every entry.
            unsafe { *entries::<S>(Build::of::<S>().table(cpu).as_mut_ptr(), size) }
        });
        let is_assembly =
            |entry: &AllAngles<S>| in_c.all_angles.is_none_or(|c| c as usize != *entry as usize);
        Self { all_angles: best.all_angles.filter(is_assembly), ..best }
    }
}

/// `Predict::fillReferenceSamples`, which is C at every level.
pub fn fill<S: Sample>() -> Fill<S> {
    // SAFETY: this is the signature in the symbol's name, for the build whose samples are `S`.
    unsafe { std::mem::transmute(Build::of::<S>().fill) }
}

const UP_TO_SSE2: c_int = 0xf;

/// The `X265_CPU_*` flags of a level.
pub fn cpu_mask(level: Backend) -> c_int {
    const FAST_SSE2: c_int = 1 << 20;
    const UP_TO_SSE41: c_int = UP_TO_SSE2 | FAST_SSE2 | 0xe0;
    // LZCNT, SSE4.2, AVX, FMA3, BMI1, BMI2 and AVX2.
    const UP_TO_AVX2: c_int = UP_TO_SSE41 | 0xf310;
    match level {
        Backend::Sse41 => UP_TO_SSE41,
        Backend::Avx2 => UP_TO_AVX2,
        Backend::Avx512 => UP_TO_AVX2 | 1 << 16,
        _ => 0,
    }
}
