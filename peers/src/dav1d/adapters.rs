//! Our kernels with dav1d's signatures. The adapters only rearrange arguments.

use std::ffi::{c_int, c_uint};
use std::mem::transmute_copy;

use pelkit::av1::{CdefEdges, CdefFilter, Filters};
use pelkit::{BitDepth, Sample};

use super::selection::{Family, table};
use super::{CdefTable, FILTER_PAIRS, IntraTable, McTable};

/// A sample type, and how dav1d tells its functions the depth.
pub trait Pixel: Sample {
    /// At 8 bits dav1d passes nothing, and `()` takes no register or stack slot.
    type Max: Copy;
    fn depth(max: Self::Max) -> BitDepth;
}

impl Pixel for u8 {
    type Max = ();
    fn depth((): ()) -> BitDepth {
        BitDepth::Eight
    }
}

impl Pixel for u16 {
    type Max = c_int;
    fn depth(max: c_int) -> BitDepth {
        if max == 1023 { BitDepth::Ten } else { BitDepth::Twelve }
    }
}

/// dav1d's strides count bytes.
fn samples<S>(stride: isize) -> isize {
    stride >> size_of::<S>().ilog2()
}

/// The adapters for one sample type. Each is sound when dav1d calls it: dav1d's buffers are padded
/// by more than our entries read.
pub struct Adapters<S, const COUNTS: bool>(S);

impl<S: Pixel, const COUNTS: bool> Adapters<S, COUNTS> {
    unsafe extern "C" fn smooth<const MODE: usize>(
        dst: *mut S,
        stride: isize,
        corner: *const S,
        w: c_uint,
        h: c_uint,
    ) {
        // SAFETY: see `Adapters`.
        unsafe {
            let table = table::<S, COUNTS>(Family::Smooth);
            let smooth = [table.smooth, table.smooth_v, table.smooth_h][MODE];
            smooth(
                dst,
                samples::<S>(stride),
                corner.add(1),
                corner.sub(h as usize),
                w as usize,
                h as usize,
            );
        }
    }

    unsafe extern "C" fn put<const ENTRY: usize>(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        w: c_uint,
        h: c_uint,
        x: c_uint,
        y: c_uint,
        max: S::Max,
    ) {
        let [w, h, x, y] = [w, h, x, y].map(|value| value as usize);
        let (dst_stride, src_stride, filters) =
            (samples::<S>(dst_stride), samples::<S>(src_stride), const { filters(ENTRY) });
        // SAFETY: see `Adapters`.
        unsafe {
            (table::<S, COUNTS>(Family::Mc).put)(
                dst,
                dst_stride,
                src,
                src_stride,
                w,
                h,
                x,
                y,
                filters,
                S::depth(max),
            )
        }
    }

    unsafe extern "C" fn prep<const ENTRY: usize>(
        dst: *mut i16,
        src: *const S,
        stride: isize,
        w: c_uint,
        h: c_uint,
        x: c_uint,
        y: c_uint,
        max: S::Max,
    ) {
        let ([w, h, x, y], filters) =
            ([w, h, x, y].map(|value| value as usize), const { filters(ENTRY) });
        // SAFETY: see `Adapters`.
        unsafe {
            (table::<S, COUNTS>(Family::Mc).prep)(
                dst,
                src,
                samples::<S>(stride),
                w,
                h,
                x,
                y,
                filters,
                S::depth(max),
            )
        }
    }

    unsafe extern "C" fn average(
        dst: *mut S,
        stride: isize,
        first: *const i16,
        second: *const i16,
        w: c_uint,
        h: c_uint,
        max: S::Max,
    ) {
        let (stride, w, h) = (samples::<S>(stride), w as usize, h as usize);
        // SAFETY: see `Adapters`.
        unsafe {
            (table::<S, COUNTS>(Family::Mc).average)(
                dst,
                stride,
                first,
                second,
                w,
                h,
                S::depth(max),
            )
        }
    }

    unsafe extern "C" fn weighted_average(
        dst: *mut S,
        stride: isize,
        first: *const i16,
        second: *const i16,
        w: c_uint,
        h: c_uint,
        weight: c_uint,
        max: S::Max,
    ) {
        let (stride, w, h) = (samples::<S>(stride), w as usize, h as usize);
        // SAFETY: see `Adapters`.
        unsafe {
            (table::<S, COUNTS>(Family::Mc).weighted_average)(
                dst,
                stride,
                first,
                second,
                w,
                h,
                weight,
                S::depth(max),
            )
        }
    }

    unsafe extern "C" fn emulate_edges(
        w: usize,
        h: usize,
        plane_w: usize,
        plane_h: usize,
        x: isize,
        y: isize,
        dst: *mut S,
        dst_stride: isize,
        plane: *const S,
        plane_stride: isize,
    ) {
        let (dst_stride, plane_stride) = (samples::<S>(dst_stride), samples::<S>(plane_stride));
        // SAFETY: see `Adapters`.
        unsafe {
            (table::<S, COUNTS>(Family::Mc).emulate_edges)(
                dst,
                dst_stride,
                plane,
                plane_stride,
                w,
                h,
                plane_w,
                plane_h,
                x,
                y,
            )
        }
    }

    unsafe extern "C" fn warp(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        shear: *const [i16; 4],
        x: c_int,
        y: c_int,
        max: S::Max,
    ) {
        let (dst_stride, src_stride) = (samples::<S>(dst_stride), samples::<S>(src_stride));
        // SAFETY: see `Adapters`.
        unsafe {
            (table::<S, COUNTS>(Family::Warp).warp_8x8)(
                dst,
                dst_stride,
                src,
                src_stride,
                shear,
                x,
                y,
                S::depth(max),
            )
        }
    }

    unsafe extern "C" fn warp_prep(
        dst: *mut i16,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        shear: *const [i16; 4],
        x: c_int,
        y: c_int,
        max: S::Max,
    ) {
        // SAFETY: see `Adapters`.
        unsafe {
            (table::<S, COUNTS>(Family::Warp).warp_prep_8x8)(
                dst,
                dst_stride,
                src,
                samples::<S>(src_stride),
                shear,
                x,
                y,
                S::depth(max),
            )
        }
    }

    unsafe extern "C" fn cdef_direction(
        src: *const S,
        stride: isize,
        variance: *mut c_uint,
        max: S::Max,
    ) -> c_uint {
        // SAFETY: see `Adapters`.
        unsafe {
            (table::<S, COUNTS>(Family::Cdef).cdef_direction)(
                src,
                samples::<S>(stride),
                variance,
                S::depth(max),
            )
        }
    }

    unsafe extern "C" fn cdef<const SIZE: usize>(
        block: *mut S,
        stride: isize,
        left: *const [S; 2],
        above: *const S,
        below: *const S,
        primary: c_int,
        secondary: c_int,
        direction: c_int,
        damping: c_int,
        edges: c_uint,
        max: S::Max,
    ) {
        let [primary, secondary, damping, direction] =
            [primary, secondary, damping, direction].map(|value| value as u8);
        let (filter, stride) =
            (CdefFilter { primary, secondary, damping, direction }, samples::<S>(stride));
        // SAFETY: see `Adapters`.
        unsafe {
            let table = table::<S, COUNTS>(Family::Cdef);
            let cdef =
                [table.cdef_in_place_8x8, table.cdef_in_place_4x8, table.cdef_in_place_4x4][SIZE];
            cdef(
                block,
                stride,
                left,
                above,
                stride,
                below,
                stride,
                filter,
                CdefEdges::from_bits(edges),
                S::depth(max),
            );
        }
    }

    pub fn replace_intra(table: &mut IntraTable<S>) {
        let adapters = [Self::smooth::<0>, Self::smooth::<1>, Self::smooth::<2>];
        table.smooth = adapters.map(|adapter| entry(adapter as *const ()));
    }

    pub fn replace_mc(table: &mut McTable<S>) {
        macro_rules! for_each_filter {
            ($adapter:ident: $($entry:literal)+) => { [$(entry(Self::$adapter::<$entry> as *const ())),+] };
        }
        table.put = for_each_filter!(put: 0 1 2 3 4 5 6 7 8 9);
        table.prep = for_each_filter!(prep: 0 1 2 3 4 5 6 7 8 9);
        table.average = entry(Self::average as *const ());
        table.weighted_average = entry(Self::weighted_average as *const ());
        table.warp_put = entry(Self::warp as *const ());
        table.warp_prep = entry(Self::warp_prep as *const ());
        table.emulate_edges = entry(Self::emulate_edges as *const ());
    }

    pub fn replace_cdef(table: &mut CdefTable<S>) {
        table.direction = entry(Self::cdef_direction as *const ());
        table.filter = [Self::cdef::<0>, Self::cdef::<1>, Self::cdef::<2>]
            .map(|adapter| entry(adapter as *const ()));
    }
}

const fn filters(entry: usize) -> Filters {
    match FILTER_PAIRS[entry] {
        Some((x, y)) => Filters::new(x, y),
        None => Filters::BILINEAR,
    }
}

/// An adapter as an entry, whose type differs in signedness and in arguments that go unused.
fn entry<F: Copy>(adapter: *const ()) -> F {
    const { assert!(size_of::<F>() == size_of::<*const ()>()) };
    // SAFETY: `F` is a function pointer, and only dav1d calls it.
    unsafe { transmute_copy(&adapter) }
}
