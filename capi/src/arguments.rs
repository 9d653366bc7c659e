//! The arguments that the checked functions share.

use std::ffi::c_void;

use pelkit::{BitDepth, Sample, Subsampling};

use crate::backend::{Backend, resolve};
use crate::pointers::checked;
use crate::status::{Outcome, Refusal};

/// Which kernels a checked function uses. It is a plain value: there is nothing to create or free.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Config {
    /// Usually `PELKIT_BACKEND_AUTO`.
    pub backend: Backend,
    /// 8, for samples of `uint8_t`; or 10 or 12, for `uint16_t`. HEVC also has 9 and 11.
    pub bit_depth: u32,
}

impl Config {
    pub(crate) fn resolve(self) -> Outcome<(BitDepth, pelkit::Backend)> {
        Ok((BitDepth::new(self.bit_depth)?, resolve(self.backend)?))
    }
}

/// Runs a body with `$kernels` as a group's `$handle`, for whichever sample type the config has.
macro_rules! with_kernels {
    ($handle:ident, $config:expr, |$kernels:ident| $body:expr) => {
        with_kernels!($handle, $config, is_always_u16: false, |$kernels| $body)
    };
    ($handle:ident, $config:expr, is_always_u16: $is_always_u16:expr, |$kernels:ident| $body:expr) => {
        match $config.resolve()? {
            (depth @ pelkit::BitDepth::Eight, backend) if !$is_always_u16 => {
                let $kernels = $handle::<u8>::with_backend(depth, backend)?;
                $body
            }
            (depth, backend) => {
                let $kernels = $handle::<u16>::with_backend(depth, backend)?;
                $body
            }
        }
    };
}
pub(crate) use with_kernels;

pub(crate) fn flag(name: &'static str, value: u32) -> Outcome<bool> {
    if value > 1 { Err(Refusal::parameter(name, value, "0 or 1")) } else { Ok(value == 1) }
}

pub(crate) fn subsampling(x: u32, y: u32) -> Outcome<Subsampling> {
    match x.max(y) {
        0 | 1 => Ok(Subsampling { x: x == 1, y: y == 1 }),
        value => Err(Refusal::parameter("a subsampling", value, "0 or 1")),
    }
}

/// A plane or a block that a function reads.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Plane {
    /// The top-left sample.
    pub data: *const c_void,
    /// The number of columns.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// From one row to the next, in samples, not bytes. It may be negative.
    pub stride: isize,
}

/// A plane or a block that a function writes. Its fields are those of `Plane`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct PlaneMut {
    pub data: *mut c_void,
    pub width: usize,
    pub height: usize,
    pub stride: isize,
}

impl Plane {
    /// # Safety
    /// The fields must describe samples of type `S`.
    pub(crate) unsafe fn view<'a, S: Sample>(self, name: &str) -> Outcome<pelkit::Plane<'a, S>> {
        let data = checked(name, self.data.cast::<S>())?;
        // SAFETY: the caller's duty.
        Ok(unsafe { pelkit::Plane::from_raw_parts(data, self.width, self.height, self.stride) }?)
    }
}

impl PlaneMut {
    /// The number of samples, or more than memory has if that overflows.
    pub(crate) fn area(self) -> usize {
        self.width.saturating_mul(self.height)
    }

    /// # Safety
    /// The fields must describe samples of type `S`, which nothing else uses.
    pub(crate) unsafe fn view<'a, S: Sample>(self, name: &str) -> Outcome<pelkit::PlaneMut<'a, S>> {
        let data = checked(name, self.data.cast_const().cast::<S>())?.cast_mut();
        // SAFETY: the caller's duty.
        Ok(unsafe { pelkit::PlaneMut::from_raw_parts(data, self.width, self.height, self.stride) }?)
    }
}
