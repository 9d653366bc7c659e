//! dav1d's symbol decoder, `dav1d_msac_decode_*`.

use core::ffi::{c_int, c_uint};

use pelkit::Backend;
use pelkit::av1::symbols::Decoder;

use crate::adapter::{Entry, NONE, adapters, each, joined};
use crate::level::Level;
use crate::pixel::Pixel;
use crate::table::Table;

/// The fields of dav1d's `MsacContext`, as it has them on 64-bit targets. A [`Decoder`] has the same.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct MsacContext {
    /// The next byte to read.
    pub buf_pos: *const u8,
    /// The end of the data.
    pub buf_end: *const u8,
    /// The value, and the bits that were read ahead.
    pub dif: u64,
    /// The range.
    pub rng: c_uint,
    /// The number of bits that were read ahead.
    pub cnt: c_int,
    /// Whether symbols update their CDFs.
    pub allow_update_cdf: c_int,
}

impl MsacContext {
    /// A decoder's state, for code that looks at it as dav1d does.
    #[inline(always)]
    pub fn of<'a>(decoder: &'a Decoder<'_>) -> &'a Self {
        const { assert!(size_of::<Self>() == size_of::<Decoder<'_>>()) };
        // SAFETY: this release of pelkit has these fields, in this order.
        unsafe { &*core::ptr::from_ref(decoder).cast() }
    }
}

pub(crate) const fn entries<L: Level>() -> [Entry; Table::Symbols.slots()] {
    const fn of<L: Level, S: Pixel>() -> [Entry; Table::Symbols.slots()] {
        let others = [adaptive_bool::<L, S>(), bit::<L, S>(), bool::<L, S>(), high_token::<L, S>()];
        joined(&[each!(symbol: 4 8 16), &others])
    }
    if size_of::<usize>() == 8 { of::<L, u8>() } else { [NONE; Table::Symbols.slots()] }
}

/// Calls a method of the level's decoder, which is the context.
macro_rules! decode {
    ($context:ident.$method:ident($($argument:expr),*)) => {
        match L::BACKEND {
            Backend::Scalar => (*$context.cast::<Decoder<'_, false>>()).$method($($argument),*) as c_uint,
            _ => (*$context.cast::<Decoder<'_>>()).$method($($argument),*) as c_uint,
        }
    };
}

adapters! {
    unsafe fn symbol<L, S, const WORDS: usize>(
        context: *mut MsacContext, cdf: *mut u16, last: usize,
    ) -> c_uint {
        // SAFETY: dav1d pads a CDF to the words of its function, and `last` is one of them.
        unsafe {
            core::hint::assert_unchecked(last >= 1 && last < WORDS);
            let cdf = &mut *cdf.cast::<[u16; WORDS]>();
            // Nearly all symbols are tokens, and this makes their number of values a constant.
            if WORDS == 4 && last == 3 {
                decode!(context.symbol(cdf, 4))
            } else {
                decode!(context.symbol(cdf, last + 1))
            }
        }
    }

    unsafe fn adaptive_bool<L, S>(context: *mut MsacContext, cdf: *mut [u16; 2]) -> c_uint {
        // SAFETY: the arguments are the same.
        unsafe { decode!(context.adaptive_bool(&mut *cdf)) }
    }

    unsafe fn bit<L, S>(context: *mut MsacContext) -> c_uint {
        // SAFETY: the arguments are the same.
        unsafe { decode!(context.bit()) }
    }

    unsafe fn bool<L, S>(context: *mut MsacContext, probability: c_uint) -> c_uint {
        // SAFETY: the arguments are the same.
        unsafe { decode!(context.bool(probability as u16)) }
    }

    unsafe fn high_token<L, S>(context: *mut MsacContext, cdf: *mut [u16; 4]) -> c_uint {
        // SAFETY: the arguments are the same.
        3 + unsafe { decode!(context.high_token(&mut *cdf)) }
    }
}
