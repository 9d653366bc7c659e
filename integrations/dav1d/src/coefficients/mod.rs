//! A transform block's coefficients, read in one call that keeps the symbol decoder in registers.
//!
//! dav1d has no table for this. It replaces the part of `decode_coefs` that follows the transform type.

mod coefficient;
mod reader;
mod scan;
mod syntax;

pub use coefficient::Coefficient;
pub use reader::Reader;

/// dav1d's `CdfCoefContext`, without the padding at its end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct Cdfs {
    /// `eob_pt_16` to `eob_pt_128`, by plane type and by whether the transform has one dimension.
    pub short_ends: [[[[u16; 8]; 2]; 2]; 4],
    /// `eob_pt_256` in the same way, and then `eob_pt_512` and `eob_pt_1024` by plane type.
    pub long_ends: [[u16; 16]; 8],
    /// `coeff_base_eob`, by `txSzCtx`, plane type and context.
    pub last_bases: [[[[u16; 4]; 4]; 2]; 5],
    /// `coeff_base`, in the same way.
    pub bases: [[[[u16; 4]; 41]; 2]; 5],
    /// `coeff_br`, in the same way.
    pub ranges: [[[[u16; 4]; 21]; 2]; 4],
    /// `eob_extra`, by `txSzCtx`, plane type and `eobPt - 1`.
    pub end_extras: [[[[u16; 2]; 11]; 2]; 5],
    /// `all_zero`, which the caller reads.
    pub all_zero: [[[u16; 2]; 13]; 5],
    /// `dc_sign`, by plane type and context.
    pub dc_signs: [[[u16; 2]; 3]; 2],
}

/// What is known of a block before its coefficients.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    /// The transform's size, as dav1d and the specification number them.
    pub size: u8,
    /// dav1d's `TxClass`: 0 for two dimensions, 1 for horizontal and 2 for vertical.
    pub class: u8,
    /// The plane type.
    pub is_chroma: bool,
    /// The context of `dc_sign`, from 0 to 2.
    pub dc_sign_context: u8,
    /// The quantisers of DC and of the rest.
    pub quantisers: [u16; 2],
    /// The quantiser matrix if one applies, in the order of the coefficients.
    pub matrix: Option<&'a [u8]>,
    /// The depth of the samples, which bounds the coefficients.
    pub bits: u8,
}

/// What later steps need to know of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The scan position of the last coefficient that is coded.
    pub last: u16,
    /// The context for its neighbours, as dav1d packs it: `culLevel`, plus 0 for a negative DC, 64
    /// for none and 128 for a positive one.
    pub context: u8,
}
