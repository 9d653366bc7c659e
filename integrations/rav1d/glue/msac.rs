//! Stands in for rav1d's `msac` module: its names, on pelkit's inlined symbol decoder.

use std::ffi::{c_int, c_uint};
use std::ops::Deref;
use std::ptr;

use pelkit_dav1d::coefficients::Reader;
use pelkit_dav1d::{Kernels, SymbolDecoder};

use crate::include::common::intops::inv_recenter;
use crate::src::c_arc::CArc;
use crate::src::cpu::CpuFlags;

#[derive(Default)]
pub struct Rav1dMsacDSPContext(pub Option<Kernels>);

impl Rav1dMsacDSPContext {
    pub const fn default() -> Self {
        Self(None)
    }

    pub const fn new(_: CpuFlags) -> Self {
        Self(None)
    }
}

pub struct MsacContext {
    /// It borrows `data`.
    pub decoder: SymbolDecoder<'static>,
    pub coefficients: Reader,
    data: Option<CArc<[u8]>>,
}

impl MsacContext {
    pub fn new(data: CArc<[u8]>, is_frozen: bool, dsp: &Rav1dMsacDSPContext) -> Self {
        // SAFETY: the bytes stay where they are for as long as `data`, which the decoder is kept with.
        let bytes = unsafe { &*ptr::from_ref::<[u8]>(&data) };
        let coefficients = dsp.0.as_ref().map(Reader::new).unwrap_or_default();
        Self { decoder: SymbolDecoder::new(bytes, !is_frozen), coefficients, data: Some(data) }
    }

    pub fn data(&self) -> &[u8] {
        self.data.as_deref().unwrap_or_default()
    }

    pub fn buf_index(&self) -> usize {
        self.data().len() - (self.buf_end as usize - self.buf_pos as usize)
    }
}

impl Default for MsacContext {
    fn default() -> Self {
        Self {
            decoder: SymbolDecoder::new(&[], false),
            coefficients: Reader::default(),
            data: None,
        }
    }
}

impl Deref for MsacContext {
    type Target = pelkit_dav1d::MsacContext;

    fn deref(&self) -> &Self::Target {
        pelkit_dav1d::MsacContext::of(&self.decoder)
    }
}

macro_rules! symbols {
    ($($name:ident: $words:literal),+) => {$(
        #[inline(never)]
        pub fn $name(s: &mut MsacContext, cdf: &mut [u16], last: u8) -> u8 {
            let cdf = cdf.first_chunk_mut::<$words>().expect("a CDF is padded");
            s.decoder.symbol(cdf, usize::from(last) + 1) as u8
        }
    )+};
}
symbols! {
    rav1d_msac_decode_symbol_adapt4: 4,
    rav1d_msac_decode_symbol_adapt8: 8,
    rav1d_msac_decode_symbol_adapt16: 16
}

#[inline]
pub fn rav1d_msac_decode_bool_adapt(s: &mut MsacContext, cdf: &mut [u16; 2]) -> bool {
    s.decoder.adaptive_bool(cdf)
}

#[inline(always)]
pub fn rav1d_msac_decode_bool_equi(s: &mut MsacContext) -> bool {
    s.decoder.bit()
}

#[inline]
pub fn rav1d_msac_decode_bool(s: &mut MsacContext, probability: c_uint) -> bool {
    s.decoder.bool(probability as u16)
}

#[inline]
pub fn rav1d_msac_decode_bools(s: &mut MsacContext, bits: u8) -> c_uint {
    s.decoder.literal(bits.into())
}

pub fn rav1d_msac_decode_hi_tok(s: &mut MsacContext, cdf: &mut [u16; 4]) -> u8 {
    3 + s.decoder.high_token(cdf) as u8
}

/// The specification's `NS(n)`.
pub fn rav1d_msac_decode_uniform(s: &mut MsacContext, n: c_uint) -> c_int {
    let short_codes = (2 << n.ilog2()) - n;
    match s.decoder.literal(n.ilog2()) {
        value if value < short_codes => value as c_int,
        value => (2 * value - short_codes + s.decoder.literal(1)) as c_int,
    }
}

/// The specification's `decode_unsigned_subexp_with_ref_bool`, where `n` is `8 << k`.
pub fn rav1d_msac_decode_subexp(s: &mut MsacContext, reference: c_uint, n: c_uint, k: u8) -> c_int {
    let value = match (0..3).take_while(|_| s.decoder.bit()).count() as u32 {
        0 => s.decoder.literal(k.into()),
        more => {
            let bits = u32::from(k) + more - 1;
            (1 << bits) + s.decoder.literal(bits)
        }
    };
    match 2 * reference <= n {
        true => inv_recenter(reference, value) as c_int,
        false => (n - 1 - inv_recenter(n - 1 - reference, value)) as c_int,
    }
}
