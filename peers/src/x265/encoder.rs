//! Encodes a clip through x265's C API, with its own intra kernels or with ours.

use std::ffi::{CString, c_char, c_int, c_void};
use std::ptr::null_mut;
use std::slice;

use anyhow::{Context, Result, ensure};
use md5::{Digest, Md5};
use pelkit::hevc::BlockSize;
use pelkit::{Backend, Sample};

use super::adapters;
use super::clip::Clip;
use super::primitives::{Build, Intra, cpu_mask};
use crate::drop_in::{Comparison, frames_per_second};

type Opaque = *mut c_void;
type Unused = *const c_void;

/// The start of `x265_api`.
#[repr(C)]
struct Api {
    versions_and_sizes: [c_int; 8],
    strings: [Unused; 2],
    param_alloc: unsafe extern "C" fn() -> Opaque,
    param_free: unsafe extern "C" fn(Opaque),
    param_default: unsafe extern "C" fn(Opaque),
    param_parse: unsafe extern "C" fn(Opaque, *const c_char, *const c_char) -> c_int,
    profiles_and_presets: [Unused; 2],
    picture_alloc: unsafe extern "C" fn() -> *mut Picture,
    picture_free: unsafe extern "C" fn(*mut Picture),
    picture_init: unsafe extern "C" fn(Opaque, *mut Picture),
    open: unsafe extern "C" fn(Opaque) -> Opaque,
    parameters_and_headers: [Unused; 4],
    encode: unsafe extern "C" fn(Opaque, &mut *const Nal, &mut u32, *mut Picture, Opaque) -> c_int,
    statistics: [Unused; 2],
    close: unsafe extern "C" fn(Opaque),
}

/// The start of `x265_picture`.
#[repr(C)]
struct Picture {
    pts: i64,
    dts: i64,
    user_data: Unused,
    planes: [*const u8; 3],
    byte_strides: [c_int; 3],
}

#[repr(C)]
struct Nal {
    kind: u32,
    length: u32,
    payload: *const u8,
}

unsafe extern "C" {
    safe fn x265_api_get_199(bits: c_int) -> Option<&'static Api>;
}

/// Encodes with both sets of kernels in turn, with neither side above `level`.
pub fn compare<S: Sample>(clip: &Clip, level: Backend) -> Result<Comparison> {
    let (ours, counting) =
        (adapters::entries::<S, false>(level)?, adapters::entries::<S, true>(level)?);
    let setup = Setup::new(clip, adapters::depth::<S>().bits(), level)?;
    let build = Build::of::<S>();
    let slots = BlockSize::ALL.map(|size| build.encoders_entries::<S>(size));
    // SAFETY: the parameters are valid, and setting up fills every slot but `all_angles`.
    let stock = unsafe {
        (build.set_up)(setup.parameters);
        slots.map(|slot| *slot)
    };
    let encode_with = |entries: [Intra<S>; 4], frame_done: &mut dyn FnMut()| {
        // SAFETY: no encoder is open, so nothing reads the table.
        slots.into_iter().zip(entries).for_each(|(slot, entries)| unsafe { *slot = entries });
        setup.encode(clip, frame_done)
    };

    let hash = |entries: [Intra<S>; 4]| {
        encode_with(entries, &mut || ()).map(|stream| format!("{:x}", Md5::digest(stream)))
    };
    let (stock_md5, ours_md5) = (hash(stock)?, hash(counting)?);
    let rates = frames_per_second([stock, ours], 1, |entries, frame_done| {
        encode_with(entries, frame_done).map(drop)
    })?;
    Ok(Comparison {
        stock_md5,
        ours_md5,
        rates: Some(rates.into()),
        calls: [("hevc.intra", adapters::take_calls())].into(),
        own_entries: None,
    })
}

/// x265's parameters for a clip, and a picture to pass its frames in.
struct Setup {
    api: &'static Api,
    parameters: Opaque,
    picture: *mut Picture,
}

impl Setup {
    /// The default preset on one thread, with every frame intra.
    fn new(clip: &Clip, bits: u32, level: Backend) -> Result<Self> {
        let api = x265_api_get_199(bits as c_int).context("x265 lacks this depth")?;
        // SAFETY: allocating has no conditions.
        let setup = unsafe {
            Self { api, parameters: (api.param_alloc)(), picture: (api.picture_alloc)() }
        };
        ensure!(!setup.parameters.is_null() && !setup.picture.is_null(), "x265 is out of memory");
        // SAFETY: the parameters were just allocated.
        unsafe { (api.param_default)(setup.parameters) };
        for (name, value) in [
            ("input-res", &*format!("{}x{}", clip.width, clip.height)),
            ("input-csp", clip.chroma_name),
            ("asm", &cpu_mask(level).to_string()),
            ("fps", "25"),
            ("keyint", "1"),
            ("pools", "none"),
            ("frame-threads", "1"),
            ("log-level", "error"),
        ] {
            let [c_name, c_value] = [CString::new(name)?, CString::new(value)?];
            // SAFETY: the parameters are valid. x265 keeps neither string.
            let status =
                unsafe { (api.param_parse)(setup.parameters, c_name.as_ptr(), c_value.as_ptr()) };
            ensure!(status == 0, "x265 refuses {name}={value}");
        }
        // SAFETY: both are valid.
        unsafe { (api.picture_init)(setup.parameters, setup.picture) };
        Ok(setup)
    }

    fn encode(&self, clip: &Clip, frame_done: &mut dyn FnMut()) -> Result<Vec<u8>> {
        // SAFETY: the parameters are valid.
        let encoder = unsafe { (self.api.open)(self.parameters) };
        ensure!(!encoder.is_null(), "x265 cannot encode this clip");
        let (mut stream, mut frames) = (Vec::new(), clip.frames.iter().zip(0..));
        // SAFETY: the planes have the size that the parameters give. The units that a call returns
        // are valid until the next, and the encoder is closed once.
        unsafe {
            let status = loop {
                let picture = frames.next().map_or(null_mut(), |(planes, number)| {
                    (*self.picture).pts = number;
                    (*self.picture).planes = planes.each_ref().map(|plane| plane.as_ptr());
                    (*self.picture).byte_strides = clip.row_bytes.map(|bytes| bytes as c_int);
                    self.picture
                });
                let (mut units, mut count) = (std::ptr::null(), 0);
                let status =
                    (self.api.encode)(encoder, &mut units, &mut count, picture, null_mut());
                if status < 0 || status == 0 && picture.is_null() {
                    break status;
                }
                if status > 0 {
                    frame_done();
                }
                for unit in (0..count as usize).map(|index| &*units.add(index)) {
                    stream.extend_from_slice(slice::from_raw_parts(
                        unit.payload,
                        unit.length as usize,
                    ));
                }
            };
            (self.api.close)(encoder);
            ensure!(status == 0, "x265 failed to encode a frame");
        }
        Ok(stream)
    }
}

impl Drop for Setup {
    fn drop(&mut self) {
        // SAFETY: each came from this API, or is null, and is freed once.
        unsafe {
            (self.api.picture_free)(self.picture);
            (self.api.param_free)(self.parameters);
        }
    }
}
