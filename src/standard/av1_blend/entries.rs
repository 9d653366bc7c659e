//! The entries of the blends.

use crate::BitDepth;
use crate::entry::entries;

/// The small arguments of a compound blend, which share one register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Parameters {
    /// A multiple of 4, from 4 to 128.
    pub height: u8,
    /// The specification's `mask_type`, 0 or 1. Only a difference-weighted blend reads it.
    pub mask_type: u8,
    /// The largest legal sample: 255 for `u8` samples, and 1023 or 4095 for `u16` ones.
    pub max_sample: u16,
}

impl Parameters {
    #[cfg_attr(optimised, inline(always))]
    pub(crate) const fn depth(self) -> BitDepth {
        match self.max_sample {
            255 => BitDepth::Eight,
            4095 => BitDepth::Twelve,
            _ => BitDepth::Ten,
        }
    }
}

entries!(
    /// The mask blend process (7.11.3.14) for two intermediates. `mask` has the weights of `first`.
    ///
    /// # Safety
    /// The parameters are in their ranges. It writes the block at `dst`, and reads an element of
    /// `first`, `second` and `mask` for each sample.
    #[arguments(Masked)]
    pub type MaskedFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        first: *const i16,
        second: *const i16,
        mask: *const u8,
        parameters: Parameters,
    );

    /// The difference weight mask process (7.11.3.12), and the blend of luma by that mask.
    ///
    /// `first` gets the greater weight, so swap the two predictions if `mask_type` is 1. `mask`
    /// receives the weights for chroma, whose predictions must be in the same order.
    ///
    /// # Safety
    /// The parameters are in their ranges. It writes the block at `dst`, and reads an element of
    /// `first` and `second` for each sample. It writes one of `mask` for each chroma sample.
    #[arguments(Difference)]
    pub type DifferenceFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        first: *const i16,
        second: *const i16,
        mask: *mut u8,
        parameters: Parameters,
    );

    /// The mask blend process (7.11.3.14) for the inter prediction at `dst` and an intra one, whose
    /// weights `mask` has.
    ///
    /// # Safety
    /// `height` is a multiple of 4, from 4 to 32. It reads and writes the block at `dst`, and reads
    /// an element of `intra` and `mask` for each sample.
    #[arguments(InterIntra)]
    pub type InterIntraFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        intra: *const S,
        height: usize,
        mask: *const u8,
    );

    /// The overlap blending process (7.11.3.10) for the block at `dst` and a neighbour's prediction.
    ///
    /// # Safety
    /// From above, `height` is 2, 4, 8, 16 or 32. From the left, it is even, from 2 to 128. It reads
    /// and writes the block at `dst`, and reads an element of `prediction` for each sample. From
    /// above, where `height` is at least 8, it touches only the first three quarters of either.
    #[arguments(Overlap)]
    pub type OverlapFn<S> =
        unsafe extern "C" fn(dst: *mut S, dst_stride: isize, prediction: *const S, height: usize);
);
